"""Add a block of sea states to the running sums of each cell, in compiled loops.

These loops see every value of the hindcast, so they are written for speed. The cells are taken in
groups whose sums stay in the processor's cache, and all the steps of a block are added to one group
before the next. `kernel.Kernel` prepares the arguments and weights the sums.
"""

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
_GROUP_CELLS = 192
_CACHE_LINE = 64  # bytes
# Counts of steps and some maxima fit in four bytes, so the processor handles twice as many at once.
_FOUR_BYTE_TYPES = {name: "i4" for name in sums.SUMS if name.endswith("_hours")}
_FOUR_BYTE_TYPES |= dict.fromkeys(["hs_max", "tp_max", "hmax_max"], "f4")
BLANK = np.array(
    [tuple([statistic.start] * _GROUP_CELLS for statistic in sums.SUMS.values())],
    [(name, _FOUR_BYTE_TYPES.get(name, "f8"), (_GROUP_CELLS,)) for name in sums.SUMS],
)
# The Taylor series of half an angle are as exact as float32, and far cheaper than np.sin.
_SINE, _COSINE = (
    tuple(np.float32((-1) ** n / factorial(2 * n + odd)) for n in range(6, -1, -1))
    for odd in (1, 0)
)


class Constants(NamedTuple):
    """A study's physical constants and thresholds, in the form that the compiled loops take."""

    deep_factor: float  # times Hs² Te, it gives the wave power in deep water, in kW/m
    available_above: np.float32
    available_below: np.float32
    accessible_below: np.float32
    exploitable_from: float
    suitable_power_from: float
    suitable_hs: tuple[np.float32, np.float32]
    suitable_tp: tuple[np.float32, np.float32]
    over_2m: np.float32
    table_density: float  # entries of the group-velocity table per unit of ω √(h/g)


def blank_groups(n_cells: int) -> Array:
    """Return empty sums for so many cells, as one record for each group of cells.

    The array starts on a line of the processor's cache, so that no vector straddles two lines.
    """
    n_groups = -(-n_cells // _GROUP_CELLS)
    memory = np.empty(n_groups * BLANK.itemsize + _CACHE_LINE, "u1")
    groups = np.frombuffer(memory.data, BLANK.dtype, n_groups, -memory.ctypes.data % _CACHE_LINE)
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
    constants: Constants,
    results: Any,
    first_group: int,
    stop_group: int,
) -> None:
    """Add these time steps of `waves` to `results`, for a range of groups of cells.

    `waves` holds Hs, Te, Tp, the direction and Hmax by step and cell. An array is empty if the
    record lacks that quantity. `tables` holds each cell's weight in hours, each cell's depth scale,
    and the table of group velocities. `results` holds the groups' sums, the daily maxima of Hs and
    the histogram of Hs. Only the histogram is weighted here.
    """
    hs, te, tp, direction, hmax = waves
    weights, depth_scale, ratios = tables
    groups, daily_max, histogram = results
    shoaling, longest_te = np.ones(_GROUP_CELLS), np.zeros(_GROUP_CELLS, np.float32)
    bins = np.zeros(_GROUP_CELLS, np.uint32)
    east, north = np.zeros(_GROUP_CELLS, np.float32), np.zeros(_GROUP_CELLS, np.float32)
    for group in range(first_group, stop_group):
        cells = slice(group * _GROUP_CELLS, min((group + 1) * _GROUP_CELLS, hs.shape[1]))
        table_scale, cell_histogram = depth_scale[cells] * constants.table_density, histogram[cells]
        total, hours = groups[group], weights[cells].astype(np.float32)
        longest_te[:] = 0
        for step in steps[: len(te)]:
            _prefetch(te, step + 4, cells.start)
            _update_maxima(longest_te, te[step, cells])
        shallow = np.flatnonzero(
            table_scale < TABLE_SIZE * longest_te[: len(table_scale)].astype(np.float64)
        )
        shoaling[:] = 1
        for step in steps:
            _prefetch(hs, step + 2, cells.start)
            _prefetch(tp, step + 2, cells.start)
            _prefetch(direction, step + 2, cells.start)
            heights = hs[step, cells]
            _add_heights(total, heights, constants)
            _update_maxima(daily_max[day[step], cells], heights)
            _count_heights(cell_histogram, heights, hours, bins)
            if te.size:
                _look_up_shoaling(shoaling, shallow, table_scale, te[step, cells], ratios)
                _add_power(total, heights, te[step, cells], shoaling, constants)
            if tp.size:
                _add_periods(total, tp[step, cells], constants)
            if direction.size:
                _add_directions(total, direction[step, cells], east, north)
            if hmax.size:
                largest = hmax[step, cells]
                for i in range(len(largest)):
                    total.hmax_max[i] = _larger(total.hmax_max[i], largest[i])


