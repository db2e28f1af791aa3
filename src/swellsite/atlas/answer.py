"""The main result of a study as one short table, for the atlas and for the terminal."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from swellsite.atlas.summaries import ISLAND, MW, SITE, WEC, Table, table
from swellsite.core.conventions import Array
from swellsite.core.titles import proper
from swellsite.demand.hourly import FLAT
from swellsite.figures.raster import cells_of
from swellsite.plan.causes import NO_ROOM
from swellsite.store.provenance import ESTIMATED, SYNTHETIC, Provenance

OPTIMISED = (
    "Generators are cut to suit each site, which raises the capacity factor at some loss of energy."
)
NO_YEAR = "The waves lack some months of the year, so there are no annual yields, farms or plans."
_MOST_CELLS, _MOST_NOTES, _SLIVER_KM2 = 5, 3, 1
_RESOURCE_COLUMNS = [("power_annual", "kW/m", 1), ("potential", "Potential", 2)]
_CAPACITY_FACTOR_COLUMN = ("capacity_factor", "Capacity factor", "%")
_POSITION_COLUMNS = [("lat", "Lat", 3), ("lon", "Lon", 3)]


class Answer(NamedTuple):
    """The table that gives a study's main result, with its title."""

    title: str
    table: Table


def answer(
    tables: Mapping[str, pd.DataFrame],
    scenarios: Mapping[str, Any],
    resource: Mapping[str, Array],
    currency: str = "",
) -> Answer:
    """Return the main result of a study, taken from the last stage that the study reaches.

    That is the plan if there is demand. Otherwise it is the best farms, or the best sites, or the
    stations or cells of the wave data. `tables` holds the result tables by name, and `scenarios`
    holds the map's data for each restriction scenario (see `map_data`).
    """
    if "demand" in tables and (tables["demand"]["demand_gwh"] > 0).any():
        return _plan_answer(tables, currency)
    places = pd.DataFrame(
        place | place.get("farm", {}) | ({"restrictions": name} if name else {})
        for name, scenario in scenarios.items()
        for place in scenario["places"]
    )
    if "aep_farm" in places:
        best = _best_three_by_island(places, "aep_farm")
        columns: tuple[Any, ...] = (
            ("n_devices", "Devices", 0),
            ("gwh", "GWh a year", 1),
            _CAPACITY_FACTOR_COLUMN,
        )
        columns += (("capacity_factor_nominal", "On the nominal rating", "%"),)
        main_table = table(best.assign(gwh=best["aep_farm"] / 1000), ISLAND, SITE, WEC, *columns)
        return Answer("Each island's three farms with the most energy", main_table)
    if "island" in places and places["potential"].notna().any():
        large_sites = places[places["free_km2"] >= min(_SLIVER_KM2, places["free_km2"].median())]
        best = _best_three_by_island(
            large_sites.sort_values("free_km2", ascending=False), "potential"
        )
        main_table = table(
            best, ISLAND, SITE, *_POSITION_COLUMNS, *_RESOURCE_COLUMNS, ("free_km2", "Free, km²", 1)
        )
        return Answer(
            "Each island's three sites with the highest potential, slivers aside", main_table
        )
    return _station_answer(places) if "station" in resource else _cell_answer(resource)


def _best_three_by_island(places: pd.DataFrame, column: str) -> pd.DataFrame:
    """Return the three places with the highest `column`, by island and restriction scenario."""
    ordered = places.dropna(subset=column).sort_values(column, ascending=False, kind="stable")
    return ordered.groupby(["restrictions", "island"]).head(3).sort_values("island", kind="stable")


def _plan_answer(tables: Mapping[str, pd.DataFrame], currency: str) -> Answer:
    """Return a table with a row for each island's plan: what it builds, meets and costs."""
    keys, farms = ["island", "restrictions", "scenario"], tables["plan"]
    by_wec = farms.groupby([*keys, "wec"], as_index=False).agg(
        {"net_mwh": "sum", "estimated": "any"}
    )
    main_wecs = by_wec.sort_values("net_mwh", kind="stable").drop_duplicates(keys, keep="last")
    rows = tables["plan_summary"]
    rows = rows.merge(farms[farms["rank"] == 1].filter([*keys, "site", "where"]), how="left")
    rows = rows.merge(main_wecs.rename(columns={"estimated": "wec_estimated"}), how="left")
    main_table = table(
        rows.assign(millions=rows["capital"] / 1e6),
        ("island", "Island", "starred"),
        ("site", "Cheapest site", "site"),
        ("wec", "Main converter", "starred"),
        ("farms", "Farms", 0),
        ("devices", "Devices", 0),
        MW,
        ("net_demand_gwh", "Net demand (GWh)", 1),
        ("share_covered", "Met by the year", "%"),
        ("share_covered_hourly", "Met by the hour", "%"),
        ("millions", f"Capital (M {currency})", 0),
        ("lcoe", f"LCoE ({currency}/kWh)", 2),
        ("lcoe_used", "LCoE of energy used", 2),
    )
    return Answer(
        "The plan: what to build, how much of the demand it meets, and its cost", main_table
    )


