"""Find the best single converter and the best farm at each site, and tabulate the chosen farms."""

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


def best_per_site(
    candidates: pd.DataFrame, index: str, scale: Scale, generator: Generator
) -> pd.DataFrame:
    """Return the best candidate by this index at each site where any candidate yields energy.

    Ties go to the one with more energy. `aep_farm` is the annual energy of the winner's whole farm
    in MWh, at whichever scale it was ranked.
    """
    return _top_ranked(_rows_to_rank(candidates, scale, generator), index)


def _rows_to_rank(candidates: pd.DataFrame, scale: Scale, generator: Generator) -> pd.DataFrame:
    """Return the candidates of one scale and generator, with their farm's energy as `aep_farm`.

    The rows are indexed and sorted by site, and then sorted by falling energy.
    """
    farm_aep = rows_of(candidates, Scale.FARM, generator).set_index("option")["aep"]
    rows = rows_of(candidates, scale, generator)
    rows = rows.assign(aep_farm=rows["option"].map(farm_aep))
    return rows.sort_values(["site", "aep"], ascending=[True, False]).set_index("site")


def _top_ranked(ranked_rows: pd.DataFrame, index: str) -> pd.DataFrame:
    """Return each site's row with the highest merit, from a table made by `_rows_to_rank`."""
    merit, site = merit_of(ranked_rows, index).to_numpy(float), pd.factorize(ranked_rows.index)[0]
    order = np.lexsort([-merit, site])
    order = order[~np.isnan(merit[order])]
    return ranked_rows.iloc[order[np.diff(site[order], prepend=-1) > 0]]


def compare_choices(candidates: pd.DataFrame) -> pd.DataFrame:
    """Compare the best single converter with the best farm, for each site, index and generator.

    `gain` is the best farm's annual energy divided by that of a farm of the best single converter.
    """
    tables, by_variant = (
        [],
        {variant: _rows_to_rank(candidates, *variant) for variant in product(Scale, Generator)},
    )
    for index, generator in product(INDICES, Generator):
        single, farm = (_top_ranked(by_variant[scale, generator], index) for scale in Scale)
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


def total_gains(compare_choices: pd.DataFrame) -> pd.DataFrame:
    """Sum the table from `compare_choices` over the sites, for each index and generator."""
    totals = (
        compare_choices.assign(differs=compare_choices["wec_single"] != compare_choices["wec_farm"])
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
    """Return the layer of chosen farms: each site's square with its farm's size, yield and indices.

    The figures are for the generator that the settings ask for. `wec_single`, `gain` and `wec_mca`
    look at the site alone, without regard to wakes.
    """
    index, generator = settings.index, Generator.of(settings.optimised)
    device, farm = (rows_of(chosen, scale, generator).set_index("site") for scale in Scale)
    single, best_ignoring_wakes = (
        best_per_site(candidates, index, scale, generator) for scale in Scale
    )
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
        gain=(best_ignoring_wakes["aep_farm"] / single["aep_farm"]).reindex(farm.index),
        wec_mca=best_per_site(candidates, "mca", Scale.FARM, generator)["wec"].reindex(farm.index),
    )
    squares = sites.drop(columns=table.columns, errors="ignore")
    return squares.join(table, on="site", how="inner")


def devices_of(chosen: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """Return a map layer with a point for each device of the chosen farms."""
    options = chosen.drop_duplicates("option")
    points, option_of_point = shapely.get_parts(options.geometry.to_numpy(), return_index=True)
    return layer(points, options[["site", "wec", "estimated"]].iloc[option_of_point])


def count_sites_without_farm(
    sites: pd.DataFrame, candidates: pd.DataFrame, settings: Farms
) -> dict[str, int]:
    """Count the sites that could have no farm even without wakes, by each reason that applies."""
    n_dry, n_with_room = int((sites["cell_id"] < 0).sum()), candidates["site"].nunique()
    n_ranked = len(
        best_per_site(candidates, settings.index, Scale.FARM, Generator.of(settings.optimised))
    )
    counts = {
        "no wet cell of the hindcast is within method.sites.reach_steps": n_dry,
        "no converter has a yield there and a value for method.farms.index": n_with_room - n_ranked,
    }
    if n_dry < len(sites) and not n_with_room:
        counts["no converter finds room at its depth"] = len(sites) - n_dry
    return {reason: count for reason, count in counts.items() if count}
