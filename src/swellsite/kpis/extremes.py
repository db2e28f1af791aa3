"""Return heights from peaks over a threshold (Choupin et al. 2022)."""

from collections.abc import Callable

import numpy as np

from swellsite.core.conventions import YEAR_DAYS, Array, just_above, nan_percentiles, ratio
from swellsite.kpis.distributions import DISTRIBUTIONS, Distribution
from swellsite.study.settings.method.extremes import Extremes


class Storms:
    """Every distribution, fitted to daily maxima by day and cell. NaN with too few storms."""

    def __init__(self, daily_max: Array, settings: Extremes) -> None:
        series = np.ascontiguousarray(daily_max.T)
        days = (~np.isnan(series)).sum(axis=1)
        (self.threshold,) = nan_percentiles(series, settings.threshold_percentile)
        excess = storm_peaks(series, self.threshold, settings.calm_days) - self.threshold[:, None]
        self.number = (~np.isnan(excess)).sum(axis=1)
        self.per_year = ratio(self.number * YEAR_DAYS, days)

        largest = np.fmax.reduce(excess, axis=1)
        varied = np.fmin.reduce(excess, axis=1) < 0.999 * largest  # else there is no best fit
        self._fitted = (self.number >= settings.least_storms) & varied
        self._unit, self._n = largest[self._fitted], self.number[self._fitted]
        self._fits = [
            fit(excess[self._fitted] / self._unit[:, None]) for fit in DISTRIBUTIONS.values()
        ]
        self.aic = self._each(
            lambda fit: (
                2 * fit.n_parameters - 2 * self._n * (fit.log_likelihood - np.log(self._unit))
            )
        )
        if settings.distribution == "best":
            self.chosen = np.nan_to_num(self.aic).argmin(axis=0)
        else:
            self.chosen = np.full(len(series), list(DISTRIBUTIONS).index(settings.distribution))

    def return_heights(self, years: float) -> Array:
        """The Hs that is exceeded once in so many years, by distribution and cell."""
        return self.threshold + self._each(lambda fit: self._unit * fit.level(self._reduced(years)))

    def return_height(self, years: float) -> Array:
        """By the distribution in use."""
        return self._in_use(self.return_heights(years))

    def interval(self, years: float) -> tuple[Array, Array]:
        """Its 90 % interval, which takes the threshold as certain."""
        ends = np.full((2, len(self._fits), len(self._fitted)), np.nan)
        for at in np.unique(self.chosen):
            found = self._fits[at].interval(self._reduced(years), self._n)
            ends[:, at, self._fitted] = self._unit * np.array(found)
        return self.threshold + self._in_use(ends[0]), self.threshold + self._in_use(ends[1])

    def highest_third(self) -> Array:
        """The mean of the highest third of storm peaks, by the distribution in use."""
        nodes, weights = np.polynomial.laguerre.laggauss(16)

        def mean(fit: Distribution) -> Array:
            levels = np.array([fit.level(np.log(3) + node) for node in nodes])
            return self._unit * (weights[:, None] * levels).sum(axis=0)

        return self.threshold + self._in_use(self._each(mean))

    def _reduced(self, years: float) -> Array:
        expected = self.per_year[self._fitted] * years
        return np.log(np.where(expected > 1, expected, np.nan))

    def _each(self, of: Callable[[Distribution], Array]) -> Array:
        values = np.full((len(self._fits), len(self._fitted)), np.nan)
        values[:, self._fitted] = [of(fit) for fit in self._fits]
        return values

    def _in_use(self, values: Array) -> Array:
        return values[self.chosen, np.arange(len(self.chosen))]


def storm_peaks(series: Array, threshold: Array, calm_days: int) -> Array:
    """The storms' peaks, a row for each cell, padded with NaN.

    A storm ends once `calm_days` pass without a day above the threshold.
    """
    cells, days = np.divmod(
        np.flatnonzero(series > just_above(threshold)[:, None]), series.shape[1]
    )
    starts = np.flatnonzero(
        (np.diff(days, prepend=0) > calm_days) | (np.diff(cells, prepend=-1) > 0)
    )
    order = np.arange(len(starts)) - np.searchsorted(cells[starts], cells[starts])
    peaks = np.full((len(series), 1 + order.max(initial=0)), np.nan)
    peaks[cells[starts], order] = np.maximum.reduceat(series[cells, days], starts)
    return peaks
