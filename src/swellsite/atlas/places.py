"""What the atlas tells of a site or a station that is clicked."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from swellsite.atlas.whereabouts import located
from swellsite.core.conventions import Array
from swellsite.core.variants import Basis, Generator, Scale, rows_of
from swellsite.farms.indices import merit_of
from swellsite.nearshore.resource import RESOURCE, SiteResource
from swellsite.store import geopackage, netcdf, shapes
from swellsite.store.gathering import gathered
from swellsite.store.names import public_name
from swellsite.study.settings.method.farms import Farms
from swellsite.wec.tables import place_of, stored_yields

Place = dict[str, Any]
Yields = Mapping[tuple[str, int | str], Mapping[str, Any]]

_SITE = ["site", "lon", "lat", "cell_id", "free_km2", "depth_min", "depth_max", *RESOURCE]
_FARM = ["wec", "estimated", "n_devices", "capacity_mw", "aep_farm", "aep_farm_p90"]
_FARM += ["capacity_factor", "rated_power", "rated_power_nominal"]
_FARM += ["capacity_nominal_mw", "capacity_factor_nominal"]
_PLAN = ["wec", "estimated", "n_devices", "capacity_mw", "capacity_nominal_mw", "net_mwh", "lcoe"]
_PLAN += ["capacity_factor", "capacity_factor_nominal", "shading_loss", "uptime", "capital"]
_PLAN += ["demand_point", "distance_km", "generic_cost", "rank", "where"]
_YIELDS = ["aep", "capacity_factor", "energy_monthly", "energy_monthly_optimised"]
_WEEK = ["island", "restrictions", "scenario", "season"]
_DEMAND = ["rank", "needed", "lcoe", "demand_point", "distance_km"]


def records(table: pd.DataFrame) -> list[dict[str, Any]]:
    """Rows for JSON: missing values are null, and numbers keep six digits."""
    rows = json.loads(pd.DataFrame(table).to_json(orient="records", double_precision=15))
    return [{key: _short(key, value) for key, value in row.items()} for row in rows]


def _short(key: str, value: Any) -> Any:
    if not isinstance(value, float):
        return value
    return round(value, 4) if key in ("lon", "lat") else float(f"{value:.6g}")


def read_yields(paths: Sequence[str]) -> Yields:
    """Each converter's figures at each cell, or at each site that has its own waves."""
    found = {}
    for path in paths:
        stored, attrs = stored_yields(path, _YIELDS)
        for at, cell in enumerate(stored[place_of(stored)].tolist()):
            own = {name: stored[name][..., at] for name in _YIELDS}
            found[attrs["wec"], cell] = own | {"estimated": attrs["estimated"] == "true"}
    return found


def roses(paths: Sequence[str], places: set[int | str]) -> dict[str, Any]:
    """The time by sector and height at each of these cells or sites, in thousandths."""
    found: dict[str, Any] = {"places": {}}
    for stored in map(netcdf.read, paths):
        found["edges"] = stored["rose_hs"].tolist()
        for place, rose in zip(stored[place_of(stored)].tolist(), stored["wave_rose"], strict=True):
            if place in places and not np.isnan(rose).any():
                found["places"][place] = np.rint(1000 * rose).astype(int).tolist()
    return found


def sites(path: str, resource: SiteResource, towns: pd.DataFrame) -> list[Place]:
    """The sites of one island and restriction scenario. `waves` is the key of their own results."""
    table = resource.joined(geopackage.read(path, "sites"), [*RESOURCE, "power_mean"])
    table["waves"] = table["site" if resource.is_by_site else "cell_id"]
    return [
        row | {"island": Path(path).parts[-3], "box": box.round(4).tolist()}
        for row, box in zip(
            records(
                located(table, towns).reindex(columns=[*_SITE, "power_mean", "waves", "where"])
            ),
            shapely.bounds(table.geometry),
            strict=True,
        )
    ]


def exposures(resource: SiteResource) -> dict[str, Any]:
    """For each site, the kW/m by offshore direction: of its cells, and of what reaches it."""
    if "power_by_sector" not in resource.values:
        return {}
    names = ("power_offshore_by_sector", "power_by_sector")
    powers = np.stack([resource.values[name].T for name in names], axis=1).round(2)
    return {
        site: {
            "share": round(float(share), 3),
            "offshore": own[0].tolist(),
            "arrives": own[1].tolist(),
        }
        for site, share, own in zip(
            resource.values["site"], resource.values["power_share"], powers, strict=True
        )
        if not np.isnan(own + share).any()
    }


