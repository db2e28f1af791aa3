"""Choosing a smaller generator (Del Río-Gamero et al. 2024, Appendix A)."""

import numba
import numpy as np

from swellsite.core.conventions import Array
from swellsite.study.settings.method.yields import GeneratorSizing

# Powers within one 4096th of the largest are pooled at their mean, which spares a sort.
_LEVELS = 4096


def optimised_rating(power: Array, weights: Array, settings: GeneratorSizing) -> float:
    """The rating in kW, for powers whose weights sum to 1. NaN if the device never produces."""
    peak = power.max()
    if peak <= 0:
        return np.nan
    rating, energy = curve(power / peak, weights)
    if settings.rule == "loss":
        return float(peak * np.interp(1 - settings.max_loss, energy, rating))
    # The tangent at zero meets the level of the full energy at the corner.
    corner = np.array([rating[1] / energy[1], 1.0])
    start = np.column_stack([rating, energy])[:-1]
    along = np.column_stack([np.diff(rating), np.diff(energy)])
    share = (((corner - start) * along).sum(axis=1) / (along**2).sum(axis=1)).clip(0, 1)
    nearest = start + share[:, None] * along
    return float(peak * nearest[((nearest - corner) ** 2).sum(axis=1).argmin(), 0])


def curve(power: Array, weights: Array) -> tuple[Array, Array]:
    """The vertices of energy against rating, both scaled to 0..1, for powers in 0..1."""
    time, energy = _pooled(power, weights)
    time, energy = time[time > 0], energy[time > 0]
    rating = energy / time
    capped = energy.cumsum() + rating * (time.sum() - time.cumsum())
    return np.append(0, rating), np.append(0, capped / energy.sum())


@numba.njit(cache=True)
def _pooled(power: Array, weights: Array) -> tuple[Array, Array]:
    """The time and the energy at each level above 0."""
    pools = np.zeros((_LEVELS + 1, 2))
    for i in range(len(power)):
        if 0 < power[i] <= 1:
            level = np.uint32(np.ceil(power[i] * _LEVELS))
            pools[level, 0] += weights[i]
            pools[level, 1] += weights[i] * power[i]
    return pools[1:, 0], pools[1:, 1]


def load() -> None:
    """Load the compiled loop from Numba's cache, or compile it."""
    _pooled(np.ones(1), np.ones(1))
