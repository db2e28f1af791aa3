"""Keeping what was read of a file for the next job in the same process."""

from collections.abc import Callable, Hashable
from functools import lru_cache, wraps
from pathlib import Path
from typing import Any, TypeVar, cast

from swellsite.core.atomic import StrPath

Reader = TypeVar("Reader", bound=Callable[..., Any])

_SMALL_BYTES = 1_000_000


def is_small(path: StrPath) -> bool:
    """Whether all that a file holds may be kept. One that is absent may not."""
    return Path(path).is_file() and Path(path).stat().st_size < _SMALL_BYTES


def while_unchanged(most: int) -> Callable[[Reader], Reader]:
    """Keep so many results of a function of a path, each until its file is changed or replaced.

    The function may log nothing, and its callers may not change what it returns.
    """

    def decorate(read: Reader) -> Reader:
        @lru_cache(most)
        def kept(_state: Hashable, *arguments: Hashable) -> Any:
            return read(*arguments)

        @wraps(read, updated=())
        def reader(path: StrPath, *arguments: Hashable) -> Any:
            try:
                file = Path(path).stat()
            except OSError:
                return read(path, *arguments)  # which has its own words for the fault
            state = file.st_dev, file.st_ino, file.st_size, file.st_mtime_ns, file.st_ctime_ns
            return kept(state, cast(Hashable, path), *arguments)

        return cast(Reader, reader)

    return decorate
