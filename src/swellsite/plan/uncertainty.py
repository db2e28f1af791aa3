"""The uncertainty of a plan's energy (P90), and the sensitivity of its cost to the assumptions."""

import logging

import numpy as np
import pandas as pd

from swellsite.core.conventions import YEAR_HOURS, ratio
from swellsite.study.settings.method import Method
from swellsite.study.settings.method.cost import Cost

log = logging.getLogger(__name__)

_Z90 = 1.2815515655446004  # the normal distribution's 90th percentile
_DEFAULT_HINDCAST_ERROR = 0.14  # as a share of the mean power, for a study without buoys
CHANGE = 0.2  # The sensitivity lowers and raises each assumption by this share.


def error_at_buoys(validation: pd.DataFrame) -> float:
    """Return the relative error in mean wave power, as a root mean square over the buoys.

    It is the error of the waves that the sites use: corrected if they are, or else nearshore, or
    else the hindcast's own.
    """
    power = validation[validation["quantity"] == "power"]
    bias = power["bias_corrected"].fillna(power["bias_nearshore"]).fillna(power["bias"])
    return float(((bias / power["mean_buoy"]) ** 2).sort_values().mean() ** 0.5)


def exceedance(
    farms: pd.DataFrame, mw: pd.Series, buoy_error: float, method: Method
) -> dict[str, float]:
    """Return a plan's P90 in GWh a year, for one year and for its lifetime, with the uncertainties.

    The P90 is the energy that is exceeded with a probability of 90 %. Each `sigma_*` is a standard
    deviation as a share of the energy. `mw` is the plan's output, indexed by hours since 1970, and
    `buoy_error` is the result of `error_at_buoys`, or NaN.
    """
    stated, mwh = method.uncertainty, farms["net_mwh"]
    hindcast = _DEFAULT_HINDCAST_ERROR if np.isnan(buoy_error) else buoy_error
    matrices = np.where(farms["estimated"], stated.estimated_matrix, stated.matrix)
    weather = _interannual_variability(mw, method) if stated.weather is None else stated.weather
    if len(farms) and np.isnan(weather):
        log.warning(
            f"The plans have no P90, which needs {method.record.least_years} complete years. Add "
            "years, or set method.uncertainty.weather."
        )
    errors = {
        "hindcast": hindcast if stated.hindcast is None else stated.hindcast,
        "matrix": float(ratio(mwh @ matrices, mwh.sum())),
        "losses": stated.losses,
    }
    lasting_variance = sum(error**2 for error in errors.values())
    figures = {f"sigma_{name}": value for name, value in ({"weather": weather} | errors).items()}
    for name, years in (("p90_gwh", 1), ("p90_lifetime_gwh", method.cost.lifetime_years)):
        sigma = np.sqrt(weather**2 / years + lasting_variance)
        figures[name] = float(mwh.sum() / 1000 * np.maximum(1 - _Z90 * sigma, 0))
    return figures


def _interannual_variability(mw: pd.Series, method: Method) -> float:
    """Return the standard deviation of complete years' output over its mean, or NaN if too few."""
    years = mw.groupby(mw.index.to_numpy().astype("M8[h]").astype("M8[Y]").astype(int))
    means = years.mean()[years.size() >= method.record.complete_year * YEAR_HOURS - 24]
    is_enough = len(means) >= method.record.least_years
    return float(ratio(means.std(), means.mean())) if is_enough else np.nan


def sensitivity(costs: pd.DataFrame, settings: Cost) -> pd.DataFrame:
    """Return the farms' overall LCoE with each assumption in turn a fifth lower and higher."""
    rate, kwh = settings.fixed_charge_rate, 1000 * costs["net_mwh"]
    capital_rate = (rate + ratio(costs["operating_by_capital"], costs["capital"])).clip(rate)
    cable_cost = (capital_rate * costs["capital_cable"]).sum()
    yearly_cost, running_cost = costs["yearly_cost"].sum(), costs["operating_by_energy"].sum()
    downtime_kwh = (kwh * (1 / costs["uptime"] - 1)).sum()
    # Each assumption has a cost and an energy that grow in proportion to it.
    parts = {
        "energy yield": (running_cost, kwh.sum()),
        "capital of the devices": ((capital_rate * costs["capital"]).sum() - cable_cost, 0),
        "fixed charge rate": (rate * costs["capital"].sum(), 0),
        "operating cost": (costs["operating"].sum(), 0),
        "cost of the cables": (cable_cost, 0),
        "downtime": (-running_cost * ratio(downtime_kwh, kwh.sum()), -downtime_kwh),
    }
    rows = [
        {"assumption": name}
        | {
            column: float(ratio(yearly_cost + change * cost, kwh.sum() + change * energy))
            for column, change in (("lcoe_lower", -CHANGE), ("lcoe", 0), ("lcoe_higher", CHANGE))
        }
        for name, (cost, energy) in parts.items()
    ]
    return pd.DataFrame(rows)


def break_even_per_kw(costs: pd.DataFrame, kw: float, sold_gwh: float, settings: Cost) -> float:
    """Return the capital cost per kW at which selling `sold_gwh` a year would pay for the farms."""
    by_capital = costs["operating_by_capital"].sum()
    earned = 1e6 * sold_gwh * settings.price_per_kwh - (costs["operating"].sum() - by_capital)
    rate = settings.fixed_charge_rate + np.nan_to_num(ratio(by_capital, costs["capital"].sum()))
    return float(ratio(earned / rate, kw))
