"""A plan in a few plain sentences, for one island or for all of them."""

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
    """One for each choice of scenarios and island. The island "" stands for all."""
    found = []
    for labels, (summary, farms, curve, losses) in _choices(tables):
        story: dict[str, Any] = {"says": _nothing(summary), "steps": [], "losses": [], "town": None}
        if len(farms):
            left = losses.groupby("step", sort=False)["left_gwh"].sum()
            story = {
                "says": {
                    "What to build": _build(summary, farms),
                    "How much it meets": _meets(summary),
                    "What it costs": _costs(summary, cost),
                    "How sure that is": _sure(summary, synthetic),
                },
                "steps": list(_steps(summary, curve, cost.currency)),
                "losses": [[step, float(f"{gwh:.6g}")] for step, gwh in left.items()],
                "town": farms["town"].iloc[farms["net_mwh"].argmax()],
            }
        found.append(labels | story | {"estimated": bool(summary["estimated"].any())})
    return found


def _choices(
    tables: Mapping[str, pd.DataFrame],
) -> Iterator[tuple[dict[str, Any], list[pd.DataFrame]]]:
    if "plan" not in tables:
        return
    parts = [tables[name] for name in ("plan_summary", "plan", "plan_curve", "losses")]
    for (restrictions, scenario), rows in parts[0].groupby(["restrictions", "scenario"]):
        own = [t[(t["restrictions"] == restrictions) & (t["scenario"] == scenario)] for t in parts]
        for island in [""] * (len(rows) > 1) + list(rows["island"]):
            labels = {"restrictions": restrictions, "scenario": scenario, "island": island}
            yield labels, [t[t["island"] == island] if island else t for t in own]


def _about(value: float) -> str:
    """To three digits."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def _money(value: float, currency: str) -> str:
    size, word = (1e9, "billion") if value >= 1e9 else (1e6, "million")
    return f"{_about(value / size)} {word} {currency}"


def _count(number: float, thing: str) -> str:
    return f"one {thing}" if number == 1 else f"{number:,.0f} {thing}s"


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def _nothing(summary: pd.DataFrame) -> dict[str, str]:
    if causes := list(summary["stopped_by"].dropna().unique()):
        return {"What to build": f"The plan builds nothing here, because of {_listed(causes)}."}
    if summary["demand_gwh"].sum() > 0:
        return {"What to build": "No farm is needed: existing renewables meet the year's demand."}
    return {"What to build": "The plan builds nothing here, since the study gives no demand."}


def _build(summary: pd.DataFrame, farms: pd.DataFrame) -> str:
    by_wec = farms.groupby("wec").agg({"n_devices": "sum", "net_mwh": "sum", "estimated": "any"})
    kinds = [
        f"{own['n_devices']:,}\u00a0×\u00a0{starred(wec, own['estimated'])}"
        for wec, own in by_wec.sort_values("net_mwh", ascending=False).iterrows()
    ]
    kinds[3:] = ["others"] * (len(kinds) > 3)
    largest = farms["where"].iloc[farms["net_mwh"].argmax()]
    return (
        f"Build {_listed(kinds)}, with {_about(summary['capacity_mw'].sum())} MW in "
        f"{_count(len(farms), 'farm')}. {'The largest' if len(farms) > 1 else 'It'} lies {largest}."
    )


def _wanted(summary: pd.DataFrame) -> dict[str, dict[str, float]]:
    """The GWh of each island that its shares by the year and by the hour are of."""
    whole = summary.set_index("island")
    unserved = whole["demand_gwh"] * (1 - whole["share_met_without_waves"])
    wanted = {"share_covered": whole["net_demand_gwh"], "share_covered_hourly": unserved}
    return {share: gwh.fillna(0).to_dict() for share, gwh in wanted.items()}


def _shares(wanted: Mapping[str, Mapping[str, float]], built: Sequence[Row]) -> list[str]:
    """Of the net demand, by the year and by the hour. No island's surplus serves another."""
    shares = []
    for share, gwh in wanted.items():
        met, whole = (
            np.nansum([row[share] * gwh[row["island"]] for row in built]),
            sum(gwh.values()),
        )
        shares.append(percent(round(met / whole, 12) if whole else 1, 0))
    return shares


def _meets(summary: pd.DataFrame) -> str:
    yearly, hourly = _shares(_wanted(summary), summary.to_dict("records"))
    net, gross = summary[["net_demand_gwh", "demand_gwh"]].sum()
    demand = (
        f"the {_about(net)} GWh " + ("that other renewables leave", "of demand")[int(net >= gross)]
    )
    said = f"It meets {yearly} of {demand} over a year, and {hourly} hour by hour."
    for cause in sorted(summary["stopped_by"].dropna().unique()):
        names = list(map(proper, summary["island"][summary["stopped_by"] == cause]))
        place = f" on {_listed(names) if len(names) < 4 else _count(len(names), 'island')}"
        said += f" It falls short{place * (len(summary) > 1)} because of {cause}."
    return said


def _costs(summary: pd.DataFrame, cost: Cost) -> str:
    produced, used = summary["yearly_cost"].sum() / summary[["net_gwh", "used_gwh"]].sum() / 1e6
    return (
        f"It costs {_money(summary['capital'].sum(), cost.currency)} to build. Each kWh costs "
        f"{produced:.2f} {cost.currency}, or {used:.2f} counting only what is used. The study's "
        f"price for a kWh is {cost.price_per_kwh:.2f}."
    )


def _sure(summary: pd.DataFrame, synthetic: bool) -> str:
    built = summary[summary["farms"] > 0]
    expected, p90 = built[["net_gwh", "p90_gwh"]].sum(skipna=False)
    said = f"Expect {_about(expected)} GWh a year" + (
        f", with nine chances in ten of at least {_about(p90)}."
        if p90 >= 0
        else ". The record is too short to say how much that varies."
    )
    doubts = {
        "the waves are synthetic": synthetic,
        "a starred converter's performance is estimated": built["estimated"].any(),
        "the costs are generic": built["generic_cost"].any(),
    }
    if own := [words for words, holds in doubts.items() if holds]:
        said += f" Note that {_listed(own)}."
    return said


def _steps(summary: pd.DataFrame, curve: pd.DataFrame, currency: str) -> Iterator[dict[str, Any]]:
    """For each tenth: the least of each island's plan that gives so much of its energy."""
    wanted, by_island = _wanted(summary), dict[str, list[Row]]()
    for row in curve.to_dict("records"):
        by_island.setdefault(row["island"], []).append(row)
    for tenth in range(1, 11):
        built = [
            next(row for row in rows if row["net_gwh"] >= rows[-1]["net_gwh"] * (tenth / 10 - 1e-6))
            for rows in by_island.values()
        ]
        yearly, hourly = _shares(wanted, built)
        devices, capital, cost, gwh = (
            np.sum([row[name] for row in built])
            for name in ("devices", "capital", "yearly_cost", "net_gwh")
        )
        yield {
            "devices": {row["island"]: row["devices"] for row in built},
            "says": f"{_count(devices, 'device').capitalize()}: {yearly} by the year, {hourly} by "
            f"the hour; {_money(capital, currency)}, {cost / gwh / 1e6:.2f} a kWh",
        }
