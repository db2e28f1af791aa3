"""The atlas's tables about the plan: its farms, energy balance, losses, costs and uncertainty."""

from collections.abc import Mapping

import pandas as pd

from swellsite.atlas.summaries import MW, SITE, WEC, Table, table

ISLAND = ("island", "Island", "starred")
_LOSS_HEADINGS = {
    "nearshore": "Nearshore",
    "shading": "Shading",
    "generator": "Smaller generators",
    "downtime": "Downtime",
    "cable": "Cable",
    "curtailment": "Curtailed",
}


def plan_tables(tables: Mapping[str, pd.DataFrame], currency: str) -> dict[str, Table]:
    """Return the atlas's tables about the plan by name, or none if the study has no plan."""
    if "plan" not in tables:
        return {}
    summary = tables["plan_summary"]
    built = summary[summary["farms"] > 0]
    return {
        "plan": _farm_table(tables["plan"], currency),
        "plan_balance": _balance_table(built),
        "plan_losses": _loss_table(tables["losses"]),
        "plan_costs": _cost_table(built, currency),
        "plan_confidence": _confidence_table(built),
    }


def _farm_table(farms: pd.DataFrame, currency: str) -> Table:
    """Return the table that lists each farm of the plan."""
    return table(
        farms.assign(net_gwh=farms["net_mwh"] / 1000),
        ISLAND,
        ("rank", "Rank", 0),
        SITE,
        WEC,
        ("n_devices", "Devices", 0),
        MW,
        ("net_gwh", "Net energy (GWh)", 1),
        ("shading_loss", "Shading", "%"),
        ("lcoe", f"LCoE ({currency}/kWh)", 2),
        ("demand_point", "Cable to"),
        ("distance_km", "Cable (km)", 0),
    )


def _balance_table(summary: pd.DataFrame) -> Table:
    """Return the table of each plan's energy, the demand that it meets and the storage it needs."""
    return table(
        summary.assign(co2_kt=summary["co2_avoided_t"] / 1000),
        ISLAND,
        ("net_gwh", "Net energy (GWh)", 1),
        ("used_gwh", "Energy used (GWh)", 1),
        ("capacity_factor", "Net capacity factor", "%"),
        ("capacity_factor_nominal", "On the nominal rating", "%"),
        ("share_met_without_waves", "All demand met by the hour, without waves", "%"),
        ("hourly_share_met", "With the plan", "%"),
        ("longest_shortfall_h", "Longest shortfall (h)", 0),
        ("storage_for_90_mwh", "Storage for 90 % (MWh)", 0),
        ("co2_kt", "CO₂ avoided (kt a year)", 0),
    )


def _loss_table(losses: pd.DataFrame) -> Table:
    """Return the table of each plan's losses, from the offshore waves to the energy used."""
    keys = ["island", "restrictions", "scenario", "estimated"]
    rows = [
        dict(zip(keys, key, strict=True))
        | dict(zip(steps["step"], steps["loss_share"], strict=True))
        | {"first": steps["left_gwh"].iloc[0], "last": steps["left_gwh"].iloc[-1]}
        for key, steps in losses.groupby(keys, sort=False)
    ]
    return table(
        pd.DataFrame(rows),
        ISLAND,
        ("first", "In the offshore waves (GWh)", 1),
        *((step, heading, "%") for step, heading in _LOSS_HEADINGS.items()),
        ("last", "Energy used (GWh)", 1),
    )


def _cost_table(summary: pd.DataFrame, currency: str) -> Table:
    """Return the table of each plan's costs, beside those of farms chosen by the papers' method."""
    return table(
        summary.assign(
            ours=summary["yearly_cost"] / 1e6, theirs=summary["papers_yearly_cost"] / 1e6
        ),
        ISLAND,
        ("net_gwh", "Net energy (GWh)", 1),
        ("ours", f"Yearly cost (M {currency})", 1),
        ("papers_net_gwh", "In the papers' order (GWh)", 1),
        ("theirs", f"In the papers' order (M {currency})", 1),
        ("papers_lcoe", f"In the papers' order ({currency}/kWh)", 2),
        ("gap", "Gap to the lower bound", "%"),
        ("capital_per_kw", f"Capital ({currency}/kW)", 0),
        ("break_even_per_kw", "Break-even capital, all energy sold", 0),
        ("break_even_used_per_kw", "Break-even capital, used energy sold", 0),
    )


def _confidence_table(summary: pd.DataFrame) -> Table:
    """Return the table of each plan's expected and P90 energy, and its sources of uncertainty."""
    return table(
        summary,
        ISLAND,
        ("net_gwh", "Expected (GWh)", 1),
        ("p90_gwh", "P90 of one year (GWh)", 1),
        ("p90_lifetime_gwh", "P90 of the lifetime (GWh)", 1),
        ("sigma_weather", "From year to year", "%"),
        ("sigma_hindcast", "Hindcast", "%"),
        ("sigma_matrix", "Power matrix", "%"),
        ("sigma_losses", "Losses", "%"),
    )
