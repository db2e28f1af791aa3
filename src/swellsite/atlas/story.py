"""Describe a plan in a few plain sentences, for one island or for all islands together."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from swellsite.atlas.summaries import percent
from swellsite.core.titles import proper, starred
from swellsite.study.settings.method.cost import Cost

Row = Mapping[Any, Any]


def stories(
    tables: Mapping[str, pd.DataFrame], cost: Cost, synthetic: bool
) -> list[dict[str, Any]]:
    """Return the plan's description for each restriction scenario, demand scenario and island.

    A description holds sentences by heading, the steps of building the plan, the energy left after
    each loss (GWh a year) and the town nearest to the largest farm. The island "" stands for all
    islands.
    """
    all_stories = []
    for labels, (summary, farms, curve, losses) in _tables_by_selection(tables):
        story: dict[str, Any] = {
            "says": _why_nothing_is_built(summary),
            "steps": [],
            "losses": [],
            "town": None,
        }
        if len(farms):
            remaining_gwh = losses.groupby("step", sort=False)["left_gwh"].sum()
            story = {
                "says": {
                    "What to build": _describe_farms(summary, farms),
                    "How much it meets": _describe_demand_met(summary),
                    "What it costs": _describe_costs(summary, cost),
                    "How sure that is": _describe_confidence(summary, synthetic),
                },
                "steps": list(_build_steps(summary, curve, cost.currency)),
                "losses": [[step, float(f"{gwh:.6g}")] for step, gwh in remaining_gwh.items()],
                "town": farms["town"].iloc[farms["net_mwh"].argmax()],
            }
        all_stories.append(labels | story | {"estimated": bool(summary["estimated"].any())})
    return all_stories


def _tables_by_selection(
    tables: Mapping[str, pd.DataFrame],
) -> Iterator[tuple[dict[str, Any], list[pd.DataFrame]]]:
    """Yield the labels and the plan's rows for each selection of scenarios and island.

    The rows are those of the summary, the farms, the cost curve and the losses, in that order. If
    there are several islands, the island "" selects them all.
    """
    if "plan" not in tables:
        return
    plan_tables = [tables[name] for name in ("plan_summary", "plan", "plan_curve", "losses")]
    for (restrictions, scenario), rows in plan_tables[0].groupby(["restrictions", "scenario"]):
        scenario_tables = [
            table[(table["restrictions"] == restrictions) & (table["scenario"] == scenario)]
            for table in plan_tables
        ]
        for island in [""] * (len(rows) > 1) + list(rows["island"]):
            labels = {"restrictions": restrictions, "scenario": scenario, "island": island}
            yield (
                labels,
                [
                    table[table["island"] == island] if island else table
                    for table in scenario_tables
                ],
            )


def _three_digits(value: float) -> str:
    """Return a number as text, rounded to three significant digits."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def _money_text(value: float, currency: str) -> str:
    """Return an amount of money in millions or billions, such as "12.3 million EUR"."""
    size, word = (1e9, "billion") if value >= 1e9 else (1e6, "million")
    return f"{_three_digits(value / size)} {word} {currency}"


def _count_text(number: float, noun: str) -> str:
    """Return a count with its noun, such as "one farm" or "3 farms"."""
    return f"one {noun}" if number == 1 else f"{number:,.0f} {noun}s"


