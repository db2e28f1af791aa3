"""Start local jobs from a process that has already imported their libraries.

Most jobs need less time for their work than for their imports. So a local run keeps one extra
process, the launcher, which imports each script once and hands each job to a worker. A worker is a
fork (a copy) of the launcher. This module is Snakemake's side, and `workers` is the other side.

Snakemake sends two kinds of message to the launcher. One lists the scripts that will be needed
soon. The other names one script, and carries a socket for one job. The job is described on that
socket, and a worker answers on it. If the worker dies, the launcher answers in its place.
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

# A worker sends this as it starts a job. One signed byte follows when the job ends: the exit
# status, as `subprocess` gives it.
STARTED = b">"
FORKED = "SWELLSITE_FORKED"  # This environment variable is set for a job that a worker runs.

# These environment variables stop libraries from starting threads when they are imported. The last
# is for the memory allocator of pyarrow, which pandas imports.
_NO_THREADS = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
_NO_THREADS["JE_ARROW_MALLOC_CONF"] = "background_thread:false"
# Large memory pages save a fork most of its page faults. A C library without them ignores this.
_LARGE_PAGES = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
# These scripts are needed soonest in a study's first run, and in a rerun after a change.
_FIRST_RUN_SCRIPTS = ("geography", "grid", "bathymetry", "power", "resource_maps")
_RERUN_SCRIPTS = ("geography", "plan", "plan_output", "demand", "plan_map")


class Launcher:
    """A handle on the launcher process, which runs the scripts `<scripts>/*/*.py`.

    The launcher ends when this process does.
    """

    def __init__(self, scripts: Path) -> None:
        """Start the launcher process, and connect to it through a socket."""
        self._control, launcher_socket = socket.socketpair(type=socket.SOCK_SEQPACKET)
        with launcher_socket:
            arguments = [
                "-P",
                "-m",
                "swellsite.workflow.workers",
                str(launcher_socket.fileno()),
                str(scripts),
            ]
            paths = {"PYTHONPATH": os.pathsep.join(sys.path)}
            self._process = subprocess.Popen(
                [sys.executable, *arguments],
                stdin=subprocess.DEVNULL,  # Nobody would answer a prompt.
                pass_fds=[launcher_socket.fileno()],
                env=_LARGE_PAGES | dict(os.environ) | _NO_THREADS | paths,
            )

    def expect(self, scripts: Sequence[str]) -> None:
        """Ask the launcher to import these scripts whenever no job is waiting.

        The list replaces any that was sent before.
        """
        with suppress(OSError):
            self._control.send(" ".join(["", *scripts, ""]).encode())

    def run(self, file: str, variables: Mapping[str, str]) -> int | None:
        """Run a job's script file in a worker, with these extra environment variables.

        Return the exit status, or None if the launcher has declined the job.
        """
        environment = {**os.environ, **_NO_THREADS, **variables, FORKED: "1"}
        job_socket, worker_end = socket.socketpair()
        with job_socket:
            try:
                # Describe the job before handing over the socket. A worker takes any later activity
                # on the socket to mean that it has been closed, and ends.
                with worker_end:
                    description = marshal.dumps((file, str(Path.cwd()), environment))
                    job_socket.sendall(description, socket.MSG_DONTWAIT)
                    name = internals.script_name(file).encode()
                    socket.send_fds(self._control, [name], [worker_end.fileno()])
                if job_socket.recv(1) != STARTED:
                    return None
            except OSError:
                return None
            status = job_socket.recv(1)
        return int.from_bytes(status, signed=True) if status else self._status_without_answer()

    def _status_without_answer(self) -> int:
        """Return the exit status for a job whose worker never sent one: the launcher's, or 1.

        One signal, such as that of Ctrl-C, may have ended the launcher and all its workers.
        """
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        return self._process.returncode or 1

    def stop(self) -> None:
        """Kill the launcher process, which may be too busy importing to see its socket close."""
        self._control.close()
        self._process.kill()
        self._process.wait()


def prepare(workflow: internals.Workflow) -> None:
    """Start the launcher early, so that it imports libraries while Snakemake plans the run.

    Call this while the Snakefile is being read.
    """
    internals.start_scripts()
    if internals.may_run_jobs(workflow):
        _get_launcher()
        gc.set_threshold(50_000)  # Collect garbage seldom: Snakemake keeps most of its objects.


def speed_up(workflow: internals.Workflow) -> None:
    """Send the run's jobs to the launcher, or stop the launcher if they cannot use it.

    Call this as a run starts. Jobs on a cluster, or in separate environments, start as usual.
    """
    gc.freeze()
    if is_local := internals.runs_locally(workflow):
        internals.lift_rate_limit(workflow)
    if not (launcher := _get_launcher()):
        return
    if is_local and internals.shares_its_python(workflow):
        launcher.expect(internals.scripts_to_run(workflow))
        internals.start_scripts(launcher.run)
    else:
        launcher.stop()
        _get_launcher.cache_clear()


@cache
def _get_launcher() -> Launcher | None:
    """Return the launcher, and start it on the first call. Return None if there can be none.

    There is a launcher only on Linux, because elsewhere the libraries are not safe to fork.
    """
    if sys.platform == "linux" and os.environ.get("SWELLSITE_LAUNCHER") != "off":
        with suppress(OSError):
            launcher = Launcher(locations.SCRIPTS)
            atexit.register(launcher.stop)
            launcher.expect(
                _RERUN_SCRIPTS if any(Path("results").glob("*/resource.nc")) else _FIRST_RUN_SCRIPTS
            )
            return launcher
    return None
