"""The farms that could stand at each site, with a row for each scale and generator."""

import geopandas as gpd
import pandas as pd

from swellsite.core.variants import Scale, labels
from swellsite.nearshore.resource import RESOURCE
from swellsite.wec.tables import place_of


def with_figures(
    options: gpd.GeoDataFrame, sites: pd.DataFrame, yields: pd.DataFrame
) -> gpd.GeoDataFrame:
    """The options with their site's indicators and their converter's yields there."""
    table = options.merge(sites[["site", "cell_id", "coast_km", *RESOURCE]], on="site")
    single = table.merge(yields, on=sorted({place_of(yields), "cell_id", "wec"})).assign(
        **labels(Scale.SINGLE)
    )
    farm = single.assign(aep=single["aep"] * single["n_devices"], **labels(Scale.FARM))
    return pd.concat([single, farm], ignore_index=True)


def largest(options: pd.DataFrame) -> pd.DataFrame:
    """The candidates: for each site and converter, the option with the most devices."""
    ordered = options.sort_values(["site", "wec", "n_devices"], ascending=[True, True, False])
    table = pd.DataFrame(ordered.drop_duplicates(["site", "wec", "scale", "generator"]))
    return table.drop(columns="geometry", errors="ignore").reset_index(drop=True)
