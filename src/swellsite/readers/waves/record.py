"""One year of sea states, merged from its files and served in blocks of bounded size."""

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
from swellsite.readers.waves.union import columns_in

BLOCK_VALUES = 1_000_000
_LEAST_STEPS = 16
CANONICAL = ("hs", "te", "tp", "direction", "hmax", "spread")
_ICE_LIMIT = 0.3  # the cover above which ERA5 has no waves


@dataclass(frozen=True)
class Block:
    """Consecutive sea states within one month."""

    steps: slice  # of the year's stamps
    day: Array  # of the year, from 0, by step
    hours: Array  # the weight of each sea state, by step and cell
    waves: dict[str, Array]  # those of CANONICAL that the record has, by step and cell


class YearRecord:
    """A year's time axis, cut into blocks. A subclass supplies the sea states."""

    def __init__(self, year: int, cells: Cells, calendar: str, stamps: Array) -> None:
        self.year, self.cells, self.calendar = year, cells, calendar
        self.month_starts = timeline.month_starts(year, calendar)
        stamps = np.unique(stamps)
        self.stamps = stamps[(stamps >= self.month_starts[0]) & (stamps < self.month_starts[-1])]
        self.hours = np.zeros((len(self.stamps), 1))  # by step, and by cell if that matters
        self.origins: dict[str, str] = {}  # canonical quantity -> what it is taken from
        self.dropped: Counter[str] = Counter()  # impossible values so far, by variable
        self.iced = 0  # sea states so far that lay under the file's own ice

    @property
    def days(self) -> int:
        """The days of this year in the record's calendar."""
        return int(self.month_starts[-1] - self.month_starts[0]) // timeline.DAY

    def tiles(self) -> list[slice]:
        """The runs of cells that are best read together."""
        return [slice(0, len(self.cells))]

    def blocks(self, tile: slice, month: int) -> Iterator[Block]:
        """One month (0 to 11) of a tile, in order."""
        width = tile.stop - tile.start
        first, stop = np.searchsorted(self.stamps, self.month_starts[month : month + 2])
        size = max(_LEAST_STEPS, BLOCK_VALUES // width)
        size -= size % 24 if size > 24 else 0  # files' chunks are mostly whole days
        for start in range(first, stop, size):
            steps = slice(start, min(start + size, stop))
            day = (self.stamps[steps] - self.month_starts[0]) // timeline.DAY
            hours = np.broadcast_to(self.hours[steps], (len(day), len(self.cells)))[:, tile]
            yield Block(steps, day, hours, self.waves(steps, tile))

    def waves(self, steps: slice, tile: slice = slice(None)) -> dict[str, Array]:
        """Each quantity of `origins`, by step and cell."""
        raise NotImplementedError


class FileRecord(YearRecord):
    """Files in any order, which may interleave, overlap, or each hold some variables or cells.

    Where several have a value, the first valid one counts, in the order of their names.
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
        files = [file for file in files if len(file.stamps)]
        super().__init__(year, cells, files[0].calendar, np.concatenate([f.stamps for f in files]))
        self.hours = timeline.step_hours(self.stamps, lone_step_h)[:, None]
        self._files = [file for file in files if np.isin(file.stamps, self.stamps).any()]
        self._columns = [columns_in(cells, file.cells) for file in self._files]
        self._tile = range(0)
        self._shares: list[tuple[Array, Array]] = []  # each file's cells in it, and their columns
        # What stands in for a quantity where no file supplies it, and by what factor. None inverts.
        self._stand_ins: list[tuple[str, str, float | None]] = [
            ("tp", "fp", None),
            ("te", "tp", te_over_tp),
            *([("te", "mean_period", ratio)] if (ratio := reading.te_over_mean_period) else []),
            ("tp", "te", 1 / te_over_tp),
            ("direction", "mean_direction", 1),
        ]
        named = {q: name for file in reversed(self._files) for q, name in file.variables.items()}
        self._names = dict(named)
        for quantity, other, factor in self._stand_ins:
            if quantity not in named and other in named:
                scaled = named[other] + (f" × {factor:.4g}" if factor and factor != 1 else "")
                named[quantity] = scaled if factor else f"1 / {scaled}"
        named.setdefault("hs", "nothing")
        self.origins = {quantity: named[quantity] for quantity in CANONICAL if quantity in named}

    def tiles(self) -> list[slice]:
        """As suits the file that needs the most memory for each cell."""
        chunkings = [file.chunking() for file in self._files]
        at = max(range(len(chunkings)), key=lambda at: chunkings[at][0])
        # Files that hold other variables or steps of the same period are read at the same time.
        span = self._files[at].stamps.min(), self._files[at].stamps.max()
        size = sum(
            own
            for (own, _), file, columns in zip(chunkings, self._files, self._columns, strict=True)
            if file.stamps.min() <= span[1]
            and file.stamps.max() >= span[0]
            and self._columns[at][0] in columns
        )
        return tiles_of(self.cells, size, self._columns[at][chunkings[at][1]])

    def waves(self, steps: slice, tile: slice = slice(None)) -> dict[str, Array]:
        """Each quantity of `origins`, by step and cell."""
        stamps, cells = self.stamps[steps], range(len(self.cells))[tile]
        waves, supplied = self._merged(stamps, cells)
        for quantity, other, factor in self._stand_ins:
            if "mean_period" in waves and quantity in ("te", "tp") and quantity in waves:
                supplied[quantity] = ~np.isnan(waves[quantity])  # it is read to fill their gaps
            if other in waves and not np.all(supplied.get(quantity, False)):
                derived = waves[other] * np.float32(factor) if factor else 1 / waves[other]
                if quantity in waves:
                    derived = np.where(supplied[quantity], waves[quantity], derived)
                waves[quantity] = derived
                supplied[quantity] = supplied.get(quantity, False) | supplied[other]
        for quantity in self.origins.keys() - waves.keys():
            waves[quantity] = np.full((len(stamps), len(cells)), np.nan, "f4")
        hs = waves["hs"]
        if "te" in supplied and np.fmin.reduce(hs, axis=None) == 0:
            # Some models write zeros on land, and some buoys when they fail. Neither is a calm.
            blank = (hs == 0) & np.isnan(waves["te"])
            self.dropped[self._names["hs"]] += int(blank.sum())
            hs[blank] = np.nan
        if "ice" in waves:
            iced = waves["ice"] > just_above(_ICE_LIMIT)
            self.iced += int(iced.sum())
            for quantity in self.origins:
                waves[quantity][iced] = np.nan
        return {quantity: waves[quantity] for quantity in self.origins}

    def _merged(self, stamps: Array, cells: range) -> tuple[dict[str, Array], dict[str, Array]]:
        """Each quantity at these stamps, and where any file supplies it."""
        shape = (len(stamps), len(cells))
        if cells != self._tile:
            self._tile = cells
            own = [np.flatnonzero((at >= cells.start) & (at < cells.stop)) for at in self._columns]
            self._shares = [
                (o, at[o] - cells.start) for o, at in zip(own, self._columns, strict=True)
            ]
        waves: dict[str, Array] = {}
        supplied: dict[str, Array] = {}
        for file, (own_cells, columns) in zip(self._files, self._shares, strict=True):
            steps = np.flatnonzero((file.stamps >= stamps[0]) & (file.stamps <= stamps[-1]))
            if not (len(steps) and len(columns)):
                continue
            rows = np.searchsorted(stamps, file.stamps[steps])
            whole = all(
                np.array_equal(at, np.arange(n))
                for at, n in zip((rows, columns), shape, strict=True)
            )
            for quantity, values in file.read(steps, file.variables, own_cells).items():
                self._drop_impossible(quantity, file.variables[quantity], values)
                if whole and quantity not in waves:
                    waves[quantity], supplied[quantity] = values, np.array(True)
                    continue
                if quantity not in waves:
                    waves[quantity] = np.full(shape, np.nan, "f4")
                    supplied[quantity] = np.zeros(shape, bool)
                if supplied[quantity].ndim:
                    supplied[quantity][np.ix_(rows, columns)] = True
                _fill(waves[quantity], rows, columns, values)
        return waves, supplied

    def _drop_impossible(self, quantity: str, name: str, values: Array) -> None:
        if quantity not in POSSIBLE:
            return
        low, high = just_below(POSSIBLE[quantity][0]), just_above(POSSIBLE[quantity][1])
        if reaches_outside(values, float(low), float(high)):
            impossible = (values < low) | (values > high)
            self.dropped[name] += int(impossible.sum())
            values[impossible] = np.nan


def _fill(target: Array, rows: Array, columns: Array, values: Array) -> None:
    """Put values where the target has none. A row may come more than once."""
    while len(rows):
        distinct, first = np.unique(rows, return_index=True)
        at = np.ix_(distinct, columns)
        target[at] = np.where(np.isnan(target[at]), values[first], target[at])
        rows, values = np.delete(rows, first), np.delete(values, first, axis=0)
