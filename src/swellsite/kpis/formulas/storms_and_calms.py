"""Define the indicators of extreme wave heights and of weather windows.

The first line of each docstring is stored in the results as the variable's `long_name`.
"""

import numpy as np

from swellsite.core.conventions import Array, ratio
from swellsite.kpis.climate import Climate
from swellsite.kpis.indicators import indicator


@indicator("m", "low")
def hs30(c: Climate) -> Array:
    """Hs with a return period of 30 years."""
    return c.storms.return_height(30)


@indicator("m")
def hs30_lower(c: Climate) -> Array:
    """Lower end of the 90 % interval of hs30.

    `hs30` is the Hs with a return period of 30 years.
    """
    return c.storms.interval(30)[0]


@indicator("m")
def hs30_upper(c: Climate) -> Array:
    """Upper end of the 90 % interval of hs30.

    `hs30` is the Hs with a return period of 30 years.
    """
    return c.storms.interval(30)[1]


@indicator("m", "low")
def hs30_capped(c: Climate) -> Array:
    """hs30, capped at what the depth allows.

    `hs30` is the Hs with a return period of 30 years, and the cap is `hs_depth_limit`.
    """
    return np.where(hs30(c) > hs_depth_limit(c), hs_depth_limit(c), hs30(c))


@indicator("m", "low", by="fit")
def hs30_by_fit(c: Climate) -> Array:
    """hs30 by each distribution.

    This is the Hs with a return period of 30 years, from each distribution fitted to storm peaks.
    """
    return c.storms.return_heights(30)


@indicator("m", "low")
def hs100(c: Climate) -> Array:
    """Hs with a return period of 100 years."""
    return c.storms.return_height(100)


@indicator("m")
def hs100_lower(c: Climate) -> Array:
    """Lower end of the 90 % interval of hs100.

    `hs100` is the Hs with a return period of 100 years.
    """
    return c.storms.interval(100)[0]


@indicator("m")
def hs100_upper(c: Climate) -> Array:
    """Upper end of the 90 % interval of hs100.

    `hs100` is the Hs with a return period of 100 years.
    """
    return c.storms.interval(100)[1]


@indicator("m", "low")
def hs100_capped(c: Climate) -> Array:
    """hs100, capped at what the depth allows.

    `hs100` is the Hs with a return period of 100 years, and the cap is `hs_depth_limit`.
    """
    return np.where(hs100(c) > hs_depth_limit(c), hs_depth_limit(c), hs100(c))


@indicator("m", "low", by="fit")
def hs100_by_fit(c: Climate) -> Array:
    """hs100 by each distribution.

    This is the Hs with a return period of 100 years, from each distribution fitted to storm peaks.
    """
    return c.storms.return_heights(100)


@indicator("m")
def storm_threshold(c: Climate) -> Array:
    """Daily largest Hs above which a day belongs to a storm."""
    return c.storms.threshold


@indicator()
def storm_count(c: Climate) -> Array:
    """Number of storms in the record."""
    return c.storms.number


@indicator()
def storm_fit(c: Climate) -> Array:
    """The distribution in use, as its position in `fit` from 0.

    It says which of the distributions fitted to storm peaks gives the cell's return heights.
    """
    return np.where(np.isnan(hs100(c)), np.nan, c.storms.chosen)


@indicator(better="low", by="fit")
def storm_aic(c: Climate) -> Array:
    """Akaike's information criterion of each distribution."""
    return c.storms.aic


@indicator("m", "low")
def hs_design(c: Climate) -> Array:
    """Design wave height: the mean of the highest third of fitted storm peaks."""
    return c.storms.highest_third()


@indicator("h-1")
def peak_ratio(c: Climate) -> Array:
    """Storm peaks for each valid hour of the record."""
    return ratio(c.storms.number, c.total["hs_hours"])


@indicator("m", "low")
def hs_rough(c: Climate) -> Array:
    """Rough return height: a multiple of the largest Hs."""
    return c.method.indicators.rough_over_hs_max * c.total["hs_max"]


@indicator("m")
def hs_depth_limit(c: Climate) -> Array:
    """Largest Hs that the depth allows."""
    return c.method.indicators.hs_over_depth * c.depth


@indicator("year-1", "high")
def nww(c: Climate) -> Array:
    """Weather windows a year.

    A weather window is a run of at least `method.windows.days` days with Hs under the access limit.
    """
    return c.windows.per_year[-1]


@indicator("day", "high")
def lww(c: Climate) -> Array:
    """Mean length of a weather window."""
    return c.windows.length_days[-1]


@indicator("day", "low")
def wwp(c: Climate) -> Array:
    """Mean wait between weather windows."""
    return c.windows.waiting_days[-1]


@indicator("year-1", "high", by="window")
def nww_by_days(c: Climate) -> Array:
    """Weather windows a year, by the window's least length."""
    return c.windows.per_year[:-1]


@indicator("day", "high", by="window")
def lww_by_days(c: Climate) -> Array:
    """Mean length of a weather window, by the window's least length."""
    return c.windows.length_days[:-1]


@indicator("day", "low", by="window")
def wwp_by_days(c: Climate) -> Array:
    """Mean wait between weather windows, by the window's least length."""
    return c.windows.waiting_days[:-1]
