"""Opening a year of a study's record, whether a grid or stations."""

import logging
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager

from swellsite.core.cells import Cells
from swellsite.core.conventions import Settings
from swellsite.readers.waves.cache import WORKING_CACHE, Cache
from swellsite.readers.waves.formats import opened
from swellsite.readers.waves.record import FileRecord, YearRecord
from swellsite.readers.waves.stations import StationRecord, station_year

log = logging.getLogger(__name__)

_NOT_READING = ("paths", "lone_step_h", "lon", "lat")


@contextmanager
def open_year(
    parts: Mapping[str, Settings],
    year: int,
    cells: Cells,
    te_over_tp: float,
    cache: Cache = WORKING_CACHE,
) -> Iterator[YearRecord]:
    """`parts` has the `paths`, and how to read them, for each station or for the grid ("")."""
    with ExitStack() as stack:
        files = {}
        for name, part in parts.items():
            reading = {key: value for key, value in part.items() if key not in _NOT_READING}
            files[name] = stack.enter_context(opened(part["paths"], reading, cache))
            for file in files[name]:
                for note in file.notes:
                    log.warning(f"{file.path}: {note}.")
        if "" in parts:
            lone_step_h = parts[""].get("lone_step_h", 1.0)
            yield FileRecord(files[""], year, cells, parts[""], te_over_tp, lone_step_h)
        else:
            records = {n: station_year(files[n], year, parts[n], te_over_tp) for n in parts}
            yield StationRecord(records, year, cells)
