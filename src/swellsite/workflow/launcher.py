"""Starting local jobs from a process that has their libraries loaded already.

Most jobs need less time for their work than for their imports. So a local run keeps one launcher,
which imports each script once and hands each job to one of its forks: see `workers`.

A message to the launcher is the names of scripts that are expected, or that of one script with a
line for its job. On that line the job is described, and a worker answers. If the worker dies, the
launcher answers for it.
"""

import atexit
import gc
import marshal
import os
import socket
import subprocess
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from swellsite.core import locations
from swellsite.workflow import internals

STARTED = b">"  # is followed by one signed byte: the exit status, as `subprocess` gives it
FORKED = "SWELLSITE_FORKED"  # is in the environment of a job that a worker does

# What would start threads on import. pandas imports pyarrow, whose allocator has one.
_NO_THREADS = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
_NO_THREADS["JE_ARROW_MALLOC_CONF"] = "background_thread:false"
# Large pages spare a fork most of its page faults. A C library that knows none ignores this.
_LARGE_PAGES = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
# The scripts whose libraries a run soonest needs: a study's first, and one that follows a change.
_FIRST = ("geography", "grid", "bathymetry", "power", "resource_maps")
_LATER = ("geography", "plan", "plan_output", "demand", "plan_map")


class Launcher:
    """For the scripts `<scripts>/*/*.py`. It ends when this process does."""

    def __init__(self, scripts: Path) -> None:
        self._control, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        with theirs:
            words = ["-P", "-m", "swellsite.workflow.workers", str(theirs.fileno()), str(scripts)]
            paths = {"PYTHONPATH": os.pathsep.join(sys.path)}
            self._process = subprocess.Popen(
                [sys.executable, *words],
                stdin=subprocess.DEVNULL,  # nobody would answer a prompt
                pass_fds=[theirs.fileno()],
                env=_LARGE_PAGES | dict(os.environ) | _NO_THREADS | paths,
            )

    def expect(self, scripts: Sequence[str]) -> None:
        """Have it import these, in place of any named before, whenever no job waits."""
        with suppress(OSError):
            self._control.send(" ".join(["", *scripts, ""]).encode())

    def run(self, file: str, variables: Mapping[str, str]) -> int | None:
        """Run a job with these further variables. Return its exit status, or None if declined."""
        environment = {**os.environ, **_NO_THREADS, **variables, FORKED: "1"}
        line, far_end = socket.socketpair()
        with line:
            try:
                # The job is described first. A worker takes any later stir on the line for its
                # closing, and ends.
                with far_end:
                    description = marshal.dumps((file, str(Path.cwd()), environment))
                    line.sendall(description, socket.MSG_DONTWAIT)
                    name = internals.script_name(file).encode()
                    socket.send_fds(self._control, [name], [far_end.fileno()])
                if line.recv(1) != STARTED:
                    return None
            except OSError:
                return None
            status = line.recv(1)
        return int.from_bytes(status, signed=True) if status else self._status_without_answer()

    def _status_without_answer(self) -> int:
        """One signal, such as that of Ctrl-C, may have ended the launcher and all its workers."""
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        return self._process.returncode or 1

    def stop(self) -> None:
        """It may be importing, and so not yet see that it is not wanted."""
        self._control.close()
        self._process.kill()
        self._process.wait()


def prepare(workflow: internals.Workflow) -> None:
    """Call as the Snakefile is read. The launcher then imports while Snakemake plans the run."""
    internals.start_scripts()
    if internals.may_run_jobs(workflow):
        _started()
        gc.set_threshold(50_000)  # Snakemake keeps most of what it makes


def speed_up(workflow: internals.Workflow) -> None:
    """Call as a run starts. Jobs on a cluster, or in their own environments, are left alone."""
    gc.freeze()
    if is_local := internals.runs_locally(workflow):
        internals.lift_rate_limit(workflow)
    if not (launcher := _started()):
        return
    if is_local and internals.shares_its_python(workflow):
        launcher.expect(internals.scripts_to_run(workflow))
        internals.start_scripts(launcher.run)
    else:
        launcher.stop()
        _started.cache_clear()


@cache
def _started() -> Launcher | None:
    """There is none except on Linux, since elsewhere the libraries are not safe to fork."""
    if sys.platform == "linux" and os.environ.get("SWELLSITE_LAUNCHER") != "off":
        with suppress(OSError):
            launcher = Launcher(locations.SCRIPTS)
            atexit.register(launcher.stop)
            launcher.expect(_LATER if any(Path("results").glob("*/resource.nc")) else _FIRST)
            return launcher
    return None
