"""Read restrictions and allowed areas from a vector layer, a table of points, or a raster."""

from pathlib import Path

import numpy as np
import shapely

from swellsite.core.boxes import Box
from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers.account import warn_of_ignored_settings
from swellsite.readers.archives import Member, only_member
from swellsite.readers.options import FeatureFile, TableFormat, VectorFile
from swellsite.readers.points import read_points
from swellsite.readers.shapes import cut_to_box
from swellsite.readers.vector_sources import is_vector
from swellsite.readers.vectors import NoGeometry, name_field, read_layer

_TABLE_SETTINGS = (*TableFormat.model_fields, "columns")
_TABLE_SUFFIXES = {".csv", ".tsv", ".txt", ".xlsx", ".dat"}


def read_features(
    settings: FeatureFile, study_key: str, box: Box, name: str = ""
) -> tuple[Array, Array]:
    """Return the shapes of a restriction or an allowed area within a box, and their names.

    The longitudes are in the same range as the box's. A shape without a name gets "". `study_key`
    is the file's key in the study's settings, and `name` replaces a vector layer's path in
    messages.
    """
    path = Path(settings.path)
    try:
        features = read_layer(settings.part(VectorFile), study_key, box, name=name, uses_names=True)
    except InputError as error:
        if is_vector(path) or not (isinstance(error, NoGeometry) or path.suffix == ".zip"):
            raise
        with only_member(path, settings.member, f"{study_key}.member") as member:
            is_table = member.path.suffix.lower() in _TABLE_SUFFIXES
            if (
                not is_table
                and (shapes := _raster_polygons(member, settings, study_key, box)) is not None
            ):
                return shapes, np.full(len(shapes), "")
        if not is_table:
            raise
        warn_of_ignored_settings(settings, ["threshold"], settings.path, "a table")
        table, lon, lat = read_points(settings, study_key)
        table.account()
        points = cut_to_box(np.asarray(shapely.points(lon, lat)), box)
        points = np.asarray(points[~shapely.is_empty(points)])
        return points, np.full(len(points), "")
    warn_of_ignored_settings(
        settings, [*_TABLE_SETTINGS, "threshold"], name or settings.path, "a vector layer"
    )
    field = name_field(features.columns)
    titles = features[field].astype("string").fillna("").str.strip() if field else ""
    return np.asarray(features.geometry.to_numpy()), np.full(len(features), titles, object)


def _raster_polygons(
    member: Member, settings: FeatureFile, study_key: str, box: Box
) -> Array | None:
    """Return the pixels that reach the threshold as polygons, or None if the file is no raster."""
    from rasterio import Affine, features  # This is slow to import, and seldom needed.

    from swellsite.readers.rasters import NoRaster, opened_raster, raster_pixels

    try:
        with opened_raster(member.path, member.name) as raster:
            lon, lat, values = raster_pixels(
                raster, settings.crs, box, member.name, study_key, False
            )
    except NoRaster:
        return None
    warn_of_ignored_settings(
        settings, [*_TABLE_SETTINGS, "layer", "where"], member.name, "a raster"
    )
    if min(len(lon), len(lat)) < 2 or np.isnan(values).all():
        return np.empty(0, object)
    if settings.threshold is None:
        raise InputError(
            f"{member.name}: it is a raster, with values from {np.nanmin(values):g} to "
            f"{np.nanmax(values):g} here. Set {study_key}.threshold to the least value that counts."
        )
    lon_step, lat_step = np.diff(lon).mean(), np.diff(lat).mean()
    transform = Affine(lon_step, 0, lon[0] - lon_step / 2, 0, lat_step, lat[0] - lat_step / 2)
    is_selected = values >= np.float32(settings.threshold)
    outlines = features.shapes(is_selected.astype("u1"), is_selected, transform=transform)
    shapes = np.array([shapely.geometry.shape(shape) for shape, _ in outlines], object)
    return cut_to_box(shapely.make_valid(shapes, method="structure"), box)
