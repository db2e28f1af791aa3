"""The compiled loop that turns a block of sea states into sums and daily maxima."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import numba
import numpy as np

from swellsite.conventions import Array, Settings, just_above, just_below
from swellsite.power import dispersion, sums
from swellsite.power.dispersion import TABLE_SIZE
from swellsite.power.sums import HS_BINS, HS_STEP
from swellsite.readers.waves.record import CANONICAL, Block

_PER_DEGREE = 20
_CELLS_IN_CACHE = 256  # whose sums stay in the fastest cache while the steps go by


class _Constants(NamedTuple):
    deep_factor: float
    available_above: float
    available_below: float
    accessible_below: float
    exploitable_from: float
    suitable_power_from: float
    suitable_hs: tuple[float, float]
    suitable_tp: tuple[float, float]
    over_2m: float
    table_density: float


def _closed(ends: list[float]) -> tuple[float, float]:
    return float(just_below(ends[0])), float(just_above(ends[1]))


class Reduced(NamedTuple):
    """What is left of a block."""

    totals: Any  # `sums.RECORD` by cell
    daily_max: Array  # of Hs, by day from the block's first, and cell


class Kernel:
    """The loop, set up for a study's depths and thresholds."""

    def __init__(self, depth: Array, method: Settings) -> None:
        physics, limits = method["physics"], method["thresholds"]
        self._depth_scale = dispersion.depth_scale(
            np.where(np.isnan(depth), np.inf, depth), physics["gravity"]
        )
        self.histogram = np.zeros((len(depth), HS_BINS), "f4")  # hours by cell and Hs, so far
        self._ratios = dispersion.ratio_table()
        angles = np.radians(np.arange(360 * _PER_DEGREE + 1) / _PER_DEGREE)
        self._circle = np.column_stack([np.sin(angles), np.cos(angles)])
        self._constants = _Constants(
            dispersion.deep_water_factor(physics["density"], physics["gravity"]),
            float(just_above(limits["available_hs_m"][0])),
            float(just_below(limits["available_hs_m"][1])),
            float(just_below(limits["accessible_hs_m"])),
            float(just_below(limits["exploitable_kw_m"])),
            float(just_below(limits["suitable_kw_m"])),
            _closed(limits["suitable_hs_m"]),
            _closed(limits["suitable_tp_s"]),
            float(just_above(2)),
            TABLE_SIZE / dispersion.DEEP,
        )

    def prepare(self, block: Block, parts: int) -> tuple[Reduced, list[Callable[[], None]]]:
        """A blank result, and the calls that fill it, each for its own share of the cells."""
        n_cells, day = len(self._depth_scale), block.day - block.day[0]
        reduced = Reduced(sums.blank(n_cells), np.full((day[-1] + 1, n_cells), np.nan, "f4"))
        waves = tuple(block.waves.get(name, np.empty((0, 0), "f4")) for name in CANONICAL)
        tables = (self._depth_scale, self._ratios, self._circle)
        arguments = (waves, block.hours, day, tables, self._constants, reduced, self.histogram)
        bounds = np.linspace(0, n_cells, parts + 1).astype(int).tolist()
        return reduced, [partial(_accumulate, *arguments, *cells) for cells in pairwise(bounds)]


# `not x <= largest` is how a maximum that starts as NaN is updated, and `x == x` means valid.
@numba.njit(cache=True, nogil=True, error_model="numpy")
def _accumulate(
    waves: Any,
    hours: Array,
    day: Array,
    tables: Any,
    c: _Constants,
    reduced: Reduced,
    histogram: Array,
    first: int,
    after: int,
) -> None:
    totals, daily_max = reduced
    all_hs, all_te, all_tp, all_directions, all_hmax = waves
    depth_scale, ratios, circle = tables
    for start in range(first, after, _CELLS_IN_CACHE):
        for step in range(all_hs.shape[0]):
            for cell in range(np.uint64(start), np.uint64(min(start + _CELLS_IN_CACHE, after))):
                total, weight = totals[cell], hours[step, cell]
                hs = np.float64(all_hs[step, cell])
                if hs == hs:
                    total.hs_hours += weight
                    total.hs_sum += weight * hs
                    total.hs_square_sum += weight * hs * hs
                    total.available_hours += weight * (c.available_above < hs < c.available_below)
                    total.accessible_hours += weight * (hs < c.accessible_below)
                    total.suitable_hs_hours += weight * (c.suitable_hs[0] <= hs <= c.suitable_hs[1])
                    total.over_2m_hours += weight * (hs > c.over_2m)
                    histogram[cell, min(int(hs * (1 / HS_STEP) + 0.5), HS_BINS - 1)] += weight
                    if not hs <= total.hs_max:
                        total.hs_max = hs
                    if not hs <= daily_max[day[step], cell]:
                        daily_max[day[step], cell] = hs

                te = np.float64(all_te[step, cell]) if all_te.size else np.nan
                if hs == hs and te > 0:
                    deep = power = c.deep_factor * hs * hs * te
                    place = depth_scale[cell] / te * c.table_density
                    if place < TABLE_SIZE:
                        below = int(place)
                        power *= ratios[below] + (place - below) * (
                            ratios[below + 1] - ratios[below]
                        )
                    total.power_hours += weight
                    total.power_sum += weight * power
                    total.power_square_sum += weight * power * power
                    total.power_deep_sum += weight * deep
                    total.exploitable_hours += weight * (power >= c.exploitable_from)
                    total.suitable_power_hours += weight * (power >= c.suitable_power_from)
                    total.te_sum += weight * te
                    if not power >= total.power_min:
                        total.power_min = power
                    if not power <= total.power_max:
                        total.power_max = power

                tp = np.float64(all_tp[step, cell]) if all_tp.size else np.nan
                if tp > 0:
                    total.tp_hours += weight
                    total.tp_sum += weight * tp
                    total.tp_square_sum += weight * tp * tp
                    total.suitable_tp_hours += weight * (c.suitable_tp[0] <= tp <= c.suitable_tp[1])
                    if not tp <= total.tp_max:
                        total.tp_max = tp

                direction = (
                    np.float64(all_directions[step, cell]) if all_directions.size else np.nan
                )
                if -360 <= direction <= 360:
                    # A table and one term of Taylor's series: as exact as float32, at a fraction of
                    # the cost of a sine and a cosine.
                    place = (direction + 360 if direction < 0 else direction) * _PER_DEGREE
                    nearest = int(place + 0.5)
                    rest = (place - nearest) * (np.pi / 180 / _PER_DEGREE)
                    total.direction_hours += weight
                    total.east_sum += weight * (circle[nearest, 0] + rest * circle[nearest, 1])
                    total.north_sum += weight * (circle[nearest, 1] - rest * circle[nearest, 0])

                hmax = all_hmax[step, cell] if all_hmax.size else np.nan
                if hmax == hmax and not hmax <= total.hmax_max:
                    total.hmax_max = hmax
