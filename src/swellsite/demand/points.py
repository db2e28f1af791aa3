"""The demand points of one island under each scenario (Del Río-Gamero et al. 2024)."""

import math
from collections.abc import Mapping, Sequence

import geopandas as gpd
import numpy as np
import pandas as pd

from swellsite.core.conventions import YEAR_HOURS
from swellsite.core.geodesy import nearest
from swellsite.demand.renewables import Renewables, existing_renewables
from swellsite.readers.profiles import mean_demand_mw, read_profile
from swellsite.store import geopackage
from swellsite.study.settings.demand import IslandTotal

LAYERS = ("centres", "communities", "substations", "renewables")
# This says what each demand scenario needs, in the words of a note to the user.
NEEDS = {
    "island": "demand_gwh, a profile or a town",
    "community": "a town",
    "grid": "a town and a substation",
}


def places_on(island: str, path: str) -> dict[str, gpd.GeoDataFrame]:
    """Read one island's centre, towns, substations and renewable plants from the file of places."""
    layers = {name: geopackage.read(path, name) for name in LAYERS}
    return {
        name: layer[layer["island"] == island].reset_index(drop=True)
        for name, layer in layers.items()
    }


def demand_and_renewables(
    scenario: str,
    places: Mapping[str, gpd.GeoDataFrame],
    total: IslandTotal,
    profile: pd.DataFrame | None,
) -> tuple[gpd.GeoDataFrame, Renewables]:
    """Return an island's demand points in a scenario, and its existing renewables.

    The points have `demand_gwh`, and `net_demand_gwh` once those renewables are taken off. There
    are no points if the island lacks what the scenario needs.
    """
    total_gwh = total.demand_gwh
    if total_gwh is None and profile is not None and total.is_own_profile:
        total_gwh = mean_demand_mw(profile) * YEAR_HOURS / 1000
    points = _gross_points(scenario, places, total_gwh)
    renewables = existing_renewables(
        places["centres"]["name"].item(),
        places["renewables"],
        profile,
        total.is_own_profile,
        math.fsum(points["demand_gwh"]),
    )
    return points.assign(net_demand_gwh=renewables.net_demand(points)), renewables


def _gross_points(
    scenario: str, places: Mapping[str, gpd.GeoDataFrame], total_gwh: float | None
) -> gpd.GeoDataFrame:
    """Return an island's demand points in a scenario, before existing renewables are taken off.

    The scenario `island` has one point at the centre, `community` has one at each town, and `grid`
    gives each town's demand to its nearest substation.
    """
    towns = places["communities"]
    if scenario == "island":
        has_demand = total_gwh is not None or len(towns) > 0
        points = places["centres"].assign(
            gwh=math.fsum(towns["gwh"]) if total_gwh is None else total_gwh
        )
        points = points.iloc[: int(has_demand)]
    elif scenario == "community":
        points = towns
    else:
        points = places["substations"].iloc[: None if len(towns) else 0]
        if len(points):
            # Both are sorted, so that neither ties nor rounding depend on the order of the rows.
            towns, points = towns.sort_values("gwh"), points.sort_values(["lon", "lat", "name"])
            served_by, _ = nearest(towns["lon"], towns["lat"], points["lon"], points["lat"])
            points = points.assign(
                gwh=np.bincount(served_by, towns["gwh"], len(points))
            ).sort_index()
    points = points[["name", "lon", "lat", "gwh", "geometry"]].reset_index(drop=True)
    return points.astype({"gwh": float}).rename(columns={"gwh": "demand_gwh"})


def points_of_all(
    path: str, totals: Mapping[str, IslandTotal], scenarios: Sequence[str]
) -> dict[str, dict[str, gpd.GeoDataFrame]]:
    """Return the demand points by scenario and island, from the file of the study's places."""
    by_scenario: dict[str, dict[str, gpd.GeoDataFrame]] = {scenario: {} for scenario in scenarios}
    profiles: dict[str, pd.DataFrame] = {}  # A profile that islands share is read only once.
    for island, total in totals.items():
        places, profile_key = places_on(island, path), repr(total.profile)
        if total.profile and profile_key not in profiles:
            profiles[profile_key] = read_profile(total.profile)
        for scenario in scenarios:
            points, _ = demand_and_renewables(scenario, places, total, profiles.get(profile_key))
            by_scenario[scenario][island] = points
    return by_scenario
