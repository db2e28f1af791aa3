"""Distributions of storm peaks above a threshold, fitted to many cells at once.

A sample has a row for each cell, scaled to a largest value of 1 and padded with NaN. `reduced` is
minus the logarithm of the probability of exceedance.
"""

from typing import Protocol

import numpy as np

from swellsite.core.conventions import Array

_NORMAL_95 = 1.6448536


class Distribution(Protocol):
    """A fit by maximum likelihood."""

    n_parameters: int
    log_likelihood: Array  # the mean over the sample

    def __init__(self, sample: Array) -> None: ...

    def level(self, reduced: Array | float) -> Array:
        """The quantile."""

    def interval(self, reduced: Array, count: Array) -> tuple[Array, Array]:
        """The quantile's 90 % interval, for samples of this size."""


def _about(level: Array, log_variance: Array) -> tuple[Array, Array]:
    factor = np.exp(_NORMAL_95 * np.sqrt(log_variance))
    return level / factor, level * factor


def _mean(values: Array) -> Array:
    return np.nanmean(values, axis=1)


class Weibull:
    """With its origin at the threshold."""

    n_parameters = 2

    def __init__(self, sample: Array) -> None:
        logs = np.log(sample)
        mean_log, padded = _mean(logs), np.nan_to_num(logs)
        shape = 1.28 / np.nanstd(logs, axis=1)
        for _ in range(100):  # Newton's method; the score rises with the shape, so it has one root
            weights = np.nan_to_num(np.exp(shape[:, None] * logs))
            weights /= weights.sum(axis=1, keepdims=True)
            centre = (weights * padded).sum(axis=1)
            slope = (weights * padded**2).sum(axis=1) - centre**2 + shape**-2
            step = (centre - 1 / shape - mean_log) / slope
            # A cell rests once it has converged, so its neighbours do not alter its last bits.
            moving = np.abs(step) > 1e-10 * shape
            if not moving.any():
                break
            shape = np.where(moving, np.maximum(shape - step, shape / 2), shape)
        self.shape, self.scale = shape, _mean(sample ** shape[:, None]) ** (1 / shape)
        self.log_likelihood = np.log(shape / self.scale**shape) + (shape - 1) * mean_log - 1

    def level(self, reduced: Array | float) -> Array:
        """The quantile."""
        return self.scale * reduced ** (1 / self.shape)

    def interval(self, reduced: Array, count: Array) -> tuple[Array, Array]:
        """By the delta method on its logarithm, allowing for doubt in the rate of storms too."""
        fit = 1 + 6 / np.pi**2 * (np.log(reduced) - 1 + np.euler_gamma) ** 2
        return _about(self.level(reduced), (fit + reduced**-2) / self.shape**2 / count)


class Pareto:
    """The generalised Pareto. Its shape is kept above -1, where the likelihood has no bound."""

    n_parameters = 2

    def __init__(self, sample: Array) -> None:
        self._padded, self._count = np.nan_to_num(sample), (~np.isnan(sample)).sum(axis=1)
        profile = self._profile
        grid = np.arange(-7.0, 8)
        best = grid[np.argmax([profile(np.full(len(sample), at))[0] for at in grid], axis=0)]
        for width in 0.25 ** np.arange(4):  # parabolas through ever closer neighbours
            left, middle, right = (profile(best + side * width)[0] for side in (-1, 0, 1))
            with np.errstate(all="ignore"):
                vertex = (left - right) / (2 * (left - 2 * middle + right))
            concave = np.isfinite(vertex) & (left + right < 2 * middle)
            trial = best + width * np.where(concave, vertex.clip(-1, 1), 0)
            best = np.where(profile(trial)[0] >= middle, trial, best)
        self._place = best
        self.log_likelihood, self.shape, self.scale = profile(best)

    def level(self, reduced: Array | float) -> Array:
        """The quantile."""
        return self.scale * np.expm1(self.shape * reduced) / self.shape

    def interval(self, reduced: Array, count: Array) -> tuple[Array, Array]:
        """By profile likelihood, since the delta method covers too little here."""
        lower, upper = self.level(reduced), self.level(reduced)
        least = self.log_likelihood - _NORMAL_95**2 / 2 / count
        for offset in np.sinh(np.linspace(-2.5, 2.5, 60)) / 2:
            likelihood, shape, scale = self._profile(self._place + offset)
            # At one ratio, the scale may move by a factor e^t, with t + e^-t - 1 up to the slack.
            root = np.sqrt(2 * np.where(likelihood > least, likelihood - least, np.nan))
            ends = (np.exp(side * root + root**2 / 6) for side in (-1, 1))
            low, high = (scale / shape * np.expm1(shape * end * reduced) for end in ends)
            lower, upper = np.fmin(lower, low), np.fmax(upper, high)
        return lower, upper

    def _profile(self, place: Array) -> tuple[Array, Array, Array]:
        """The likelihood, shape and scale of the best fit whose shape / scale is e^place - 1."""
        slope = np.expm1(np.where(place == 0, 1e-9, place))
        shape = np.log1p(slope[:, None] * self._padded).sum(axis=1) / self._count
        scale = shape / slope
        return np.where(shape > -1, -np.log(scale) - shape - 1, -np.inf), shape, scale


class Exponential:
    """What both the others have as a special case."""

    n_parameters = 1

    def __init__(self, sample: Array) -> None:
        self.scale = _mean(sample)
        self.log_likelihood = -np.log(self.scale) - 1

    def level(self, reduced: Array | float) -> Array:
        """The quantile."""
        return self.scale * reduced

    def interval(self, reduced: Array, count: Array) -> tuple[Array, Array]:
        """As the Weibull's."""
        return _about(self.level(reduced), (1 + reduced**-2) / count)


DISTRIBUTIONS: dict[str, type[Distribution]] = {
    "weibull": Weibull,
    "pareto": Pareto,
    "exponential": Exponential,
}