def add_farms(places: Sequence[Place], path: str, yields: Yields, settings: Farms) -> None:
    """Give an island's sites their farm, its devices and months, and the ranking of converters."""
    by_name, generator = (
        {place["site"]: place for place in places},
        Generator.of(settings.optimised),
    )
    devices = geopackage.read(path, "devices")
    positions = shapely.get_coordinates(devices.geometry).round(4)
    farms = geopackage.read(path, "farms", False, ["site", *_FARM])
    for site, farm in zip(farms["site"], records(farms[_FARM]), strict=True):
        one = yields[farm["wec"], by_name[site]["waves"]][public_name("energy_monthly", generator)]
        by_name[site]["monthly"] = _listed(one * farm["n_devices"])
        by_name[site]["farm"] = farm
        by_name[site]["devices"] = positions[devices["site"] == site].tolist()

    stored = geopackage.read(path, "candidates", geometry=False)
    candidates = rows_of(shapes.CANDIDATES.from_file(stored), Scale.FARM, generator)
    shown = ["site", "wec", "estimated", "n_devices", "aep", "capacity_factor", "lcoe_to_shore"]
    nominal = (
        candidates["rated_power"]
        / stored.set_index("option")["rated_power"][candidates["option"]].to_numpy()
    )
    ranked = candidates[shown].assign(
        nominal=(candidates["capacity_factor"] * nominal).round(4),
        merit=merit_of(candidates, settings.index),
    )
    ranked = ranked.sort_values(["merit", "aep"], ascending=False).drop(columns="merit")
    for row in records(ranked):
        by_name[row.pop("site")].setdefault("ranking", []).append(list(row.values()))
    choices = geopackage.read(path, "choices", geometry=False)
    used = (choices["by"] == settings.index) & (choices["optimised"] == settings.optimised)
    for site, wec in zip(choices["site"][used], choices["wec_single"][used], strict=True):
        by_name[site]["best"] = wec if isinstance(wec, str) else None


def add_demand(places: Sequence[Place], path: str) -> list[dict[str, Any]]:
    """Give an island's farms their part in a demand scenario, and return its demand points."""
    by_name, names = {p["site"]: p for p in places}, {public_name(n, Basis.NET): n for n in _DEMAND}
    farms = geopackage.read(path, "farms", False, ["site", "generic_cost", *names])
    for part in records(farms.rename(columns=names)):
        by_name[part.pop("site")].setdefault("demand", {})[Path(path).stem] = part
    return records(geopackage.read(path, "demand_points", geometry=False))


def add_plan(places: Sequence[Place], path: str, farms: pd.DataFrame) -> None:
    """Give an island's sites the `farms` that the plan of a demand scenario builds there."""
    by_name = {place["site"]: place for place in places}
    devices, cables = (
        shapely.get_coordinates(geopackage.shapes_in(path, name)).round(4)
        for name in ("plan_devices", "plan_cables")
    )
    by_farm = np.split(devices, farms["n_devices"].cumsum())
    for at, (site, part) in enumerate(zip(farms["site"], records(farms[_PLAN]), strict=True)):
        drawn = {"devices": by_farm[at].tolist(), "cable": cables[2 * at : 2 * at + 2].tolist()}
        by_name[site].setdefault("plan", {})[Path(path).stem] = part | drawn


def weeks(paths: Sequence[str]) -> list[dict[str, Any]]:
    """The typical weeks of each plan, as lists of MW to four digits."""
    table = gathered(paths, "plan_weeks") if paths else pd.DataFrame(columns=_WEEK)
    return [
        dict(zip(_WEEK, labels, strict=True))
        | {"start": own["time"].iloc[0]}
        | {name: [float(f"{mw:.4g}") for mw in own[name]] for name in own.filter(like="_mw")}
        for labels, own in table.groupby(_WEEK, sort=False)
    ]


def stations(resource: Mapping[str, Array], yields: Yields) -> list[Place]:
    """Each station, with its converters in the order of their energy."""
    table = pd.DataFrame({name: resource[name] for name in ("lon", "lat", "depth", *RESOURCE)})
    places = records(table.assign(site=resource["station"], cell_id=table.index, waves=table.index))
    for (wec, cell), own in yields.items():
        if own["aep"] >= 0:
            figures = _listed(np.array([own["aep"], own["capacity_factor"], np.nan]))
            places[int(cell)].setdefault("ranking", []).append([wec, own["estimated"], 1, *figures])
    for place in (place for place in places if "ranking" in place):
        place["ranking"].sort(key=lambda row: -row[3])
        place["best"] = place["ranking"][0][0]
        place["monthly"] = _listed(yields[place["best"], place["cell_id"]]["energy_monthly"])
    return places


def _listed(values: Array) -> list[float | None]:
    return [float(f"{value:.5g}") if np.isfinite(value) else None for value in values]
