"""The record of each file that a job has written, which lies with the results and is copied too.

The record of `results/NAME/a/b.nc` is `results/NAME/.records/a/b.nc.record`.
"""

import json
from pathlib import Path
from typing import NamedTuple

from swellsite.core.atomic import atomic
from swellsite.core.contents import digest_of

_FOLDER, _ENDING = ".records", ".record"
_DATE_PRECISION_S = 2  # of a zip archive, and of some file systems


class Record(NamedTuple):
    """What a file was made from, and what it held then. Either is None if it is not known."""

    recipe: str | None
    contents: str | None


def write(file: Path, recipe: str | None) -> None:
    """Record that Swellsite has just written this file."""
    record = Record(recipe, digest_of(file, with_dates=False) if file.exists() else None)
    with atomic(_path_of(file)) as scratch:
        scratch.write_text(json.dumps(record._asdict()), "utf-8")


def read(file: Path) -> Record | None:
    """Return a file's record, or None if it has none that can be read."""
    try:
        return Record(**json.loads(_path_of(file).read_text("utf-8")))
    except (OSError, ValueError, TypeError):
        return None


def remove(file: Path) -> None:
    """Forget a file."""
    _path_of(file).unlink(missing_ok=True)


def is_as_written(file: Path, record: Record) -> bool:
    """Return whether a file still holds what Swellsite wrote."""
    return record.contents == digest_of(file, with_dates=False)


def is_older_version(file: Path, record: Record) -> bool:
    """Return whether a file has been replaced by a different and older one, as from a backup."""
    is_older = file.stat().st_mtime < _path_of(file).stat().st_mtime - _DATE_PRECISION_S
    return is_older and not is_as_written(file, record)


def remove_empty_folders(results: Path, file: Path) -> None:
    """Remove the folders of a deleted result, and of its record, as far as they are now empty."""
    for folder in (*file.parents, *_path_of(file).parents):
        if results in folder.parents and folder.is_dir() and not any(folder.iterdir()):
            folder.rmdir()


def _path_of(file: Path) -> Path:
    """The demo's waves lie outside the results, because studies share them."""
    is_result = file.parts[0] == "results" and len(file.parts) > 2
    root = Path(*file.parts[:2]) if is_result else file.parent
    return root / _FOLDER / f"{file.relative_to(root)}{_ENDING}"
