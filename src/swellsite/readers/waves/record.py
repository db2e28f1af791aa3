"""One year of sea states, merged from its files and read in blocks of limited size.

The cells are divided into tiles (runs of consecutive cells), and each month of a tile into blocks
of time steps, so that the memory needed does not grow with the record. For each block, the files
are merged and impossible values are removed. A quantity that no file supplies is then derived from
another, such as Te from Tp. Last, the sea states under ice are set to NaN.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from swellsite.core import timeline
from swellsite.core.cells import Cells
from swellsite.core.conventions import Array, just_above, just_below
from swellsite.readers.options import WaveReading
from swellsite.readers.ranges import reaches_outside
from swellsite.readers.waves.quantities import POSSIBLE
from swellsite.readers.waves.source import WaveFile
from swellsite.readers.waves.tiles import tiles_of
from swellsite.readers.waves.union import cell_indices_in

BLOCK_VALUES = 1_000_000
_MIN_BLOCK_STEPS = 16
CANONICAL = ("hs", "te", "tp", "direction", "hmax", "spread")
_MAX_ICE_COVER = 0.3  # ERA5 has no waves where ice covers more than this fraction of the sea.


@dataclass(frozen=True)
class Block:
    """Consecutive sea states within one month."""

    steps: slice  # These are the block's time steps, as a slice of the year's stamps.
    day: Array  # This is each step's day of the year, counted from 0.
    hours: Array  # These are the hours that each sea state stands for, by step and cell.
    # These are the quantities of CANONICAL that the record has, by step and cell.
    waves: dict[str, Array]


class YearRecord:
    """A year's time axis, cut into blocks. A subclass supplies the sea states."""

    def __init__(self, year: int, cells: Cells, calendar: str, stamps: Array) -> None:
        self.year, self.cells, self.calendar = year, cells, calendar
        self.month_starts = timeline.month_starts(year, calendar)
        stamps = np.unique(stamps)
        self.stamps = stamps[(stamps >= self.month_starts[0]) & (stamps < self.month_starts[-1])]
        # Each sea state stands for this many hours, by step, and by cell if the cells differ.
        self.hours = np.zeros((len(self.stamps), 1))
        # This says, for each quantity of CANONICAL, which of the files' variables it is taken from.
        self.origins: dict[str, str] = {}
        # This counts the impossible values met so far, by variable.
        self.dropped: Counter[str] = Counter()
        self.iced = 0  # This counts the sea states met so far that the file marks as under ice.

    @property
    def days(self) -> int:
        """Return the number of days in this year, in the record's calendar."""
        return int(self.month_starts[-1] - self.month_starts[0]) // timeline.DAY

    def tiles(self) -> list[slice]:
        """Return the tiles: the runs of consecutive cells that are best read together."""
        return [slice(0, len(self.cells))]

    def blocks(self, tile: slice, month: int) -> Iterator[Block]:
        """Yield the sea states of one tile in one month (0 to 11), as blocks in order of time."""
        width = tile.stop - tile.start
        first, stop = np.searchsorted(self.stamps, self.month_starts[month : month + 2])
        size = max(_MIN_BLOCK_STEPS, BLOCK_VALUES // width)
        size -= size % 24 if size > 24 else 0  # Most files are stored in chunks of whole days.
        for start in range(first, stop, size):
            steps = slice(start, min(start + size, stop))
            day = (self.stamps[steps] - self.month_starts[0]) // timeline.DAY
            hours = np.broadcast_to(self.hours[steps], (len(day), len(self.cells)))[:, tile]
            yield Block(steps, day, hours, self.waves(steps, tile))

    def waves(self, steps: slice, tile: slice = slice(None)) -> dict[str, Array]:
        """Return each quantity named in `origins` as an array by time step and cell."""
        raise NotImplementedError


class FileRecord(YearRecord):
    """One year of sea states, merged from wave files.

    The files may come in any order. They may interleave or overlap in time, and each may hold only
    some of the variables or cells. Where several files have a value, the first valid one is used,
    in the order of the files' names.
    """

    def __init__(
        self,
        files: Sequence[WaveFile],
        year: int,
        cells: Cells,
        reading: WaveReading,
        te_over_tp: float,
        lone_step_h: float,
    ) -> None:
        """Lay out the year's time axis, and decide which variable supplies each quantity.

        `te_over_tp` is the ratio used to derive either period from the other. `lone_step_h` is the
        hours that a sea state stands for if it is the only one in the year.
        """
        files = [file for file in files if len(file.stamps)]
        super().__init__(year, cells, files[0].calendar, np.concatenate([f.stamps for f in files]))
        self.hours = timeline.step_hours(self.stamps, lone_step_h)[:, None]
        self._files = [file for file in files if np.isin(file.stamps, self.stamps).any()]
        self._columns = [cell_indices_in(cells, file.cells) for file in self._files]
        self._tile = range(0)
        # For each file, this holds its cells that lie in the current tile, and their columns in
        # that tile.
        self._cells_in_tile: list[tuple[Array, Array]] = []
        # Each entry holds a quantity, its substitute where no file supplies it, and the factor to
        # apply to the substitute. A factor of None means the reciprocal.
        self._substitutes: list[tuple[str, str, float | None]] = [
            ("tp", "fp", None),
            ("te", "tp", te_over_tp),
            *([("te", "mean_period", ratio)] if (ratio := reading.te_over_mean_period) else []),
            ("tp", "te", 1 / te_over_tp),
            ("direction", "mean_direction", 1),
        ]
        origins = {q: name for file in reversed(self._files) for q, name in file.variables.items()}
        self._variable_names = dict(origins)
        for quantity, substitute, factor in self._substitutes:
            if quantity not in origins and substitute in origins:
                scaled = origins[substitute] + (
                    f" × {factor:.4g}" if factor and factor != 1 else ""
                )
                origins[quantity] = scaled if factor else f"1 / {scaled}"
        origins.setdefault("hs", "nothing")
        self.origins = {
            quantity: origins[quantity] for quantity in CANONICAL if quantity in origins
        }

    def tiles(self) -> list[slice]:
        """Return tiles of cells that suit the file that needs the most memory per cell."""
        chunkings = [file.chunking() for file in self._files]
        largest = max(range(len(chunkings)), key=lambda index: chunkings[index][0])
        # Files that hold other variables or steps of the same period are read at the same time.
        span = self._files[largest].stamps.min(), self._files[largest].stamps.max()
        size = sum(
            bytes_per_cell
            for (bytes_per_cell, _), file, columns in zip(
                chunkings, self._files, self._columns, strict=True
            )
            if file.stamps.min() <= span[1]
            and file.stamps.max() >= span[0]
            and self._columns[largest][0] in columns
        )
        return tiles_of(self.cells, size, self._columns[largest][chunkings[largest][1]])

    def waves(self, steps: slice, tile: slice = slice(None)) -> dict[str, Array]:
        """Return each quantity named in `origins` as an array by time step and cell.

        Quantities that no file supplies are derived from others. Impossible values, and sea states
        under ice, are NaN.
        """
        stamps, cells = self.stamps[steps], range(len(self.cells))[tile]
        waves, supplied = self._merge_files(stamps, cells)
        for quantity, substitute, factor in self._substitutes:
            if "mean_period" in waves and quantity in ("te", "tp") and quantity in waves:
                # The mean period is read in order to fill the gaps in these periods.
                supplied[quantity] = ~np.isnan(waves[quantity])
            if substitute in waves and not np.all(supplied.get(quantity, False)):
                derived = (
                    waves[substitute] * np.float32(factor) if factor else 1 / waves[substitute]
                )
                if quantity in waves:
                    derived = np.where(supplied[quantity], waves[quantity], derived)
                waves[quantity] = derived
                supplied[quantity] = supplied.get(quantity, False) | supplied[substitute]
        for quantity in self.origins.keys() - waves.keys():
            waves[quantity] = np.full((len(stamps), len(cells)), np.nan, "f4")
        hs = waves["hs"]
        if "te" in supplied and np.fmin.reduce(hs, axis=None) == 0:
            # Some models write zeros on land, as do some buoys that fail. Neither is a calm sea.
            blank = (hs == 0) & np.isnan(waves["te"])
            self.dropped[self._variable_names["hs"]] += int(blank.sum())
            hs[blank] = np.nan
        if "ice" in waves:
            iced = waves["ice"] > just_above(_MAX_ICE_COVER)
            self.iced += int(iced.sum())
            for quantity in self.origins:
                waves[quantity][iced] = np.nan
        return {quantity: waves[quantity] for quantity in self.origins}

    def _merge_files(
        self, stamps: Array, cells: range
    ) -> tuple[dict[str, Array], dict[str, Array]]:
        """Read these times and cells from all the files, and merge them.

        Return the values of each quantity by step and cell, and for each quantity a mask of where
        any file supplies it.
        """
        shape = (len(stamps), len(cells))
        if cells != self._tile:
            self._tile = cells
            inside = [
                np.flatnonzero((file_columns >= cells.start) & (file_columns < cells.stop))
                for file_columns in self._columns
            ]
            self._cells_in_tile = [
                (indices, file_columns[indices] - cells.start)
                for indices, file_columns in zip(inside, self._columns, strict=True)
            ]
        waves: dict[str, Array] = {}
        supplied: dict[str, Array] = {}
        for file, (file_cells, columns) in zip(self._files, self._cells_in_tile, strict=True):
            steps = np.flatnonzero((file.stamps >= stamps[0]) & (file.stamps <= stamps[-1]))
            if not (len(steps) and len(columns)):
                continue
            rows = np.searchsorted(stamps, file.stamps[steps])
            covers_block = all(
                np.array_equal(indices, np.arange(n))
                for indices, n in zip((rows, columns), shape, strict=True)
            )
            for quantity, values in file.read(steps, file.variables, file_cells).items():
                self._drop_impossible(quantity, file.variables[quantity], values)
                if covers_block and quantity not in waves:
                    waves[quantity], supplied[quantity] = values, np.array(True)
                    continue
                if quantity not in waves:
                    waves[quantity] = np.full(shape, np.nan, "f4")
                    supplied[quantity] = np.zeros(shape, bool)
                if supplied[quantity].ndim:
                    supplied[quantity][np.ix_(rows, columns)] = True
                _fill_gaps(waves[quantity], rows, columns, values)
        return waves, supplied

    def _drop_impossible(self, quantity: str, name: str, values: Array) -> None:
        """Set physically impossible values to NaN in place, and count them under `name`."""
        if quantity not in POSSIBLE:
            return
        low, high = just_below(POSSIBLE[quantity][0]), just_above(POSSIBLE[quantity][1])
        if reaches_outside(values, float(low), float(high)):
            impossible = (values < low) | (values > high)
            self.dropped[name] += int(impossible.sum())
            values[impossible] = np.nan


def _fill_gaps(target: Array, rows: Array, columns: Array, values: Array) -> None:
    """Copy values into these rows and columns of `target`, wherever it holds NaN.

    A row may be listed more than once. Its first valid value is then used.
    """
    while len(rows):
        distinct, first = np.unique(rows, return_index=True)
        region = np.ix_(distinct, columns)
        target[region] = np.where(np.isnan(target[region]), values[first], target[region])
        rows, values = np.delete(rows, first), np.delete(values, first, axis=0)
