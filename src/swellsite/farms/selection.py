"""The best single converter and the best farm at each site, by each index."""

from itertools import product

import geopandas as gpd
import pandas as pd
import shapely

from swellsite.core.conventions import Settings
from swellsite.farms.indices import merit_of
from swellsite.store.geopackage import layer

INDICES = ("aep", "capacity_factor", "mca", "siwed", "edri", "lcoe")


def best(candidates: pd.DataFrame, index: str, optimised: bool, farm: bool) -> pd.DataFrame:
    """The best candidate at each site where any produces, by site. Ties go to more energy."""
    energy = "aep" + "_farm" * farm + "_optimised" * optimised
    ranked = candidates[
        ["site", "wec", "aep", "aep_optimised", "aep_farm", "aep_farm_optimised", "estimated"]
    ]
    ranked = ranked.assign(merit=merit_of(candidates, index, optimised, farm)).dropna(
        subset="merit"
    )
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
    sites: gpd.GeoDataFrame, chosen: gpd.GeoDataFrame, candidates: pd.DataFrame, settings: Settings
) -> gpd.GeoDataFrame:
    """The chosen options on their sites' squares, with the figures of their generators.

    `wec_single`, `gain` and `wec_mca` look at the site alone, without regard to wakes.
    """
    index, optimised = settings["index"], settings["optimised"]
    suffix, farm = "_optimised" * optimised, chosen.set_index("site")
    figures = ("rated_power", "aep", "aep_farm", "capacity_factor", "mca_farm", "siwed")
    single, alone = (best(candidates, index, optimised, as_farm) for as_farm in (False, True))
    middle = shapely.centroid(farm.geometry.to_numpy())
    table = farm[["wec", "n_devices", "blocks", "depth_m", "estimated"]].assign(
        lon=shapely.get_x(middle),
        lat=shapely.get_y(middle),
        optimised=optimised,
        **{name: farm[name + suffix] for name in figures},
        **{f"aep_farm_{p}": farm[f"aep_{p}{suffix}"] * farm["n_devices"] for p in ("p50", "p90")},
        rated_power_nominal=farm["rated_power"],
        capacity_mw=farm[f"rated_power{suffix}"] * farm["n_devices"] / 1000,
        aep_loss=farm["aep_loss"] * optimised,
        lcoe_to_shore=farm[f"lcoe_to_shore_farm{suffix}"],
        wec_single=single["wec"].reindex(farm.index),
        gain=(alone[f"aep_farm{suffix}"] / single[f"aep_farm{suffix}"]).reindex(farm.index),
        wec_mca=best(candidates, "mca", optimised, farm=True)["wec"].reindex(farm.index),
    )
    place = [
        "site",
        "cell_id",
        "free_km2",
        "coast_km",
        "power_annual",
        "direction_mean",
        "potential",
    ]
    shown = sites[[*place, "sheltered", "sweetspot", "robustness", "geometry"]]
    return shown.join(table, on="site", how="inner")


def devices_of(chosen: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """A point for each device of the chosen options."""
    points, owner = shapely.get_parts(chosen.geometry.to_numpy(), return_index=True)
    return layer(points, chosen[["site", "wec", "estimated"]].iloc[owner])


def without_farm(
    sites: pd.DataFrame, candidates: pd.DataFrame, settings: Settings
) -> dict[str, int]:
    """How many sites could have no farm even without wakes, for each reason that applies."""
    dry, fitting = int((sites["cell_id"] < 0).sum()), candidates["site"].nunique()
    ranked = len(best(candidates, settings["index"], settings["optimised"], farm=True))
    counts = {
        "no wet cell of the hindcast is within method.sites.reach_steps": dry,
        "no converter has a yield there and a value for method.farms.index": fitting - ranked,
    }
    if dry < len(sites) and not fitting:
        counts["no converter finds room at its depth"] = len(sites) - dry
    return {reason: count for reason, count in counts.items() if count}
