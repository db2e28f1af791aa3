"""The bivariate Weibull distribution of height and period (Avila et al. 2021, Eq. 1).

Parameters lie along the last axis, in the order of `PARAMETERS`.
"""

import numpy as np
from scipy.special import i0e, i1e

from swellsite.core.conventions import Array

PARAMETERS = ("c1", "k1", "c2", "k2", "c12")
_LEFT_OUT = 1e-6  # of the probability, by ending the series


def density(height: Array, period: Array, parameters: Array) -> Array:
    """Eq. 1, with the modified Bessel function."""
    c1, k1, c2, k2, c12 = np.moveaxis(parameters, -1, 0)
    a, b, spread = (height / c1) ** k1, (period / c2) ** k2, 1 - c12**2
    z = 2 * c12 * np.sqrt(a * b) / spread
    return k1 * k2 * a * b / (height * period * spread) * np.exp(z - (a + b) / spread) * i0e(z)


def expectation(
    values: Array, height_edges: Array, period_edges: Array, parameters: Array
) -> Array:
    """The mean of a matrix of values, for each row of parameters.

    The density is a geometric mixture of products of gamma densities, so the probability of each
    bin has a closed form, term by term. It needs neither quadrature nor a Bessel function.
    """
    order = np.argsort(-parameters[:, 4])
    c1, k1, c2, k2, c12 = parameters[order].T
    ratio = c12**2
    # The sum of value × probability is one of second differences × the chance of passing an edge.
    steps = np.diff(np.diff(np.pad(values, 1), axis=0), axis=1)
    with np.errstate(over="ignore"):
        scaled = [
            (e.clip(0)[:, None] / c) ** k
            for e, c, k in ((height_edges, c1, k1), (period_edges, c2, k2))
        ]
    x = np.minimum(np.concatenate(scaled) / (1 - ratio), 700)
    poisson = np.exp(-x)
    beyond, weight, mean = poisson.copy(), 1 - ratio, np.zeros(len(order))
    active, split, term = len(order), len(height_edges), 0
    while active:
        mean[:active] += weight[:active] * np.einsum(
            "ij,ij->j", beyond[:split, :active], steps @ beyond[split:, :active]
        )
        term += 1
        active = int((ratio[:active] ** term > _LEFT_OUT).sum())
        weight[:active] *= ratio[:active]
        poisson[:, :active] *= x[:, :active] / term
        beyond[:, :active] += poisson[:, :active]
    return mean[np.argsort(order)]


def fit(height: Array, period: Array) -> Array:
    """Maximum likelihood for each row of positive samples, padded with NaN. NaN if it fails."""
    logs = np.log(np.stack([height, period]).astype(float))
    valid = ~np.isnan(logs).any(axis=0)
    share = valid / valid.sum(axis=1, keepdims=True)
    centre = np.nansum(logs * share, axis=2, keepdims=True)
    spread = np.sqrt(np.nansum((logs - centre) ** 2 * share, axis=2, keepdims=True))
    varied = (spread > 1e-3).all(axis=(0, 2))
    x = np.where(valid, (logs - centre) / np.maximum(spread, 1e-3), 0)

    # The unknowns: slope and offset of ln (H/c1)^k1 and of ln (T/c2)^k2 in x, and artanh c12.
    unknowns = np.tile([1.28, -0.58, 1.28, -0.58, 0.5], (len(share), 1))
    rows, reached = np.flatnonzero(varied), _likelihood(unknowns, x, share)
    for _ in range(100):
        if not len(rows):
            break
        unknowns[rows], gain = _climb(unknowns[rows], reached[rows], x[:, rows], share[rows])
        reached[rows] += gain
        rows = rows[gain > 1e-9]
    varied[rows] = False
    slope, offset = unknowns[:, [0, 2]].T, unknowns[:, [1, 3]].T
    k = slope / np.maximum(spread[..., 0], 1e-3)
    c = np.exp(centre[..., 0] - offset / k)
    found = np.column_stack([c[0], k[0], c[1], k[1], np.tanh(unknowns[:, 4])])
    return np.where(varied[:, None], found, np.nan)


