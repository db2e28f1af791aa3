"""All that the atlas's map needs, gathered from a study's results."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from swellsite.atlas import backdrop, map_layers, places
from swellsite.atlas.map_layers import geojson
from swellsite.atlas.overview import Overview
from swellsite.core.boxes import Box
from swellsite.core.geodesy import widened
from swellsite.core.titles import proper
from swellsite.figures.colours import COLOURS
from swellsite.figures.nearshore import lattice_in
from swellsite.nearshore.resource import SiteResource
from swellsite.store import geopackage, netcdf

_TOWN = ["name", "lon", "lat", "island"]


@dataclass(frozen=True)
class Results:
    """The paths of a study's results. A list is empty if the study does not reach so far."""

    cells: str
    geography: str
    shelves: Sequence[str]
    layers: Sequence[str]  # the restrictions
    sites: Sequence[str]
    farms: Sequence[str]
    demand: Sequence[str]
    yields: Sequence[str]
    scatter: Sequence[str]
    nearshore: Sequence[str]
    places: Sequence[str]
    depths: Sequence[str]


def map_data(
    fields: netcdf.Fields,
    results: Results,
    towns: pd.DataFrame,
    plans: pd.DataFrame | None,
    study: Overview,
) -> dict[str, Any]:
    """From the resource, the results that go further, and the `located` table of the plans."""
    resource = {name: found.values for name, found in fields.items()}
    data: dict[str, Any] = {"indicators": map_layers.indicators(fields), "scenarios": {}}
    regions = geopackage.read(results.geography, "regions")
    grid = data["indicators"].get("box")
    view: Box = tuple(regions.total_bounds) if results.sites else _view(grid, resource)
    around = widened(view, 130_000 * max(view[2] - view[0], view[3] - view[1]))
    if results.sites:
        at_sites = SiteResource(netcdf.read(results.cells), resource, results.nearshore)
        data["scenarios"] = _scenarios(results, at_sites, towns, plans, study, around)
        data["exposures"] = places.exposures(at_sites)
        data["lattice"] = map_layers.lattice(lattice_in(results.nearshore))
        data["usable"] = geojson(_shapes(results.shelves, "usable"), around, "the usable sea")
        data["restrictions"] = backdrop.restrictions(results.layers, study.buffers, around)
        thermal = [geopackage.read(path, "thermal", geometry=False) for path in results.places]
        data["thermal"] = [row for own in thermal for row in places.records(own[["lon", "lat"]])]
    elif "station" in resource:
        data["scenarios"][""] = {
            "places": places.stations(resource, places.read_yields(results.yields))
        }
    shown = {place["waves"] for own in data["scenarios"].values() for place in own["places"]}
    coasts = geopackage.read(results.geography, "coasts").dropna()
    coasts = coasts[~coasts.is_empty]
    return data | {
        "view": view,
        **backdrop.land(results.geography, around),
        "contours": backdrop.depth_contours(results.depths, around),
        "titles": {name: proper(name) for name in (*study.islands, *study.converters)},
        "regions": dict(zip(regions["island"], regions.bounds.to_numpy().tolist(), strict=True)),
        "towns": places.records(towns.sort_values("gwh", ascending=False)[_TOWN]),
        "weeks": places.weeks(results.demand),
        "islands": [
            [name, *shapely.get_coordinates(coast.centroid)[0].round(4)]
            for name, coast in zip(coasts["island"], coasts.geometry, strict=True)
            if len(coasts) > 1
        ],
        "roses": places.roses(results.scatter if shown else [], shown),
        "colours": list(zip(study.converters, cycle(COLOURS))),
    }


def _view(grid: Box | None, resource: Mapping[str, Any]) -> Box:
    """What the map of a study without sites opens on."""
    lon, lat = resource["lon"], resource["lat"]
    if grid or np.isnan(lon).all():
        return grid or (-180, -90, 180, 90)
    return widened((np.nanmin(lon), np.nanmin(lat), np.nanmax(lon), np.nanmax(lat)), 30_000)


def _shapes(paths: Sequence[str], layer: str) -> Any:
    return np.concatenate([geopackage.shapes_in(path, layer) for path in paths])


def _scenarios(
    results: Results,
    resource: SiteResource,
    towns: pd.DataFrame,
    plans: pd.DataFrame | None,
    study: Overview,
    around: Box,
) -> dict[str, Any]:
    yields = places.read_yields(results.yields)
    built = (
        {} if plans is None else dict(list(plans.groupby(["island", "restrictions", "scenario"])))
    )
    scenarios = {}
    for name, buffers in study.buffers.items():
        paths = [path for path in results.sites if Path(path).parent.name == name]
        every: list[places.Place] = []
        points: dict[str, list[Any]] = {}
        for path in paths:
            own = places.sites(path, resource, towns)
            for farms in _beside(path, results.farms):
                places.add_farms(own, farms, yields, study.farms)
            for demand in _beside(path, results.demand):
                points.setdefault(Path(demand).stem, []).extend(places.add_demand(own, demand))
                if (key := Path(demand).with_suffix("").parts[-3:]) in built:
                    places.add_plan(own, demand, built[key])
            every += own
        free = geojson(_shapes(paths, "free_area"), around, f"the free area ({name})")
        scenarios[name] = {"places": every, "points": points, "free": free, "buffers": buffers}
    return scenarios


def _beside(path: str, others: Sequence[str]) -> list[str]:
    """The results of the same island and restriction scenario."""
    return [other for other in others if Path(other).parent == Path(path).parent]