@_intrinsic
def _larger(_: Any, so_far: Any, value: Any) -> Any:
    """Return the larger of two numbers, ignoring NaN, by LLVM's own `fmax`.

    A comparison would become a masked store, which is slow on AMD processors.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        """Emit the call to LLVM's `maxnum`."""
        kind = arguments[0].type
        function = ir.FunctionType(kind, [kind, kind])
        return builder.call(
            builder.module.declare_intrinsic("llvm.maxnum", [kind], function), arguments
        )

    return so_far(so_far, so_far), generate


@_intrinsic
def _prefetch(_: Any, values: Any, step: Any, cell: Any) -> Any:
    """Ask the processor to load a group's values at a later time step into its cache.

    The processor does not foresee the jump between steps. An address beyond the array does no harm.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        """Emit one prefetch instruction for each cache line of the group's values."""
        array = context.make_array(values)(context, builder, arguments[0])
        row = builder.mul(arguments[1], builder.extract_value(array.shape, 1))
        first = builder.gep(array.data, [builder.add(row, arguments[2])])
        pointer, number = ir.IntType(8).as_pointer(), ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [pointer, number, number, number])
        prefetch = builder.module.declare_intrinsic("llvm.prefetch", [pointer], kind)
        for offset in range(0, 4 * _GROUP_CELLS + 1, _CACHE_LINE):
            address = builder.gep(builder.bitcast(first, pointer), [number(offset)])
            builder.call(prefetch, [address, number(0), number(2), number(1)])  # a data read

    return numba.void(values, numba.intp, numba.intp), generate


@_loop
def _zero_if_nan(value: Any) -> float:
    return np.float64(value if value == value else np.float32(0))


@_loop
def _update_maxima(maxima: Array, values: Array) -> None:
    """Raise each running maximum to the new value where that is larger, ignoring NaN."""
    for i in range(len(values)):
        maxima[i] = _larger(maxima[i], values[i])


@_loop
def _add_heights(total: Any, heights: Array, limits: Constants) -> None:
    """Add one time step's Hs to a group's sums, maximum and counts within the thresholds."""
    for i in range(len(heights)):
        hs = heights[i]
        total.hs_hours[i] += hs == hs
        total.available_hours[i] += (limits.available_above < hs) & (hs < limits.available_below)
        total.accessible_hours[i] += hs < limits.accessible_below
        total.suitable_hs_hours[i] += (limits.suitable_hs[0] <= hs) & (hs <= limits.suitable_hs[1])
        total.over_2m_hours[i] += hs > limits.over_2m
        total.hs_max[i] = _larger(total.hs_max[i], hs)
    for i in range(len(heights)):
        hs_or_zero = _zero_if_nan(heights[i])
        total.hs_sum[i] += hs_or_zero
        total.hs_square_sum[i] += hs_or_zero * hs_or_zero