def remarks(rows: Sequence[Mapping[str, Any]]) -> list[str]:
    """Return the warnings to show beside the plans of one scenario, given their summary rows.

    They say why a plan misses its target, and whether flat profiles or generic costs were assumed.
    """
    sentences = []
    for cause in dict.fromkeys(row["stopped_by"] for row in rows if pd.notna(row["stopped_by"])):
        short_plans = [row for row in rows if row["stopped_by"] == cause]
        islands = ", ".join(proper(row["island"]) for row in short_plans)
        sentences.append(f"The plan falls short of its target because of {cause}: {islands}.")
        highest_lcoe = np.fmax.reduce([row["lcoe_dearest"] for row in short_plans])
        if cause == NO_ROOM and highest_lcoe > 0:
            sentences.append(
                f"It then builds all that adds energy, at up to {highest_lcoe:,.2f} for each kWh. "
                "To stop sooner, set method.plan.max_lcoe."
            )
    if flat_warnings := [
        warning for name, warning in FLAT.items() if any(row[name] for row in rows)
    ]:
        sentences.append(
            " ".join([*flat_warnings, "A profile would give a truer share by the hour."])
        )
    if any(row["generic_cost"] for row in rows):
        sentences.append("Costs are generic, not those of these converters.")
    return sentences


def _station_answer(places: pd.DataFrame) -> Answer:
    """Return a table of the stations by wave power, with the best converter (WEC) of each."""
    columns: list[tuple[Any, ...]] = [("site", "Station", "site"), *_RESOURCE_COLUMNS]
    if "ranking" in places:
        for position, name in ((0, "wec"), (1, "estimated"), (3, "aep"), (4, "capacity_factor")):
            places[name] = places["ranking"].str[0].str[position]
        columns += [
            ("wec", "Best converter", "starred"),
            ("aep", "MWh a year", 0),
            _CAPACITY_FACTOR_COLUMN,
        ]
    ordered = places.sort_values("power_annual", ascending=False, kind="stable")
    return Answer("The stations, by their wave power", table(ordered, *columns))


def _cell_answer(resource: Mapping[str, Array]) -> Answer:
    """Return a table of the cells with the highest potential. Wave power breaks ties."""
    cells, names = cells_of(resource), ("potential", "power_annual", "power_mean", "hs_mean")
    frame = pd.DataFrame({"lon": cells.lon, "lat": cells.lat})
    frame = frame.assign(**{name: resource[name].ravel() for name in names})
    best = (
        frame.dropna(subset="hs_mean").sort_values(list(names), ascending=False).head(_MOST_CELLS)
    )
    columns = [*_POSITION_COLUMNS, *_RESOURCE_COLUMNS, ("hs_mean", "Mean Hs, m", 2)]
    if np.isnan(resource["power_annual"]).all():
        columns[2] = ("power_mean", "kW/m in a part of the year", 1)
    return Answer("The cells with the highest potential, then power", table(best, *columns))


def as_text(main_result: Answer, provenance: Provenance) -> str:
    """Return the main result as plain text for a terminal, followed by its warnings and notes.

    Only the rows of the first restriction scenario and the first demand scenario are shown.
    """
    columns, rows = main_result.table
    first_scenarios = {
        key: rows[0][key] for key in ("restrictions", "scenario") if rows and key in rows[0]
    }
    rows = [row for row in rows if first_scenarios.items() <= row.items()]
    is_plan = bool(rows) and "stopped_by" in rows[0]
    columns = [column for column in columns if not (is_plan and column.form == "site")]
    column_texts = [
        [*_split_heading(column.heading), *(column.shown(row) for row in rows)]
        for column in columns
    ]
    padded = [
        [(text.rjust if column.is_number else text.ljust)(max(map(len, texts))) for text in texts]
        for column, texts in zip(columns, column_texts, strict=True)
    ]
    scenario_label = ", ".join(f"{key}: {name}" for key, name in first_scenarios.items())
    lines = [main_result.title + f" ({scenario_label})" * bool(scenario_label), ""]
    lines += ["  ".join(line).rstrip() for line in zip(*padded, strict=True)]
    is_starred = any(row["estimated"] for row in rows) if is_plan else provenance.estimated
    lines += ["", *[SYNTHETIC] * provenance.synthetic, *[f"* {ESTIMATED}"] * is_starred]
    if is_plan:
        lines += remarks(rows)
    elif provenance.settings.get("method", {}).get("farms", {}).get("optimised"):
        lines.append(OPTIMISED)
    notes = list(dict.fromkeys(provenance.notes))
    lines += [f"Note: {note}" for note in notes[:_MOST_NOTES]]
    if len(notes) > _MOST_NOTES:
        lines.append(
            f"The atlas has {len(notes) - _MOST_NOTES} more to read before you rely on this."
        )
    return "\n".join(lines).rstrip() + "\n"


def _split_heading(heading: str) -> tuple[str, str]:
    """Split a heading between words into two lines, as equal in length as possible."""
    words = heading.split()
    splits = [(" ".join(words[:index]), " ".join(words[index:])) for index in range(len(words))]
    return min(splits, key=lambda lines: max(map(len, lines)))
