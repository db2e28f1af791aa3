"""What a job uses of the processor and of memory. Only Linux tells the latter."""

import re
import time
from contextlib import suppress
from pathlib import Path

_seconds_before = 0.0


def restart() -> None:
    """Count from now, in a process that may have done other jobs."""
    global _seconds_before
    _seconds_before = time.process_time()
    with suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")  # resets the peak of resident memory


def seconds() -> float:
    """Of processor time."""
    return time.process_time() - _seconds_before


def summary() -> str:
    """The processor time and the peak memory, for the log."""
    peak_kib = _status("VmHWM")
    return f"{seconds():.2f} s" + (f" and {peak_kib * 1.024 / 1000:.0f} MB" if peak_kib else "")


def own_mb() -> float:
    """The resident memory that is not a file's."""
    return _status("RssAnon") * 1.024 / 1000


def threads() -> int:
    """Including those that Python does not know of."""
    return len(list(Path("/proc/self/task").iterdir()))


def _status(name: str) -> int:
    status = Path("/proc/self/status")
    found = re.search(rf"{name}:\s*(\d+)", status.read_text()) if status.exists() else None
    return int(found[1]) if found else 0
