"""The figures of sites, and of the farms that could stand there."""

from collections.abc import Mapping

import geopandas as gpd
import pandas as pd

from swellsite.classify.sites import RESOURCE
from swellsite.store import netcdf

YIELDS = [
    name + suffix
    for suffix in ("", "_optimised")
    for name in ("rated_power", "aep", "aep_p50", "aep_p90", "capacity_factor", "mvi_energy")
] + ["aep_loss"]


def with_figures(
    options: gpd.GeoDataFrame, sites: pd.DataFrame, yields: Mapping[str, str]
) -> gpd.GeoDataFrame:
    """The options with their site's indicators and their converter's yields there."""
    tables = []
    for wec, path in yields.items():
        stored = netcdf.read(path)
        table = pd.DataFrame({column: stored[column] for column in ["cell_id", *YIELDS]})
        tables.append(
            table.assign(wec=wec, estimated=netcdf.attributes(path)["estimated"] == "true")
        )
    table = options.merge(sites[["site", "cell_id", "coast_km", *RESOURCE]], on="site")
    table = table.merge(pd.concat(tables), on=["cell_id", "wec"])
    return table.assign(
        **{f"aep_farm{s}": table[f"aep{s}"] * table["n_devices"] for s in ("", "_optimised")}
    )


def largest(options: pd.DataFrame) -> pd.DataFrame:
    """The candidates: for each site and converter, the option with the most devices."""
    ordered = options.sort_values(["site", "wec", "n_devices"], ascending=[True, True, False])
    table = pd.DataFrame(ordered.drop_duplicates(["site", "wec"]))
    return table.drop(columns="geometry", errors="ignore").reset_index(drop=True)
