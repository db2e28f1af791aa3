"""The compiled loops over a long series, where NumPy would take many passes."""

import numpy as np

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array, just_below

# Powers within one 4096th of the largest are pooled at their mean, which spares a sort.
LEVELS = 4096
_STRETCH = 2048  # of a series, which stays in the fastest cache
# Neighbouring steps add to the same sum, and so wait for each other. Distant ones seldom do.
_STRANDS = 4


def as_floats(values: Array) -> Array:
    """In one of the two forms for which the loops are compiled."""
    return np.require(values, "f4" if values.dtype == "f4" else "f8", ["C", "W"])


def flat_bins(*axes: tuple[Array, Array]) -> Array:
    """Indices into a flattened table, from the values and edges of each axis, as by `bin_of`."""
    flat = np.zeros(len(axes[0][0]), "i4")
    for values, edges in axes:
        _add_bins(flat, own := as_floats(values), just_below(edges).astype(own.dtype))
    return flat


@compiled()
def _add_bins(flat: Array, values: Array, edges: Array) -> None:
    """A comparison with each edge is several times faster than a search."""
    for start in range(0, len(flat), _STRETCH):
        at, own = flat[start : start + _STRETCH], values[start : start + _STRETCH]
        for i in range(len(at)):
            at[i] = at[i] * (len(edges) + 1) + len(edges)
        for edge in edges:
            for i in range(len(at)):
                at[i] -= own[i] < edge


@compiled()
def looked_up(table: Array, flat: Array) -> Array:
    """As `take`, which would first widen the indices."""
    values = np.empty(len(flat))
    for i in range(len(flat)):
        values[i] = table[np.uint32(flat[i])]
    return values


@compiled()
def tally(flat: Array, weights: Array, size: int) -> Array:
    """As `bincount`, likewise."""
    sums = np.zeros(size)
    length = -(-len(flat) // _STRANDS)
    for first in range(length):
        for strand in range(_STRANDS):
            i = np.uint32(first + strand * length)
            if i < len(flat):
                sums[np.uint32(flat[i])] += weights[i]
    return sums


@compiled()
def captured(
    hs: Array, te: Array, factor: float, most_kw: float, least: float, most: float
) -> Array:
    """Hs² Te times a factor, up to a limit, and 0 where Hs is outside a range."""
    power = np.empty(len(hs))
    for i in range(len(hs)):
        height = np.float64(hs[i])
        kw = min(factor * height * height * te[i], most_kw)
        power[i] = kw if (height >= least) & (height <= most) else 0.0
    return power


@compiled(fastmath={"reassoc", "contract", "nnan", "nsz"})
def energies(power: Array, hours: Array, most_kw: float, bounds: Array) -> Array:
    """The kWh between each bound and the next, with the power capped."""
    kwh = np.zeros(len(bounds) - 1)
    for at in range(len(kwh)):
        kw, own, total = power[bounds[at] : bounds[at + 1]], hours[bounds[at] : bounds[at + 1]], 0.0
        for i in range(len(kw)):
            total += min(kw[i], most_kw) * own[i]
        kwh[at] = total
    return kwh


@compiled()
def curve(power: Array, weights: Array, peak: float) -> tuple[Array, Array]:
    """The vertices of energy against rating, both scaled to 0..1, for powers up to a peak."""
    pools, step = np.zeros((LEVELS + 1, 2)), LEVELS / peak
    length = -(-len(power) // _STRANDS)
    for first in range(length):
        for strand in range(_STRANDS):
            i = np.uint32(first + strand * length)
            if i < len(power):
                kw = power[i] if power[i] <= peak else 0.0
                at = np.uint32(min(np.ceil(max(kw, 0.0) * step), LEVELS))
                pools[at, 0] += weights[i]
                pools[at, 1] += weights[i] * kw
    pools[0] = 0  # the time without output
    time_left, whole = pools[:, 0].sum(), pools[:, 1].sum()
    rating, energy, count, below = np.zeros(LEVELS + 1), np.zeros(LEVELS + 1), 1, 0.0
    for level in range(1, LEVELS + 1):
        if pools[level, 0] > 0:
            kw = pools[level, 1] / pools[level, 0]
            time_left, below = time_left - pools[level, 0], below + pools[level, 1]
            rating[count], energy[count] = kw / peak, (below + kw * time_left) / whole
            count += 1
    return rating[:count], energy[:count]


def load() -> None:
    """Load the loops from Numba's cache, or compile them."""
    single, double, flat = np.ones(1, "f4"), np.ones(1), np.zeros(1, "i4")
    for values in (single, double):
        flat_bins((values, values))
        captured(values, values, 1.0, 1.0, 0.0, 1.0)
    looked_up(double, flat)
    tally(flat, double, 1)
    energies(double, double, 1.0, np.zeros(1, int))
    curve(double, double, 1.0)
