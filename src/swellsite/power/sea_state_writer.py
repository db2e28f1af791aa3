"""Writing a year's sea states at the cells that sites use, as the hindcast is read."""

from collections.abc import Sequence

import netCDF4
import numpy as np

from swellsite.core.conventions import Array
from swellsite.power.sea_states import QUANTITIES, first_wet
from swellsite.power.stored_year import CELLS_PER_CHUNK

_HELD_VALUES = 10_000_000  # of each quantity, before they are written


class SeaStateWriter:
    """Appends blocks to a year's file, which has its `time` already."""

    def __init__(self, file: netCDF4.Dataset, candidates: Array, quantities: Sequence[str]) -> None:
        self._file, self._candidates = file, candidates
        self._quantities = [name for name in QUANTITIES if name in quantities]
        self.cells = np.empty(0, "i4")
        self._waiting: list[tuple[slice, list[Array]]] = []
        file.createDimension("cell", None)
        steps = max(1, len(file.dimensions["time"]))
        # A cell's year is quickest to read as one chunk, which is slow to write in pieces.
        is_held = steps * min(len(candidates), len(np.unique(candidates))) <= _HELD_VALUES
        chunks = (1, steps) if is_held else (CELLS_PER_CHUNK, min(steps, 512))
        self._most_held = _HELD_VALUES if is_held else _HELD_VALUES // 5
        for name in self._quantities:
            long_name, units, standard_name = QUANTITIES[name]
            variable = file.createVariable(
                name, "f4", ("cell", "time"), fill_value=np.nan, chunksizes=chunks
            )
            if is_held:
                variable.set_var_chunk_cache(0)
            variable.setncatts(
                {"long_name": long_name, "units": units, "standard_name": standard_name}
                | {"coordinates": "lon lat"}
            )

    def start_tile(self, tile: slice) -> None:
        """Its cells follow those of the earlier tiles in the file."""
        inside = (self._candidates >= tile.start) & (self._candidates < tile.stop)
        self._own = self._candidates[inside.any(axis=1)]
        self._first_cell, self._first_row, self._wet = tile.start, len(self.cells), np.empty(0, int)

    def add(self, steps: slice, waves: dict[str, Array], wet: Array) -> None:
        """Keep what the sites need of a block. `wet` are those of the tile's cells with data."""
        if not np.array_equal(wet, self._wet):
            self._wet, needed = wet, first_wet(self._own, wet + self._first_cell)
            if new := dict.fromkeys(needed[(needed >= 0) & ~np.isin(needed, self.cells)]):
                self.flush()
                self.cells = np.append(self.cells, np.array(list(new), "i4"))
        columns = self.cells[self._first_row :] - self._first_cell
        if len(columns):
            self._waiting.append((steps, [waves[name].T[columns] for name in self._quantities]))
        if len(columns) * sum(at.stop - at.start for at, _ in self._waiting) > self._most_held:
            self.flush()

    def flush(self) -> None:
        """Write the blocks that wait. Few large writes are much faster than many small ones."""
        if self._waiting:
            steps = slice(self._waiting[0][0].start, self._waiting[-1][0].stop)
            for at, name in enumerate(self._quantities):
                values = np.empty(
                    (len(self.cells) - self._first_row, steps.stop - steps.start), "f4"
                )
                np.concatenate([block[at] for _, block in self._waiting], axis=1, out=values)
                self._file[name][self._first_row : len(self.cells), steps] = values
        self._waiting.clear()
