"""An island's plan in a few tables: its summary, losses, cost curve, weeks and sensitivity."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from swellsite.core.conventions import YEAR_HOURS, ratio
from swellsite.demand.hourly import Hours, Load
from swellsite.demand.network import summed_output
from swellsite.plan import uncertainty
from swellsite.plan.cost_curve import curve_of, priced_part, steps_of
from swellsite.plan.weeks import typical_weeks
from swellsite.study.settings.method import Method
from swellsite.wec.cost import Prices

# The plan's summary gives new names to these columns of the papers' hourly table.
_NEW_COLUMN_NAMES = {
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
    buoy_error: float,
    prices: Prices,
    method: Method,
) -> dict[str, pd.DataFrame]:
    """Return the tables that describe an island's plan in one demand scenario, by name.

    `outcome` is the result of `outcome_of`, `network` is the path of the plan's PyPSA file, and
    `buoy_error` is the hindcast's relative error in mean power, or NaN.
    """
    steps = steps_of(farms)
    hours = Hours(summed_output(network, steps), load)
    demand_gwh, net_demand_gwh = points[["demand_gwh", "net_demand_gwh"]].sum(min_count=1)
    curve = curve_of(farms, steps, hours, net_demand_gwh, prices)
    whole_plan, last_step = curve.to_dict("records")[-1], steps.columns[-1]
    costs = pd.DataFrame(priced_part(farms, steps[last_step].to_numpy(), prices))
    mw, nominal_mw = farms[["capacity_mw", "capacity_nominal_mw"]].sum()
    by_wec = farms.groupby("wec")["n_devices"].sum().sort_values(ascending=False, kind="stable")
    summary = {
        "demand_gwh": demand_gwh,
        "net_demand_gwh": net_demand_gwh,
        "target_gwh": method.plan.target_share * net_demand_gwh,
        "converters": ", ".join(f"{count} {wec}" for wec, count in by_wec.items()),
        "capacity_mw": mw,
        "capacity_nominal_mw": nominal_mw,
        "capacity_factor": float(ratio(1000 * whole_plan["net_gwh"], YEAR_HOURS * mw)),
        "capacity_factor_nominal": float(
            ratio(1000 * whole_plan["net_gwh"], YEAR_HOURS * nominal_mw)
        ),
        **whole_plan,
        "lcoe_dearest": farms["lcoe"].max(),
        "capital_per_kw": float(ratio(whole_plan["capital"], 1000 * nominal_mw)),
        **{
            name: uncertainty.break_even_per_kw(
                costs, 1000 * nominal_mw, whole_plan[gwh], method.cost
            )
            for name, gwh in (
                ("break_even_per_kw", "net_gwh"),
                ("break_even_used_per_kw", "used_gwh"),
            )
        },
        "co2_avoided_t": 1000 * whole_plan["used_gwh"] * method.demand.co2_kg_per_kwh,
        **{
            _NEW_COLUMN_NAMES.get(name, name): value
            for name, value in hours.statistics(last_step, True).items()
        },
        **uncertainty.exceedance(farms, hours.waves[last_step], buoy_error, method),
        **{key: value for key, value in outcome.items() if key not in ("island", "scenario")},
        "papers_lcoe": float(ratio(outcome["papers_yearly_cost"], 1e6 * outcome["papers_net_gwh"])),
    }
    if outcome["papers_net_gwh"] < whole_plan["net_gwh"] * (
        1 - 1e-6
    ):  # The two cannot be compared.
        summary["papers_lcoe"] = np.nan
    if demand_gwh > 0:  # This share counts the storage, as the plan's own share does.
        summary["share_met_without_waves"] = 1 - hours.unserved_without_waves / hours.demand.sum()
    if not len(points):
        summary["share_covered_hourly"] = np.nan
    flags = {name: whole_plan[name] for name in ("estimated", "generic_cost")}
    rows_if_built = slice(None if len(farms) else 0)
    return {
        "plan_summary": pd.DataFrame([summary]),
        "losses": losses(farms, whole_plan["used_gwh"]).assign(estimated=flags["estimated"])[
            rows_if_built
        ],
        "plan_curve": curve[rows_if_built],
        "plan_weeks": typical_weeks(hours, last_step, farms["lat"].sum() < 0)[rows_if_built],
        "plan_sensitivity": uncertainty.sensitivity(costs, method.cost).assign(**flags)[
            rows_if_built
        ],
    }


def losses(farms: pd.DataFrame, used_gwh: float) -> pd.DataFrame:
    """Return a table of the energy lost and left at each step from the sea to the demand, in GWh.

    It goes from what the devices would yield in the hindcast's own waves to the energy that is
    used.
    """
    unshaded_share = 1 - farms["shading_loss"]
    mwh_left = {
        "offshore": farms["aep_farm_offshore"],
        "nearshore": farms["aep_farm_rated"],
        "shading": farms["aep_farm_rated"] * unshaded_share,
        "generator": farms["aep_farm"] * unshaded_share,
        "downtime": farms["aep_farm"] * unshaded_share * farms["uptime"],
        "cable": farms["net_mwh"],
    }
    gwh = pd.Series(
        {step: mwh.sum() / 1000 for step, mwh in mwh_left.items()} | {"curtailment": used_gwh}
    )
    before = gwh.shift().fillna(gwh)
    table = {"loss_gwh": before - gwh, "loss_share": ratio(before - gwh, before), "left_gwh": gwh}
    return pd.DataFrame(table).rename_axis("step").reset_index()
