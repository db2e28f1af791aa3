"""Compute the probability that both wave height and period exceed the edges of a bin.

This is the survival function of the bivariate Weibull distribution, summed as a series. Term n has
the weight (1 - c12²) × c12^(2n). It is the product of two Poisson probabilities of at most n
events, whose means are the scaled edges of height and of period.
"""

import numba
import numpy as np

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array

_LEFT_OUT = 1e-6  # The series ends when no more than this much probability is left out.
_NO_CHANCE = 1e-14


def survival(heights: Array, periods: Array, ratio: Array) -> Array:
    """Return the probability of exceeding both edges, by row, edge of height and edge of period.

    Each row is one distribution, whose `ratio` is c12². Its edges are given already scaled, as
    (edge / c)^k / (1 - c12²).
    """
    heights, periods = np.ascontiguousarray(heights), np.ascontiguousarray(periods)
    return _sum_series(heights, periods, np.exp(-heights), np.exp(-periods), ratio)


def load() -> None:
    """Load the loop from Numba's cache, or compile it."""
    survival(np.ones((1, 1)), np.ones((1, 1)), np.zeros(1))


@compiled(error_model="numpy", fastmath={"contract"})
def _sum_series(
    heights: Array, periods: Array, height_poisson: Array, period_poisson: Array, ratio: Array
) -> Array:
    """Sum the series that gives the probabilities of `survival`.

    `height_poisson` and `period_poisson` start as the Poisson probabilities of 0 events, and are
    overwritten.
    """
    chances = np.zeros((len(ratio), heights.shape[1], periods.shape[1]))
    for row in range(len(ratio)):
        height_sums, period_sums, row_chances = (
            height_poisson[row].copy(),
            period_poisson[row].copy(),
            chances[row],
        )
        weight_left, term = 1.0, 0
        while weight_left > _LEFT_OUT:
            weight, weight_left, term = (
                weight_left * (1 - ratio[row]),
                weight_left * ratio[row],
                term + 1,
            )
            for i in range(len(height_sums)):
                share = weight * height_sums[i]
                if share < _NO_CHANCE:
                    break  # The edges ascend, so the remaining shares are smaller still.
                for j in range(len(period_sums)):
                    row_chances[i, j] += share * period_sums[j]
            _add_poisson_term(height_sums, height_poisson[row], heights[row], 1 / term)
            _add_poisson_term(period_sums, period_poisson[row], periods[row], 1 / term)
    return chances


@numba.njit(error_model="numpy")
def _add_poisson_term(total: Array, poisson: Array, mean: Array, inverse_n: float) -> None:
    """Advance the Poisson probabilities from n - 1 events to n, and add them to `total`."""
    for i in range(len(total)):
        poisson[i] *= mean[i] * inverse_n
        total[i] += poisson[i]
