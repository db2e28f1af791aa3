"""Turning blocks of sea states into sums and daily maxima."""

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


def _closed(ends: list[float]) -> tuple[np.float32, np.float32]:
    return np.float32(just_below(ends[0])), np.float32(just_above(ends[1]))


class Kernel:
    """The loop, set up for a study's depths and thresholds."""

    def __init__(self, depth: Array, method: Method, workers: int = 1) -> None:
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
            _closed(limits.suitable_hs_m),
            _closed(limits.suitable_tp_s),
            np.float32(just_above(2)),
            TABLE_SIZE / dispersion.DEEP,
        )

    def add(self, block: Block) -> Array:
        """Add a block to the sums, and give its largest Hs by day from its first, and cell."""
        day = (block.day - block.day[0]).astype("i8")
        daily_max = np.full((day[-1] + 1, len(self._weights)), np.nan, "f4")
        waves = tuple(
            np.ascontiguousarray(block.waves.get(name, np.empty((0, 0))), "f4")
            for name in ("hs", "te", "tp", "direction", "hmax")
        )
        results = (self._groups, daily_max, self.histogram)
        for weights, steps in _by_weight(block.hours):
            if (weights != self._weights).any():
                self._fold()
                self._weights[:] = weights
            tables = (self._weights, self._depth_scale, self._ratios)
            self._share_out(
                partial(accumulate, waves, steps, day, tables, self._constants, results)
            )
        return daily_max

    def take_totals(self) -> sums.Sums:
        """The sums of the blocks since it was last asked."""
        self._fold()
        totals, self._totals = self._totals, sums.blank(len(self._weights))
        return totals

    def _fold(self) -> None:
        """The loop sums steps of equal weights as they are. This weights them, and starts anew."""
        found = {name: self._groups[name].ravel()[: len(self._weights)] for name in sums.SUMS}
        weighted = {n: v * self._weights for n, v in found.items() if sums.SUMS[n].merge is np.add}
        sums.merge_into(self._totals, found | weighted)
        self._groups[:] = BLANK

    def _share_out(self, work: Callable[[int, int], None]) -> None:
        """Dask's workers each take some groups of cells, so no sum depends on their number."""
        if self._workers == 1:
            return work(0, len(self._groups))
        import dask  # slow to import

        bounds = np.linspace(0, len(self._groups), self._workers + 1).astype(int).tolist()
        parts = (dask.delayed(partial(work, *share))() for share in pairwise(bounds))
        dask.compute(*parts, scheduler="threads", num_workers=self._workers)


def _by_weight(hours: Array) -> Iterator[tuple[Array, Array]]:
    """Each distinct row of weights, and the steps that have it."""
    hours = hours if hours.strides[1] else hours[:, :1]
    if (hours == hours[0]).all():
        yield hours[0], np.arange(len(hours))
        return
    weights, kind = np.unique(hours, axis=0, return_inverse=True)
    for number, own in enumerate(weights):
        yield own, np.flatnonzero(kind == number)


def load() -> None:
    """Load the loop from Numba's cache, or compile it, by running it on one sea state."""
    block = Block(slice(0, 1), np.zeros(1, int), np.ones((1, 1)), {"hs": np.ones((1, 1), "f4")})
    Kernel(np.ones(1), Method()).add(block)
