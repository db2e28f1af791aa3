"""Measure the processor time and the memory that a job uses. Memory is known only on Linux."""

import re
import time
from contextlib import suppress
from pathlib import Path

_seconds_before = 0.0


def restart() -> None:
    """Reset the processor time and the peak memory, in a process that may have run other jobs."""
    global _seconds_before
    _seconds_before = time.process_time()
    with suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")  # This resets the peak resident memory.


def seconds() -> float:
    """Return the processor time used by this job, in seconds."""
    return time.process_time() - _seconds_before


def summary() -> str:
    """Return the job's processor time and peak memory as text for the log."""
    peak_kib = _memory_status_kib("VmHWM")
    return f"{seconds():.2f} s" + (f" and {peak_kib * 1.024 / 1000:.0f} MB" if peak_kib else "")


def _memory_status_kib(name: str) -> int:
    """Return a memory figure from `/proc/self/status` in KiB, or 0 if it is not available."""
    status = Path("/proc/self/status")
    match = re.search(rf"{name}:\s*(\d+)", status.read_text()) if status.exists() else None
    return int(match[1]) if match else 0
