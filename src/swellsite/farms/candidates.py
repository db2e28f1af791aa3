"""Tables of the farms that could stand at each site.

An option is one layout of one converter (WEC) at one site. A table has four rows for each option:
one for each scale (a single device, or the whole farm) and each generator (rated, or optimised).
The candidates are the largest option of each converter at each site.
"""

import geopandas as gpd
import pandas as pd

from swellsite.core.variants import Scale, labels
from swellsite.nearshore.site_resource import RESOURCE
from swellsite.wec.stored_yields import place_of


def with_indicators_and_yields(
    options: gpd.GeoDataFrame, sites: pd.DataFrame, yields: pd.DataFrame
) -> gpd.GeoDataFrame:
    """Return the options with their site's wave indicators and their converter's yields there.

    Each option gets a row for each scale and generator. `aep`, the annual energy in MWh, is that of
    one device in the rows of scale `single`, and of all devices in those of scale `farm`.
    """
    table = options.merge(sites[["site", "cell_id", "coast_km", *RESOURCE]], on="site")
    single = table.merge(yields, on=sorted({place_of(yields), "cell_id", "wec"})).assign(
        **labels(Scale.SINGLE)
    )
    farm = single.assign(aep=single["aep"] * single["n_devices"], **labels(Scale.FARM))
    return pd.concat([single, farm], ignore_index=True)


def largest_options(options: pd.DataFrame) -> pd.DataFrame:
    """Return the candidates: for each site and converter, the option with the most devices."""
    ordered = options.sort_values(["site", "wec", "n_devices"], ascending=[True, True, False])
    table = pd.DataFrame(ordered.drop_duplicates(["site", "wec", "scale", "generator"]))
    return table.drop(columns="geometry", errors="ignore").reset_index(drop=True)
