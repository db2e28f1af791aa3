"""Starting local jobs from a process that has their libraries loaded already.

Most jobs need less time for their work than for their imports. So a local run keeps one launcher,
which imports each script once and forks for each job. Snakemake starts `launch.py` in the job's
place, which asks for that fork and waits for it.
"""

import atexit
import gc
import os
import runpy
import select
import shlex
import signal
import socket
import subprocess
import sys
import traceback
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NoReturn

from swellsite.core import locations
from swellsite.workflow import internals, launch, tuning

# What would start threads on import. pandas imports pyarrow, whose allocator has one.
_NO_THREADS = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
_NO_THREADS["JE_ARROW_MALLOC_CONF"] = "background_thread:false"
# Large pages spare a fork most of its page faults. A C library that knows none ignores this.
_LARGE_PAGES = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
_COMMON = ("grid", "geography", "sites", "resource_maps")  # which need no compiling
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
    else:
        _stop()


@cache
def _started() -> str:
    atexit.register(_stop)
    return start(locations.SCRIPTS, _COMMON)


def _stop() -> None:
    """It may be importing, and so not yet see that its input is closed. Its forks run on."""
    while _launchers:
        with _launchers.pop() as launcher:
            launcher.kill()
    _started.cache_clear()


def start(scripts: Path, early: Sequence[str] = ()) -> str:
    """Start a launcher for `<scripts>/*/*.py`, and give the words to put before a job's command.

    It imports the `early` scripts for as long as no job waits.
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
                [sys.executable, "-P", "-m", __name__, str(listener.fileno()), scripts, *early],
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


def _serve(listener: socket.socket, scripts: Path, early: Sequence[str]) -> None:
    """Fork for each request, until Snakemake has gone or a library has started a thread."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    internals.import_preamble()
    known = {path.stem: path for path in scripts.glob("*/*.py")}
    for name in early:
        if not select.select([sys.stdin, listener], [], [], 0)[0]:
            with suppress(Exception):
                _load(known[name])
    while sys.stdin not in select.select([sys.stdin, listener], [], [])[0]:
        # A job that is turned away runs by itself, and so meets and reports any fault itself.
        with listener.accept()[0] as line, suppress(Exception):
            file, folder, environment = launch.receive(line)
            _load(known[internals.script_name(file)])
            # A fork inherits the locks that other threads hold, and nothing would release them.
            if len(list(Path("/proc/self/task").iterdir())) > 1:
                print(
                    "Swellsite: a library has started a thread, so jobs are no longer forked. "
                    "They will start more slowly.",
                    file=sys.stderr,
                    flush=True,
                )
                return
            if not os.fork():
                listener.close()
                _work(line, file, folder, environment)


@cache
def _load(script: Path) -> None:
    """Import what a script imports, and call its `warm_up` if it has one."""
    runpy.run_path(str(script)).get("warm_up", bool)()
    tuning.rehearse()
    gc.freeze()


def _work(line: socket.socket, file: str, folder: str, environment: dict[str, str]) -> NoReturn:
    """In a fork: be the job."""
    import fcntl  # not on Windows

    outcome = launch.FAILED
    try:
        # If the job is cancelled, the closing of the line raises a signal that ends this process.
        fcntl.fcntl(line, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(line, fcntl.F_SETFL, os.O_ASYNC)
        line.sendall(launch.STARTED)
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)  # nobody would answer a prompt
        os.chdir(folder)
        os.environ.clear()
        os.environ.update(environment | {launch.FORKED: "1"})
        runpy.run_path(file, run_name="__main__")
        outcome = launch.SUCCEEDED
    except SystemExit as stop:
        outcome = launch.FAILED if stop.code else launch.SUCCEEDED
    except BaseException:
        traceback.print_exc()
    finally:
        with suppress(OSError):
            sys.stdout.flush()
            sys.stderr.flush()
            line.sendall(outcome)
        os._exit(0)


if __name__ == "__main__":
    _serve(socket.socket(fileno=int(sys.argv[1])), Path(sys.argv[2]), sys.argv[3:])
    os._exit(0)
