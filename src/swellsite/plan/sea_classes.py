"""Sorting the steps of the wave record into classes of sea state.

The steps are split by wave height, then each group by period, and then by direction. A step has the
same class all round an island, so that a shadow cast at one site can be applied at another.
"""

import numpy as np

from swellsite.core.conventions import Array
from swellsite.power.sea_states import SeaStates

_CUTS = {"hs": 6, "te": 2, "direction": 2}  # the number of groups by each quantity, in turn
CLASSES = int(np.prod(list(_CUTS.values())))
_CELLS = 6  # At most this many cells are sampled.


def classes_of(states: SeaStates, cells: Array) -> Array:
    """Return each time step's class of sea state, so that shading can be computed class by class.

    The class follows from the mean height, period and direction at a few of the cells.
    The classes are quantiles weighted by Hs, so the storms that carry the energy are told apart.
    """
    sample = np.unique(np.linspace(0, len(cells) - 1, _CELLS + 2)[1:-1].round().astype(int))
    sums = np.zeros((3, len(states.stamps)), complex)
    counts = np.zeros(sums.shape)
    for series in states.series(cells[sample[: len(cells)]], list(_CUTS)):
        hs, te, direction = (series.waves[name] for name in _CUTS)
        values = np.array([hs, te, np.exp(1j * np.radians(direction))])
        sums += np.nan_to_num(values)
        counts += ~np.isnan(values)
    means = sums / np.maximum(counts, 1)
    height, direction_offset = means[0].real, np.angle(means[2] * means[2].sum().conjugate())

    classes = np.zeros(len(height), int)
    for values, cuts in zip((height, means[1].real, direction_offset), _CUTS.values(), strict=True):
        ranks = np.zeros_like(classes)
        for in_class in (classes == number for number in np.unique(classes)):
            shares, weights = np.arange(1, cuts) / cuts, height[in_class] + 1e-9
            edges = np.quantile(values[in_class], shares, weights=weights, method="inverted_cdf")
            ranks[in_class] = np.searchsorted(edges, values[in_class])
        classes = classes * cuts + ranks
    return classes
