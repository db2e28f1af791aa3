"""The compiled loops that add a block of sea states to the sums of groups of cells."""

from math import factorial
from typing import Any, NamedTuple

import numba
import numpy as np
from llvmlite import ir

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array
from swellsite.core.dispersion import TABLE_SIZE
from swellsite.power import sums
from swellsite.power.sums import HS_BINS, HS_STEP

# Cells are summed in groups of so many, whose sums stay in the processor's cache.
_LANES = 192
_LINE = 64  # bytes
# Counts of steps and some maxima fit in four bytes, of which the processor does twice as many.
_NARROW = {name: "i4" for name in sums.SUMS if name.endswith("_hours")}
_NARROW |= dict.fromkeys(["hs_max", "tp_max", "hmax_max"], "f4")
BLANK = np.array(
    [tuple([statistic.start] * _LANES for statistic in sums.SUMS.values())],
    [(name, _NARROW.get(name, "f8"), (_LANES,)) for name in sums.SUMS],
)
# Taylor's series of half an angle are as exact as float32, and far cheaper than np.sin.
_SINE, _COSINE = (
    tuple(np.float32((-1) ** n / factorial(2 * n + odd)) for n in range(6, -1, -1))
    for odd in (1, 0)
)


class Constants(NamedTuple):
    """A study's physics and thresholds."""

    deep_factor: float
    available_above: np.float32
    available_below: np.float32
    accessible_below: np.float32
    exploitable_from: float
    suitable_power_from: float
    suitable_hs: tuple[np.float32, np.float32]
    suitable_tp: tuple[np.float32, np.float32]
    over_2m: np.float32
    table_density: float


