"""Compiled loops over long series of sea states, for which NumPy would need many passes."""

import numpy as np

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array, just_below

# Powers are pooled at their mean within each 4096th of the largest power, which avoids a sort.
LEVELS = 4096
_CHUNK_STEPS = 2048  # This many steps of a series stay in the processor's fastest cache.
# A series is summed in this many interleaved parts. Neighbouring steps add to the same sum, and so
# must wait for each other, but distant steps seldom do.
_STRANDS = 4


def as_floats(values: Array) -> Array:
    """Return the values as a contiguous array of float32 or float64, as the compiled loops need."""
    return np.require(values, "f4" if values.dtype == "f4" else "f8", ["C", "W"])


def flat_bins(*axes: tuple[Array, Array]) -> Array:
    """Return the bin of each time step, as an index into a flattened table.

    Each argument is one axis of the table, as a pair of values and bin edges. Values are binned as
    by `bin_of`, so an axis with n edges has n + 1 bins.
    """
    flat = np.zeros(len(axes[0][0]), "i4")
    for values, edges in axes:
        _add_bins(flat, floats := as_floats(values), just_below(edges).astype(floats.dtype))
    return flat


@compiled()
def _add_bins(flat: Array, values: Array, edges: Array) -> None:
    """Extend the flat indices, in place, by the bins of one more axis.

    Comparing the values with each edge is several times faster than a search.
    """
    for start in range(0, len(flat), _CHUNK_STEPS):
        chunk_bins, chunk_values = (
            flat[start : start + _CHUNK_STEPS],
            values[start : start + _CHUNK_STEPS],
        )
        for i in range(len(chunk_bins)):
            chunk_bins[i] = chunk_bins[i] * (len(edges) + 1) + len(edges)
        for edge in edges:
            for i in range(len(chunk_bins)):
                chunk_bins[i] -= chunk_values[i] < edge


@compiled()
def look_up(table: Array, flat: Array) -> Array:
    """Return `table[flat]`, without first widening the indices as `np.take` would."""
    values = np.empty(len(flat))
    for i in range(len(flat)):
        values[i] = table[np.uint32(flat[i])]
    return values


@compiled()
def sum_by_bin(flat: Array, weights: Array, size: int) -> Array:
    """Sum the weights in each of `size` bins, like `np.bincount` without widening the indices."""
    sums = np.zeros(size)
    length = -(-len(flat) // _STRANDS)
    for first in range(length):
        for strand in range(_STRANDS):
            i = np.uint32(first + strand * length)
            if i < len(flat):
                sums[np.uint32(flat[i])] += weights[i]
    return sums


@compiled()
def capture_width_power(
    hs: Array, te: Array, factor: float, most_kw: float, least_hs: float, greatest_hs: float
) -> Array:
    """Return the power in kW of each sea state as `factor` × Hs² × Te, capped at `most_kw`.

    The power is 0 where Hs is outside the operating range.
    """
    power = np.empty(len(hs))
    for i in range(len(hs)):
        height = np.float64(hs[i])
        kw = min(factor * height * height * te[i], most_kw)
        power[i] = kw if (height >= least_hs) & (height <= greatest_hs) else 0.0
    return power


@compiled(fastmath={"reassoc", "contract", "nnan", "nsz"})
def capped_energies(power: Array, hours: Array, most_kw: float, bounds: Array) -> Array:
    """Return the energy in kWh of each interval of a series, with the power capped at `most_kw`.

    An interval runs from one step index in `bounds` to the next. `hours` is each step's length.
    """
    kwh = np.zeros(len(bounds) - 1)
    for interval in range(len(kwh)):
        kw, step_hours, total = (
            power[bounds[interval] : bounds[interval + 1]],
            hours[bounds[interval] : bounds[interval + 1]],
            0.0,
        )
        for i in range(len(kw)):
            total += min(kw[i], most_kw) * step_hours[i]
        kwh[interval] = total
    return kwh


@compiled()
def energy_curve(power: Array, weights: Array, peak: float) -> tuple[Array, Array]:
    """Return the ratings and energies along the curve of energy against generator rating.

    Ratings are shares of `peak`, the largest power. Energies are shares of the uncapped energy.
    """
    pools, step = np.zeros((LEVELS + 1, 2)), LEVELS / peak
    length = -(-len(power) // _STRANDS)
    for first in range(length):
        for strand in range(_STRANDS):
            i = np.uint32(first + strand * length)
            if i < len(power):
                kw = power[i] if power[i] <= peak else 0.0
                pool = np.uint32(min(np.ceil(max(kw, 0.0) * step), LEVELS))
                pools[pool, 0] += weights[i]
                pools[pool, 1] += weights[i] * kw
    pools[0] = 0  # Leave out the time without output.
    time_left, total_energy = pools[:, 0].sum(), pools[:, 1].sum()
    rating, energy, count, energy_below = np.zeros(LEVELS + 1), np.zeros(LEVELS + 1), 1, 0.0
    for level in range(1, LEVELS + 1):
        if pools[level, 0] > 0:
            kw = pools[level, 1] / pools[level, 0]
            time_left, energy_below = time_left - pools[level, 0], energy_below + pools[level, 1]
            rating[count], energy[count] = kw / peak, (energy_below + kw * time_left) / total_energy
            count += 1
    return rating[:count], energy[:count]


def load() -> None:
    """Load the loops from Numba's cache, or compile them."""
    single, double, flat = np.ones(1, "f4"), np.ones(1), np.zeros(1, "i4")
    for values in (single, double):
        flat_bins((values, values))
        capture_width_power(values, values, 1.0, 1.0, 0.0, 1.0)
    look_up(double, flat)
    sum_by_bin(flat, double, 1)
    capped_energies(double, double, 1.0, np.zeros(1, int))
    energy_curve(double, double, 1.0)
