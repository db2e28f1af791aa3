"""Return heights from peaks over a threshold (Choupin et al. 2022)."""

from typing import NamedTuple

import numpy as np

from swellsite.conventions import YEAR_DAYS, Array, Settings, just_above


class Storms(NamedTuple):
    """A Weibull fit of storm peaks above the threshold, by cell."""

    threshold: Array
    number: Array
    per_year: Array
    shape: Array
    scale: Array

    def return_height(self, years: float) -> Array:
        """The Hs that is exceeded once in so many years."""
        expected = self.per_year * years
        reduced = np.log(np.where(expected >= 1, expected, np.nan))
        return self.threshold + self.scale * reduced ** (1 / self.shape)


def fit_storms(daily_max: Array, settings: Settings) -> Storms:
    """Fit each cell of daily maxima by day and cell. The fit is NaN with too few storms."""
    fits = np.full((len(Storms._fields), daily_max.shape[1]), np.nan)
    for cell, series in enumerate(np.ascontiguousarray(daily_max.T)):
        valid = series[~np.isnan(series)].astype(float)
        if not len(valid):
            continue
        threshold = float(np.percentile(valid, settings["threshold_percentile"]))
        excess = storm_peaks(series, threshold, settings["calm_days"]) - threshold
        fits[:3, cell] = threshold, len(excess), len(excess) * YEAR_DAYS / len(valid)
        if len(excess) >= settings["least_storms"]:
            fits[3:, cell] = fit_weibull(excess)
    return Storms(*fits)


def storm_peaks(series: Array, threshold: float, calm_days: int) -> Array:
    """The peak of each storm. A storm ends once `calm_days` pass without a day above."""
    days = np.flatnonzero(series > just_above(threshold))
    starts = np.flatnonzero(np.diff(days, prepend=-np.inf) > calm_days)
    return np.maximum.reduceat(series[days], starts).astype(float)


def fit_weibull(sample: Array) -> tuple[float, float]:
    """Shape and scale by maximum likelihood, for a positive sample."""
    logs = np.log(sample / sample.max())
    if logs.std() < 1e-4:  # all alike: the likelihood has no maximum
        return np.nan, np.nan
    shape, mean_log = 1.28 / logs.std(), logs.mean()
    for _ in range(100):  # Newton's method; the score rises with the shape, so its root is unique
        weights = np.exp(shape * logs)
        weights /= weights.sum()
        centre = weights @ logs
        step = (centre - 1 / shape - mean_log) / (weights @ (logs - centre) ** 2 + shape**-2)
        shape = max(shape - step, shape / 2)
        if abs(step) < 1e-10 * shape:
            break
    return shape, sample.max() * np.mean(np.exp(shape * logs)) ** (1 / shape)
