"""Find out why a file cannot be written, since the libraries that write files seldom say."""

import errno
import os
import re
import tempfile
from itertools import takewhile
from pathlib import Path

from swellsite.core.errors import InputError

_NO_ROOM_CODES = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_NO_ROOM_WORDS = re.compile(r"No space left|[Qq]uota exceeded|disk is full|File too large")
_PROBE_BYTES = 1 << 20


def tells_of_full_disk(message: str) -> bool:
    """Return whether an error message of the system, SQLite or GDAL is that of a full disk."""
    return bool(_NO_ROOM_WORDS.search(message))


def has_no_room(path: Path) -> bool:
    """Return whether another megabyte fails to fit in a folder, or at the end of a scratch file.

    A trial write also detects a user's quota and a limit on file size, which the free space hides.
    """
    try:
        with tempfile.TemporaryFile(dir=path) if path.is_dir() else path.open("ab") as file:
            file.write(os.urandom(_PROBE_BYTES))  # No file system can compress random bytes.
    except OSError as error:
        return error.errno in _NO_ROOM_CODES
    return False


def full_disk_error(path: Path) -> InputError:
    """Return the error for a path that cannot be written for lack of room."""
    return InputError(
        f"{path}: cannot be written, because the disk is full or your quota is used up. Free some "
        "space, and run the same command again."
    )


def require_writable(path: Path) -> None:
    """Raise an `InputError` if a file or folder could not be created or replaced at this path."""
    existing = [place for place in (path, *path.parents) if place.exists()]
    if path.is_file() and os.access(path, os.W_OK):
        del existing[0]  # The file's folder must allow writing too.
    read_only = list(takewhile(lambda place: not os.access(place, os.W_OK), existing))
    if not read_only:
        return
    outermost = read_only[-1]
    raise InputError(
        f"{Path.cwd() if outermost == Path() else outermost}: it is read-only, but the run must "
        "write there. Allow writing (`chmod -R u+w`), or run in another folder."
    )
