"""Every pairing of a site with a converter that can be installed there."""

from collections.abc import Mapping, Sequence

import geopandas as gpd
import numpy as np
import pandas as pd

from swellsite.conventions import Array, Settings
from swellsite.farms.layout import fill_square
from swellsite.power.kept import first_wet
from swellsite.store import geopackage, netcdf

RESOURCE = [
    "power_annual",
    "direction_mean",
    "potential",
    "sheltered",
    "energy_exploitable",
    "accessibility",
    "availability",
    "cov_hs",
    "hs_max",
    "hs30",
    "hs100",
]
YIELDS = [
    name + suffix
    for suffix in ("", "_optimised")
    for name in ("rated_power", "aep", "capacity_factor", "mvi_energy")
] + ["aep_loss"]


def pairings(
    sites: str, yields: Sequence[str], cells: str, resource: str, devices: Settings, side_m: float
) -> tuple[gpd.GeoDataFrame, pd.DataFrame]:
    """An island's sites and candidates, from its files. `yields` are in the order of `devices`."""
    squares = with_resource(
        geopackage.read(sites, "sites"), netcdf.read(cells), netcdf.read(resource)
    )
    paths = dict(zip(devices, yields, strict=True))
    return squares, candidates_of(
        squares, geopackage.read(sites, "patches"), devices, paths, side_m
    )


def with_resource(
    sites: gpd.GeoDataFrame, cells: Mapping[str, Array], resource: Mapping[str, Array]
) -> gpd.GeoDataFrame:
    """The sites with the `cell_id` whose sea states they take (-1 for none) and its indicators."""
    rows = pd.Index(cells["site_name"]).get_indexer(sites["site"])
    wet = np.flatnonzero(~np.isnan(resource["hs_mean"]))
    cell = first_wet(cells["candidates"][rows], wet)
    found = {name: np.where(cell >= 0, resource[name].ravel()[cell], np.nan) for name in RESOURCE}
    return sites.assign(cell_id=cell, **found)


def candidates_of(
    sites: pd.DataFrame,
    patches: pd.DataFrame,
    devices: Mapping[str, Settings],
    yields: Mapping[str, str],
    side_m: float,
) -> pd.DataFrame:
    """A row for each site with waves and each converter that finds free area of its depth."""
    wet = pd.DataFrame(sites.loc[sites["cell_id"] >= 0, ["site", "cell_id", *RESOURCE]])
    tables = []
    for name, device in devices.items():
        least, most = device["depth_m"]
        fit = patches[(patches["depth_max"] >= least) & (patches["depth_min"] <= most)]
        # Where spacing grows with depth, the farm must work at the deepest place it may stand.
        depth = fit.groupby("site")["depth_max"].max().clip(upper=most).rename("depth_m")
        stored = netcdf.read(yields[name])
        table = wet.join(depth, on="site", how="inner").merge(
            pd.DataFrame({column: stored[column] for column in ["cell_id", *YIELDS]}), on="cell_id"
        )
        counts = {d: len(fill_square(device["layout"], side_m, d)) for d in set(table["depth_m"])}
        table.insert(1, "wec", name)
        table["n_devices"] = table["depth_m"].map(counts).astype(int)
        table["estimated"] = netcdf.attributes(yields[name])["estimated"] == "true"
        tables.append(table[table["n_devices"] > 0])
    candidates = pd.concat(tables).sort_values(["site", "wec"], ignore_index=True)
    return candidates.assign(
        aep_farm=candidates["aep"] * candidates["n_devices"],
        aep_farm_optimised=candidates["aep_optimised"] * candidates["n_devices"],
    )
