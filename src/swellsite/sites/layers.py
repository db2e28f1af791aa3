"""Restrictions and allowed areas, cut to the study."""

import logging

import geopandas as gpd
import shapely

from swellsite.core.geodesy import widened
from swellsite.readers.features import read_features
from swellsite.readers.options import FeatureFile
from swellsite.store.geopackage import layer
from swellsite.study.settings.layers import WIDEST_BUFFER_M

log = logging.getLogger(__name__)


def cleaned_layer(
    settings: FeatureFile, key: str, regions: gpd.GeoDataFrame, name: str = ""
) -> gpd.GeoDataFrame:
    """The layer's geometries, each with its `name`, as far out as any buffer could reach."""
    shapes, titles = read_features(
        settings, key, widened(regions.total_bounds, WIDEST_BUFFER_M), name
    )
    if not shapely.intersects(shapes, regions.union_all()).any():
        log.warning(
            f"{name or settings.path}: no feature of {key} lies in any island. "
            "Check its CRS and `where`."
        )
    for _ in range(2):  # a collection may hold multipolygons
        shapes, owner = shapely.get_parts(shapes, return_index=True)
        titles = titles[owner]
    return layer(shapes, {"name": titles.astype(object)})
