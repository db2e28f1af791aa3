"""Turn blocks of sea states into time-weighted sums, daily maxima and a histogram of Hs.

The compiled loop in `loops` adds up time steps without weights, which is faster. So the steps of a
block are grouped by their weights, and the sums are multiplied by the weights when those change.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from swellsite.core import dispersion
from swellsite.core.conventions import Array, just_above, just_below
from swellsite.core.dispersion import TABLE_SIZE
from swellsite.power import sums
from swellsite.power.loops import BLANK, Constants, accumulate, blank_groups
from swellsite.power.sums import HS_BINS
from swellsite.readers.waves.record import Block
from swellsite.study.settings.method import Method


def _inclusive_limits(ends: list[float]) -> tuple[np.float32, np.float32]:
    """Return a range's ends as float32, widened a little so that values on an end are inside."""
    return np.float32(just_below(ends[0])), np.float32(just_above(ends[1]))


class Kernel:
    """An accumulator of the sums of sea states, set up for some cells and a study's thresholds."""

    def __init__(self, depth: Array, method: Method, workers: int = 1) -> None:
        """Start empty sums for cells of these depths, in metres. A depth of NaN is deep water."""
        self._workers, self._groups = workers, blank_groups(len(depth))
        self._weights, self._totals = np.zeros(len(depth)), sums.blank(len(depth))
        physics, limits = method.physics, method.thresholds
        self._depth_scale = dispersion.depth_scale(
            np.where(np.isnan(depth), np.inf, depth), physics.gravity
        )
        self.histogram = np.zeros((len(depth), HS_BINS), "f4")  # hours by cell and Hs, so far
        self._ratios = dispersion.ratio_table()
        self._constants = Constants(
            dispersion.deep_water_factor(physics.density, physics.gravity),
            np.float32(just_above(limits.available_hs_m[0])),
            np.float32(just_below(limits.available_hs_m[1])),
            np.float32(just_below(limits.accessible_hs_m)),
            float(just_below(limits.exploitable_kw_m)),
            float(just_below(limits.suitable_kw_m)),
            _inclusive_limits(limits.suitable_hs_m),
            _inclusive_limits(limits.suitable_tp_s),
            np.float32(just_above(2)),
            TABLE_SIZE / dispersion.DEEP,
        )

    def add(self, block: Block) -> Array:
        """Add a block of sea states to the sums, and return its largest Hs by day and cell.

        The days are counted from the block's first day.
        """
        day = (block.day - block.day[0]).astype("i8")
        daily_max = np.full((day[-1] + 1, len(self._weights)), np.nan, "f4")
        waves = tuple(
            np.ascontiguousarray(block.waves.get(name, np.empty((0, 0))), "f4")
            for name in ("hs", "te", "tp", "direction", "hmax")
        )
        results = (self._groups, daily_max, self.histogram)
        for weights, steps in _steps_by_weight(block.hours):
            if (weights != self._weights).any():
                self._weight_into_totals()
                self._weights[:] = weights
            tables = (self._weights, self._depth_scale, self._ratios)
            self._run_on_workers(
                partial(accumulate, waves, steps, day, tables, self._constants, results)
            )
        return daily_max

    def take_totals(self) -> sums.Sums:
        """Return the sums of the blocks that were added since the last call, and reset them."""
        self._weight_into_totals()
        totals, self._totals = self._totals, sums.blank(len(self._weights))
        return totals

    def _weight_into_totals(self) -> None:
        """Weight the loop's sums by their steps' hours, add them to the totals, and reset them."""
        unweighted = {name: self._groups[name].ravel()[: len(self._weights)] for name in sums.SUMS}
        weighted = {
            name: values * self._weights
            for name, values in unweighted.items()
            if sums.SUMS[name].merge is np.add
        }
        sums.merge_into(self._totals, unweighted | weighted)
        self._groups[:] = BLANK

    def _run_on_workers(self, work: Callable[[int, int], None]) -> None:
        """Call `work(first_group, stop_group)` on all groups of cells, shared among threads.

        Each of Dask's workers takes whole groups, so no sum depends on the number of workers.
        """
        if self._workers == 1:
            return work(0, len(self._groups))
        import dask  # slow to import

        bounds = np.linspace(0, len(self._groups), self._workers + 1).astype(int).tolist()
        parts = (dask.delayed(partial(work, *share))() for share in pairwise(bounds))
        dask.compute(*parts, scheduler="threads", num_workers=self._workers)


def _steps_by_weight(hours: Array) -> Iterator[tuple[Array, Array]]:
    """Yield each distinct row of `hours` (by step and cell), and the time steps that have it."""
    hours = hours if hours.strides[1] else hours[:, :1]
    if (hours == hours[0]).all():
        yield hours[0], np.arange(len(hours))
        return
    weights, row_of_step = np.unique(hours, axis=0, return_inverse=True)
    for number, row in enumerate(weights):
        yield row, np.flatnonzero(row_of_step == number)


def load() -> None:
    """Load the summing loop from Numba's cache, or compile it, by running it on one sea state."""
    block = Block(slice(0, 1), np.zeros(1, int), np.ones((1, 1)), {"hs": np.ones((1, 1), "f4")})
    Kernel(np.ones(1), Method()).add(block)
