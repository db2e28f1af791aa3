"""Telling the lock of a run that has died from that of one which is still going."""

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
_RUNS = Path(".snakemake", "swellsite", "runs")


def sign_in() -> None:
    """Call as a run starts. The system lets go of its file's lock however the process ends."""
    with suppress(OSError, NotImplementedError):  # some file systems have no locks
        _RUNS.mkdir(parents=True, exist_ok=True)
        own = (_RUNS / f"{socket.gethostname()}@{os.getpid()}").resolve()
        held = FileLock(own)
        held.acquire(timeout=0)
        atexit.register(own.unlink, missing_ok=True)
        atexit.register(held.release)


def clear_if_dead() -> bool:
    """Remove Snakemake's lock if every run that could hold it was on this host, and has ended."""
    locks, runs = internals.lock_files(), list(_RUNS.glob("*@*"))
    if not (locks and runs):
        return False
    try:
        # A run signs in after it has locked, so a newer lock is somebody else's.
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
