"""The wave climate of some cells: the yearly files, merged."""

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
    """Cells are on the last axis, unless said otherwise."""

    monthly: Sums  # by calendar month
    yearly: Sums  # by year
    years: Array
    year_hours: Array
    daily_max: Array  # of Hs, with NaN on days without data
    hs_histogram: Array  # hours by cell and bin
    record_hours: Array  # from the first step to the end of the last
    depth: Array
    method: Method

    @cached_property
    def total(self) -> Sums:
        """Sums over the whole record."""
        return sums.merged(self.monthly)

    def mean(self, name: str, hours: str) -> Array:
        """A sum over the whole record, divided by the time for which it is valid."""
        return ratio(self.total[name], self.total[hours])

    def deviation(self, quantity: str) -> Array:
        """The standard deviation. One that is only the sums' rounding is 0."""
        square = self.mean(f"{quantity}_square_sum", f"{quantity}_hours")
        variance = square - self.mean(f"{quantity}_sum", f"{quantity}_hours") ** 2
        return np.sqrt(variance * (variance > 1e-12 * square))

    def cov(self, quantity: str) -> Array:
        """Standard deviation over mean."""
        return ratio(self.deviation(quantity), self.mean(f"{quantity}_sum", f"{quantity}_hours"))

    @cached_property
    def seasonal(self) -> Sums:
        """Sums by season."""
        return sums.stacked([sums.merged(self.monthly, months) for months in SEASONS.values()])

    @cached_property
    def complete_yearly(self) -> Sums:
        """Sums by year, of nothing in a year that is not complete."""
        return {
            name: np.where(self.complete, self.yearly[name], own.start)
            for name, own in sums.SUMS.items()
        }

    @cached_property
    def power_monthly(self) -> Array:
        """Mean power by calendar month."""
        return ratio(self.monthly["power_sum"], self.monthly["power_hours"])

    @cached_property
    def power_annual(self) -> Array:
        """The month-balanced mean power."""
        return month_balanced(self.power_monthly)

    @cached_property
    def complete(self) -> Array:
        """Which years have enough of their steps to count."""
        share = self.yearly["power_hours"] / self.year_hours[:, None]
        return share >= self.method.record.complete_year - 1e-9

    @cached_property
    def power_yearly(self) -> Array:
        """Mean power in each complete year."""
        means = ratio(self.yearly["power_sum"], self.yearly["power_hours"])
        return np.where(self.complete, means, np.nan)

    def across_years(self, statistic: Array) -> Array:
        """The statistic, or NaN where there are too few complete years to trust it."""
        enough = self.complete.sum(axis=0) >= self.method.record.least_years
        return np.where(enough, statistic, np.nan)

    @cached_property
    def power_trend(self) -> Array:
        """The least-squares slope of the complete years' means. One that is only rounding is 0."""
        years = self.years[:, None] * self.complete
        offset = (years - ratio(years.sum(axis=0), self.complete.sum(axis=0))) * self.complete
        slope = ratio(np.nansum(offset * self.power_yearly, axis=0), (offset**2).sum(axis=0))
        return np.where(np.abs(slope) < 1e-12 * self.mean("power_sum", "power_hours"), 0, slope)

    @cached_property
    def storms(self) -> Storms:
        """The fitted extremes."""
        return Storms(self.daily_max, self.method.extremes)

    @cached_property
    def windows(self) -> Windows:
        """The windows of each of `WINDOW_DAYS`, and last those of the study's own length."""
        limit = self.method.thresholds.accessible_hs_m
        return weather_windows(self.daily_max, limit, [*WINDOW_DAYS, self.method.windows.days])


def read_climate(paths: Sequence[str], ids: Array, depth: Array, method: Method) -> Climate:
    """Merge the yearly files, which come in order, at the cells with these ascending ids."""
    slab, rows = (slice(ids[0], ids[-1] + 1), ids - ids[0]) if len(ids) else (slice(0, 1), ids)
    monthly = sums.blank((12, len(ids)))
    first, last = np.full((2, len(ids)), np.nan)
    histogram = np.zeros((len(ids), sums.HS_BINS))
    years: list[int] = []
    yearly, year_hours, days = [], [], []
    for path in paths:
        with netcdf.opened(path) as file:
            year = int(netcdf.attribute(file, "year"))
            this_year = {name: netcdf.part(file, name, slab).take(rows, -1) for name in sums.SUMS}
            if years and year > years[-1] + 1:  # no storm or window runs across a lost year
                days.append(np.full((365, len(ids)), np.nan, "f4"))
            days.append(netcdf.part(file, "hs_daily_max", slab).take(rows, -1))
            counted = np.fmax(file["hs_histogram"][slab][rows], 0)  # missing is none
            histogram[:, : counted.shape[1]] += counted
            first = np.fmin(first, netcdf.part(file, "first_hour", slab)[rows])
            last = np.fmax(last, netcdf.part(file, "last_hour", slab)[rows])
            years.append(year)
            year_hours.append(float(netcdf.attribute(file, "year_hours")))
        sums.merge_into(monthly, this_year)
        yearly.append(sums.merged(this_year))
    return Climate(
        monthly=monthly,
        yearly=sums.stacked(yearly),
        years=np.array(years),
        year_hours=np.array(year_hours),
        daily_max=np.concatenate(days),
        hs_histogram=histogram,
        record_hours=last - first,
        depth=depth,
        method=method,
    )
