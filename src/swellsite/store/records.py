"""Keep a record of each file that a job has written: what it was made from, and what it held.

The records are inside the results folder, so they are copied along with it.

The record of `results/NAME/a/b.nc` is `results/NAME/.records/a/b.nc.record`.
"""

import json
from pathlib import Path
from typing import NamedTuple

from swellsite.core.atomic import atomic
from swellsite.core.contents import digest_of

_FOLDER, _ENDING = ".records", ".record"
_DATE_PRECISION_S = 2  # Zip archives and some file systems store dates no more precisely.


class Record(NamedTuple):
    """A file's recipe, and the digest of its contents as written. Either is None if unknown.

    The recipe is a digest of all that the file was made from: see `workflow/recipes.py`.
    """

    recipe: str | None
    contents: str | None


def write(file: Path, recipe: str | None) -> None:
    """Record that Swellsite has just written this file."""
    record = Record(recipe, digest_of(file, with_dates=False) if file.exists() else None)
    with atomic(_record_path(file)) as scratch:
        scratch.write_text(json.dumps(record._asdict()), "utf-8")


def read(file: Path) -> Record | None:
    """Return a file's record, or None if it has none that can be read."""
    try:
        return Record(**json.loads(_record_path(file).read_text("utf-8")))
    except (OSError, ValueError, TypeError):
        return None


def remove(file: Path) -> None:
    """Delete a file's record, if it has one. The file itself is left alone."""
    _record_path(file).unlink(missing_ok=True)


def is_as_written(file: Path, record: Record) -> bool:
    """Return whether a file still holds what Swellsite wrote."""
    return record.contents == digest_of(file, with_dates=False)


def is_older_version(file: Path, record: Record) -> bool:
    """Return whether a file has been replaced by a different and older one, as from a backup."""
    is_older = file.stat().st_mtime < _record_path(file).stat().st_mtime - _DATE_PRECISION_S
    return is_older and not is_as_written(file, record)


def remove_empty_folders(results: Path, file: Path) -> None:
    """Remove the folders of a deleted result, and of its record, as far as they are now empty."""
    for folder in (*file.parents, *_record_path(file).parents):
        if results in folder.parents and folder.is_dir() and not any(folder.iterdir()):
            folder.rmdir()


def _record_path(file: Path) -> Path:
    """Return the path of a file's record.

    A file outside the results folder has its record in a `.records` folder beside it. The demo's
    waves are such files, because studies share them.
    """
    is_result = file.parts[0] == "results" and len(file.parts) > 2
    root = Path(*file.parts[:2]) if is_result else file.parent
    return root / _FOLDER / f"{file.relative_to(root)}{_ENDING}"
