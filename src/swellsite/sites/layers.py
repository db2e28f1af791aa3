"""Read the map layers of restrictions and allowed areas, and cut them to the study."""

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
    """Read a restriction or an allowed area, and return its single shapes, each with its `name`.

    Shapes are read as far from the regions as any buffer could reach. Messages call the layer by
    `key`, its place in the study file, and its source by `name` if that is given.
    """
    shapes, titles = read_features(
        settings, key, widened(regions.total_bounds, WIDEST_BUFFER_M), name
    )
    if not shapely.intersects(shapes, regions.union_all()).any():
        log.warning(
            f"{name or settings.path}: no feature of {key} lies in any island. "
            "Check its CRS and `where`."
        )
    for _ in range(2):  # Split twice, since a collection may hold multipolygons.
        shapes, feature_of_part = shapely.get_parts(shapes, return_index=True)
        titles = titles[feature_of_part]
    return layer(shapes, {"name": titles.astype(object)})
