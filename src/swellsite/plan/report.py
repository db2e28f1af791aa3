"""An island's plan in a few tables: its summary, losses, cost curve, weeks and sensitivity."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from swellsite.core.conventions import YEAR_HOURS, ratio
from swellsite.demand.hourly import Hours, Load
from swellsite.demand.network import summed_output
from swellsite.plan import confidence
from swellsite.plan.balance import curve_of, priced_part, steps_of
from swellsite.plan.weeks import typical_weeks
from swellsite.study.settings.method import Method
from swellsite.wec.cost import Prices

# The papers' table calls these by older words.
_HOURLY = {
    "spilled_gwh": "curtailed_gwh",
    "share_met_without_store": "share_met_without_storage",
    "store_for_90_mwh": "storage_for_90_mwh",
    "store_for_99_mwh": "storage_for_99_mwh",
}


def report(
    farms: pd.DataFrame,
    points: pd.DataFrame,
    outcome: Mapping[str, Any],
    network: str,
    load: Load,
    at_buoys: float,
    prices: Prices,
    method: Method,
) -> dict[str, pd.DataFrame]:
    """The tables by name. `outcome` is the planner's, and `at_buoys` the hindcast's error."""
    steps = steps_of(farms)
    hours = Hours(summed_output(network, steps), load)
    demand_gwh, net_demand_gwh = points[["demand_gwh", "net_demand_gwh"]].sum(min_count=1)
    curve = curve_of(farms, steps, hours, net_demand_gwh, prices)
    whole, last = curve.to_dict("records")[-1], steps.columns[-1]
    costs = pd.DataFrame(priced_part(farms, steps[last].to_numpy(), prices))
    mw, nominal_mw = farms[["capacity_mw", "capacity_nominal_mw"]].sum()
    by_wec = farms.groupby("wec")["n_devices"].sum().sort_values(ascending=False, kind="stable")
    summary = {
        "demand_gwh": demand_gwh,
        "net_demand_gwh": net_demand_gwh,
        "target_gwh": method.plan.target_share * net_demand_gwh,
        "converters": ", ".join(f"{count} {wec}" for wec, count in by_wec.items()),
        "capacity_mw": mw,
        "capacity_nominal_mw": nominal_mw,
        "capacity_factor": float(ratio(1000 * whole["net_gwh"], YEAR_HOURS * mw)),
        "capacity_factor_nominal": float(ratio(1000 * whole["net_gwh"], YEAR_HOURS * nominal_mw)),
        **whole,
        "lcoe_dearest": farms["lcoe"].max(),
        "capital_per_kw": float(ratio(whole["capital"], 1000 * nominal_mw)),
        **{
            name: confidence.break_even_per_kw(costs, 1000 * nominal_mw, whole[gwh], method.cost)
            for name, gwh in (
                ("break_even_per_kw", "net_gwh"),
                ("break_even_used_per_kw", "used_gwh"),
            )
        },
        "co2_avoided_t": 1000 * whole["used_gwh"] * method.demand.co2_kg_per_kwh,
        **{_HOURLY.get(name, name): value for name, value in hours.figures(last, True).items()},
        **confidence.exceedance(farms, hours.waves[last], at_buoys, method),
        **{key: value for key, value in outcome.items() if key not in ("island", "scenario")},
        "papers_lcoe": float(ratio(outcome["papers_yearly_cost"], 1e6 * outcome["papers_net_gwh"])),
    }
    if outcome["papers_net_gwh"] < whole["net_gwh"] * (1 - 1e-6):  # so the two do not compare
        summary["papers_lcoe"] = np.nan
    if demand_gwh > 0:  # with the storage, as the plan's own share is
        summary["share_met_without_waves"] = 1 - hours.unserved_without_waves / hours.demand.sum()
    if not len(points):
        summary["share_covered_hourly"] = np.nan
    marks = {name: whole[name] for name in ("estimated", "generic_cost")}
    some = slice(None if len(farms) else 0)
    return {
        "plan_summary": pd.DataFrame([summary]),
        "losses": losses(farms, whole["used_gwh"]).assign(estimated=marks["estimated"])[some],
        "plan_curve": curve[some],
        "plan_weeks": typical_weeks(hours, last, farms["lat"].sum() < 0)[some],
        "plan_sensitivity": confidence.sensitivity(costs, method.cost).assign(**marks)[some],
    }


def losses(farms: pd.DataFrame, used_gwh: float) -> pd.DataFrame:
    """From what the devices would yield in the hindcast's own waves to the energy that is used."""
    kept = 1 - farms["shading_loss"]
    left = {
        "offshore": farms["aep_farm_offshore"],
        "nearshore": farms["aep_farm_rated"],
        "shading": farms["aep_farm_rated"] * kept,
        "generator": farms["aep_farm"] * kept,
        "downtime": farms["aep_farm"] * kept * farms["uptime"],
        "cable": farms["net_mwh"],
    }
    gwh = pd.Series(
        {step: mwh.sum() / 1000 for step, mwh in left.items()} | {"curtailment": used_gwh}
    )
    before = gwh.shift().fillna(gwh)
    table = {"loss_gwh": before - gwh, "loss_share": ratio(before - gwh, before), "left_gwh": gwh}
    return pd.DataFrame(table).rename_axis("step").reset_index()
