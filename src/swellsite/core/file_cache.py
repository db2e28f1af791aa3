"""Cache what was read from a file in memory, for the next job in the same process."""

from collections.abc import Callable, Hashable
from functools import lru_cache, wraps
from pathlib import Path
from typing import Any, TypeVar, cast

from swellsite.core.atomic import StrPath

Reader = TypeVar("Reader", bound=Callable[..., Any])

_SMALL_BYTES = 1_000_000


def is_small(path: StrPath) -> bool:
    """Return whether a file exists and is small enough (under 1 MB) to be cached whole."""
    return Path(path).is_file() and Path(path).stat().st_size < _SMALL_BYTES


def while_unchanged(most: int) -> Callable[[Reader], Reader]:
    """Return a decorator that caches a reader's results until its file is changed or replaced.

    The reader's first argument is the path, and up to `most` results are kept. The reader must not
    log anything, and its callers must not modify what it returns.
    """

    def decorate(read: Reader) -> Reader:
        """Return the reader with a cache around it."""

        @lru_cache(most)
        def cached_read(_state: Hashable, *arguments: Hashable) -> Any:
            """Call the reader. `_state` only makes the file's state a part of the cache key."""
            return read(*arguments)

        @wraps(read, updated=())
        def reader(path: StrPath, *arguments: Hashable) -> Any:
            """Return the cached result for a file that is unchanged, or else read the file."""
            try:
                status = Path(path).stat()
            except OSError:
                return read(path, *arguments)  # The reader reports the error itself.
            state = (
                status.st_dev,
                status.st_ino,
                status.st_size,
                status.st_mtime_ns,
                status.st_ctime_ns,
            )
            return cached_read(state, cast(Hashable, path), *arguments)

        return cast(Reader, reader)

    return decorate
