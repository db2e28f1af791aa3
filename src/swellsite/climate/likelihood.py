"""Compute the mean log likelihood of the bivariate Weibull distribution, and its derivatives.

The five unknowns are described in `bivariate.fit`. With a = ln (H/c1)^k1, b = ln (T/c2)^k2 and r =
artanh c12, the Bessel function's argument is z = sinh 2r × exp((a + b) / 2). That function is
interpolated from a table, for speed.
"""

from functools import cache
from typing import NamedTuple

import numba
import numpy as np
from scipy.special import i0e, i1e

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array

# The Bessel table runs over this range of ln z, with this many nodes in each unit.
_FIRST_LOG_Z, _LAST_LOG_Z, _NODES_PER_UNIT = -14, 12, 256


class Likelihood(NamedTuple):
    """Each sample's mean log likelihood, with its gradient and Hessian in the five unknowns."""

    value: Array
    gradient: Array
    hessian: Array


def likelihood(unknowns: Array, scaled_logs: Array, weights: Array, rows: Array) -> Likelihood:
    """Return the mean log likelihood, with its derivatives, of the samples in these rows.

    `unknowns` has one row for each of `rows`. `scaled_logs` holds the standardised logarithms of
    height and of period for all samples, and `weights` each sea state's share of its sample.
    """
    count = len(rows)
    result = Likelihood(np.zeros(count), np.zeros((count, 5)), np.zeros((count, 5, 5)))
    logs = (
        unknowns[:, [0, 2]].T[..., None] * scaled_logs[:, rows] + unknowns[:, [1, 3]].T[..., None]
    )
    _sum_likelihood(
        unknowns, scaled_logs, weights, rows, logs, np.exp(logs / 2), _bessel_table(), *result
    )
    return result


def load() -> None:
    """Load the loop from Numba's cache, or compile it."""
    likelihood(np.ones((1, 5)), np.zeros((2, 1, 1)), np.ones((1, 1)), np.arange(1))


@cache
def _bessel_table() -> Array:
    """Return a table of ln I0(z) - z and its first two derivatives in ln z, at even steps of ln z.

    I0 is the modified Bessel function of the first kind, of order zero.
    """
    z = np.exp(
        np.linspace(_FIRST_LOG_Z, _LAST_LOG_Z, _NODES_PER_UNIT * (_LAST_LOG_Z - _FIRST_LOG_Z) + 1)
    )
    slope = z * (i1e(z) / i0e(z) - 1)
    return np.column_stack([np.log(i0e(z)), slope, -slope * (2 * z + slope) - z])


@compiled(error_model="numpy", fastmath={"contract"})
def _sum_likelihood(
    unknowns: Array,
    scaled_logs: Array,
    weights: Array,
    rows: Array,
    logs: Array,
    roots: Array,
    bessel: Array,
    value: Array,
    gradient: Array,
    hessian: Array,
) -> None:
    """Sum the log likelihood and its derivatives over each sample, into the last three arrays.

    `logs` holds the a and b of the module's description for each sea state, and `roots` holds exp(a
    / 2) and exp(b / 2). `bessel` is the table from `_bessel_table`.
    """
    for n, row in enumerate(rows):
        r = unknowns[n, 4]
        s, g, m, c = np.cosh(r) ** 2, np.sinh(2 * r), 2 / np.tanh(2 * r), 2 * np.cosh(2 * r)
        log_g, total = np.log(g), 0.0
        first, second = gradient[n], hessian[n]
        for i in range(weights.shape[1]):
            w, h, t = weights[row, i], scaled_logs[0, row, i], scaled_logs[1, row, i]
            both, z = logs[0, n, i] + logs[1, n, i], g * roots[0, n, i] * roots[1, n, i]
            big_a, big_b = roots[0, n, i] ** 2, roots[1, n, i] ** 2
            place = (log_g + both / 2 - _FIRST_LOG_Z) * _NODES_PER_UNIT
            node = int(min(place + 0.5, len(bessel) - 1)) if place > 0 else 0
            off = (place - node) / _NODES_PER_UNIT
            slope = bessel[node, 1] + off * bessel[node, 2]
            log_i0 = z + bessel[node, 0] + off * (bessel[node, 1] + slope) / 2
            # These are the first two derivatives of ln I0 with respect to ln z.
            q, p = z + slope, z + bessel[node, 2]
            total += w * (both - s * (big_a + big_b) + log_i0)
            # Differentiate with respect to a, b and r, and then apply the chain rule to reach the
            # unknowns.
            a, b = w * (1 - s * big_a + q / 2), w * (1 - s * big_b + q / 2)
            aa, ab, bb = w * (p / 4 - s * big_a), w * p / 4, w * (p / 4 - s * big_b)
            ar, br = w * (p * m / 2 - g * big_a), w * (p * m / 2 - g * big_b)
            _add_terms(first, (a * h, a, b * t, b, w * (q * m - g * (big_a + big_b))))
            rr = w * (p * m**2 - c * (big_a + big_b) - q * (4 / g**2))
            _add_terms(second[0], (aa * h * h,))
            _add_terms(second[1], (aa * h, aa))
            _add_terms(second[2], (ab * h * t, ab * t, bb * t * t))
            _add_terms(second[3], (ab * h, ab, bb * t, bb))
            _add_terms(second[4], (ar * h, ar, br * t, br, rr))
        value[n] = total + np.log(s * unknowns[n, 0] * unknowns[n, 2])
        first[4] += 2 * np.tanh(r)
        # Only the lower triangle is filled, which is all that `eigh` reads.
        second[4, 4] += 2 / s
        for slope_index in (0, 2):
            first[slope_index] += 1 / unknowns[n, slope_index]
            second[slope_index, slope_index] -= 1 / unknowns[n, slope_index] ** 2


@numba.njit
def _add_terms(sums: Array, terms: tuple[float, ...]) -> None:
    """Add each term to the sum at the same index, in place."""
    for i in range(len(terms)):
        sums[i] += terms[i]