@_loop
def _count_heights(counts: Array, heights: Array, weights: Array, bins: Array) -> None:
    """Add each cell's weight to the histogram bin of its Hs. `bins` is scratch space."""
    for i in range(len(heights)):
        position = heights[i] * (1 / HS_STEP) + 0.5
        bins[i] = np.int32(min(position, HS_BINS - 1.0) if position == position else HS_BINS)
    for i in range(len(heights)):
        if bins[i] < HS_BINS:
            counts[i, bins[i]] += weights[i]


@_loop
def _look_up_shoaling(
    shoaling: Array, shallow: Array, table_scale: Array, periods: Array, ratios: Array
) -> None:
    """Fill `shoaling` with the group velocity over its deep-water value, at the `shallow` cells.

    The ratio is 1 at all other cells. `table_scale` over the period is the index into `ratios`.
    """
    for i in shallow:
        if table_scale[i] < TABLE_SIZE * periods[i]:
            position = table_scale[i] / periods[i]
            below = np.uint32(min(position, TABLE_SIZE - 1.0))
            shoaling[i] = ratios[below] + (position - below) * (ratios[below + 1] - ratios[below])
        else:
            shoaling[i] = 1


@_loop
def _add_power(
    total: Any, heights: Array, periods: Array, shoaling: Array, constants: Constants
) -> None:
    """Compute one time step's wave power in kW/m, and add it and Te to a group's sums."""
    for i in range(len(heights)):
        hs, te = np.float64(heights[i]), np.float64(periods[i])
        in_deep_water = constants.deep_factor * hs * hs * te
        power_or_nan, valid = in_deep_water * shoaling[i], in_deep_water == in_deep_water
        power = power_or_nan if valid else 0.0
        total.power_hours[i] += valid
        total.power_sum[i] += power
        total.power_square_sum[i] += power * power
        total.power_deep_sum[i] += in_deep_water if valid else 0.0
        total.te_sum[i] += te if valid else 0.0
        total.exploitable_hours[i] += power_or_nan >= constants.exploitable_from
        total.suitable_power_hours[i] += power_or_nan >= constants.suitable_power_from
        total.power_max[i] = _larger(total.power_max[i], power_or_nan)
        total.power_min[i] = -_larger(-total.power_min[i], -power_or_nan)


@_loop
def _add_periods(total: Any, periods: Array, limits: Constants) -> None:
    """Add one time step's Tp to a group's sums, maximum and count of suitable periods."""
    for i in range(len(periods)):
        tp = periods[i]
        total.tp_hours[i] += tp == tp
        total.suitable_tp_hours[i] += (limits.suitable_tp[0] <= tp) & (tp <= limits.suitable_tp[1])
        total.tp_max[i] = _larger(total.tp_max[i], tp)
    for i in range(len(periods)):
        tp_or_zero = _zero_if_nan(periods[i])
        total.tp_sum[i] += tp_or_zero
        total.tp_square_sum[i] += tp_or_zero * tp_or_zero


@_loop
def _polynomial(coefficients: Any, x: Any) -> Any:
    """Evaluate a polynomial at `x`, given its coefficients from the highest power down."""
    value = coefficients[0]
    for index in range(1, len(coefficients)):
        value = value * x + coefficients[index]
    return value


@_loop
def _add_directions(total: Any, directions: Array, east: Array, north: Array) -> None:
    """Add the sine and the cosine of one time step's directions, in degrees, to a group's sums.

    `east` and `north` are scratch space.
    """
    one, circle = np.float32(1), np.float32(360)
    for i in range(len(directions)):
        degrees = directions[i]
        half = (degrees - circle * np.rint(degrees * (one / circle))) * np.float32(np.pi / 360)
        sine, cosine = half * _polynomial(_SINE, half * half), _polynomial(_COSINE, half * half)
        east[i], north[i] = (sine + sine) * cosine, one - (sine + sine) * sine
        total.direction_hours[i] += degrees == degrees
    for i in range(len(directions)):
        total.east_sum[i] += _zero_if_nan(east[i])
        total.north_sum[i] += _zero_if_nan(north[i])
