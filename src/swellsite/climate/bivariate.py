"""The bivariate Weibull distribution of height and period (Avila et al. 2021, Eq. 1).

Parameters lie along the last axis, in the order of `PARAMETERS`.
"""

import numpy as np
from scipy.special import i0e

from swellsite.climate.likelihood import Likelihood, likelihood
from swellsite.climate.survival import survival
from swellsite.core.conventions import Array

PARAMETERS = ("c1", "k1", "c2", "k2", "c12")
_ROWS_AT_ONCE = 100  # so that the arrays stay in the processor's cache


def density(height: Array, period: Array, parameters: Array) -> Array:
    """Eq. 1, with the modified Bessel function."""
    c1, k1, c2, k2, c12 = np.moveaxis(parameters, -1, 0)
    a, b, spread = (height / c1) ** k1, (period / c2) ** k2, 1 - c12**2
    z = 2 * c12 * np.sqrt(a * b) / spread
    return k1 * k2 * a * b / (height * period * spread) * np.exp(z - (a + b) / spread) * i0e(z)


def expectation(
    values: Array, height_edges: Array, period_edges: Array, parameters: Array
) -> Array:
    """The mean of a matrix of values, or of each of several, for each row of parameters.

    The density is a geometric mixture of products of gamma densities, so the probability of each
    bin has a closed form, term by term. It needs neither quadrature nor a Bessel function.
    """
    # The sum of value × probability is one of second differences × the chance of passing two edges.
    steps = np.diff(np.diff(values, 1, -2, 0, 0), 1, -1, 0, 0)
    steps, means = steps.reshape(*steps.shape[:-2], -1), []
    for some in np.array_split(parameters, 1 + len(parameters) // _ROWS_AT_ONCE):
        c1, k1, c2, k2, c12 = some.T[..., None]
        with np.errstate(over="ignore", divide="ignore"):
            heights, periods = [
                np.minimum(np.exp(k * (np.log(edges.clip(0)) - np.log(c))) / (1 - c12**2), 700)
                for edges, c, k in ((height_edges, c1, k1), (period_edges, c2, k2))
            ]
        chances = survival(heights, periods, c12.ravel() ** 2)
        means.append(steps @ chances.reshape(len(some), steps.shape[-1]).T)
    return np.concatenate(means, axis=-1)


def fit(height: Array, period: Array) -> Array:
    """Maximum likelihood for each row of positive samples, padded with NaN. NaN if it fails."""
    logs = np.log(np.stack([height, period]).astype(float))
    valid = ~np.isnan(logs).any(axis=0)
    share = valid / valid.sum(axis=1, keepdims=True)
    logs[:, ~valid] = 0
    centre = np.einsum("qij,ij->qi", logs, share)[..., None]
    logs -= centre
    spread = np.sqrt(np.einsum("qij,qij,ij->qi", logs, logs, share))[..., None]
    varied = (spread > 1e-3).all(axis=(0, 2))
    x = logs * valid / np.maximum(spread, 1e-3)

    # The unknowns: slope and offset of ln (H/c1)^k1 and of ln (T/c2)^k2 in x, and artanh c12.
    unknowns = np.tile([1.28, -0.58, 1.28, -0.58, 0.5], (len(share), 1))
    rows, reached = np.flatnonzero(varied), likelihood(unknowns, x, share, np.arange(len(share)))
    for _ in range(100):
        if not len(rows):
            break
        rows = rows[_climb(unknowns, reached, x, share, rows) > 1e-9]
    varied[rows] = False
    slope, offset = unknowns[:, [0, 2]].T, unknowns[:, [1, 3]].T
    k = slope / np.maximum(spread[..., 0], 1e-3)
    c = np.exp(centre[..., 0] - offset / k)
    found = np.column_stack([c[0], k[0], c[1], k[1], np.tanh(unknowns[:, 4])])
    return np.where(varied[:, None], found, np.nan)


def _climb(unknowns: Array, reached: Likelihood, x: Array, share: Array, rows: Array) -> Array:
    """Take a step of Newton's method in these rows, halved until it gains; and give the gains."""
    curvature, axes = np.linalg.eigh(reached.hessian[rows])
    along = np.einsum("nij,ni->nj", axes, reached.gradient[rows])
    step = np.einsum("nij,nj->ni", axes, along / np.maximum(np.abs(curvature), 1e-6))
    step /= np.maximum(1, 2 * np.abs(step).max(axis=1, keepdims=True))
    gain = np.zeros(len(rows))
    left = np.flatnonzero(np.einsum("ni,ni->n", step, reached.gradient[rows]) > 1e-9)
    for halvings in range(12):
        if not len(own := rows[left]):
            break
        trial = unknowns[own] + step[left] / 2**halvings
        trial[:, [0, 2]] = trial[:, [0, 2]].clip(1e-2)
        trial[:, 4] = np.abs(trial[:, 4]).clip(1e-4, 5)  # the likelihood is even in c12
        found = likelihood(trial, x, share, own)
        change = found.value - reached.value[own]
        better = change > 0
        gain[left[better]] = change[better]
        for kept, new in zip((unknowns, *reached), (trial, *found), strict=True):
            kept[own[better]] = new[better]
        left = left[~better]
    return gain
