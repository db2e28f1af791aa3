"""Run local jobs in long-lived processes, which import their libraries only once.

Most jobs need less time for their work than for their imports. So a local run keeps a *worker* for
each core that is in use, and each worker runs one job after another. A worker is an ordinary child
process, which takes jobs on its standard input and answers on its standard output, so the same code
serves every operating system. This module is Snakemake's side, and `worker` is the other side.
"""

import atexit
import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from swellsite.core import locations
from swellsite.workflow import internals

IN_WORKER = "SWELLSITE_IN_WORKER"  # This environment variable is set for a job that a worker runs.
# A worker gives one of these answers when a job has succeeded. After a failure it just ends.
READY_FOR_MORE, RETIRING = b"+", b"."

# Snakemake sets these for a job that has one thread, and libraries read them on import.
_ONE_THREAD = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
_MOST_EARLY_WORKERS = 4
# These scripts are needed soonest in a study's first run, and in a rerun after a change.
_FIRST_RUN_SCRIPTS = ("sites/geography", "power/power")
_RERUN_SCRIPTS = ("sites/geography", "plan/plan", "plan/plan_map")


class Launcher:
    """The workers of one run. Snakemake's threads share it, and its workers end with the run."""

    def __init__(self) -> None:
        self._idle: list[subprocess.Popen[bytes]] = []

    def start_early(self, scripts: Sequence[Path]) -> None:
        """Start a worker ahead of its first job. It imports these scripts while it waits."""
        self._idle.append(_start_worker(scripts))

    def run(self, file: str, variables: Mapping[str, str]) -> int:
        """Run a job's script with these extra environment variables, and return its exit status."""
        worker = self._take_worker()
        assert worker.stdin and worker.stdout
        environment = {**os.environ, **_ONE_THREAD, **variables, IN_WORKER: "1"}
        with suppress(OSError):  # A worker that has died gives no answer below.
            pickle.dump((file, Path.cwd(), environment), worker.stdin)
            worker.stdin.flush()
        if (answer := worker.stdout.read(1)) == READY_FOR_MORE:
            self._idle.append(worker)
            return 0
        status = worker.wait()
        _close(worker)
        return 0 if answer == RETIRING else status or 1

    def stop(self) -> None:
        """End the idle workers, which may be too busy importing to see their input close."""
        while self._idle:
            _close(self._idle.pop())

    def _take_worker(self) -> subprocess.Popen[bytes]:
        """Return the live worker that was used last, since it has the most loaded, or a new one."""
        with suppress(IndexError):  # There is none, or another thread has just taken it.
            while (worker := self._idle.pop()).poll() is not None:
                _close(worker)
            return worker
        return _start_worker([])


def _start_worker(scripts: Sequence[Path]) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "swellsite.workflow.worker", *scripts],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(sys.path)},
    )


def _close(worker: subprocess.Popen[bytes]) -> None:
    """Kill a worker if it still runs, and close its pipes."""
    with suppress(OSError), worker:
        worker.kill()


def prepare(workflow: internals.Workflow) -> None:
    """Start some workers early, so that they import libraries while Snakemake plans the run.

    Call this while the Snakefile is being read.
    """
    internals.start_scripts()
    if internals.may_run_jobs(workflow) and (launcher := _get_launcher()):
        names = _RERUN_SCRIPTS if any(Path("results").glob("*/resource.nc")) else _FIRST_RUN_SCRIPTS
        for _ in range(min(internals.local_cores(workflow), _MOST_EARLY_WORKERS)):
            launcher.start_early([locations.SCRIPTS / f"{name}.py" for name in names])
        gc.set_threshold(50_000)  # Collect garbage seldom: Snakemake keeps most of its objects.


def speed_up(workflow: internals.Workflow) -> None:
    """Send the run's jobs to the workers, or stop the workers if the jobs cannot use them.

    Call this as a run starts. Jobs on a cluster, or in separate environments, start as usual.
    """
    gc.freeze()
    if is_local := internals.runs_locally(workflow):
        internals.lift_rate_limit(workflow)
    if launcher := _get_launcher():
        if is_local and internals.shares_its_python(workflow):
            internals.start_scripts(launcher.run)
        else:
            launcher.stop()


@cache
def _get_launcher() -> Launcher | None:
    """Return this process's launcher, or None if the user has switched it off."""
    if os.environ.get("SWELLSITE_LAUNCHER") == "off":
        return None
    launcher = Launcher()
    atexit.register(launcher.stop)
    return launcher
