"""Gather the details that the atlas's map shows when a site or a station is clicked."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from swellsite.atlas.nearest_town import located
from swellsite.core.conventions import Array
from swellsite.core.variants import Basis, Generator, Scale, rows_of
from swellsite.farms.indices import merit_of
from swellsite.nearshore.site_resource import RESOURCE, SiteResource
from swellsite.store import geopackage, netcdf, table_layouts
from swellsite.store.gathering import gathered
from swellsite.store.names import public_name
from swellsite.study.settings.method.farms import Farms
from swellsite.wec.stored_yields import place_of, stored_yields

Place = dict[str, Any]
Yields = Mapping[tuple[str, int | str], Mapping[str, Any]]

_SITE_COLUMNS = ["site", "lon", "lat", "cell_id", "free_km2", "depth_min", "depth_max", *RESOURCE]
_FARM_COLUMNS = ["wec", "estimated", "n_devices", "capacity_mw", "aep_farm", "aep_farm_p90"]
_FARM_COLUMNS += ["capacity_factor", "rated_power", "rated_power_nominal"]
_FARM_COLUMNS += ["capacity_nominal_mw", "capacity_factor_nominal"]
_PLAN_COLUMNS = [
    "wec",
    "estimated",
    "n_devices",
    "capacity_mw",
    "capacity_nominal_mw",
    "net_mwh",
    "lcoe",
]
_PLAN_COLUMNS += ["capacity_factor", "capacity_factor_nominal", "shading_loss", "uptime", "capital"]
_PLAN_COLUMNS += ["demand_point", "distance_km", "generic_cost", "rank", "where"]
_YIELD_VARIABLES = ["aep", "capacity_factor", "energy_monthly", "energy_monthly_optimised"]
_WEEK_KEYS = ["island", "restrictions", "scenario", "season"]
_DEMAND_COLUMNS = ["rank", "needed", "lcoe", "demand_point", "distance_km"]


def records(table: pd.DataFrame) -> list[dict[str, Any]]:
    """Return a table's rows as dictionaries for JSON, with rounded numbers and None for NaN."""
    rows = json.loads(pd.DataFrame(table).to_json(orient="records", double_precision=15))
    return [{key: _rounded_for_json(key, value) for key, value in row.items()} for row in rows]


def _rounded_for_json(column: str, value: Any) -> Any:
    """Round a float: a longitude or latitude to four decimals, any other to six digits."""
    if not isinstance(value, float):
        return value
    return round(value, 4) if column in ("lon", "lat") else float(f"{value:.6g}")


def read_yields(paths: Sequence[str]) -> Yields:
    """Read the annual energy, capacity factor and monthly energy of each converter at each place.

    The result is keyed by converter and place. A place is a cell's id, or the name of a site that
    has its own nearshore waves.
    """
    yields = {}
    for path in paths:
        stored, attrs = stored_yields(path, _YIELD_VARIABLES)
        for place_index, place in enumerate(stored[place_of(stored)].tolist()):
            place_yields = {name: stored[name][..., place_index] for name in _YIELD_VARIABLES}
            yields[attrs["wec"], place] = place_yields | {"estimated": attrs["estimated"] == "true"}
    return yields


def roses(paths: Sequence[str], places: set[int | str]) -> dict[str, Any]:
    """Read the wave roses of these cells or sites, with the edges of their height bins in metres.

    A rose gives the share of the time in each direction sector and height bin, in thousandths.
    """
    wave_roses: dict[str, Any] = {"places": {}}
    for stored in map(netcdf.read, paths):
        wave_roses["edges"] = stored["rose_hs"].tolist()
        for place, rose in zip(stored[place_of(stored)].tolist(), stored["wave_rose"], strict=True):
            if place in places and not np.isnan(rose).any():
                wave_roses["places"][place] = np.rint(1000 * rose).astype(int).tolist()
    return wave_roses


def sites(path: str, resource: SiteResource, towns: pd.DataFrame) -> list[Place]:
    """Read the sites of one island and restriction scenario, with their resource and location.

    A site's `waves` entry is its key in the yields and the roses: its name, or else its cell's id.
    """
    table = resource.joined(geopackage.read(path, "sites"), [*RESOURCE, "power_mean"])
    table["waves"] = table["site" if resource.is_by_site else "cell_id"]
    return [
        row | {"island": Path(path).parts[-3], "box": box.round(4).tolist()}
        for row, box in zip(
            records(
                located(table, towns).reindex(
                    columns=[*_SITE_COLUMNS, "power_mean", "waves", "where"]
                )
            ),
            shapely.bounds(table.geometry),
            strict=True,
        )
    ]


def exposures(resource: SiteResource) -> dict[str, Any]:
    """Return each site's wave power (kW/m) by offshore direction, offshore and at the site.

    `share` is the part of the offshore power that reaches the site. The result is empty if the
    resource has no power by direction at the sites.
    """
    if "power_by_sector" not in resource.values:
        return {}
    names = ("power_offshore_by_sector", "power_by_sector")
    powers = np.stack([resource.values[name].T for name in names], axis=1).round(2)
    return {
        site: {
            "share": round(float(share), 3),
            "offshore": site_powers[0].tolist(),
            "arrives": site_powers[1].tolist(),
        }
        for site, share, site_powers in zip(
            resource.values["site"], resource.values["power_share"], powers, strict=True
        )
        if not np.isnan(site_powers + share).any()
    }


