"""The best single converter and the best farm at each site, by each index."""

from itertools import product

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from swellsite.core.variants import Generator, Scale, rows_of
from swellsite.farms.indices import merit_of
from swellsite.store.geopackage import layer
from swellsite.study.settings.method.farms import Farms

INDICES = ("aep", "capacity_factor", "mca", "siwed", "edri", "lcoe")


def best(candidates: pd.DataFrame, index: str, scale: Scale, generator: Generator) -> pd.DataFrame:
    """The best candidate at each site where any produces, by site. Ties go to more energy.

    `aep_farm` is the energy of its farm, at whichever scale it was judged.
    """
    return _winners(_judged(candidates, scale, generator), index)


def _judged(candidates: pd.DataFrame, scale: Scale, generator: Generator) -> pd.DataFrame:
    """The rows of one variant, with `aep_farm`, by site and then by falling energy."""
    farms = rows_of(candidates, Scale.FARM, generator).set_index("option")["aep"]
    own = rows_of(candidates, scale, generator)
    own = own.assign(aep_farm=own["option"].map(farms))
    return own.sort_values(["site", "aep"], ascending=[True, False]).set_index("site")


def _winners(judged: pd.DataFrame, index: str) -> pd.DataFrame:
    merit, site = merit_of(judged, index).to_numpy(float), pd.factorize(judged.index)[0]
    order = np.lexsort([-merit, site])
    order = order[~np.isnan(merit[order])]
    return judged.iloc[order[np.diff(site[order], prepend=-1) > 0]]


def choices(candidates: pd.DataFrame) -> pd.DataFrame:
    """By site, index and generator: both winners, and what choosing the farm directly gains."""
    tables, judged = [], {own: _judged(candidates, *own) for own in product(Scale, Generator)}
    for index, generator in product(INDICES, Generator):
        single, farm = (_winners(judged[scale, generator], index) for scale in Scale)
        table = {
            "by": index,
            "optimised": generator == Generator.OPTIMISED,
            "wec_single": single["wec"],
            "wec_farm": farm["wec"],
            "aep_farm_of_single": single["aep_farm"],
            "aep_farm": farm["aep_farm"],
            "gain": farm["aep_farm"] / single["aep_farm"],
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
    sites: gpd.GeoDataFrame, chosen: gpd.GeoDataFrame, candidates: pd.DataFrame, settings: Farms
) -> gpd.GeoDataFrame:
    """The chosen options on their sites' squares, with the figures of their generators.

    `wec_single`, `gain` and `wec_mca` look at the site alone, without regard to wakes.
    """
    index, generator = settings.index, Generator.of(settings.optimised)
    device, farm = (rows_of(chosen, scale, generator).set_index("site") for scale in Scale)
    single, alone = (best(candidates, index, scale, generator) for scale in Scale)
    middle = shapely.centroid(farm.geometry.to_numpy())
    layout = ["wec", "n_devices", "blocks", "depth_m", "depth_mean", "estimated"]
    figures = ["rated_power", "rated_power_nominal", "capacity_factor", "siwed", "lcoe_to_shore"]
    table = farm[layout + figures].assign(
        lon=shapely.get_x(middle),
        lat=shapely.get_y(middle),
        optimised=settings.optimised,
        aep=device["aep"],
        aep_farm=farm["aep"],
        aep_farm_p50=device["aep_p50"] * farm["n_devices"],
        aep_farm_p90=device["aep_p90"] * farm["n_devices"],
        aep_loss=farm["aep_loss"] * settings.optimised,
        mca_farm=farm["mca"],
        capacity_mw=farm["rated_power"] * farm["n_devices"] / 1000,
        capacity_nominal_mw=farm["rated_power_nominal"] * farm["n_devices"] / 1000,
        capacity_factor_nominal=farm["capacity_factor"]
        * (farm["rated_power"] / farm["rated_power_nominal"]),
        wec_single=single["wec"].reindex(farm.index),
        gain=(alone["aep_farm"] / single["aep_farm"]).reindex(farm.index),
        wec_mca=best(candidates, "mca", Scale.FARM, generator)["wec"].reindex(farm.index),
    )
    shown = sites.drop(columns=table.columns, errors="ignore")
    return shown.join(table, on="site", how="inner")


def devices_of(chosen: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """A point for each device of the chosen options."""
    options = chosen.drop_duplicates("option")
    points, owner = shapely.get_parts(options.geometry.to_numpy(), return_index=True)
    return layer(points, options[["site", "wec", "estimated"]].iloc[owner])


def without_farm(sites: pd.DataFrame, candidates: pd.DataFrame, settings: Farms) -> dict[str, int]:
    """How many sites could have no farm even without wakes, for each reason that applies."""
    dry, fitting = int((sites["cell_id"] < 0).sum()), candidates["site"].nunique()
    ranked = len(best(candidates, settings.index, Scale.FARM, Generator.of(settings.optimised)))
    counts = {
        "no wet cell of the hindcast is within method.sites.reach_steps": dry,
        "no converter has a yield there and a value for method.farms.index": fitting - ranked,
    }
    if dry < len(sites) and not fitting:
        counts["no converter finds room at its depth"] = len(sites) - dry
    return {reason: count for reason, count in counts.items() if count}
