"""Merge the yearly files of sums into the wave climate from which indicators are computed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from swellsite.core.conventions import SEASONS, Array, month_balanced, ratio
from swellsite.kpis.extremes import Storms
from swellsite.kpis.windows import Windows, weather_windows
from swellsite.power import sums
from swellsite.power.sums import Sums
from swellsite.store import netcdf
from swellsite.study.settings.method import Method

WINDOW_DAYS = range(1, 8)


@dataclass
class Climate:
    """The sums and daily maxima of some cells over all years, as indicators' formulas take them.

    Cells are on the last axis of each array, unless a comment says otherwise.
    """

    monthly: Sums  # by calendar month
    yearly: Sums  # by year
    years: Array
    year_hours: Array  # the length of each year
    daily_max: Array  # the largest Hs of each day in metres, and NaN on days without data
    hs_histogram: Array  # hours by cell and bin of Hs
    record_hours: Array  # the time from the first step to the end of the last
    depth: Array
    method: Method

    @cached_property
    def total(self) -> Sums:
        """Return each cell's sums over the whole record."""
        return sums.merged(self.monthly)

    def mean(self, name: str, hours: str) -> Array:
        """Return a mean over the whole record: the sum `name` divided by the sum `hours`."""
        return ratio(self.total[name], self.total[hours])

    def deviation(self, quantity: str) -> Array:
        """Return the standard deviation of "hs", "tp" or "power" over the whole record.

        A deviation that is only the rounding error of the sums is returned as 0.
        """
        mean_square = self.mean(f"{quantity}_square_sum", f"{quantity}_hours")
        variance = mean_square - self.mean(f"{quantity}_sum", f"{quantity}_hours") ** 2
        return np.sqrt(variance * (variance > 1e-12 * mean_square))

    def cov(self, quantity: str) -> Array:
        """Return the coefficient of variation (deviation over mean) of "hs", "tp" or "power"."""
        return ratio(self.deviation(quantity), self.mean(f"{quantity}_sum", f"{quantity}_hours"))

    @cached_property
    def seasonal(self) -> Sums:
        """Return the sums by season and cell."""
        return sums.stacked([sums.merged(self.monthly, months) for months in SEASONS.values()])

    @cached_property
    def complete_yearly(self) -> Sums:
        """Return the sums by year and cell, with those of incomplete years left empty."""
        return {
            name: np.where(self.complete, self.yearly[name], statistic.start)
            for name, statistic in sums.SUMS.items()
        }

    @cached_property
    def power_monthly(self) -> Array:
        """Return the mean wave power by calendar month and cell, in kW/m."""
        return ratio(self.monthly["power_sum"], self.monthly["power_hours"])

    @cached_property
    def power_annual(self) -> Array:
        """Return the annual mean wave power in kW/m, weighting each month's mean by its length."""
        return month_balanced(self.power_monthly)

    @cached_property
    def complete(self) -> Array:
        """Return whether each year has enough valid data to count as complete, by year and cell."""
        share = self.yearly["power_hours"] / self.year_hours[:, None]
        return share >= self.method.record.complete_year - 1e-9

    @cached_property
    def power_yearly(self) -> Array:
        """Return the mean wave power by year and cell in kW/m, and NaN in incomplete years."""
        means = ratio(self.yearly["power_sum"], self.yearly["power_hours"])
        return np.where(self.complete, means, np.nan)

    def across_years(self, statistic: Array) -> Array:
        """Return the statistic, with NaN at cells that have too few complete years to trust it."""
        enough = self.complete.sum(axis=0) >= self.method.record.least_years
        return np.where(enough, statistic, np.nan)

    @cached_property
    def power_trend(self) -> Array:
        """Return the least-squares slope of the complete years' mean powers, in kW/m per year.

        A slope that is only rounding error is returned as 0.
        """
        years = self.years[:, None] * self.complete
        offset = (years - ratio(years.sum(axis=0), self.complete.sum(axis=0))) * self.complete
        slope = ratio(np.nansum(offset * self.power_yearly, axis=0), (offset**2).sum(axis=0))
        return np.where(np.abs(slope) < 1e-12 * self.mean("power_sum", "power_hours"), 0, slope)

    @cached_property
    def storms(self) -> Storms:
        """Return each cell's storms, with the extreme-value distributions fitted to their peaks."""
        return Storms(self.daily_max, self.method.extremes)

    @cached_property
    def windows(self) -> Windows:
        """Return the weather windows for each of `WINDOW_DAYS`, and last for the study's length."""
        limit = self.method.thresholds.accessible_hs_m
        return weather_windows(self.daily_max, limit, [*WINDOW_DAYS, self.method.windows.days])


def read_climate(paths: Sequence[str], ids: Array, depth: Array, method: Method) -> Climate:
    """Read the yearly files of sums at some cells, and merge them into a `Climate`.

    The paths must be in the order of the years, and the cells' `ids` must be ascending.
    """
    slab, rows = (slice(ids[0], ids[-1] + 1), ids - ids[0]) if len(ids) else (slice(0, 1), ids)
    monthly = sums.blank((12, len(ids)))
    first_hour, last_hour = np.full((2, len(ids)), np.nan)
    histogram = np.zeros((len(ids), sums.HS_BINS))
    years: list[int] = []
    yearly, year_hours, daily_maxima = [], [], []
    for path in paths:
        with netcdf.opened(path) as file:
            year = int(netcdf.attribute(file, "year"))
            this_year = {name: netcdf.part(file, name, slab).take(rows, -1) for name in sums.SUMS}
            # A blank year keeps storms and weather windows from running across missing years.
            if years and year > years[-1] + 1:
                daily_maxima.append(np.full((365, len(ids)), np.nan, "f4"))
            daily_maxima.append(netcdf.part(file, "hs_daily_max", slab).take(rows, -1))
            year_histogram = np.fmax(file["hs_histogram"][slab][rows], 0)  # NaN means no hours
            histogram[:, : year_histogram.shape[1]] += year_histogram
            first_hour = np.fmin(first_hour, netcdf.part(file, "first_hour", slab)[rows])
            last_hour = np.fmax(last_hour, netcdf.part(file, "last_hour", slab)[rows])
            years.append(year)
            year_hours.append(float(netcdf.attribute(file, "year_hours")))
        sums.merge_into(monthly, this_year)
        yearly.append(sums.merged(this_year))
    return Climate(
        monthly=monthly,
        yearly=sums.stacked(yearly),
        years=np.array(years),
        year_hours=np.array(year_hours),
        daily_max=np.concatenate(daily_maxima),
        hs_histogram=histogram,
        record_hours=last_hour - first_hour,
        depth=depth,
        method=method,
    )
