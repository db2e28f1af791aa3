"""Tell whether Snakemake's lock on a folder belongs to a live run or to one that has died.

Each run holds a system lock on a marker file named after its host and process. The system releases
that lock however the process ends, so a marker that can be locked is a dead run's.
"""

import atexit
import os
import socket
from contextlib import suppress
from pathlib import Path

from filelock import FileLock, Timeout

from swellsite.workflow import internals

IN_USE = (
    "another run is using this folder, or one on another host has left its lock. Wait for it to "
    "end. If there is none, run `swellsite run` once with --unlock."
)
_RUN_MARKERS = Path(".snakemake", "swellsite", "runs")


def mark_run_alive() -> None:
    """Create and lock a marker file that shows this run is alive. Call it as a run starts."""
    with suppress(OSError, NotImplementedError):  # Some file systems have no locks.
        _RUN_MARKERS.mkdir(parents=True, exist_ok=True)
        marker_file = (_RUN_MARKERS / f"{socket.gethostname()}@{os.getpid()}").resolve()
        marker_lock = FileLock(marker_file)
        marker_lock.acquire(timeout=0)
        atexit.register(marker_file.unlink, missing_ok=True)
        atexit.register(marker_lock.release)


def clear_if_dead() -> bool:
    """Remove Snakemake's lock if the run that left it has died. Return whether it was removed.

    The lock is removed only if every run that could hold it was on this host, and has ended.
    """
    locks, runs = internals.lock_files(), list(_RUN_MARKERS.glob("*@*"))
    if not (locks and runs):
        return False
    try:
        # A run makes its marker after Snakemake's lock, so a newer lock belongs to another program.
        if max(lock.stat().st_mtime for lock in locks) > max(run.stat().st_mtime for run in runs):
            return False
        for run in runs:
            if run.name.rpartition("@")[0] != socket.gethostname():
                return False
            with FileLock(run, timeout=0):
                pass
    except (Timeout, OSError, NotImplementedError):
        return False
    for path in locks + runs:
        path.unlink(missing_ok=True)
    return True
