"""Classes of sea state. A step has one class round an island, so shadows pass between sites."""

import numpy as np

from swellsite.core.conventions import Array
from swellsite.power.sea_states import SeaStates

_CUTS = {"hs": 6, "te": 2, "direction": 2}
CLASSES = int(np.prod(list(_CUTS.values())))
_CELLS = 6


def classes_of(states: SeaStates, cells: Array) -> Array:
    """Return each step's class, by the mean height, period and direction at a few of the cells.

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
    height, turn = means[0].real, np.angle(means[2] * means[2].sum().conjugate())

    classes = np.zeros(len(height), int)
    for values, cuts in zip((height, means[1].real, turn), _CUTS.values(), strict=True):
        ranks = np.zeros_like(classes)
        for own in (classes == number for number in np.unique(classes)):
            shares, weights = np.arange(1, cuts) / cuts, height[own] + 1e-9
            edges = np.quantile(values[own], shares, weights=weights, method="inverted_cdf")
            ranks[own] = np.searchsorted(edges, values[own])
        classes = classes * cuts + ranks
    return classes
