"""The plans of one restriction scenario as a file, and an island's part of it."""

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from swellsite.core.conventions import YEAR_HOURS
from swellsite.core.variants import Generator, rows_of
from swellsite.plan.assessment import Assessment
from swellsite.plan.sea_classes import CLASSES
from swellsite.store import geopackage, shapes

KEPT = [f"kept_{number}" for number in range(CLASSES)]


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
    columns |= dict(zip(KEPT, plan.shaded.by_class.T, strict=True))
    return plan.table().join(pd.DataFrame(columns)).sort_values(["lcoe", "site"])


def farms_layer(farms: pd.DataFrame, cell_yields: pd.DataFrame) -> gpd.GeoDataFrame:
    """Return the layer of all plans' farms, from their tables, each marked with its `scenario`."""
    count, mw = farms["n_devices"], farms["n_devices"] / 1000
    offshore = rows_of(cell_yields, Generator.RATED).groupby(["wec", "cell_id"])["aep"].first()
    in_cell = offshore.reindex(pd.MultiIndex.from_frame(farms[["wec", "cell_id"]])).to_numpy()
    farms = farms.assign(
        rank=farms.groupby(["scenario", "island"]).cumcount() + 1,
        optimised=farms["generator"] == Generator.OPTIMISED,
        capacity_mw=farms["rated_power"] * mw,
        capacity_nominal_mw=farms["rated_power_nominal"] * mw,
        aep_farm_offshore=(in_cell * count).fillna(farms["aep_farm_rated"]),
    )
    for suffix in ("", "_nominal"):
        full = YEAR_HOURS * farms[f"capacity{suffix}_mw"]
        farms[f"capacity_factor{suffix}"] = farms["net_mwh"] / full
    table = pd.DataFrame(shapes.PLAN.to_write(farms.drop(columns="geometry")))
    more = farms[["island", "point", "cell_id", *KEPT, "scenario"]]
    return geopackage.layer(farms["geometry"], table.join(more))


def part_of(path: str, layer: str, island: str, scenario: str | None = None) -> gpd.GeoDataFrame:
    """An island's rows of `farms`, `points` or `islands`, in one demand scenario or in all."""
    keys = {"island": island} | ({"scenario": scenario} if scenario else {})
    return geopackage.read_where(path, layer, keys)


def map_layers(farms: gpd.GeoDataFrame, points: gpd.GeoDataFrame) -> dict[str, gpd.GeoDataFrame]:
    """The layers of an island's plan."""
    middles = farms[["lon", "lat"]].to_numpy(float)
    ends = points[["lon", "lat"]].to_numpy(float)[farms["point"].to_numpy(int)]
    devices, owner = shapely.get_parts(farms.geometry.to_numpy(), return_index=True)
    return {
        "plan": shapes.PLAN.to_write(geopackage.layer(shapely.points(middles), farms)),
        "plan_devices": geopackage.layer(devices, farms[["site", "wec", "estimated"]].iloc[owner]),
        "plan_cables": geopackage.layer(
            shapely.linestrings(np.stack([middles, ends], axis=1)),
            farms[["site", "demand_point", "distance_km", "capacity_mw", "capacity_nominal_mw"]],
        ),
        "plan_points": shapes.PLAN_POINTS.to_write(points),
    }
