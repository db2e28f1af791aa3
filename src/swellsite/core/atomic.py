"""Writing a file so that it appears whole or not at all."""

import glob
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

StrPath = str | os.PathLike[str]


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
        yield scratch
        scratch.replace(target)
