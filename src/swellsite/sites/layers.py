"""Restrictions and allowed areas, cut to the study."""

import logging

import geopandas as gpd
import shapely

from swellsite.core.conventions import Settings
from swellsite.core.geodesy import widened
from swellsite.readers.vectors import read_layer
from swellsite.store.geopackage import layer

log = logging.getLogger(__name__)

_WIDEST_BUFFER_M = 200_000  # as in the schema


def cleaned_layer(settings: Settings, key: str, regions: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """The layer's geometries as far out as any buffer could reach from the regions."""
    features = read_layer(settings, key, widened(regions.total_bounds, _WIDEST_BUFFER_M))
    if not features.intersects(regions.union_all()).any():
        name = settings.get("name", settings["path"])
        log.warning(f"{name}: no feature of {key} lies in any island. Check its CRS and `where`.")
    return layer(shapely.get_parts(shapely.get_parts(features.geometry.to_numpy())))
