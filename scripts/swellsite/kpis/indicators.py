"""Every indicator of a cell: its description and its formula, in one place."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from swellsite.conventions import (
    SEASONS,
    YEAR_HOURS,
    Array,
    bearing,
    month_balanced,
    ratio,
    spread,
)
from swellsite.kpis.climate import Climate

Formula = Callable[[Climate], Array]
Better = Literal["high", "low"] | None
CHOUPIN, MARTINEZ, SIERRA = (
    "Choupin et al. 2022",
    "Martinez and Iglesias 2020",
    "Sierra et al. 2016",
)


@dataclass(frozen=True)
class Indicator:
    """A formula and its description."""

    formula: Formula
    units: str
    better: Better
    source: str
    by: str

    @property
    def long_name(self) -> str:
        """What the indicator is, in words."""
        return str(self.formula.__doc__).splitlines()[0].removesuffix(".")


INDICATORS: dict[str, Indicator] = {}


def indicator(
    units: str = "1", better: Better = None, source: str = CHOUPIN, by: str = ""
) -> Callable[[Formula], Formula]:
    """Enter a formula under its own name. `by` is its dimension besides the cell, if any."""

    def register(formula: Formula) -> Formula:
        INDICATORS[formula.__name__] = Indicator(formula, units, better, source, by)
        return formula

    return register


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
    """Number of complete years."""
    return c.complete.sum(axis=0)


@indicator("kW m-1", "high")
def power_mean(c: Climate) -> Array:
    """Mean wave power."""
    return c.mean("power_sum", "power_hours")


@indicator("kW m-1", "high")
def power_annual(c: Climate) -> Array:
    """Month-balanced mean wave power."""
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


@indicator(better="low")
def cov(c: Climate) -> Array:
    """Standard deviation over mean of wave power."""
    return c.cov("power")


@indicator(better="low")
def cov_hs(c: Climate) -> Array:
    """Standard deviation over mean of Hs."""
    return c.cov("hs")


@indicator(better="low")
def mvi(c: Climate) -> Array:
    """Range of the monthly mean powers over the annual mean."""
    return ratio(spread(c.power_monthly), c.power_annual)


@indicator(better="low")
def svi(c: Climate) -> Array:
    """Range of the seasonal mean powers over the annual mean."""
    return ratio(spread(power_seasonal(c)), c.power_annual)


@indicator(better="low")
def avi(c: Climate) -> Array:
    """Range of the yearly mean powers over the annual mean."""
    years = np.fmax.reduce(c.power_yearly) - np.fmin.reduce(c.power_yearly)
    return c.across_years(ratio(years, c.power_annual))


@indicator("kW m-1 year-1")
def roc(c: Climate) -> Array:
    """Least-squares trend of the yearly mean powers."""
    return c.across_years(c.power_trend)


@indicator(better="high")
def wedi(c: Climate) -> Array:
    """Annual mean over largest wave power."""
    return ratio(c.power_annual, c.total["power_max"])


@indicator(better="high", source=MARTINEZ)
def wei(c: Climate) -> Array:
    """Mean root-mean-square height over the largest individual wave."""
    estimate = c.method["extremes"]["hmax_over_hs"] * c.total["hs_max"]
    largest = np.where(np.isnan(c.total["hmax_max"]), estimate, c.total["hmax_max"])
    return ratio(hs_mean(c) / np.sqrt(2), largest)


@indicator(better="high")
def wapedi(c: Climate) -> Array:
    """Mean over largest peak period."""
    return c.mean("tp_sum", "tp_hours") / c.total["tp_max"]


@indicator("degree")
def direction_mean(c: Climate) -> Array:
    """Mean direction that waves come from."""
    return bearing(c.mean("east_sum", "direction_hours"), c.mean("north_sum", "direction_hours"))


@indicator(better="high")
def rp(c: Climate) -> Array:
    """Length of the mean unit vector of direction."""
    return np.hypot(c.mean("east_sum", "direction_hours"), c.mean("north_sum", "direction_hours"))


@indicator(better="high")
def availability(c: Climate) -> Array:
    """Share of time with Hs in the operating range."""
    return c.mean("available_hours", "hs_hours")


@indicator(better="high")
def accessibility(c: Climate) -> Array:
    """Share of time with Hs under the access limit."""
    return c.mean("accessible_hours", "hs_hours")


@indicator("m", source=SIERRA)
def hs_mean(c: Climate) -> Array:
    """Mean Hs."""
    return c.mean("hs_sum", "hs_hours")


@indicator("m", "low", SIERRA)
def hs_max(c: Climate) -> Array:
    """Largest Hs."""
    return c.total["hs_max"]


@indicator("h", "high")
def exploitable_hours(c: Climate) -> Array:
    """Hours a year with exploitable wave power."""
    return c.mean("exploitable_hours", "power_hours") * YEAR_HOURS


@indicator("kW h m-1", "high")
def energy_exploitable(c: Climate) -> Array:
    """Mean wave power times the exploitable hours."""
    return power_mean(c) * exploitable_hours(c)


@indicator("m", "low")
def hs30(c: Climate) -> Array:
    """Hs with a return period of 30 years."""
    return c.storms.return_height(30)


@indicator("m", "low")
def hs100(c: Climate) -> Array:
    """Hs with a return period of 100 years."""
    return c.storms.return_height(100)


@indicator("m")
def storm_threshold(c: Climate) -> Array:
    """Daily largest Hs above which a day belongs to a storm."""
    return c.storms.threshold


@indicator()
def storm_count(c: Climate) -> Array:
    """Number of storms in the record."""
    return c.storms.number


@indicator("year-1", "high")
def nww(c: Climate) -> Array:
    """Weather windows a year."""
    return c.windows.per_year


@indicator("day", "high")
def lww(c: Climate) -> Array:
    """Mean length of a weather window."""
    return c.windows.length_days


@indicator("day", "low")
def wwp(c: Climate) -> Array:
    """Mean wait between weather windows."""
    return c.windows.waiting_days
