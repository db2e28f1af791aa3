"""One year of sea states, merged from its files and served in blocks of bounded size."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from swellsite.conventions import Array
from swellsite.errors import InputError
from swellsite.readers.waves import timeline
from swellsite.readers.waves.source import WaveFile

BLOCK_VALUES = 2_000_000
CANONICAL = ("hs", "te", "tp", "direction", "hmax")


@dataclass(frozen=True)
class Block:
    """Consecutive sea states within one month."""

    steps: slice  # of the year's stamps
    month: int  # 0 to 11
    day: Array  # of the year, from 0, by step
    hours: Array  # the weight of each sea state, by step and cell
    waves: dict[str, Array]  # those of CANONICAL that the record has, by step and cell


class YearRecord:
    """The files may come in any order, interleave or overlap. The first valid value counts."""

    def __init__(
        self, files: Sequence[WaveFile], year: int, te_over_tp: float, lone_step_h: float
    ) -> None:
        self.files = sorted(files, key=lambda file: file.path)
        self.year = year
        self.cells = self.files[0].cells
        self.calendar = self.files[0].calendar
        self.month_starts = timeline.month_starts(year, self.calendar)
        stamps = np.unique(np.concatenate([file.stamps for file in self.files]))
        self.stamps = stamps[(stamps >= self.month_starts[0]) & (stamps < self.month_starts[-1])]
        self.hours = timeline.step_hours(self.stamps, lone_step_h)[:, None]
        # quantity -> what stands in for it at steps that no file supplies, and by what factor
        self._stand_ins = {
            "te": ("tp", te_over_tp),
            "tp": ("te", 1 / te_over_tp),
            "direction": ("mean_direction", 1.0),
        }
        self.origins = self._origins()

    @property
    def days(self) -> int:
        """The days of this year in the record's calendar."""
        return int(self.month_starts[-1] - self.month_starts[0]) // timeline.DAY

    def spans(self) -> Iterator[tuple[int, slice]]:
        """The month and the steps of each block, in order."""
        size = max(1, BLOCK_VALUES // len(self.cells))
        bounds = np.searchsorted(self.stamps, self.month_starts)
        for month, (first, stop) in enumerate(pairwise(bounds)):
            for start in range(first, stop, size):
                yield month, slice(start, min(start + size, stop))

    def block(self, month: int, steps: slice) -> Block:
        """Read one of `spans`."""
        stamps = self.stamps[steps]
        waves, supplied = self._merged(stamps)
        for quantity, (other, factor) in self._stand_ins.items():
            if other in waves and quantity not in waves:
                waves[quantity] = waves[other] * np.float32(factor)
            elif other in waves and not supplied[quantity].all():
                lacking = ~supplied[quantity]
                waves[quantity][lacking] = waves[other][lacking] * np.float32(factor)
        shape = (len(stamps), len(self.cells))
        return Block(
            steps,
            month,
            (stamps - self.month_starts[0]) // timeline.DAY,
            np.broadcast_to(self.hours[steps], shape),
            {q: waves[q] if q in waves else np.full(shape, np.nan, "f4") for q in self.origins},
        )

    def _merged(self, stamps: Array) -> tuple[dict[str, Array], dict[str, Array]]:
        """Each quantity at these stamps, and the steps at which any file supplies it."""
        waves: dict[str, Array] = {}
        supplied: dict[str, Array] = {}
        for file in self.files:
            steps = np.flatnonzero((file.stamps >= stamps[0]) & (file.stamps <= stamps[-1]))
            if not len(steps):
                continue
            rows = np.searchsorted(stamps, file.stamps[steps])
            whole = np.array_equal(rows, np.arange(len(stamps)))
            for quantity, values in file.read(steps, _needed(file)).items():
                supplied.setdefault(quantity, np.zeros(len(stamps), bool))[rows] = True
                if whole and quantity not in waves:
                    waves[quantity] = values
                    continue
                if quantity not in waves:
                    waves[quantity] = np.full((len(stamps), len(self.cells)), np.nan, "f4")
                for row, new in zip(rows, values, strict=True):
                    np.copyto(waves[quantity][row], new, where=np.isnan(waves[quantity][row]))
        return waves, supplied

    def _origins(self) -> dict[str, str]:
        """For each canonical quantity that the record has, what it is taken from."""
        named = {q: file.variables[q] for file in reversed(self.files) for q in _needed(file)}
        origins = dict(named)
        for quantity, (other, factor) in self._stand_ins.items():
            if quantity not in named and other in named:
                origins[quantity] = named[other] + (f" × {factor:.4g}" if factor != 1 else "")
        if "hs" not in origins:
            raise InputError(
                f"{self.files[0].path}: no file of {self.year} has the significant wave height. "
                "Add one that does to waves.paths."
            )
        return {quantity: origins[quantity] for quantity in CANONICAL if quantity in origins}


def _needed(file: WaveFile) -> list[str]:
    """The mean direction is only read in want of the peak direction."""
    return [q for q in file.variables if q != "mean_direction" or "direction" not in file.variables]
