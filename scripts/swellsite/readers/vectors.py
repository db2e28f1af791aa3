"""Vector layers, brought to longitude and latitude and cut to the study."""

import geopandas as gpd
import pyogrio
import shapely

from swellsite.conventions import Settings
from swellsite.errors import InputError
from swellsite.readers.waves.cells import Box


def read_layer(settings: Settings, key: str, box: Box | None = None) -> gpd.GeoDataFrame:
    """The valid features of `settings["path"]` within the box. `key` is its place in the study."""
    path = settings["path"]
    layer = pyogrio.read_dataframe(path, layer=settings.get("layer"), where=settings.get("where"))
    if layer.crs is None:
        raise InputError(f"{path}: the layer has no CRS. Give it one ({key}).")
    if layer.crs.is_projected:
        layer.geometry = layer.segmentize(500)
    layer = layer.to_crs("EPSG:4326")
    layer.geometry = layer.make_valid()
    if box:
        layer.geometry = layer.intersection(shapely.box(*box))
    return layer[~layer.is_empty]
