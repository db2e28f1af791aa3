"""Open one year of a study's wave record, whether it is a grid or a set of stations."""

import logging
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager

from swellsite.core.cells import Cells
from swellsite.readers.options import WaveOptions, WavePart
from swellsite.readers.waves.cache import WORKING_CACHE, Cache
from swellsite.readers.waves.formats import opened
from swellsite.readers.waves.record import FileRecord, YearRecord
from swellsite.readers.waves.stations import StationRecord, station_year

log = logging.getLogger(__name__)


@contextmanager
def open_year(
    parts: Mapping[str, WavePart],
    year: int,
    cells: Cells,
    te_over_tp: float,
    cache: Cache = WORKING_CACHE,
) -> Iterator[YearRecord]:
    """Open one year of sea states at the study's cells, for a `with` block.

    `parts` maps each station's name to its `paths` and the settings on how to read them. A grid has
    the single name "". `te_over_tp` is the ratio used to derive either period from the other. The
    readers' notes on the files are logged as warnings.
    """
    with ExitStack() as stack:
        files = {}
        for name, part in parts.items():
            files[name] = stack.enter_context(opened(part.paths, part.part(WaveOptions), cache))
            # Leave out the file's name, so that a note shared by many files appears once in a
            # result.
            for note in dict.fromkeys(n for file in files[name] for n in file.account.notes):
                log.warning(f"{f'Station {name}' if name else 'The wave files'}: {note}")
        if "" in parts:
            lone_step_h = parts[""].lone_step_h
            yield FileRecord(files[""], year, cells, parts[""], te_over_tp, lone_step_h)
        else:
            records = {n: station_year(files[n], year, parts[n], te_over_tp) for n in parts}
            yield StationRecord(records, year, cells)
