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


def offshore_aep_of(cell_yields: pd.DataFrame) -> pd.Series:
    """Return a device's yearly MWh in the hindcast's own waves, by converter and cell."""
    return rows_of(cell_yields, Generator.RATED).groupby(["wec", "cell_id"])["aep"].first()


def farms_layer(
    plan: Assessment, points: pd.DataFrame, offshore_aep: pd.Series
) -> gpd.GeoDataFrame:
    """Return an island's farms from the cheapest up, each as its devices."""
    farms, sea = plan.table().sort_values(["lcoe", "site"], ignore_index=True), plan.candidates.sea
    count, mw = farms["n_devices"], farms["n_devices"] / 1000
    rated = rows_of(plan.candidates.table, Generator.RATED).set_index("layout")["aep"]
    in_cell = offshore_aep.reindex(pd.MultiIndex.from_frame(farms[["wec", "cell_id"]])).to_numpy()
    farms = farms.assign(
        rank=np.arange(len(farms)) + 1,
        demand_point=pd.array(points["name"].iloc[farms["point"]], "str"),
        optimised=farms["generator"] == Generator.OPTIMISED,
        capacity_mw=farms["rated_power"] * mw,
        capacity_nominal_mw=farms["rated_power_nominal"] * mw,
        aep_farm_rated=farms["layout"].map(rated) * count,
        aep_farm_offshore=pd.Series(in_cell).fillna(farms["layout"].map(rated)) * count,
    )
    for suffix in ("", "_nominal"):
        full = YEAR_HOURS * farms[f"capacity{suffix}_mw"]
        farms[f"capacity_factor{suffix}"] = farms["net_mwh"] / full
    kept = pd.DataFrame(np.reshape(list(farms["kept"]), (-1, CLASSES)), columns=KEPT)
    owner, positions = sea.layouts.devices(farms["layout"].to_numpy(), count.to_numpy())
    devices = shapely.multipoints(positions, indices=owner) if len(owner) else []
    table = shapes.PLAN.to_write(farms).join([farms[["island", "point", "cell_id"]], kept])
    return geopackage.layer(devices, table)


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
