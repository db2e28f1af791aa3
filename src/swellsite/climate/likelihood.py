"""The mean log likelihood of the bivariate Weibull distribution, with its derivatives.

The unknowns are those of `bivariate.fit`. With a = ln (H/c1)^k1, b = ln (T/c2)^k2 and
r = artanh c12, the Bessel function's argument is z = sinh 2r × exp((a + b) / 2).
"""

from functools import cache
from typing import NamedTuple

import numba
import numpy as np
from scipy.special import i0e, i1e

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array

_FIRST, _LAST, _DENSITY = -14, 12, 256  # of the nodes along ln z


class Likelihood(NamedTuple):
    """By sample."""

    value: Array
    gradient: Array
    hessian: Array


def likelihood(unknowns: Array, x: Array, share: Array, rows: Array) -> Likelihood:
    """Of these rows of samples. `x` has their scaled logarithms of height and of period."""
    count = len(rows)
    found = Likelihood(np.zeros(count), np.zeros((count, 5)), np.zeros((count, 5, 5)))
    logs = unknowns[:, [0, 2]].T[..., None] * x[:, rows] + unknowns[:, [1, 3]].T[..., None]
    _add_up(unknowns, x, share, rows, logs, np.exp(logs / 2), _bessel(), *found)
    return found


def load() -> None:
    """Load the loop from Numba's cache, or compile it."""
    likelihood(np.ones((1, 5)), np.zeros((2, 1, 1)), np.ones((1, 1)), np.arange(1))


@cache
def _bessel() -> Array:
    """ln I0(z) - z and its first two derivatives by ln z, at each node."""
    z = np.exp(np.linspace(_FIRST, _LAST, _DENSITY * (_LAST - _FIRST) + 1))
    slope = z * (i1e(z) / i0e(z) - 1)
    return np.column_stack([np.log(i0e(z)), slope, -slope * (2 * z + slope) - z])


@compiled(error_model="numpy", fastmath={"contract"})
def _add_up(
    unknowns: Array,
    x: Array,
    share: Array,
    rows: Array,
    logs: Array,
    roots: Array,
    bessel: Array,
    value: Array,
    gradient: Array,
    hessian: Array,
) -> None:
    for n, row in enumerate(rows):
        r = unknowns[n, 4]
        s, g, m, c = np.cosh(r) ** 2, np.sinh(2 * r), 2 / np.tanh(2 * r), 2 * np.cosh(2 * r)
        log_g, level = np.log(g), 0.0
        first, second = gradient[n], hessian[n]
        for i in range(share.shape[1]):
            w, h, t = share[row, i], x[0, row, i], x[1, row, i]
            both, z = logs[0, n, i] + logs[1, n, i], g * roots[0, n, i] * roots[1, n, i]
            big_a, big_b = roots[0, n, i] ** 2, roots[1, n, i] ** 2
            place = (log_g + both / 2 - _FIRST) * _DENSITY
            node = int(min(place + 0.5, len(bessel) - 1)) if place > 0 else 0
            off = (place - node) / _DENSITY
            slope = bessel[node, 1] + off * bessel[node, 2]
            log_i0 = z + bessel[node, 0] + off * (bessel[node, 1] + slope) / 2
            q, p = z + slope, z + bessel[node, 2]  # the derivatives of ln I0 by ln z
            level += w * (both - s * (big_a + big_b) + log_i0)
            # By a, b and r; then through the chain rule to the unknowns.
            a, b = w * (1 - s * big_a + q / 2), w * (1 - s * big_b + q / 2)
            aa, ab, bb = w * (p / 4 - s * big_a), w * p / 4, w * (p / 4 - s * big_b)
            ar, br = w * (p * m / 2 - g * big_a), w * (p * m / 2 - g * big_b)
            _add(first, (a * h, a, b * t, b, w * (q * m - g * (big_a + big_b))))
            rr = w * (p * m**2 - c * (big_a + big_b) - q * (4 / g**2))
            _add(second[0], (aa * h * h,))
            _add(second[1], (aa * h, aa))
            _add(second[2], (ab * h * t, ab * t, bb * t * t))
            _add(second[3], (ab * h, ab, bb * t, bb))
            _add(second[4], (ar * h, ar, br * t, br, rr))
        value[n] = level + np.log(s * unknowns[n, 0] * unknowns[n, 2])
        first[4] += 2 * np.tanh(r)
        second[4, 4] += 2 / s  # only the lower triangle is filled, which is all that `eigh` reads
        for at in (0, 2):
            first[at] += 1 / unknowns[n, at]
            second[at, at] -= 1 / unknowns[n, at] ** 2


@numba.njit
def _add(sums: Array, terms: tuple[float, ...]) -> None:
    for at in range(len(terms)):
        sums[at] += terms[at]