def _terms(unknowns: Array, x: Array) -> tuple[Array, Array, Array, Array]:
    a, b = (unknowns[:, [i]] * x[i // 2] + unknowns[:, [i + 1]] for i in (0, 2))
    r = unknowns[:, [4]]
    return a, b, r, np.sinh(2 * r) * np.exp((a + b) / 2)


def _likelihood(unknowns: Array, x: Array, share: Array) -> Array:
    a, b, r, z = _terms(unknowns, x)
    s = np.cosh(r) ** 2
    each = a + b + np.log(s) - s * (np.exp(a) + np.exp(b)) + z + np.log(i0e(z))
    return (each * share).sum(axis=1) + np.log(unknowns[:, 0] * unknowns[:, 2])


def _climb(unknowns: Array, before: Array, x: Array, share: Array) -> tuple[Array, Array]:
    """One step of Newton's method, halved until it gains on `before`; and what it gains."""
    gradient, hessian = _derivatives(unknowns, x, share)
    curvature, axes = np.linalg.eigh(hessian)
    along = np.einsum("nij,ni->nj", axes, gradient) / np.maximum(np.abs(curvature), 1e-6)
    step = np.einsum("nij,nj->ni", axes, along)
    step /= np.maximum(1, 2 * np.abs(step).max(axis=1, keepdims=True))
    after = unknowns.copy()
    gain, rows = np.zeros(len(unknowns)), np.arange(len(unknowns))
    for halvings in range(12):
        trial = unknowns[rows] + step[rows] / 2**halvings
        trial[:, [0, 2]] = trial[:, [0, 2]].clip(1e-2)
        trial[:, 4] = np.abs(trial[:, 4]).clip(1e-4, 5)  # the likelihood is even in c12
        change = _likelihood(trial, x[:, rows], share[rows]) - before[rows]
        better = change > 0
        after[rows[better]], gain[rows[better]] = trial[better], change[better]
        if not len(rows := rows[~better]):
            break
    return after, gain


def _derivatives(unknowns: Array, x: Array, share: Array) -> tuple[Array, Array]:
    a, b, r, z = _terms(unknowns, x)
    s, g, m = np.cosh(r) ** 2, np.sinh(2 * r), 2 / np.tanh(2 * r)
    big_a, big_b = np.exp(a), np.exp(b)
    q = z * i1e(z) / i0e(z)  # the first and second derivatives of ln I0 by ln z
    p = z**2 - q**2
    # By a, b and r; then through the chain rule to the unknowns.
    first = [
        1 - s * big_a + q / 2,
        1 - s * big_b + q / 2,
        2 * np.tanh(r) - g * (big_a + big_b) + q * m,
    ]
    ar, br = p * m / 2 - g * big_a, p * m / 2 - g * big_b
    rr = 2 / s - 2 * np.cosh(2 * r) * (big_a + big_b) + p * m**2 - 4 * q / g**2
    second = [[p / 4 - s * big_a, p / 4, ar], [p / 4, p / 4 - s * big_b, br], [ar, br, rr]]
    chain = [(0, x[0]), (0, 1), (1, x[1]), (1, 1), (2, 1)]
    gradient = np.stack([(first[i] * f * share).sum(axis=1) for i, f in chain], axis=1)
    hessian = np.empty((len(unknowns), 5, 5))
    for row, (i, f) in enumerate(chain):
        for column, (j, h) in enumerate(chain[: row + 1]):
            hessian[:, row, column] = hessian[:, column, row] = (second[i][j] * share * f * h).sum(
                axis=1
            )
    for slope in (0, 2):
        gradient[:, slope] += 1 / unknowns[:, slope]
        hessian[:, slope, slope] -= 1 / unknowns[:, slope] ** 2
    return gradient, hessian
