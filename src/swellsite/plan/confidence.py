"""How sure a plan's energy is, and how its cost moves with what was assumed."""

import logging

import numpy as np
import pandas as pd

from swellsite.core.conventions import YEAR_HOURS, ratio
from swellsite.study.settings.method import Method
from swellsite.study.settings.method.cost import Cost

log = logging.getLogger(__name__)

_Z90 = 1.2815515655446004  # the normal distribution's 90th percentile
_HINDCAST = 0.14
CHANGE = 0.2


def error_at_buoys(validation: pd.DataFrame) -> float:
    """The root mean square of the buoys' errors in mean power, for the waves that sites have."""
    power = validation[validation["quantity"] == "power"]
    bias = power["bias_corrected"].fillna(power["bias_nearshore"]).fillna(power["bias"])
    return float(((bias / power["mean_buoy"]) ** 2).sort_values().mean() ** 0.5)


def exceedance(
    farms: pd.DataFrame, mw: pd.Series, at_buoys: float, method: Method
) -> dict[str, float]:
    """Each standard deviation as a share of the energy, and the P90 of a year and of the lifetime.

    `mw` is the plan's output by hours since 1970.
    """
    given, mwh = method.uncertainty, farms["net_mwh"]
    hindcast = _HINDCAST if np.isnan(at_buoys) else at_buoys
    matrices = np.where(farms["estimated"], given.estimated_matrix, given.matrix)
    weather = _between_years(mw, method) if given.weather is None else given.weather
    if len(farms) and np.isnan(weather):
        log.warning(
            f"The plans have no P90, which needs {method.record.least_years} complete years. Add "
            "years, or set method.uncertainty.weather."
        )
    errors = {
        "hindcast": hindcast if given.hindcast is None else given.hindcast,
        "matrix": float(ratio(mwh @ matrices, mwh.sum())),
        "losses": given.losses,
    }
    lasting = sum(error**2 for error in errors.values())
    found = {f"sigma_{name}": value for name, value in ({"weather": weather} | errors).items()}
    for name, years in (("p90_gwh", 1), ("p90_lifetime_gwh", method.cost.lifetime_years)):
        sigma = np.sqrt(weather**2 / years + lasting)
        found[name] = float(mwh.sum() / 1000 * np.maximum(1 - _Z90 * sigma, 0))
    return found


def _between_years(mw: pd.Series, method: Method) -> float:
    years = mw.groupby(mw.index.to_numpy().astype("M8[h]").astype("M8[Y]").astype(int))
    means = years.mean()[years.size() >= method.record.complete_year * YEAR_HOURS - 24]
    is_enough = len(means) >= method.record.least_years
    return float(ratio(means.std(), means.mean())) if is_enough else np.nan


def sensitivity(costs: pd.DataFrame, settings: Cost) -> pd.DataFrame:
    """The LCoE of farms with these costs when one assumption is a fifth lower, or higher."""
    rate, kwh = settings.fixed_charge_rate, 1000 * costs["net_mwh"]
    charged = (rate + ratio(costs["operating_by_capital"], costs["capital"])).clip(rate)
    on_cable = (charged * costs["capital_cable"]).sum()
    yearly, running = costs["yearly_cost"].sum(), costs["operating_by_energy"].sum()
    # For each assumption: the cost and the energy that grow in proportion to it.
    lost = (kwh * (1 / costs["uptime"] - 1)).sum()
    parts = {
        "energy yield": (running, kwh.sum()),
        "capital of the devices": ((charged * costs["capital"]).sum() - on_cable, 0),
        "fixed charge rate": (rate * costs["capital"].sum(), 0),
        "operating cost": (costs["operating"].sum(), 0),
        "cost of the cables": (on_cable, 0),
        "downtime": (-running * ratio(lost, kwh.sum()), -lost),
    }
    rows = [
        {"assumption": name}
        | {
            column: float(ratio(yearly + change * cost, kwh.sum() + change * energy))
            for column, change in (("lcoe_lower", -CHANGE), ("lcoe", 0), ("lcoe_higher", CHANGE))
        }
        for name, (cost, energy) in parts.items()
    ]
    return pd.DataFrame(rows)


def break_even_per_kw(costs: pd.DataFrame, kw: float, sold_gwh: float, settings: Cost) -> float:
    """The capital for each kW at which so much energy would pay for these farms."""
    by_capital = costs["operating_by_capital"].sum()
    earned = 1e6 * sold_gwh * settings.price_per_kwh - (costs["operating"].sum() - by_capital)
    rate = settings.fixed_charge_rate + np.nan_to_num(ratio(by_capital, costs["capital"].sum()))
    return float(ratio(earned / rate, kw))
