"""What makes a short job quicker, and changes none of its results."""

import ctypes
import gc
import platform
import sys
from contextlib import suppress

# A module that has `rehearse()` does its libraries' first-time work there, once for all the forks.
_REHEARSED = ("swellsite.store.geopackage", "swellsite.figures.files")
_done = set[str]()


def tune_process() -> None:
    """Call as a job starts. These settings hold for the whole process, so no library sets them."""
    gc.set_threshold(10_000)  # new objects between collections, of which figures make many
    if platform.libc_ver()[0] == "glibc":
        # glibc hands each freed array back to the system, and faulting it in again is slow.
        trim_threshold, mmap_threshold = -1, -3
        ctypes.CDLL(None).mallopt(trim_threshold, 128 << 20)
        ctypes.CDLL(None).mallopt(mmap_threshold, 32 << 20)
    if pandas := sys.modules.get("pandas"):
        pandas.options.mode.string_storage = "python"  # Arrow's is slower for small tables


def rehearse() -> None:
    """Call in the launcher, once it has imported a script."""
    for name in set(_REHEARSED) - _done:
        if name in sys.modules:
            _done.add(name)
            with suppress(Exception):  # the job will meet the fault, and report it
                sys.modules[name].rehearse()
