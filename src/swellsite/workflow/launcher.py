"""Starting local jobs from a process that has their libraries loaded already.

Most jobs need less time for their work than for their imports. So a local run keeps one launcher,
which imports each script once and hands each job to one of its forks: see `workers`. Snakemake
starts `launch.py` in the job's place, which asks for that and waits for the outcome.
"""

import atexit
import os
import shlex
import socket
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from swellsite.core import locations
from swellsite.workflow import internals, launch

# What would start threads on import. pandas imports pyarrow, whose allocator has one.
_NO_THREADS = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
_NO_THREADS["JE_ARROW_MALLOC_CONF"] = "background_thread:false"
# Large pages spare a fork most of its page faults. A C library that knows none ignores this.
_LARGE_PAGES = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
_SERVER = "swellsite.workflow.workers"
_COMMON = ("geography", "grid", "sites")  # which need no compiling
_launchers = list[subprocess.Popen[bytes]]()  # one ends when its input is closed


def prepare(workflow: internals.Workflow) -> None:
    """Call as the Snakefile is read. The launcher then imports while Snakemake plans the run."""
    if internals.may_run_jobs(workflow):
        _started()


def speed_up(workflow: internals.Workflow) -> None:
    """Call as a run starts. Jobs on a cluster, or in their own environments, are left alone."""
    if is_local := internals.runs_locally(workflow):
        internals.lift_rate_limit(workflow)
    if is_local and internals.shares_its_python(workflow) and (words := _started()):
        internals.prefix_commands(words)
        _announce(internals.scripts_to_run(workflow))
    else:
        _stop()


@cache
def _started() -> str:
    atexit.register(_stop)
    words = start(locations.SCRIPTS)
    _announce(_COMMON)
    return words


def _announce(scripts: Sequence[str]) -> None:
    """Have the launcher import these, in place of any named before, whenever no job waits."""
    for launcher in _launchers:
        with suppress(OSError):
            assert launcher.stdin
            launcher.stdin.write(f"{' '.join(scripts)}\n".encode())


def _stop() -> None:
    """It may be importing, and so not yet see that its input is closed. Its forks run on."""
    while _launchers:
        with _launchers.pop() as launcher:
            launcher.kill()
    _started.cache_clear()


def start(scripts: Path) -> str:
    """Start a launcher for `<scripts>/*/*.py`, and give the words to put before a job's command.

    There are none except on Linux, since elsewhere the libraries are not safe to fork.
    """
    if sys.platform != "linux" or os.environ.get("SWELLSITE_LAUNCHER") == "off":
        return ""
    name = f"swellsite-{os.urandom(16).hex()}"
    with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
        listener.bind(f"\0{name}")
        listener.listen(socket.SOMAXCONN)
        _launchers.append(
            subprocess.Popen(
                [sys.executable, "-P", "-m", _SERVER, str(listener.fileno()), scripts],
                bufsize=0,
                stdin=subprocess.PIPE,
                pass_fds=[listener.fileno()],
                env=_LARGE_PAGES
                | dict(os.environ)
                | _NO_THREADS
                | {"PYTHONPATH": os.pathsep.join(sys.path)},
            )
        )
        return shlex.join([sys.executable, "-I", "-S", launch.__file__, name])
    return ""
