"""Gather all the data that the atlas's map needs from a study's results."""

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
from swellsite.atlas.nearest_town import read_towns
from swellsite.atlas.overview import Overview
from swellsite.core.boxes import Box
from swellsite.core.geodesy import widened
from swellsite.core.titles import proper
from swellsite.figures.colours import COLOURS
from swellsite.figures.nearshore import read_lattice_power
from swellsite.nearshore.site_resource import SiteResource
from swellsite.store import geopackage, netcdf

_TOWN_COLUMNS = ["name", "lon", "lat", "island"]


@dataclass(frozen=True)
class Results:
    """The paths of a study's result files. A list is empty if the study lacks that stage."""

    cells: str
    geography: str
    shelves: Sequence[str]
    layers: Sequence[str]  # These are the files of the restrictions.
    sites: Sequence[str]
    farms: Sequence[str]
    demand: Sequence[str]
    yields: Sequence[str]
    scatter: Sequence[str]
    nearshore: Sequence[str]
    places: Sequence[str]
    depths: Sequence[str]


def map_data(fields: netcdf.Fields, results: Results, study: Overview) -> dict[str, Any]:
    """Return all the data of the atlas's map, in a form that can be written as JSON.

    `fields` holds the variables of `resource.nc`.
    """
    towns = read_towns(results.places)
    resource = {name: field.values for name, field in fields.items()}
    data: dict[str, Any] = {"indicators": map_layers.indicators(fields), "scenarios": {}}
    regions = geopackage.read(results.geography, "regions")
    grid_box = data["indicators"].get("box")
    view: Box = tuple(regions.total_bounds) if results.sites else _initial_view(grid_box, resource)
    drawn_box = widened(view, 130_000 * max(view[2] - view[0], view[3] - view[1]))
    if results.sites:
        site_resource = SiteResource(netcdf.read(results.cells), resource, results.nearshore)
        data["scenarios"] = _restriction_scenarios(results, site_resource, towns, study, drawn_box)
        data["exposures"] = places.exposures(site_resource)
        data["lattice"] = map_layers.lattice(read_lattice_power(results.nearshore))
        data["usable"] = geojson(
            _shapes_in_files(results.shelves, "usable"), drawn_box, "the usable sea"
        )
        data["restrictions"] = backdrop.restrictions(results.layers, study.buffers, drawn_box)
        thermal = [geopackage.read(path, "thermal", geometry=False) for path in results.places]
        data["thermal"] = [
            row for table in thermal for row in places.records(table[["lon", "lat"]])
        ]
    elif "station" in resource:
        data["scenarios"][""] = {
            "places": places.stations(resource, places.read_yields(results.yields))
        }
    shown_places = {
        place["waves"] for scenario in data["scenarios"].values() for place in scenario["places"]
    }
    coasts = geopackage.read(results.geography, "coasts").dropna()
    coasts = coasts[~coasts.is_empty]
    return data | {
        "view": view,
        **backdrop.land(results.geography, drawn_box),
        "contours": backdrop.depth_contours(results.depths, drawn_box),
        "titles": {name: proper(name) for name in (*study.islands, *study.converters)},
        "regions": dict(zip(regions["island"], regions.bounds.to_numpy().tolist(), strict=True)),
        "towns": places.records(towns.sort_values("gwh", ascending=False)[_TOWN_COLUMNS]),
        "weeks": places.weeks(results.demand),
        "islands": [
            [name, *shapely.get_coordinates(coast.centroid)[0].round(4)]
            for name, coast in zip(coasts["island"], coasts.geometry, strict=True)
            if len(coasts) > 1
        ],
        "roses": places.roses(results.scatter if shown_places else [], shown_places),
        "colours": list(zip(study.converters, cycle(COLOURS))),
    }


def _initial_view(grid_box: Box | None, resource: Mapping[str, Any]) -> Box:
    """Return the box on which the map opens, for a study that has no sites.

    That is the grid's box, or else a box round the stations, or else the whole world.
    """
    lon, lat = resource["lon"], resource["lat"]
    if grid_box or np.isnan(lon).all():
        return grid_box or (-180, -90, 180, 90)
    return widened((np.nanmin(lon), np.nanmin(lat), np.nanmax(lon), np.nanmax(lat)), 30_000)


def _shapes_in_files(paths: Sequence[str], layer: str) -> Any:
    """Return the geometries of one layer of several GeoPackages, as one array."""
    return np.concatenate([geopackage.shapes_in(path, layer) for path in paths])


def _restriction_scenarios(
    results: Results,
    resource: SiteResource,
    towns: pd.DataFrame,
    study: Overview,
    drawn_box: Box,
) -> dict[str, Any]:
    """Return the sites, demand points, free area and buffers of each restriction scenario.

    Each site comes with its farm and its part in each plan, if the study has those.
    """
    yields = places.read_yields(results.yields)
    scenarios = {}
    for name, buffers in study.buffers.items():
        paths = [path for path in results.sites if Path(path).parent.name == name]
        all_sites: list[places.Place] = []
        demand_points: dict[str, list[Any]] = {}
        for path in paths:
            island_sites = places.sites(path, resource, towns)
            for farms in _in_same_folder(path, results.farms):
                places.add_farms(island_sites, farms, yields, study.farms)
            for demand in _in_same_folder(path, results.demand):
                demand_points.setdefault(Path(demand).stem, []).extend(
                    places.add_demand(island_sites, demand)
                )
                places.add_plan(island_sites, demand, towns)
            all_sites += island_sites
        free_area = geojson(
            _shapes_in_files(paths, "free_area"), drawn_box, f"the free area ({name})"
        )
        scenarios[name] = {
            "places": all_sites,
            "points": demand_points,
            "free": free_area,
            "buffers": buffers,
        }
    return scenarios


def _in_same_folder(path: str, candidates: Sequence[str]) -> list[str]:
    """Return the candidates in the folder of `path`: the same island and restriction scenario."""
    return [candidate for candidate in candidates if Path(candidate).parent == Path(path).parent]
