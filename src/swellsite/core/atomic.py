"""Writing a file so that it appears whole or not at all."""

import glob
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from swellsite.core import disk

StrPath = str | os.PathLike[str]

# SQLite and GDAL keep these beside a file that is open, as in QGIS. They would be taken to belong
# to the file that replaces it, which would then read as the old one, or as corrupt.
_SIDECAR_ENDINGS = ("-wal", "-shm", "-journal", ".aux.xml")


def _prefix(target: Path) -> str:
    return f".partial-{target.name}-"


def sweep(path: StrPath) -> None:
    """Remove what a killed writer of this path has left."""
    for leftover in Path(path).parent.glob(f"{glob.escape(_prefix(Path(path)))}*"):
        shutil.rmtree(leftover, ignore_errors=True)


@contextmanager
def atomic(path: StrPath) -> Iterator[Path]:
    """Yield a scratch path, which replaces `path` only if the block succeeds."""
    target = Path(path)
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=_prefix(target), dir=target.parent) as folder:
        scratch = Path(folder, target.name)
        try:
            yield scratch
        except Exception as error:
            # This is the time to ask, while the scratch file still takes up its room.
            if disk.tells_of_full_disk(str(error)) or disk.has_no_room(scratch):
                raise disk.full_disk_error(target) from error
            raise
        for ending in _SIDECAR_ENDINGS:
            Path(f"{target}{ending}").unlink(missing_ok=True)
        scratch.replace(target)
