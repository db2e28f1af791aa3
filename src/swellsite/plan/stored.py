"""The plans of one restriction scenario as a file, and an island's part of it."""

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from swellsite.core.conventions import YEAR_HOURS
from swellsite.core.variants import Generator, rows_of
from swellsite.plan.assessment import Assessment
from swellsite.plan.sea_classes import CLASSES
from swellsite.store import geopackage, table_layouts

# These columns hold the share of a farm's output that shading leaves, in each class of sea state.
SHARE_COLUMNS = [f"kept_{number}" for number in range(CLASSES)]


def farms_table(plan: Assessment, points: pd.DataFrame) -> pd.DataFrame:
    """Return a plan's farms from the cheapest up, with the devices of each as its `geometry`."""
    candidates, layouts = plan.candidates, plan.candidates.sea.layouts
    owner, positions = layouts.devices(candidates.sea.layout[plan.rows], plan.counts)
    rated_aep = candidates.table["aep"].to_numpy()[candidates.rated_row[plan.rows]]
    columns = {
        "demand_point": pd.array(points["name"].iloc[plan.point], "str"),
        "aep_farm_rated": rated_aep * plan.counts,
        "geometry": shapely.multipoints(positions, indices=owner) if len(owner) else [],
    }
    columns |= dict(zip(SHARE_COLUMNS, plan.shaded.by_class.T, strict=True))
    return plan.table().join(pd.DataFrame(columns)).sort_values(["lcoe", "site"])


def farms_layer(farms: pd.DataFrame, cell_yields: pd.DataFrame) -> gpd.GeoDataFrame:
    """Return the map layer of all plans' farms, with their ranks, capacities and capacity factors.

    `farms` joins the results of `farms_table`, each marked with its `island` and `scenario`.
    `cell_yields` gives the AEP in the hindcast's own cells.
    """
    count, mw = farms["n_devices"], farms["n_devices"] / 1000
    offshore = rows_of(cell_yields, Generator.RATED).groupby(["wec", "cell_id"])["aep"].first()
    cell_aep = offshore.reindex(pd.MultiIndex.from_frame(farms[["wec", "cell_id"]])).to_numpy()
    farms = farms.assign(
        rank=farms.groupby(["scenario", "island"]).cumcount() + 1,
        optimised=farms["generator"] == Generator.OPTIMISED,
        capacity_mw=farms["rated_power"] * mw,
        capacity_nominal_mw=farms["rated_power_nominal"] * mw,
        aep_farm_offshore=(cell_aep * count).fillna(farms["aep_farm_rated"]),
    )
    for suffix in ("", "_nominal"):
        full_load_mwh = YEAR_HOURS * farms[f"capacity{suffix}_mw"]
        farms[f"capacity_factor{suffix}"] = farms["net_mwh"] / full_load_mwh
    table = pd.DataFrame(table_layouts.PLAN.to_write(farms.drop(columns="geometry")))
    extra_columns = farms[["island", "point", "cell_id", *SHARE_COLUMNS, "scenario"]]
    return geopackage.layer(farms["geometry"], table.join(extra_columns))


def part_of(path: str, layer: str, island: str, scenario: str | None = None) -> gpd.GeoDataFrame:
    """Read an island's rows from the file of plans, in one demand scenario or in all.

    The `layer` is `farms`, `points` or `islands`.
    """
    keys = {"island": island} | ({"scenario": scenario} if scenario else {})
    return geopackage.read_where(path, layer, keys)


def map_layers(farms: gpd.GeoDataFrame, points: gpd.GeoDataFrame) -> dict[str, gpd.GeoDataFrame]:
    """Return the map layers of an island's plan: its farms, devices, cables and demand points."""
    middles = farms[["lon", "lat"]].to_numpy(float)
    ends = points[["lon", "lat"]].to_numpy(float)[farms["point"].to_numpy(int)]
    devices, owner = shapely.get_parts(farms.geometry.to_numpy(), return_index=True)
    return {
        "plan": table_layouts.PLAN.to_write(geopackage.layer(shapely.points(middles), farms)),
        "plan_devices": geopackage.layer(devices, farms[["site", "wec", "estimated"]].iloc[owner]),
        "plan_cables": geopackage.layer(
            shapely.linestrings(np.stack([middles, ends], axis=1)),
            farms[["site", "demand_point", "distance_km", "capacity_mw", "capacity_nominal_mw"]],
        ),
        "plan_points": table_layouts.PLAN_POINTS.to_write(points),
    }
