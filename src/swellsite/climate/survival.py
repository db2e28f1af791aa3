"""The bivariate Weibull distribution's chance that both height and period pass their edges."""

import numba
import numpy as np

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array

_LEFT_OUT = 1e-6  # of the probability, by ending the series
_NO_CHANCE = 1e-14


def survival(heights: Array, periods: Array, ratio: Array) -> Array:
    """By row and the two edges. Each edge is given as (edge / c)^k / (1 - c12²), by row.

    Term n has the weight (1 - ratio) × ratio^n, and the two Poisson chances of at most n.
    """
    heights, periods = np.ascontiguousarray(heights), np.ascontiguousarray(periods)
    return _summed(heights, periods, np.exp(-heights), np.exp(-periods), ratio)


def load() -> None:
    """Load the loop from Numba's cache, or compile it."""
    survival(np.ones((1, 1)), np.ones((1, 1)), np.zeros(1))


@compiled(error_model="numpy", fastmath={"contract"})
def _summed(heights: Array, periods: Array, high: Array, long: Array, ratio: Array) -> Array:
    """`high` and `long` come as the Poisson chances of 0, and are used up."""
    chances = np.zeros((len(ratio), heights.shape[1], periods.shape[1]))
    for row in range(len(ratio)):
        higher, longer, own = high[row].copy(), long[row].copy(), chances[row]
        left, term = 1.0, 0
        while left > _LEFT_OUT:
            weight, left, term = left * (1 - ratio[row]), left * ratio[row], term + 1
            for i in range(len(higher)):
                share = weight * higher[i]
                if share < _NO_CHANCE:
                    break  # the edges ascend
                for j in range(len(longer)):
                    own[i, j] += share * longer[j]
            _advance(higher, high[row], heights[row], 1 / term)
            _advance(longer, long[row], periods[row], 1 / term)
    return chances


@numba.njit(error_model="numpy")
def _advance(total: Array, poisson: Array, mean: Array, over_term: float) -> None:
    for at in range(len(total)):
        poisson[at] *= mean[at] * over_term
        total[at] += poisson[at]
