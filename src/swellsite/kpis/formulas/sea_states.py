"""Define the indicators of wave heights, periods and directions.

The first line of each docstring is stored in the results as the variable's `long_name`.
"""

import numpy as np

from swellsite.core.conventions import Array, bearing, ratio
from swellsite.kpis.climate import Climate
from swellsite.kpis.indicators import MARTINEZ, SIERRA, indicator
from swellsite.power import sums
from swellsite.power.sums import Sums


def _mean_vector(totals: Sums) -> tuple[Array, Array]:
    """Return the east and north parts of the time-averaged unit vector of the wave direction."""
    hours = totals["direction_hours"]
    return ratio(totals["east_sum"], hours), ratio(totals["north_sum"], hours)


@indicator("m", source=SIERRA)
def hs_mean(c: Climate) -> Array:
    """Mean Hs."""
    return c.mean("hs_sum", "hs_hours")


@indicator("m", "low", SIERRA)
def hs_max(c: Climate) -> Array:
    """Largest Hs."""
    return c.total["hs_max"]


@indicator("m", "low", SIERRA)
def hs_std(c: Climate) -> Array:
    """Standard deviation of Hs."""
    return c.deviation("hs")


@indicator("m", source=SIERRA)
def hs_p95(c: Climate) -> Array:
    """95th percentile of Hs, to within 2.5 cm."""
    return np.fmin(sums.hs_quantile(c.hs_histogram, 0.95), c.total["hs_max"])


@indicator(source=SIERRA)
def hs_over_2m(c: Climate) -> Array:
    """Share of time with Hs over 2 m."""
    return c.mean("over_2m_hours", "hs_hours")


@indicator(better="low")
def cov_hs(c: Climate) -> Array:
    """Standard deviation over mean of Hs."""
    return c.cov("hs")


@indicator(better="high")
def cov_hs_inverse(c: Climate) -> Array:
    """Mean over standard deviation of Hs."""
    return ratio(1, c.cov("hs"))


@indicator("m", better="low", source=MARTINEZ)
def hmax(c: Climate) -> Array:
    """Largest individual wave, estimated from Hs where the record has none."""
    estimate = c.method.extremes.hmax_over_hs * c.total["hs_max"]
    return np.where(np.isnan(c.total["hmax_max"]), estimate, c.total["hmax_max"])


@indicator(better="high", source=MARTINEZ)
def wei(c: Climate) -> Array:
    """Mean root-mean-square height over the largest individual wave.

    This is the wave exploitability index. It compares usual waves with those that must be survived.
    """
    return ratio(hs_mean(c) / np.sqrt(2), hmax(c))


@indicator(better="high")
def availability(c: Climate) -> Array:
    """Share of time with Hs in the operating range."""
    return c.mean("available_hours", "hs_hours")


@indicator(better="high")
def accessibility(c: Climate) -> Array:
    """Share of time with Hs under the access limit."""
    return c.mean("accessible_hours", "hs_hours")


@indicator("s", source=MARTINEZ)
def te_mean(c: Climate) -> Array:
    """Mean energy period."""
    return c.mean("te_sum", "power_hours")


@indicator(better="low")
def cov_tp(c: Climate) -> Array:
    """Standard deviation over mean of Tp."""
    return c.cov("tp")


@indicator(better="high")
def cov_tp_inverse(c: Climate) -> Array:
    """Mean over standard deviation of Tp."""
    return ratio(1, c.cov("tp"))


@indicator(better="high")
def wapedi(c: Climate) -> Array:
    """Mean over largest peak period.

    This is the mean Tp divided by the largest Tp of the record.
    """
    return c.mean("tp_sum", "tp_hours") / c.total["tp_max"]


@indicator(better="high")
def si_wave(c: Climate) -> Array:
    """Shares of time with suitable power (counted twice), Hs and Tp.

    This suitability index is the weighted mean of the three shares, so it runs from 0 to 1.
    """
    power, hs, tp = (
        c.mean(f"suitable_{quantity}_hours", f"{quantity}_hours")
        for quantity in ("power", "hs", "tp")
    )
    return (2 * power + hs + tp) / 4


@indicator("degree")
def direction_mean(c: Climate) -> Array:
    """Mean direction that waves come from."""
    return bearing(*_mean_vector(c.total))


@indicator("degree", by="month")
def direction_mean_monthly(c: Climate) -> Array:
    """Mean direction by calendar month."""
    return bearing(*_mean_vector(c.monthly))


@indicator("degree", by="season")
def direction_mean_seasonal(c: Climate) -> Array:
    """Mean direction by season."""
    return bearing(*_mean_vector(c.seasonal))


@indicator("degree", by="year")
def direction_mean_yearly(c: Climate) -> Array:
    """Mean direction in each complete year."""
    return bearing(*_mean_vector(c.complete_yearly))


@indicator(better="high")
def rp(c: Climate) -> Array:
    """Length of the mean unit vector of direction.

    It is 1 if the waves always come from one direction, and near 0 if no direction prevails.
    """
    return np.hypot(*_mean_vector(c.total))


@indicator(better="high", by="month")
def rp_monthly(c: Climate) -> Array:
    """Length of the mean unit vector of direction by calendar month."""
    return np.hypot(*_mean_vector(c.monthly))


@indicator(better="high", by="season")
def rp_seasonal(c: Climate) -> Array:
    """Length of the mean unit vector of direction by season."""
    return np.hypot(*_mean_vector(c.seasonal))


@indicator(better="high", by="year")
def rp_yearly(c: Climate) -> Array:
    """Length of the mean unit vector of direction in each complete year."""
    return np.hypot(*_mean_vector(c.complete_yearly))
