"""Settings of the process that make short jobs faster, without changing their results."""

import ctypes
import gc
import platform
import sys


def tune_process() -> None:
    """Tune garbage collection, memory allocation and pandas for speed. Call it as a job starts.

    These settings hold for the whole process, which is why no library module sets them.
    """
    gc.set_threshold(10_000)  # Collect garbage less often, because figures make many new objects.
    if platform.libc_ver()[0] == "glibc":
        # glibc hands each freed array back to the system, and faulting it in again is slow.
        trim_threshold, mmap_threshold = -1, -3
        ctypes.CDLL(None).mallopt(trim_threshold, 128 << 20)
        ctypes.CDLL(None).mallopt(mmap_threshold, 32 << 20)
    if pandas := sys.modules.get("pandas"):
        pandas.options.mode.string_storage = "python"  # Arrow is slower for small tables.