def blank_groups(n_cells: int) -> Array:
    """They start where a line of the processor's cache does, so no vector straddles two."""
    count = -(-n_cells // _LANES)
    memory = np.empty(count * BLANK.itemsize + _LINE, "u1")
    groups = np.frombuffer(memory.data, BLANK.dtype, count, -memory.ctypes.data % _LINE)
    groups[:] = BLANK
    return groups


# The loops below run along one step of a group of cells. They have no branches, so the compiler
# does several cells at once. `x == x` means valid, and a maximum starts as NaN.
_loop = numba.njit(error_model="numpy", fastmath={"contract"})
_intrinsic: Any = numba.extending.intrinsic


@compiled(nogil=True, error_model="numpy")
def accumulate(
    waves: Any,
    steps: Array,
    day: Array,
    tables: Any,
    c: Constants,
    results: Any,
    first: int,
    after: int,
) -> None:
    """Add these steps, unweighted except in the histogram, to the groups from `first`."""
    hs, te, tp, direction, hmax = waves
    weights, depth_scale, ratios = tables
    groups, daily_max, histogram = results
    shoaling, longest = np.ones(_LANES), np.zeros(_LANES, np.float32)
    bins = np.zeros(_LANES, np.uint32)
    east, north = np.zeros(_LANES, np.float32), np.zeros(_LANES, np.float32)
    for group in range(first, after):
        cells = slice(group * _LANES, min((group + 1) * _LANES, hs.shape[1]))
        reach, counts = depth_scale[cells] * c.table_density, histogram[cells]
        total, hours = groups[group], weights[cells].astype(np.float32)
        longest[:] = 0
        for step in steps[: len(te)]:
            _fetch(te, step + 4, cells.start)
            _raise_to(longest, te[step, cells])
        shallow = np.flatnonzero(reach < TABLE_SIZE * longest[: len(reach)].astype(np.float64))
        shoaling[:] = 1
        for step in steps:
            _fetch(hs, step + 2, cells.start)
            _fetch(tp, step + 2, cells.start)
            _fetch(direction, step + 2, cells.start)
            heights = hs[step, cells]
            _add_heights(total, heights, c)
            _raise_to(daily_max[day[step], cells], heights)
            _count_heights(counts, heights, hours, bins)
            if te.size:
                _look_up(shoaling, shallow, reach, te[step, cells], ratios)
                _add_power(total, heights, te[step, cells], shoaling, c)
            if tp.size:
                _add_periods(total, tp[step, cells], c)
            if direction.size:
                _add_directions(total, direction[step, cells], east, north)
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


@_intrinsic
def _fetch(_: Any, values: Any, step: Any, cell: Any) -> Any:
    """Ask for a group's values ahead of their use, as the processor does not foresee the jump.

    An address beyond the array does no harm.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        array = context.make_array(values)(context, builder, arguments[0])
        row = builder.mul(arguments[1], builder.extract_value(array.shape, 1))
        first = builder.gep(array.data, [builder.add(row, arguments[2])])
        pointer, number = ir.IntType(8).as_pointer(), ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [pointer, number, number, number])
        prefetch = builder.module.declare_intrinsic("llvm.prefetch", [pointer], kind)
        for offset in range(0, 4 * _LANES + 1, _LINE):
            address = builder.gep(builder.bitcast(first, pointer), [number(offset)])
            builder.call(prefetch, [address, number(0), number(2), number(1)])  # to read, as data

    return numba.void(values, numba.intp, numba.intp), generate


@_loop
def _or_zero(value: Any) -> float:
    return np.float64(value if value == value else np.float32(0))


@_loop
def _raise_to(so_far: Array, values: Array) -> None:
    for i in range(len(values)):
        so_far[i] = _larger(so_far[i], values[i])


@_loop
def _add_heights(total: Any, heights: Array, c: Constants) -> None:
    for i in range(len(heights)):
        hs = heights[i]
        total.hs_hours[i] += hs == hs
        total.available_hours[i] += (c.available_above < hs) & (hs < c.available_below)
        total.accessible_hours[i] += hs < c.accessible_below
        total.suitable_hs_hours[i] += (c.suitable_hs[0] <= hs) & (hs <= c.suitable_hs[1])
        total.over_2m_hours[i] += hs > c.over_2m
        total.hs_max[i] = _larger(total.hs_max[i], hs)
    for i in range(len(heights)):
        known = _or_zero(heights[i])
        total.hs_sum[i] += known
        total.hs_square_sum[i] += known * known


@_loop
def _count_heights(counts: Array, heights: Array, weights: Array, bins: Array) -> None:
    for i in range(len(heights)):
        place = heights[i] * (1 / HS_STEP) + 0.5
        bins[i] = np.int32(min(place, HS_BINS - 1.0) if place == place else HS_BINS)
    for i in range(len(heights)):
        if bins[i] < HS_BINS:
            counts[i, bins[i]] += weights[i]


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
def _add_power(total: Any, heights: Array, periods: Array, shoaling: Array, c: Constants) -> None:
    for i in range(len(heights)):
        hs, te = np.float64(heights[i]), np.float64(periods[i])
        in_deep_water = c.deep_factor * hs * hs * te
        given, valid = in_deep_water * shoaling[i], in_deep_water == in_deep_water
        power = given if valid else 0.0
        total.power_hours[i] += valid
        total.power_sum[i] += power
        total.power_square_sum[i] += power * power
        total.power_deep_sum[i] += in_deep_water if valid else 0.0
        total.te_sum[i] += te if valid else 0.0
        total.exploitable_hours[i] += given >= c.exploitable_from
        total.suitable_power_hours[i] += given >= c.suitable_power_from
        total.power_max[i] = _larger(total.power_max[i], given)
        total.power_min[i] = -_larger(-total.power_min[i], -given)


@_loop
def _add_periods(total: Any, periods: Array, c: Constants) -> None:
    for i in range(len(periods)):
        tp = periods[i]
        total.tp_hours[i] += tp == tp
        total.suitable_tp_hours[i] += (c.suitable_tp[0] <= tp) & (tp <= c.suitable_tp[1])
        total.tp_max[i] = _larger(total.tp_max[i], tp)
    for i in range(len(periods)):
        known = _or_zero(periods[i])
        total.tp_sum[i] += known
        total.tp_square_sum[i] += known * known


@_loop
def _series(terms: Any, x: Any) -> Any:
    """A polynomial, from its highest term down."""
    value = terms[0]
    for at in range(1, len(terms)):
        value = value * x + terms[at]
    return value


@_loop
def _add_directions(total: Any, directions: Array, east: Array, north: Array) -> None:
    one, circle = np.float32(1), np.float32(360)
    for i in range(len(directions)):
        degrees = directions[i]
        half = (degrees - circle * np.rint(degrees * (one / circle))) * np.float32(np.pi / 360)
        sine, cosine = half * _series(_SINE, half * half), _series(_COSINE, half * half)
        east[i], north[i] = (sine + sine) * cosine, one - (sine + sine) * sine
        total.direction_hours[i] += degrees == degrees
    for i in range(len(directions)):
        total.east_sum[i] += _or_zero(east[i])
        total.north_sum[i] += _or_zero(north[i])
