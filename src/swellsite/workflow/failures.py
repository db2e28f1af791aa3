"""Explain to the user why a job has failed, from its exit status and its log."""

import os
import re
import signal
import sys
from contextlib import suppress
from pathlib import Path

from swellsite.core import disk
from swellsite.workflow.events import WATCHED

_SHELL_OFFSET = 128  # A shell gives the exit status 128 + N to a program ended by signal N.
_CRASH_SIGNALS = ("SIGSEGV", "SIGABRT", "SIGBUS", "SIGILL", "SIGFPE")
_FEWER_CORES = "Run with fewer --cores."
_REPORT_BUG = "That is a bug. Please report it with the log."


def note_signal(job_name: str, log: str, status: int) -> None:
    """Add to a job's log which signal has ended it, if its exit status shows that one has."""
    names = {known.value: known.name for known in signal.Signals}
    name = names.get(-status if status < 0 else status - _SHELL_OFFSET)
    if name is None or name == "SIGINT":
        return
    if name == "SIGKILL":
        cause = f"was killed ({name}), as the system does when memory runs out. {_FEWER_CORES}"
    elif name in _CRASH_SIGNALS:
        cause = f"has crashed ({name}). {_REPORT_BUG}"
    else:
        cause = told_to_stop(name)
    message = f"Swellsite: the job `{job_name}` {cause}"
    with suppress(OSError), Path(log).open("a", encoding="utf-8") as file:
        print(message, file=file)
    if WATCHED not in os.environ:
        print(message, file=sys.stderr)


def told_to_stop(signal_name: str) -> str:
    """Return the end of a sentence about a run or a job that this signal has stopped."""
    return f"was told to stop ({signal_name}), as by a time limit, a shutdown or `kill`."


def cause_of(job_name: str, log: str) -> str:
    """Return the message that tells the user why a job has failed, and what to do."""
    path = Path(log)
    text = path.read_text("utf-8", "replace") if path.is_file() else ""
    if message := re.search(r"(?m)^Swellsite: .*", text):
        return message[0]
    if disk_message := full_disk(text, path.parent):
        return disk_message
    if "Traceback (most recent call last)" in text:
        error = text.strip().splitlines()[-1]
        advice = _FEWER_CORES if "MemoryError" in error else _REPORT_BUG
        return f"Swellsite: the job `{job_name}` failed with {error}\n{advice}"
    return (
        f"Swellsite: the job `{job_name}` ended without a word in its log. Run with --verbose for "
        "Snakemake's own account. On a cluster, ask the scheduler why it ended."
    )


def full_disk(message: str, folder: Path) -> str | None:
    """Return a message about a full disk, or None if the disk does not seem to be full.

    The evidence is a trial write in `folder` or the working directory, or the error `message`.
    """
    for trial_folder in (folder, Path()):
        if trial_folder.is_dir() and disk.has_no_room(trial_folder):
            return f"Swellsite: {disk.full_disk_error(trial_folder.resolve())}"
    if disk.tells_of_full_disk(message):
        return f"Swellsite: {disk.full_disk_error(Path.cwd())}"
    return None
