"""The best single converter and the best farm at each site, by each index."""

from itertools import product

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from swellsite.conventions import Settings
from swellsite.farms.layout import facing, fill_square
from swellsite.sites.squares import offset
from swellsite.store.geopackage import layer

INDICES = ("aep", "capacity_factor", "mca", "siwed", "edri")


def best(candidates: pd.DataFrame, index: str, optimised: bool, farm: bool) -> pd.DataFrame:
    """The best candidate at each site where any produces, by site. Ties go to more energy."""
    suffix, scale = "_optimised" * optimised, "_farm" * farm
    energy = f"aep{scale}{suffix}"
    if index == "edri":
        # Demand and distance are the site's, so the least EDRI is the largest of this product.
        merit = candidates[f"capacity_factor{suffix}"] * candidates[energy]
    else:
        merit = candidates[index + scale * (index in ("aep", "mca")) + suffix]
    ranked = candidates.assign(merit=merit)[merit.notna() & (candidates[energy] > 0)]
    ranked = ranked.sort_values(["site", "merit", energy], ascending=[True, False, False])
    return ranked.drop_duplicates("site").set_index("site")


def choices(candidates: pd.DataFrame) -> pd.DataFrame:
    """By site, index and generator: both winners, and what choosing the farm directly gains."""
    tables = []
    for index, optimised in product(INDICES, (False, True)):
        single, farm = (best(candidates, index, optimised, as_farm) for as_farm in (False, True))
        energy = "aep_farm" + "_optimised" * optimised
        table = {
            "by": index,
            "optimised": optimised,
            "wec_single": single["wec"],
            "wec_farm": farm["wec"],
            "aep_farm_of_single": single[energy],
            "aep_farm": farm[energy],
            "gain": farm[energy] / single[energy],
            "estimated": single["estimated"] | farm["estimated"],
        }
        tables.append(pd.DataFrame(table).reset_index())
    return pd.concat(tables, ignore_index=True)


def gains(chosen: pd.DataFrame) -> pd.DataFrame:
    """The choices summed over the sites, by index and generator."""
    totals = (
        chosen.assign(differs=chosen["wec_single"] != chosen["wec_farm"])
        .groupby(["by", "optimised"], sort=False)
        .agg(
            sites=("site", "count"),
            sites_that_differ=("differs", "sum"),
            aep_farm_of_single=("aep_farm_of_single", "sum"),
            aep_farm=("aep_farm", "sum"),
            largest_gain=("gain", "max"),
            estimated=("estimated", "any"),
        )
    )
    return totals.assign(gain=totals["aep_farm"] / totals["aep_farm_of_single"]).reset_index()


def farms_of(
    sites: gpd.GeoDataFrame, candidates: pd.DataFrame, settings: Settings
) -> gpd.GeoDataFrame:
    """The chosen farm of each site. Its figures are those of the generator that it would have."""
    index, optimised = settings["index"], settings["optimised"]
    suffix = "_optimised" * optimised
    farm = best(candidates, index, optimised, farm=True)
    figures = ("rated_power", "aep", "aep_farm", "capacity_factor", "mca_farm", "siwed")
    single = best(candidates, index, optimised, farm=False)
    table = farm[["wec", "n_devices", "depth_m", "estimated"]].assign(
        optimised=optimised,
        **{name: farm[name + suffix] for name in figures},
        capacity_mw=farm[f"rated_power{suffix}"] * farm["n_devices"] / 1000,
        aep_loss=farm["aep_loss"] * optimised,
        wec_single=single["wec"],
        gain=farm[f"aep_farm{suffix}"] / single[f"aep_farm{suffix}"],
        wec_mca=best(candidates, "mca", optimised, farm=True)["wec"].reindex(farm.index),
    )
    place = ["site", "lon", "lat", "free_km2", "power_annual", "direction_mean"]
    shown = sites[[*place, "potential", "sheltered", "sweetspot", "geometry"]]
    return shown.join(table, on="site", how="inner")


def devices_of(farms: pd.DataFrame, devices: Settings, side_m: float) -> gpd.GeoDataFrame:
    """A point for each device of the farms."""
    points = [np.empty(0, object)]
    for farm in farms.to_dict("records"):
        positions = fill_square(devices[farm["wec"]]["layout"], side_m, farm["depth_m"])
        east, north = facing(positions, farm["direction_mean"])
        points.append(np.asarray(shapely.points(*offset(farm["lon"], farm["lat"], east, north))))
    rows = farms.loc[farms.index.repeat(farms["n_devices"]), ["site", "wec"]]
    return layer(np.concatenate(points), rows)


def without_farm(
    sites: pd.DataFrame, candidates: pd.DataFrame, farms: pd.DataFrame
) -> dict[str, int]:
    """How many sites have no farm, for each reason that applies."""
    dry, fitting = int((sites["cell_id"] < 0).sum()), candidates["site"].nunique()
    counts = {
        "no wet cell of the hindcast is within method.sites.reach_steps": dry,
        "no converter takes their depth": len(sites) - dry - fitting,
        "no converter has a yield there and a value for method.farms.index": fitting - len(farms),
    }
    return {reason: count for reason, count in counts.items() if count}
