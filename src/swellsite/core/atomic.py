"""Write a file so that it appears either complete or not at all."""

import glob
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from swellsite.core import disk

StrPath = str | os.PathLike[str]

# SQLite and GDAL keep files with these endings beside a file that is open, for example in QGIS.
# If they stayed when the file is replaced, the new file would read as the old one, or as corrupt.
_SIDECAR_ENDINGS = ("-wal", "-shm", "-journal", ".aux.xml")


def _scratch_prefix(target: Path) -> str:
    """Return the start of the name of the temporary folder in which `target` is written."""
    return f".partial-{target.name}-"


def sweep(path: StrPath) -> None:
    """Remove the temporary folders left by a process that was killed while writing this path."""
    for leftover in Path(path).parent.glob(f"{glob.escape(_scratch_prefix(Path(path)))}*"):
        shutil.rmtree(leftover, ignore_errors=True)


@contextmanager
def atomic(path: StrPath) -> Iterator[Path]:
    """Yield a temporary path to write to, which replaces `path` only if the block succeeds.

    An error that is caused by a full disk is raised as an `InputError`.
    """
    target = Path(path)
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=_scratch_prefix(target), dir=target.parent) as folder:
        scratch = Path(folder, target.name)
        try:
            yield scratch
        except Exception as error:
            # Test for a full disk now, while the scratch file still takes up its space.
            if disk.tells_of_full_disk(str(error)) or disk.has_no_room(scratch):
                raise disk.full_disk_error(target) from error
            raise
        for ending in _SIDECAR_ENDINGS:
            Path(f"{target}{ending}").unlink(missing_ok=True)
        scratch.replace(target)
