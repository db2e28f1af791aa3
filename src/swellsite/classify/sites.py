"""The resource at sites: each has that of the cell whose sea states it takes."""

from collections.abc import Mapping

import geopandas as gpd
import numpy as np
import pandas as pd

from swellsite.core.conventions import Array
from swellsite.power.sea_states import first_wet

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


def with_resource(
    sites: gpd.GeoDataFrame, cells: Mapping[str, Array], resource: Mapping[str, Array]
) -> gpd.GeoDataFrame:
    """The sites with the `cell_id` whose sea states they take (-1 for none) and its indicators."""
    rows = pd.Index(cells["site_name"]).get_indexer(sites["site"])
    wet = np.flatnonzero(~np.isnan(resource["hs_mean"]))
    cell = first_wet(cells["candidates"][rows], wet)
    found = {name: np.where(cell >= 0, resource[name].ravel()[cell], np.nan) for name in RESOURCE}
    return sites.assign(cell_id=cell, **found)
