"""The demand points of one island under each scenario (Del Río-Gamero et al. 2024)."""

from collections.abc import Mapping, Sequence

import geopandas as gpd
import numpy as np
import pandas as pd

from swellsite.core.conventions import YEAR_HOURS, Array
from swellsite.core.geodesy import between_km, nearest
from swellsite.readers.profiles import mean_demand_mw, read_profile
from swellsite.store import geopackage
from swellsite.study.settings.demand import IslandTotal

LAYERS = ("centres", "communities", "substations", "renewables")
NEEDS = {
    "island": "demand_gwh, a profile or a town",
    "community": "a town",
    "grid": "a town and a substation",
}


def places_on(island: str, path: str) -> dict[str, gpd.GeoDataFrame]:
    """An island's part of each of the `LAYERS` of the study's places."""
    every = {name: geopackage.read(path, name) for name in LAYERS}
    return {n: own[own["island"] == island].reset_index(drop=True) for n, own in every.items()}


def demand_points(
    scenario: str,
    places: Mapping[str, gpd.GeoDataFrame],
    total_gwh: float | None,
    profile: pd.DataFrame | None,
) -> gpd.GeoDataFrame:
    """Points with `demand_gwh` and `net_demand_gwh`, from the island's own places.

    There are none if the island lacks what the scenario needs.
    """
    towns = places["communities"]
    if scenario == "island":
        if total_gwh is None and profile is not None:
            total_gwh = mean_demand_mw(profile) * YEAR_HOURS / 1000
        known = total_gwh is not None or len(towns) > 0
        points = places["centres"].assign(
            gwh=towns["gwh"].sum() if total_gwh is None else total_gwh
        )
        points = points.iloc[: int(known)]
    elif scenario == "community":
        points = towns
    else:
        points = places["substations"].iloc[: None if len(towns) else 0]
        if len(points):
            served_by, _ = nearest(towns["lon"], towns["lat"], points["lon"], points["lat"])
            points = points.assign(gwh=np.bincount(served_by, towns["gwh"], len(points)))
    points = points[["name", "lon", "lat", "gwh", "geometry"]].reset_index(drop=True)
    points = points.astype({"gwh": float}).rename(columns={"gwh": "demand_gwh"})
    return points.assign(net_demand_gwh=net_demand(points, places["renewables"]))


def net_demand(points: pd.DataFrame, plants: pd.DataFrame) -> Array:
    """What is left once each plant serves its nearest point, and its surplus the next nearest.

    The closest pairs are served first, so the order of the table does not matter.
    """
    left = points["demand_gwh"].to_numpy(float, copy=True)
    plants = plants.sort_values(["lon", "lat"])
    spare = plants["gwh"].to_numpy(float, copy=True)
    for pair in np.argsort(between_km(plants, points), axis=None, kind="stable"):
        plant, point = divmod(pair, len(left))
        served = min(spare[plant], left[point])
        spare[plant] -= served
        left[point] -= served
    return left


def points_of_all(
    path: str, totals: Mapping[str, IslandTotal], scenarios: Sequence[str]
) -> dict[str, dict[str, gpd.GeoDataFrame]]:
    """The demand points by scenario and island, from the file of the study's places."""
    found: dict[str, dict[str, gpd.GeoDataFrame]] = {scenario: {} for scenario in scenarios}
    for island, total in totals.items():
        own = places_on(island, path)
        profile = read_profile(total.profile) if total.profile else None
        for scenario in scenarios:
            found[scenario][island] = demand_points(scenario, own, total.demand_gwh, profile)
    return found