def _join_with_and(items: list[str]) -> str:
    """Join items as in a sentence, such as "a, b and c"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def _why_nothing_is_built(summary: pd.DataFrame) -> dict[str, str]:
    """Return the heading and the sentence that explain why a plan has no farms."""
    if causes := list(summary["stopped_by"].dropna().unique()):
        return {
            "What to build": f"The plan builds nothing here, because of {_join_with_and(causes)}."
        }
    if summary["demand_gwh"].sum() > 0:
        return {"What to build": "No farm is needed: existing renewables meet the year's demand."}
    return {"What to build": "The plan builds nothing here, since the study gives no demand."}


def _describe_farms(summary: pd.DataFrame, farms: pd.DataFrame) -> str:
    """Return sentences on which converters the plan builds, and where its largest farm lies."""
    by_wec = farms.groupby("wec").agg({"n_devices": "sum", "net_mwh": "sum", "estimated": "any"})
    device_counts = [
        f"{totals['n_devices']:,}\u00a0×\u00a0{starred(wec, totals['estimated'])}"
        for wec, totals in by_wec.sort_values("net_mwh", ascending=False).iterrows()
    ]
    device_counts[3:] = ["others"] * (len(device_counts) > 3)
    largest_location = farms["where"].iloc[farms["net_mwh"].argmax()]
    return (
        f"Build {_join_with_and(device_counts)}, "
        f"with {_three_digits(summary['capacity_mw'].sum())} MW in "
        f"{_count_text(len(farms), 'farm')}. "
        f"{'The largest' if len(farms) > 1 else 'It'} lies {largest_location}."
    )


def _demand_to_meet_gwh(summary: pd.DataFrame) -> dict[str, dict[str, float]]:
    """Return the demand left for the waves to meet, in GWh a year, by share's name and island.

    The annual share (`share_covered`) is a share of the net demand. The hourly share
    (`share_covered_hourly`) is a share of the demand that is not met hour by hour without waves.
    """
    by_island = summary.set_index("island")
    unserved_gwh = by_island["demand_gwh"] * (1 - by_island["share_met_without_waves"])
    demand_by_share = {
        "share_covered": by_island["net_demand_gwh"],
        "share_covered_hourly": unserved_gwh,
    }
    return {share: gwh.fillna(0).to_dict() for share, gwh in demand_by_share.items()}


def _shares_met(
    demand_by_share: Mapping[str, Mapping[str, float]], plan_rows: Sequence[Row]
) -> list[str]:
    """Return the annual and the hourly share of the net demand that is met, as percent texts.

    `plan_rows` has a row for each island. One island's surplus never serves another island.
    """
    shares = []
    for share, gwh in demand_by_share.items():
        met_gwh, total_gwh = (
            np.nansum([row[share] * gwh[row["island"]] for row in plan_rows]),
            sum(gwh.values()),
        )
        shares.append(percent(round(met_gwh / total_gwh, 12) if total_gwh else 1, 0))
    return shares


def _describe_demand_met(summary: pd.DataFrame) -> str:
    """Return sentences on how much demand the plan meets, and why it falls short if it does."""
    yearly, hourly = _shares_met(_demand_to_meet_gwh(summary), summary.to_dict("records"))
    net, gross = summary[["net_demand_gwh", "demand_gwh"]].sum()
    demand = (
        f"the {_three_digits(net)} GWh "
        + ("that other renewables leave", "of demand")[int(net >= gross)]
    )
    text = f"It meets {yearly} of {demand} over a year, and {hourly} hour by hour."
    for cause in sorted(summary["stopped_by"].dropna().unique()):
        names = list(map(proper, summary["island"][summary["stopped_by"] == cause]))
        place = (
            f" on {_join_with_and(names) if len(names) < 4 else _count_text(len(names), 'island')}"
        )
        text += f" It falls short{place * (len(summary) > 1)} because of {cause}."
    return text


def _describe_costs(summary: pd.DataFrame, cost: Cost) -> str:
    """Return sentences on the plan's capital cost and its cost per kWh (LCoE)."""
    lcoe, lcoe_used = summary["yearly_cost"].sum() / summary[["net_gwh", "used_gwh"]].sum() / 1e6
    return (
        f"It costs {_money_text(summary['capital'].sum(), cost.currency)} to build. Each kWh costs "
        f"{lcoe:.2f} {cost.currency}, or {lcoe_used:.2f} counting only what is used. The study's "
        f"price for a kWh is {cost.price_per_kwh:.2f}."
    )


def _describe_confidence(summary: pd.DataFrame, synthetic: bool) -> str:
    """Return sentences on the plan's expected and P90 annual energy, with any caveats."""
    built = summary[summary["farms"] > 0]
    expected, p90 = built[["net_gwh", "p90_gwh"]].sum(skipna=False)
    text = f"Expect {_three_digits(expected)} GWh a year" + (
        f", with nine chances in ten of at least {_three_digits(p90)}."
        if p90 >= 0
        else ". The record is too short to say how much that varies."
    )
    doubts = {
        "the waves are synthetic": synthetic,
        "a starred converter's performance is estimated": built["estimated"].any(),
        "the costs are generic": built["generic_cost"].any(),
    }
    if caveats := [caveat for caveat, applies in doubts.items() if applies]:
        text += f" Note that {_join_with_and(caveats)}."
    return text


def _build_steps(
    summary: pd.DataFrame, curve: pd.DataFrame, currency: str
) -> Iterator[dict[str, Any]]:
    """Yield ten steps of building the plan, each with its devices by island and a caption.

    Step n is the smallest part of each island's plan that gives n tenths of that plan's energy.
    """
    demand_by_share, by_island = _demand_to_meet_gwh(summary), dict[str, list[Row]]()
    for row in curve.to_dict("records"):
        by_island.setdefault(row["island"], []).append(row)
    for tenth in range(1, 11):
        step_rows = [
            next(row for row in rows if row["net_gwh"] >= rows[-1]["net_gwh"] * (tenth / 10 - 1e-6))
            for rows in by_island.values()
        ]
        yearly, hourly = _shares_met(demand_by_share, step_rows)
        devices, capital, cost, gwh = (
            np.sum([row[name] for row in step_rows])
            for name in ("devices", "capital", "yearly_cost", "net_gwh")
        )
        yield {
            "devices": {row["island"]: row["devices"] for row in step_rows},
            "says": f"{_count_text(devices, 'device').capitalize()}: {yearly} by the year, "
            f"{hourly} by the hour; "
            f"{_money_text(capital, currency)}, {cost / gwh / 1e6:.2f} a kWh",
        }
