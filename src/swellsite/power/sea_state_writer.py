"""Write a year's sea states at the cells that sites use, while the hindcast is being read."""

from collections.abc import Sequence

import netCDF4
import numpy as np

from swellsite.core.conventions import Array
from swellsite.power.sea_states import QUANTITIES, first_wet
from swellsite.power.stored_year import CELLS_PER_CHUNK

_MOST_BUFFERED_VALUES = 10_000_000  # so many values of each quantity may wait to be written


class SeaStateWriter:
    """A writer that appends blocks of sea states to a year's file, which already has its `time`."""

    def __init__(self, file: netCDF4.Dataset, candidates: Array, quantities: Sequence[str]) -> None:
        """Create a variable in the file for each quantity. `candidates` is from `wanted_cells`."""
        self._file, self._candidates = file, candidates
        self._quantities = [name for name in QUANTITIES if name in quantities]
        self.cells = np.empty(0, "i4")
        self._buffered: list[tuple[slice, list[Array]]] = []
        file.createDimension("cell", None)
        steps = max(1, len(file.dimensions["time"]))
        # A cell's year is quickest to read as one chunk, which is slow to write in pieces.
        year_fits_in_buffer = (
            steps * min(len(candidates), len(np.unique(candidates))) <= _MOST_BUFFERED_VALUES
        )
        chunks = (1, steps) if year_fits_in_buffer else (CELLS_PER_CHUNK, min(steps, 512))
        self._buffer_limit = (
            _MOST_BUFFERED_VALUES if year_fits_in_buffer else _MOST_BUFFERED_VALUES // 5
        )
        for name in self._quantities:
            long_name, units, standard_name = QUANTITIES[name]
            variable = file.createVariable(
                name, "f4", ("cell", "time"), fill_value=np.nan, chunksizes=chunks
            )
            if year_fits_in_buffer:
                variable.set_var_chunk_cache(0)
            variable.setncatts(
                {"long_name": long_name, "units": units, "standard_name": standard_name}
                | {"coordinates": "lon lat"}
            )

    def start_tile(self, tile: slice) -> None:
        """Begin a new tile of cells, whose rows will follow those of earlier tiles in the file."""
        inside = (self._candidates >= tile.start) & (self._candidates < tile.stop)
        self._tile_candidates = self._candidates[inside.any(axis=1)]
        self._first_cell, self._first_row, self._wet = tile.start, len(self.cells), np.empty(0, int)

    def add(self, steps: slice, waves: dict[str, Array], wet: Array) -> None:
        """Buffer a block's sea states at the cells that sites need, and flush a full buffer.

        `wet` lists the cells that have data in this block, counted from the start of the tile.
        """
        if not np.array_equal(wet, self._wet):
            self._wet, needed = wet, first_wet(self._tile_candidates, wet + self._first_cell)
            if new := dict.fromkeys(needed[(needed >= 0) & ~np.isin(needed, self.cells)]):
                self.flush()
                self.cells = np.append(self.cells, np.array(list(new), "i4"))
        columns = self.cells[self._first_row :] - self._first_cell
        if len(columns):
            self._buffered.append((steps, [waves[name].T[columns] for name in self._quantities]))
        if (
            len(columns) * sum(span.stop - span.start for span, _ in self._buffered)
            > self._buffer_limit
        ):
            self.flush()

    def flush(self) -> None:
        """Write the buffered blocks. A few large writes are much faster than many small ones."""
        if self._buffered:
            steps = slice(self._buffered[0][0].start, self._buffered[-1][0].stop)
            for quantity_index, name in enumerate(self._quantities):
                values = np.empty(
                    (len(self.cells) - self._first_row, steps.stop - steps.start), "f4"
                )
                np.concatenate(
                    [block[quantity_index] for _, block in self._buffered], axis=1, out=values
                )
                self._file[name][self._first_row : len(self.cells), steps] = values
        self._buffered.clear()
