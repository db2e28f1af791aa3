"""Estimate extreme wave heights from peaks over a threshold (Choupin et al. 2022).

The threshold is a percentile of each cell's daily largest Hs. Days above it are grouped into
storms, and distributions are fitted to the excess of the storms' peaks over the threshold. A return
height follows from a fitted distribution and the number of storms per year.
"""

from collections.abc import Callable

import numpy as np

from swellsite.core.conventions import YEAR_DAYS, Array, just_above, nan_percentiles, ratio
from swellsite.kpis.distributions import DISTRIBUTIONS, Distribution
from swellsite.study.settings.method.extremes import Extremes


class Storms:
    """The storms of many cells, with every distribution fitted to their peaks.

    The heights are NaN at a cell that has too few storms.
    """

    def __init__(self, daily_max: Array, settings: Extremes) -> None:
        """Find the storms in the daily largest Hs (by day and cell), and fit the distributions."""
        series = np.ascontiguousarray(daily_max.T)
        days = (~np.isnan(series)).sum(axis=1)
        (self.threshold,) = nan_percentiles(series, settings.threshold_percentile)
        excess = storm_peaks(series, self.threshold, settings.calm_days) - self.threshold[:, None]
        self.number = (~np.isnan(excess)).sum(axis=1)
        self.per_year = ratio(self.number * YEAR_DAYS, days)

        largest = np.fmax.reduce(excess, axis=1)
        # Peaks that are all equal have no best fit.
        varied = np.fmin.reduce(excess, axis=1) < 0.999 * largest
        self._fitted = (self.number >= settings.least_storms) & varied
        self._scale_m, self._n_storms = largest[self._fitted], self.number[self._fitted]
        self._fits = [
            fit(excess[self._fitted] / self._scale_m[:, None]) for fit in DISTRIBUTIONS.values()
        ]
        self.aic = self._by_distribution(
            lambda fit: (
                2 * fit.n_parameters
                - 2 * self._n_storms * (fit.log_likelihood - np.log(self._scale_m))
            )
        )
        if settings.distribution == "best":
            self.chosen = np.nan_to_num(self.aic).argmin(axis=0)
        else:
            self.chosen = np.full(len(series), list(DISTRIBUTIONS).index(settings.distribution))

    def return_heights(self, years: float) -> Array:
        """Return the Hs (m) that is exceeded once in so many years, by distribution and cell."""
        return self.threshold + self._by_distribution(
            lambda fit: self._scale_m * fit.level(self._reduced_variate(years))
        )

    def return_height(self, years: float) -> Array:
        """Return the Hs (m) that is exceeded once in so many years, by the chosen distribution."""
        return self._of_chosen_distribution(self.return_heights(years))

    def interval(self, years: float) -> tuple[Array, Array]:
        """Return the lower and upper end of the 90 % interval of `return_height`, in metres.

        The interval takes the threshold as certain.
        """
        ends = np.full((2, len(self._fits), len(self._fitted)), np.nan)
        for fit_index in np.unique(self.chosen):
            scaled_ends = self._fits[fit_index].interval(
                self._reduced_variate(years), self._n_storms
            )
            ends[:, fit_index, self._fitted] = self._scale_m * np.array(scaled_ends)
        return self.threshold + self._of_chosen_distribution(
            ends[0]
        ), self.threshold + self._of_chosen_distribution(ends[1])

    def highest_third(self) -> Array:
        """Return the mean of the highest third of storm peaks (m), by the chosen distribution."""
        nodes, weights = np.polynomial.laguerre.laggauss(16)

        def mean(fit: Distribution) -> Array:
            """Return the mean excess of the highest third, by Gauss–Laguerre quadrature."""
            levels = np.array([fit.level(np.log(3) + node) for node in nodes])
            return self._scale_m * (weights[:, None] * levels).sum(axis=0)

        return self.threshold + self._of_chosen_distribution(self._by_distribution(mean))

    def _reduced_variate(self, years: float) -> Array:
        """Return the logarithm of the number of storms expected in so many years, by fitted cell.

        It is NaN where no more than one storm is expected.
        """
        expected = self.per_year[self._fitted] * years
        return np.log(np.where(expected > 1, expected, np.nan))

    def _by_distribution(self, statistic: Callable[[Distribution], Array]) -> Array:
        """Return a statistic of each fit, by distribution and cell, and NaN at unfitted cells."""
        values = np.full((len(self._fits), len(self._fitted)), np.nan)
        values[:, self._fitted] = [statistic(fit) for fit in self._fits]
        return values

    def _of_chosen_distribution(self, values: Array) -> Array:
        """Pick each cell's value for its chosen distribution, from values by distribution."""
        return values[self.chosen, np.arange(len(self.chosen))]


def storm_peaks(series: Array, threshold: Array, calm_days: int) -> Array:
    """Return the largest Hs of each storm, with a row for each cell, padded with NaN.

    `series` is the daily largest Hs by cell and day. A storm ends once `calm_days` pass without a
    day above the cell's threshold.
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