def add_farms(places: Sequence[Place], path: str, yields: Yields, settings: Farms) -> None:
    """Add each site's farm, devices, monthly energy and ranking of converters to `places`.

    `path` is the farms' file of one island and restriction scenario. The places are changed in
    place.
    """
    by_name, generator = (
        {place["site"]: place for place in places},
        Generator.of(settings.optimised),
    )
    devices = geopackage.read(path, "devices")
    positions = shapely.get_coordinates(devices.geometry).round(4)
    farms = geopackage.read(path, "farms", False, ["site", *_FARM_COLUMNS])
    for site, farm in zip(farms["site"], records(farms[_FARM_COLUMNS]), strict=True):
        device_monthly = yields[farm["wec"], by_name[site]["waves"]][
            public_name("energy_monthly", generator)
        ]
        by_name[site]["monthly"] = _rounded_list(device_monthly * farm["n_devices"])
        by_name[site]["farm"] = farm
        by_name[site]["devices"] = positions[devices["site"] == site].tolist()

    stored = geopackage.read(path, "candidates", geometry=False)
    candidates = rows_of(table_layouts.CANDIDATES.from_file(stored), Scale.FARM, generator)
    ranking_columns = [
        "site",
        "wec",
        "estimated",
        "n_devices",
        "aep",
        "capacity_factor",
        "lcoe_to_shore",
    ]
    rating_ratio = (
        candidates["rated_power"]
        / stored.set_index("option")["rated_power"][candidates["option"]].to_numpy()
    )
    ranked = candidates[ranking_columns].assign(
        nominal=(candidates["capacity_factor"] * rating_ratio).round(4),
        merit=merit_of(candidates, settings.index),
    )
    ranked = ranked.sort_values(["merit", "aep"], ascending=False).drop(columns="merit")
    for row in records(ranked):
        by_name[row.pop("site")].setdefault("ranking", []).append(list(row.values()))
    choices = geopackage.read(path, "choices", geometry=False)
    is_study_choice = (choices["by"] == settings.index) & (
        choices["optimised"] == settings.optimised
    )
    for site, wec in zip(
        choices["site"][is_study_choice], choices["wec_single"][is_study_choice], strict=True
    ):
        by_name[site]["best"] = wec if isinstance(wec, str) else None


def add_demand(places: Sequence[Place], path: str) -> list[dict[str, Any]]:
    """Add each farm's role in one demand scenario to `places`, and return the demand points.

    The role is the farm's rank, its LCoE, whether it is needed, and the demand point that it
    serves.
    """
    by_name, names = (
        {place["site"]: place for place in places},
        {public_name(name, Basis.NET): name for name in _DEMAND_COLUMNS},
    )
    farms = geopackage.read(path, "farms", False, ["site", "generic_cost", *names])
    for farm in records(farms.rename(columns=names)):
        by_name[farm.pop("site")].setdefault("demand", {})[Path(path).stem] = farm
    return records(geopackage.read(path, "demand_points", geometry=False))


def add_plan(places: Sequence[Place], path: str, towns: pd.DataFrame) -> None:
    """Add the farms of one demand scenario's plan to `places`, with their devices and cables."""
    farms = located(geopackage.read(path, "plan", geometry=False), towns)
    by_name = {place["site"]: place for place in places}
    devices, cables = (
        shapely.get_coordinates(geopackage.shapes_in(path, name)).round(4)
        for name in ("plan_devices", "plan_cables")
    )
    devices_by_farm = np.split(devices, farms["n_devices"].cumsum())
    for farm_index, (site, farm) in enumerate(
        zip(farms["site"], records(farms.reindex(columns=_PLAN_COLUMNS)), strict=True)
    ):
        positions = {
            "devices": devices_by_farm[farm_index].tolist(),
            "cable": cables[2 * farm_index : 2 * farm_index + 2].tolist(),
        }
        by_name[site].setdefault("plan", {})[Path(path).stem] = farm | positions


def weeks(paths: Sequence[str]) -> list[dict[str, Any]]:
    """Read the typical weeks of each plan, with each power series in MW to four digits."""
    table = gathered(paths, "plan_weeks") if paths else pd.DataFrame(columns=_WEEK_KEYS)
    return [
        dict(zip(_WEEK_KEYS, labels, strict=True))
        | {"start": week["time"].iloc[0]}
        | {name: [float(f"{mw:.4g}") for mw in week[name]] for name in week.filter(like="_mw")}
        for labels, week in table.groupby(_WEEK_KEYS, sort=False)
    ]


def stations(resource: Mapping[str, Array], yields: Yields) -> list[Place]:
    """Return the map's details of each station, with its converters ranked by annual energy."""
    table = pd.DataFrame({name: resource[name] for name in ("lon", "lat", "depth", *RESOURCE)})
    places = records(table.assign(site=resource["station"], cell_id=table.index, waves=table.index))
    for (wec, cell), station_yields in yields.items():
        if station_yields["aep"] >= 0:
            numbers = _rounded_list(
                np.array([station_yields["aep"], station_yields["capacity_factor"], np.nan])
            )
            places[int(cell)].setdefault("ranking", []).append(
                [wec, station_yields["estimated"], 1, *numbers]
            )
    for place in (place for place in places if "ranking" in place):
        place["ranking"].sort(key=lambda row: -row[3])
        place["best"] = place["ranking"][0][0]
        place["monthly"] = _rounded_list(yields[place["best"], place["cell_id"]]["energy_monthly"])
    return places


def _rounded_list(values: Array) -> list[float | None]:
    """Return the values as a list for JSON, to five digits, with None where not finite."""
    return [float(f"{value:.5g}") if np.isfinite(value) else None for value in values]
