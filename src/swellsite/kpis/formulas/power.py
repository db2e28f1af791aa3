"""Define the indicators of the level and the variability of wave power.

The first line of each docstring is stored in the results as the variable's `long_name`.
"""

import numpy as np

from swellsite.core.conventions import (
    SEASONS,
    YEAR_HOURS,
    Array,
    bin_of,
    month_balanced,
    ratio,
    spread,
)
from swellsite.kpis.climate import Climate
from swellsite.kpis.indicators import MARTINEZ, indicator


@indicator("m")
def depth(c: Climate) -> Array:
    """Depth used for wave power; missing means deep water."""
    return c.depth


@indicator(better="high")
def coverage(c: Climate) -> Array:
    """Share of the record's steps with a valid sea state."""
    return ratio(c.total["power_hours"], c.record_hours)


@indicator(better="high")
def complete_years(c: Climate) -> Array:
    """Number of complete years.

    A year is complete if it has a valid wave power for the share `method.record.complete_year`.
    """
    return c.complete.sum(axis=0)


@indicator("kW m-1", "high")
def power_mean(c: Climate) -> Array:
    """Mean wave power."""
    return c.mean("power_sum", "power_hours")


@indicator("kW m-1", "high")
def power_annual(c: Climate) -> Array:
    """Month-balanced mean wave power.

    Each calendar month's mean is weighted by the month's length, so gaps do not favour a season.
    """
    return c.power_annual


@indicator("kW m-1", "high")
def power_deep(c: Climate) -> Array:
    """Month-balanced mean wave power by the deep-water formula."""
    return month_balanced(ratio(c.monthly["power_deep_sum"], c.monthly["power_hours"]))


@indicator("kW m-1", "high", by="month")
def power_monthly(c: Climate) -> Array:
    """Mean wave power by calendar month."""
    return c.power_monthly


@indicator("kW m-1", "high", by="season")
def power_seasonal(c: Climate) -> Array:
    """Mean wave power by season."""
    return np.stack([month_balanced(c.power_monthly, months) for months in SEASONS.values()])


@indicator("kW m-1", "high", by="year")
def power_yearly(c: Climate) -> Array:
    """Mean wave power in each complete year."""
    return c.power_yearly


@indicator(better="high", source=MARTINEZ)
def resource_class(c: Climate) -> Array:
    """Wave resource class, 1 to 5 for I to V.

    The class follows from the annual mean wave power, and class I has the least.
    """
    rank = 1 + bin_of(c.power_annual, c.method.indicators.resource_classes_kw_m)
    return np.where(np.isnan(c.power_annual), np.nan, rank)


@indicator("h", "high")
def exploitable_hours(c: Climate) -> Array:
    """Hours a year with exploitable wave power.

    Wave power is exploitable if it reaches `method.thresholds.exploitable_kw_m`.
    """
    return c.mean("exploitable_hours", "power_hours") * YEAR_HOURS


@indicator("kW h m-1", "high")
def energy_exploitable(c: Climate) -> Array:
    """Mean wave power times the exploitable hours."""
    return power_mean(c) * exploitable_hours(c)


@indicator("kW h m-1", "high")
def energy_annual(c: Climate) -> Array:
    """Wave energy in a mean year."""
    return c.power_annual * YEAR_HOURS


@indicator("kW h m-1", "high")
def energy_total(c: Climate) -> Array:
    """Wave energy over the whole record."""
    return np.where(c.total["power_hours"] > 0, c.total["power_sum"], np.nan)


@indicator(better="low")
def cov(c: Climate) -> Array:
    """Standard deviation over mean of wave power."""
    return c.cov("power")


@indicator(better="high")
def cov_inverse(c: Climate) -> Array:
    """Mean over standard deviation of wave power."""
    return ratio(1, c.cov("power"))


@indicator(better="low")
def mvi(c: Climate) -> Array:
    """Range of the monthly mean powers over the annual mean.

    This is the monthly variability index.
    """
    return ratio(spread(c.power_monthly), c.power_annual)


@indicator(better="low")
def svi(c: Climate) -> Array:
    """Range of the seasonal mean powers over the annual mean.

    This is the seasonal variability index.
    """
    return ratio(spread(power_seasonal(c)), c.power_annual)


@indicator(better="low")
def avi(c: Climate) -> Array:
    """Range of the yearly mean powers over the annual mean.

    This is the annual variability index. It is missing if there are too few complete years.
    """
    yearly_range = np.fmax.reduce(c.power_yearly) - np.fmin.reduce(c.power_yearly)
    return c.across_years(ratio(yearly_range, c.power_annual))


@indicator(better="low")
def ts(c: Climate) -> Array:
    """Range of the monthly mean powers over the plain mean.

    It is like `mvi`, but divides by the mean of all sea states, which is not balanced by month.
    """
    return ratio(spread(c.power_monthly), power_mean(c))


@indicator("kW m-1 year-1")
def roc(c: Climate) -> Array:
    """Least-squares trend of the yearly mean powers."""
    return c.across_years(c.power_trend)


@indicator("kW m-1 year-1")
def rc(c: Climate) -> Array:
    """Change a year from the first complete year to the last.

    This is the difference between those two years' mean wave powers, divided by the years between.
    """
    first, last = c.complete.argmax(axis=0), -1 - c.complete[::-1].argmax(axis=0)
    cells = np.arange(len(first))
    change = c.power_yearly[last, cells] - c.power_yearly[first, cells]
    return c.across_years(ratio(change, c.years[last] - c.years[first]))


@indicator(better="low")
def ti(c: Climate) -> Array:
    """Standard deviation of the yearly mean powers about their trend, over their mean."""
    count = c.complete.sum(axis=0)
    detrended = c.power_yearly - c.power_trend * (c.years - c.years[0])[:, None]
    residuals = detrended - ratio(np.nansum(detrended, axis=0), count)
    deviation = np.sqrt(ratio(np.nansum(residuals**2, axis=0), count))
    return c.across_years(ratio(deviation * count, np.nansum(c.power_yearly, axis=0)))


@indicator("kW m-1 year-1", "low")
def twpvi(c: Climate) -> Array:
    """Range of the wave power over the years of valid record.

    This is the largest minus the smallest wave power, divided by the length of valid data in years.
    """
    years = c.total["power_hours"] / YEAR_HOURS
    return ratio(c.total["power_max"] - c.total["power_min"], years)


@indicator("kW m-1", "high")
def ohi(c: Climate) -> Array:
    """Optimum hotspot identifier: annual mean power times exploitable share, over mvi.

    The exploitable share is that of the time, and `mvi` is the monthly variability index.
    """
    return ratio(c.power_annual * c.mean("exploitable_hours", "power_hours"), mvi(c))


@indicator(better="high")
def wedi(c: Climate) -> Array:
    """Annual mean over largest wave power.

    This is the wave energy development index. It is low where storms far exceed the mean power.
    """
    return ratio(c.power_annual, c.total["power_max"])
