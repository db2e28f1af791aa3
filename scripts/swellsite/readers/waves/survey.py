"""Which years a set of wave files covers, found before any job starts."""

import hashlib
import json
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from swellsite.conventions import Settings
from swellsite.errors import InputError
from swellsite.readers.waves import timeline
from swellsite.readers.waves.cells import Cells
from swellsite.store.atomic import atomic


@dataclass(frozen=True)
class Survey:
    """What the workflow must know of a record to lay out its jobs."""

    files: dict[int, list[str]]  # by year
    grid: str  # a fingerprint of the cells
    n_cells: int
    lone_steps: dict[int, float]  # the usual step in hours, for years of a single sea state


def survey(paths: list[str], reading: Settings, cache: Path, code: str) -> Survey:
    """Survey the files. `cache` spares opening those that are unchanged under the same `code`."""
    found = {path: _cached(path, reading, cache, code) for path in sorted(paths)}
    (first_path, first), *others = found.items()
    for path, other in others:
        for key in ("grid", "calendar"):
            if other[key] != first[key]:
                raise InputError(
                    f"{path}: its {key} differs from that of {first_path}. Keep one product in "
                    "waves.paths, or set waves.bbox to the part that they share."
                )
    files: dict[int, list[str]] = {}
    for path, file in found.items():
        for year in file["counts"]:
            files.setdefault(int(year), []).append(path)
    steps = [file["step_h"] for file in found.values() if file["step_h"]]
    lone = [y for y in files if all(found[p]["counts"][str(y)] == 1 for p in files[y])]
    lone_steps = dict.fromkeys(lone, min(steps, default=1.0))
    return Survey(dict(sorted(files.items())), first["grid"], first["n_cells"], lone_steps)


def cells_of(paths: list[str], reading: Settings) -> Cells:
    """The cells of files that have passed the survey."""
    from swellsite.readers.waves.formats import open_waves

    with closing(open_waves(min(paths), reading)) as file:
        return file.cells


def _cached(path: str, reading: Settings, cache: Path, code: str) -> dict[str, Any]:
    status = Path(path).stat()
    identity = [str(Path(path).resolve()), status.st_size, status.st_mtime_ns, reading, code]
    entry = cache / f"{hashlib.sha256(json.dumps(identity).encode()).hexdigest()[:32]}.json"
    if not entry.exists():
        described = _describe(path, reading)
        with atomic(entry) as scratch:
            scratch.write_text(json.dumps(described))
    return dict(json.loads(entry.read_text()))


def _describe(path: str, reading: Settings) -> dict[str, Any]:
    from swellsite.readers.waves.formats import open_waves  # slow to import, and seldom needed

    with closing(open_waves(path, reading)) as file:
        intervals = np.diff(np.unique(file.stamps))
        return {
            "counts": timeline.steps_by_year(file.stamps, file.calendar),
            "calendar": file.calendar,
            "grid": file.cells.fingerprint(),
            "n_cells": len(file.cells),
            "step_h": float(np.median(intervals)) / 60 if len(intervals) else None,
        }
