"""Restrictions and allowed areas, cut to the study."""

import logging

import geopandas as gpd
import shapely

from swellsite.core.geodesy import widened
from swellsite.readers.options import VectorFile
from swellsite.readers.vectors import read_layer
from swellsite.store.geopackage import layer
from swellsite.study.settings.layers import WIDEST_BUFFER_M

log = logging.getLogger(__name__)


def cleaned_layer(
    settings: VectorFile, key: str, regions: gpd.GeoDataFrame, name: str = ""
) -> gpd.GeoDataFrame:
    """The layer's geometries as far out as any buffer could reach from the regions."""
    features = read_layer(settings, key, widened(regions.total_bounds, WIDEST_BUFFER_M), name=name)
    if not features.intersects(regions.union_all()).any():
        log.warning(
            f"{name or settings.path}: no feature of {key} lies in any island. "
            "Check its CRS and `where`."
        )
    return layer(shapely.get_parts(shapely.get_parts(features.geometry.to_numpy())))
