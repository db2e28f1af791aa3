"""The compiled loop that turns a block of sea states into sums and daily maxima."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from math import factorial
from typing import Any, NamedTuple

import numba
import numpy as np
from llvmlite import ir

from swellsite.core import dispersion
from swellsite.core.conventions import Array, just_above, just_below
from swellsite.core.dispersion import TABLE_SIZE
from swellsite.power import sums
from swellsite.power.sums import HS_BINS, HS_STEP
from swellsite.readers.waves.record import Block
from swellsite.study.settings.method import Method

# Cells are summed in groups of so many, whose sums stay in the processor's cache.
_LANES = 192
_BLANK = np.array(
    [tuple([statistic.start] * _LANES for statistic in sums.SUMS.values())],
    [(name, "f8", (_LANES,)) for name in sums.SUMS],
)
# Taylor's series of half an angle are as exact as float32, and far cheaper than np.sin.
_SINE, _COSINE = (
    tuple(np.float32((-1) ** n / factorial(2 * n + odd)) for n in range(6, -1, -1))
    for odd in (1, 0)
)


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

    totals: dict[str, Array]  # each of `sums.SUMS`, by cell
    daily_max: Array  # of Hs, by day from the block's first, and cell


class Kernel:
    """The loop, set up for a study's depths and thresholds."""

    def __init__(self, depth: Array, method: Method) -> None:
        physics, limits = method.physics, method.thresholds
        self._depth_scale = dispersion.depth_scale(
            np.where(np.isnan(depth), np.inf, depth), physics.gravity
        )
        self.histogram = np.zeros((len(depth), HS_BINS), "f4")  # hours by cell and Hs, so far
        self._ratios = dispersion.ratio_table()
        self._constants = _Constants(
            dispersion.deep_water_factor(physics.density, physics.gravity),
            float(just_above(limits.available_hs_m[0])),
            float(just_below(limits.available_hs_m[1])),
            float(just_below(limits.accessible_hs_m)),
            float(just_below(limits.exploitable_kw_m)),
            float(just_below(limits.suitable_kw_m)),
            _closed(limits.suitable_hs_m),
            _closed(limits.suitable_tp_s),
            float(just_above(2)),
            TABLE_SIZE / dispersion.DEEP,
        )

    def prepare(
        self, block: Block, parts: int
    ) -> tuple[Callable[[], Reduced], list[Callable[[], None]]]:
        """A call that gives the block's result, once each of the others has done its cells."""
        n_cells, day = len(self._depth_scale), (block.day - block.day[0]).astype("i8")
        groups = np.repeat(_BLANK, -(-n_cells // _LANES))
        daily_max = np.full((day[-1] + 1, n_cells), np.nan, "f4")
        waves = tuple(
            np.ascontiguousarray(block.waves.get(name, np.empty((0, 0))), "f4")
            for name in ("hs", "te", "tp", "direction", "hmax")
        )
        hours = np.array(
            block.hours if block.hours.strides[1] else block.hours[:, :1], "f8", order="C"
        )
        results, tables = (groups, daily_max, self.histogram), (self._depth_scale, self._ratios)
        arguments = (waves, hours, day, tables, self._constants, results)
        bounds = np.linspace(0, len(groups), parts + 1).astype(int).tolist()

        def result() -> Reduced:
            return Reduced({name: groups[name].ravel()[:n_cells] for name in sums.SUMS}, daily_max)

        return result, [partial(_accumulate, *arguments, *share) for share in pairwise(bounds)]


def load() -> None:
    """Load the loop from Numba's cache, or compile it, by running it on one sea state."""
    block = Block(slice(0, 1), np.zeros(1, int), np.ones((1, 1)), {"hs": np.ones((1, 1), "f4")})
    Kernel(np.ones(1), Method()).prepare(block, 1)[1][0]()


# The loops below run along one step of a group of cells. They have no branches, so the compiler
# does several cells at once. `x == x` means valid, and a maximum starts as NaN.
_loop = numba.njit(error_model="numpy", fastmath={"contract"})
_intrinsic: Any = numba.extending.intrinsic


@numba.njit(cache=True, nogil=True, error_model="numpy")
def _accumulate(
    waves: Any,
    hours: Array,
    day: Array,
    tables: Any,
    c: _Constants,
    results: Any,
    first: int,
    after: int,
) -> None:
    hs, te, tp, direction, hmax = waves
    depth_scale, ratios = tables
    groups, daily_max, histogram = results
    weights, shoaling, longest = np.zeros(_LANES), np.ones(_LANES), np.zeros(_LANES, np.float32)
    for group in range(first, after):
        total, cells = groups[group], slice(group * _LANES, min((group + 1) * _LANES, hs.shape[1]))
        reach, counts = depth_scale[cells] * c.table_density, histogram[cells]
        longest[:] = 0
        for step in range(len(te)):
            _raise_to(longest, te[step, cells])
        shallow = np.flatnonzero(reach < TABLE_SIZE * longest[: len(reach)].astype(np.float64))
        shoaling[:] = 1
        for step in range(len(hs)):
            heights = hs[step, cells]
            if hours.shape[1] > 1:
                weights = hours[step, cells]
            elif weights[0] != hours[step, 0]:
                weights.fill(hours[step, 0])
            _add_heights(total, heights, weights, c)
            _raise_to(daily_max[day[step], cells], heights)
            _count_heights(counts, heights, weights)
            if te.size:
                _look_up(shoaling, shallow, reach, te[step, cells], ratios)
                _add_power(total, heights, te[step, cells], weights, shoaling, c)
            if tp.size:
                _add_periods(total, tp[step, cells], weights, c)
            if direction.size:
                _add_directions(total, direction[step, cells], weights)
            if hmax.size:
                largest = hmax[step, cells]
                for i in range(len(largest)):
                    total.hmax_max[i] = _larger(total.hmax_max[i], largest[i])


@_intrinsic
def _larger(_: Any, so_far: Any, value: Any) -> Any:
    """LLVM's own `fmax`. A comparison would become a masked store, which is slow on AMD."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = arguments[0].type
        function = ir.FunctionType(kind, [kind, kind])
        return builder.call(
            builder.module.declare_intrinsic("llvm.maxnum", [kind], function), arguments
        )

    return so_far(so_far, so_far), generate


@_loop
def _if(condition: bool, weight: float) -> float:
    return weight if condition else 0.0


@_loop
def _raise_to(so_far: Array, values: Array) -> None:
    for i in range(len(values)):
        so_far[i] = _larger(so_far[i], values[i])


@_loop
def _add_heights(total: Any, heights: Array, weights: Array, c: _Constants) -> None:
    for i in range(len(heights)):
        given = np.float64(heights[i])
        hs, weight = given if given == given else 0.0, _if(given == given, weights[i])
        total.hs_hours[i] += weight
        total.hs_sum[i] += weight * hs
        total.hs_square_sum[i] += weight * hs * hs
        total.available_hours[i] += _if((c.available_above < hs) & (hs < c.available_below), weight)
        total.accessible_hours[i] += _if(hs < c.accessible_below, weight)
        total.suitable_hs_hours[i] += _if(
            (c.suitable_hs[0] <= hs) & (hs <= c.suitable_hs[1]), weight
        )
        total.over_2m_hours[i] += _if(hs > c.over_2m, weight)
        total.hs_max[i] = _larger(total.hs_max[i], given)


@_loop
def _count_heights(counts: Array, heights: Array, weights: Array) -> None:
    for i in range(len(heights)):
        if heights[i] == heights[i]:
            counts[i, np.uint32(min(heights[i] * (1 / HS_STEP) + 0.5, HS_BINS - 1.0))] += weights[i]


@_loop
def _look_up(shoaling: Array, shallow: Array, reach: Array, periods: Array, ratios: Array) -> None:
    """The group velocity over its deep-water value, at the cells where that can differ from 1."""
    for i in shallow:
        if reach[i] < TABLE_SIZE * periods[i]:
            place = reach[i] / periods[i]
            below = np.uint32(min(place, TABLE_SIZE - 1.0))
            shoaling[i] = ratios[below] + (place - below) * (ratios[below + 1] - ratios[below])
        else:
            shoaling[i] = 1


@_loop
def _add_power(
    total: Any, heights: Array, periods: Array, weights: Array, shoaling: Array, c: _Constants
) -> None:
    for i in range(len(heights)):
        hs, te = np.float64(heights[i]), np.float64(periods[i])
        in_deep_water = c.deep_factor * hs * hs * te
        given, valid = in_deep_water * shoaling[i], in_deep_water == in_deep_water
        power, weight = given if valid else 0.0, _if(valid, weights[i])
        total.power_hours[i] += weight
        total.power_sum[i] += weight * power
        total.power_square_sum[i] += weight * power * power
        total.power_deep_sum[i] += weight * (in_deep_water if valid else 0.0)
        total.te_sum[i] += weight * (te if valid else 0.0)
        total.exploitable_hours[i] += _if(power >= c.exploitable_from, weight)
        total.suitable_power_hours[i] += _if(power >= c.suitable_power_from, weight)
        total.power_max[i] = _larger(total.power_max[i], given)
        total.power_min[i] = -_larger(-total.power_min[i], -given)


@_loop
def _add_periods(total: Any, periods: Array, weights: Array, c: _Constants) -> None:
    for i in range(len(periods)):
        given = np.float64(periods[i])
        tp, weight = given if given == given else 0.0, _if(given == given, weights[i])
        total.tp_hours[i] += weight
        total.tp_sum[i] += weight * tp
        total.tp_square_sum[i] += weight * tp * tp
        total.suitable_tp_hours[i] += _if(
            (c.suitable_tp[0] <= tp) & (tp <= c.suitable_tp[1]), weight
        )
        total.tp_max[i] = _larger(total.tp_max[i], given)


@_loop
def _series(terms: Any, x: Any) -> Any:
    """A polynomial, from its highest term down."""
    value = terms[0]
    for at in range(1, len(terms)):
        value = value * x + terms[at]
    return value


@_loop
def _add_directions(total: Any, directions: Array, weights: Array) -> None:
    one, circle = np.float32(1), np.float32(360)
    for i in range(len(directions)):
        given = directions[i]
        degrees = given if given == given else np.float32(0)
        half = (degrees - circle * np.rint(degrees * (one / circle))) * np.float32(np.pi / 360)
        sine, cosine = half * _series(_SINE, half * half), _series(_COSINE, half * half)
        weight = _if(given == given, weights[i])
        total.direction_hours[i] += weight
        total.east_sum[i] += weight * ((sine + sine) * cosine)
        total.north_sum[i] += weight * (one - (sine + sine) * sine)
