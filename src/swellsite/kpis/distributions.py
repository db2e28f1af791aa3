"""Fit distributions to the excess of storm peaks over a threshold, for many cells at once.

A sample has a row for each cell, scaled to a largest value of 1 and padded with NaN. `reduced` is
the reduced variate, which is minus the logarithm of the probability of exceedance.
"""

from typing import Protocol

import numpy as np

from swellsite.core.conventions import Array

_NORMAL_95 = 1.6448536


class Distribution(Protocol):
    """A distribution that is fitted to each row of a sample by maximum likelihood."""

    n_parameters: int
    log_likelihood: Array  # the mean over the sample

    def __init__(self, sample: Array) -> None: ...

    def level(self, reduced: Array | float) -> Array:
        """Return each cell's quantile that is exceeded with the probability exp(-reduced)."""

    def interval(self, reduced: Array, count: Array) -> tuple[Array, Array]:
        """Return the lower and upper end of the quantile's 90 % interval, from `count` storms."""


def _lognormal_interval(level: Array, log_variance: Array) -> tuple[Array, Array]:
    """Return the ends of the 90 % interval around a level whose logarithm has this variance."""
    factor = np.exp(_NORMAL_95 * np.sqrt(log_variance))
    return level / factor, level * factor


def _row_means(values: Array) -> Array:
    """Return the mean of each row, ignoring the NaN that pads it."""
    return np.nanmean(values, axis=1)


class Weibull:
    """The two-parameter Weibull distribution, with its origin at the storm threshold."""

    n_parameters = 2

    def __init__(self, sample: Array) -> None:
        """Fit the shape and the scale to each row of the sample by maximum likelihood."""
        logs = np.log(sample)
        mean_log, padded = _row_means(logs), np.nan_to_num(logs)
        shape = 1.28 / np.nanstd(logs, axis=1)
        # This is Newton's method. The score rises with the shape, so it has only one root.
        for _ in range(100):
            weights = np.nan_to_num(np.exp(shape[:, None] * logs))
            weights /= weights.sum(axis=1, keepdims=True)
            centre = (weights * padded).sum(axis=1)
            slope = (weights * padded**2).sum(axis=1) - centre**2 + shape**-2
            step = (centre - 1 / shape - mean_log) / slope
            # A cell stops once it has converged, so other cells do not alter its last bits.
            moving = np.abs(step) > 1e-10 * shape
            if not moving.any():
                break
            shape = np.where(moving, np.maximum(shape - step, shape / 2), shape)
        self.shape, self.scale = shape, _row_means(sample ** shape[:, None]) ** (1 / shape)
        self.log_likelihood = np.log(shape / self.scale**shape) + (shape - 1) * mean_log - 1

    def level(self, reduced: Array | float) -> Array:
        """Return each cell's quantile that is exceeded with the probability exp(-reduced)."""
        return self.scale * reduced ** (1 / self.shape)

    def interval(self, reduced: Array, count: Array) -> tuple[Array, Array]:
        """Return the ends of the quantile's 90 % interval, by the delta method on its logarithm.

        The interval also allows for the uncertainty in the rate of storms.
        """
        fit_variance = 1 + 6 / np.pi**2 * (np.log(reduced) - 1 + np.euler_gamma) ** 2
        return _lognormal_interval(
            self.level(reduced), (fit_variance + reduced**-2) / self.shape**2 / count
        )


class Pareto:
    """The generalised Pareto distribution.

    Its shape is kept above -1, because below that the likelihood has no upper bound.
    """

    n_parameters = 2

    def __init__(self, sample: Array) -> None:
        """Fit the shape and the scale to each row of the sample, by maximising `_profile`."""
        self._padded, self._count = np.nan_to_num(sample), (~np.isnan(sample)).sum(axis=1)
        profile = self._profile
        grid = np.arange(-7.0, 8)
        best = grid[
            np.argmax([profile(np.full(len(sample), log_ratio))[0] for log_ratio in grid], axis=0)
        ]
        # Refine the best point of the grid by parabolas through ever closer neighbours.
        for width in 0.25 ** np.arange(4):
            left, middle, right = (profile(best + side * width)[0] for side in (-1, 0, 1))
            with np.errstate(all="ignore"):
                vertex = (left - right) / (2 * (left - 2 * middle + right))
            concave = np.isfinite(vertex) & (left + right < 2 * middle)
            trial = best + width * np.where(concave, vertex.clip(-1, 1), 0)
            best = np.where(profile(trial)[0] >= middle, trial, best)
        self._best_log_ratio = best
        self.log_likelihood, self.shape, self.scale = profile(best)

    def level(self, reduced: Array | float) -> Array:
        """Return each cell's quantile that is exceeded with the probability exp(-reduced)."""
        return self.scale * np.expm1(self.shape * reduced) / self.shape

    def interval(self, reduced: Array, count: Array) -> tuple[Array, Array]:
        """Return the ends of the quantile's 90 % interval, by profile likelihood.

        The delta method would give intervals that cover the true value too seldom.
        """
        lower, upper = self.level(reduced), self.level(reduced)
        least_likelihood = self.log_likelihood - _NORMAL_95**2 / 2 / count
        for offset in np.sinh(np.linspace(-2.5, 2.5, 60)) / 2:
            likelihood, shape, scale = self._profile(self._best_log_ratio + offset)
            # At one ratio, the scale may move by a factor e^t, with t + e^-t - 1 up to the slack.
            root = np.sqrt(
                2 * np.where(likelihood > least_likelihood, likelihood - least_likelihood, np.nan)
            )
            ends = (np.exp(side * root + root**2 / 6) for side in (-1, 1))
            low, high = (scale / shape * np.expm1(shape * end * reduced) for end in ends)
            lower, upper = np.fmin(lower, low), np.fmax(upper, high)
        return lower, upper

    def _profile(self, log_ratio: Array) -> tuple[Array, Array, Array]:
        """Return the mean log-likelihood, shape and scale of the best fit at a fixed ratio.

        The ratio of the shape to the scale is fixed at exp(log_ratio) - 1.
        """
        shape_over_scale = np.expm1(np.where(log_ratio == 0, 1e-9, log_ratio))
        shape = np.log1p(shape_over_scale[:, None] * self._padded).sum(axis=1) / self._count
        scale = shape / shape_over_scale
        return np.where(shape > -1, -np.log(scale) - shape - 1, -np.inf), shape, scale


class Exponential:
    """The exponential distribution, which is a special case of both the Weibull and the Pareto."""

    n_parameters = 1

    def __init__(self, sample: Array) -> None:
        """Fit the scale to each row of the sample, as the row's mean."""
        self.scale = _row_means(sample)
        self.log_likelihood = -np.log(self.scale) - 1

    def level(self, reduced: Array | float) -> Array:
        """Return each cell's quantile that is exceeded with the probability exp(-reduced)."""
        return self.scale * reduced

    def interval(self, reduced: Array, count: Array) -> tuple[Array, Array]:
        """Return the ends of the quantile's 90 % interval, by the delta method on its logarithm.

        The interval also allows for the uncertainty in the rate of storms.
        """
        return _lognormal_interval(self.level(reduced), (1 + reduced**-2) / count)


DISTRIBUTIONS: dict[str, type[Distribution]] = {
    "weibull": Weibull,
    "pareto": Pareto,
    "exponential": Exponential,
}
