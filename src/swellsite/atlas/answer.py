"""What a study comes to, in a few rows: for the top of the atlas, and the end of a run."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from swellsite.atlas.summaries import ISLAND, SITE, WEC, Table, coverage, table
from swellsite.core.conventions import Array
from swellsite.figures.raster import cells_of
from swellsite.store.provenance import ESTIMATED, SYNTHETIC, Provenance

OPTIMISED = (
    "Generators are cut to suit each site, which raises the capacity factor at some loss of energy."
)
_BEST, _NOTES, _LEAST_KM2 = 5, 3, 1
_RESOURCE = [("power_annual", "kW/m", 1), ("potential", "Potential", 2)]
_CAPACITY_FACTOR = ("capacity_factor", "Capacity factor", "%")
_POSITION = [("lat", "Lat", 3), ("lon", "Lon", 3)]


class Answer(NamedTuple):
    """A table, and what it is of."""

    title: str
    table: Table


def answer(
    tables: Mapping[str, pd.DataFrame], scenarios: Mapping[str, Any], resource: Mapping[str, Array]
) -> Answer:
    """From as far as the study reaches. `scenarios` are those of the map."""
    if "demand" in tables and (tables["demand"]["demand_gwh"] > 0).any():
        return _demand(tables)
    places = pd.DataFrame(
        place | place.get("farm", {}) | ({"restrictions": name} if name else {})
        for name, own in scenarios.items()
        for place in own["places"]
    )
    if "aep_farm" in places:
        best = _best(places, "aep_farm")
        columns = (("n_devices", "Devices", 0), ("gwh", "GWh a year", 1), _CAPACITY_FACTOR)
        shown = table(best.assign(gwh=best["aep_farm"] / 1000), ISLAND, SITE, WEC, *columns)
        return Answer("Each island's three farms with the most energy", shown)
    if "island" in places and places["potential"].notna().any():
        roomy = places[places["free_km2"] >= min(_LEAST_KM2, places["free_km2"].median())]
        best = _best(roomy.sort_values("free_km2", ascending=False), "potential")
        shown = table(best, ISLAND, SITE, *_POSITION, *_RESOURCE, ("free_km2", "Free, km²", 1))
        return Answer("Each island's three sites with the highest potential, slivers aside", shown)
    return _stations(places) if "station" in resource else _cells(resource)


def _best(places: pd.DataFrame, by: str) -> pd.DataFrame:
    ordered = places.dropna(subset=by).sort_values(by, ascending=False, kind="stable")
    return ordered.groupby(["restrictions", "island"]).head(3).sort_values("island", kind="stable")


def _demand(tables: Mapping[str, pd.DataFrame]) -> Answer:
    listed = tables["shortlist"]
    first = listed[listed["rank"] == 1].rename(columns={"estimated": "wec_estimated"})
    first = first[
        ["island", "restrictions", "scenario", "site", "wec", "energy_gwh", "wec_estimated"]
    ]
    rows = coverage(tables).merge(first, how="left")
    shown = table(
        rows,
        ("island", "Island", "starred"),
        ("site", "Best site", "site"),
        ("wec", "Its converter", "starred"),
        ("energy_gwh", "Its GWh a year", 1),
        ("farms_needed", "Farms in all", 0),
        ("supply_gwh", "Their GWh a year", 1),
        ("demand_gwh", "Net demand, GWh", 1),
        ("share_covered", "Net demand met", "%"),
        ("hourly_share_met", "All demand met, hourly", "%"),
    )
    return Answer("Where to build, and how much of the demand it meets", shown)


def _stations(places: pd.DataFrame) -> Answer:
    columns: list[tuple[Any, ...]] = [("site", "Station", "site"), *_RESOURCE]
    if "ranking" in places:
        for at, name in ((0, "wec"), (1, "estimated"), (3, "aep"), (4, "capacity_factor")):
            places[name] = places["ranking"].str[0].str[at]
        columns += [
            ("wec", "Best converter", "starred"),
            ("aep", "MWh a year", 0),
            _CAPACITY_FACTOR,
        ]
    ordered = places.sort_values("power_annual", ascending=False, kind="stable")
    return Answer("The stations, by their wave power", table(ordered, *columns))


def _cells(resource: Mapping[str, Array]) -> Answer:
    cells, names = cells_of(resource), ("potential", "power_annual", "power_mean", "hs_mean")
    frame = pd.DataFrame({"lon": cells.lon, "lat": cells.lat})
    frame = frame.assign(**{name: resource[name].ravel() for name in names})
    best = frame.dropna(subset="hs_mean").sort_values(list(names), ascending=False).head(_BEST)
    columns = [*_POSITION, *_RESOURCE, ("hs_mean", "Mean Hs, m", 2)]
    if np.isnan(resource["power_annual"]).all():
        columns[2] = ("power_mean", "kW/m in a part of the year", 1)
    return Answer("The cells with the highest potential, then power", table(best, *columns))


def as_text(found: Answer, provenance: Provenance) -> str:
    """For a terminal: the rows of the first scenarios."""
    columns, rows = found.table
    chosen = {key: rows[0][key] for key in ("restrictions", "scenario") if rows and key in rows[0]}
    rows = [row for row in rows if chosen.items() <= row.items()]
    lines = [[*_in_two(column.heading), *(column.shown(row) for row in rows)] for column in columns]
    padded = [
        [(text.rjust if column.is_number else text.ljust)(max(map(len, texts))) for text in texts]
        for column, texts in zip(columns, lines, strict=True)
    ]
    words = ", ".join(f"{key}: {name}" for key, name in chosen.items())
    said = [found.title + f" ({words})" * bool(words), ""]
    said += ["  ".join(line).rstrip() for line in zip(*padded, strict=True)]
    said += ["", *[SYNTHETIC] * provenance.synthetic, *[f"* {ESTIMATED}"] * provenance.estimated]
    if provenance.settings.get("method", {}).get("farms", {}).get("optimised"):
        said.append(OPTIMISED)
    notes = list(dict.fromkeys(provenance.notes))
    said += [f"Note: {note}" for note in notes[:_NOTES]]
    if len(notes) > _NOTES:
        said.append(f"The atlas has {len(notes) - _NOTES} more to read before you rely on this.")
    return "\n".join(said).rstrip() + "\n"


def _in_two(heading: str) -> tuple[str, str]:
    """A heading on two lines, as even as can be."""
    words = heading.split()
    splits = [(" ".join(words[:at]), " ".join(words[at:])) for at in range(len(words))]
    return min(splits, key=lambda lines: max(map(len, lines)))
