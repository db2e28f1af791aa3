"""The bivariate Weibull distribution of wave height and period (Avila et al. 2021, Eq. 1).

c1 (m) and k1 are the scale and shape of the height, c2 (s) and k2 are those of the period, and c12
sets how strongly the two are correlated. In arrays, the parameters lie along the last axis, in the
order of `PARAMETERS`. Many samples are fitted at once, by Newton's method on the log likelihood of
their standardised logarithms.
"""

import numpy as np

from swellsite.climate.likelihood import Likelihood, likelihood
from swellsite.climate.survival import survival
from swellsite.core.conventions import Array

PARAMETERS = ("c1", "k1", "c2", "k2", "c12")
_ROWS_AT_ONCE = 100  # This keeps the arrays in the processor's cache.


def expectation(
    values: Array, height_edges: Array, period_edges: Array, parameters: Array
) -> Array:
    """Return the expected value of a matrix, such as a power matrix, for each row of parameters.

    `values` is by bin of height and bin of period, and may be a stack of several matrices. The
    density is a geometric mixture of products of gamma densities, so the probability of each bin
    has a closed form, term by term. It needs neither quadrature nor a Bessel function.
    """
    # Summing by parts turns value × probability into the values' second differences × the
    # probability of exceeding both edges.
    differences = np.diff(np.diff(values, 1, -2, 0, 0), 1, -1, 0, 0)
    differences, means = differences.reshape(*differences.shape[:-2], -1), []
    for batch in np.array_split(parameters, 1 + len(parameters) // _ROWS_AT_ONCE):
        c1, k1, c2, k2, c12 = batch.T[..., None]
        with np.errstate(over="ignore", divide="ignore"):
            heights, periods = [
                np.minimum(np.exp(k * (np.log(edges.clip(0)) - np.log(c))) / (1 - c12**2), 700)
                for edges, c, k in ((height_edges, c1, k1), (period_edges, c2, k2))
            ]
        exceedance = survival(heights, periods, c12.ravel() ** 2)
        means.append(differences @ exceedance.reshape(len(batch), differences.shape[-1]).T)
    return np.concatenate(means, axis=-1)


def fit(height: Array, period: Array) -> Array:
    """Return the maximum-likelihood parameters for each row of heights and periods.

    Each row is one sample of positive values, padded with NaN. A row whose fit fails gives NaN.
    """
    logs = np.log(np.stack([height, period]).astype(float))
    valid = ~np.isnan(logs).any(axis=0)
    weights = valid / valid.sum(axis=1, keepdims=True)
    logs[:, ~valid] = 0
    centre = np.einsum("qij,ij->qi", logs, weights)[..., None]
    logs -= centre
    spread = np.sqrt(np.einsum("qij,qij,ij->qi", logs, logs, weights))[..., None]
    is_fitted = (spread > 1e-3).all(axis=(0, 2))
    scaled_logs = logs * valid / np.maximum(spread, 1e-3)

    # The five unknowns are the slope and offset of ln (H/c1)^k1 as a line in the scaled logarithm
    # of height, the same for ln (T/c2)^k2 and the period, and artanh c12.
    unknowns = np.tile([1.28, -0.58, 1.28, -0.58, 0.5], (len(weights), 1))
    rows, current = (
        np.flatnonzero(is_fitted),
        likelihood(unknowns, scaled_logs, weights, np.arange(len(weights))),
    )
    for _ in range(100):
        if not len(rows):
            break
        rows = rows[_newton_step(unknowns, current, scaled_logs, weights, rows) > 1e-9]
    is_fitted[rows] = False
    slope, offset = unknowns[:, [0, 2]].T, unknowns[:, [1, 3]].T
    k = slope / np.maximum(spread[..., 0], 1e-3)
    c = np.exp(centre[..., 0] - offset / k)
    parameters = np.column_stack([c[0], k[0], c[1], k[1], np.tanh(unknowns[:, 4])])
    return np.where(is_fitted[:, None], parameters, np.nan)


def _newton_step(
    unknowns: Array, current: Likelihood, scaled_logs: Array, weights: Array, rows: Array
) -> Array:
    """Take one step of Newton's method in these rows, and return each row's gain in log likelihood.

    A step is halved until it gains. `unknowns` and `current`, their likelihood, change in place.
    """
    curvature, axes = np.linalg.eigh(current.hessian[rows])
    along = np.einsum("nij,ni->nj", axes, current.gradient[rows])
    step = np.einsum("nij,nj->ni", axes, along / np.maximum(np.abs(curvature), 1e-6))
    step /= np.maximum(1, 2 * np.abs(step).max(axis=1, keepdims=True))
    gain = np.zeros(len(rows))
    pending = np.flatnonzero(np.einsum("ni,ni->n", step, current.gradient[rows]) > 1e-9)
    for halvings in range(12):
        if not len(pending_rows := rows[pending]):
            break
        trial = unknowns[pending_rows] + step[pending] / 2**halvings
        trial[:, [0, 2]] = trial[:, [0, 2]].clip(1e-2)
        # The likelihood does not depend on the sign of c12.
        trial[:, 4] = np.abs(trial[:, 4]).clip(1e-4, 5)
        at_trial = likelihood(trial, scaled_logs, weights, pending_rows)
        change = at_trial.value - current.value[pending_rows]
        better = change > 0
        gain[pending[better]] = change[better]
        for stored, new in zip((unknowns, *current), (trial, *at_trial), strict=True):
            stored[pending_rows[better]] = new[better]
        pending = pending[~better]
    return gain
