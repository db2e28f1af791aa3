"""Restrictions and allowed areas: a vector layer, a table of points, or a raster."""

from pathlib import Path

import numpy as np
import shapely

from swellsite.core.boxes import Box
from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers.account import note_idle
from swellsite.readers.archives import Member, only_member
from swellsite.readers.options import FeatureFile, TableFormat, VectorFile
from swellsite.readers.points import read_points
from swellsite.readers.shapes import cut_to
from swellsite.readers.vector_sources import is_vector
from swellsite.readers.vectors import NoGeometry, name_field, read_layer

_OF_TABLES = (*TableFormat.model_fields, "columns")
_TABLES = {".csv", ".tsv", ".txt", ".xlsx", ".dat"}


def read_features(
    settings: FeatureFile, place: str, box: Box, name: str = ""
) -> tuple[Array, Array]:
    """The shapes within the box, in its longitudes, and the name of each, or else ""."""
    path = Path(settings.path)
    try:
        features = read_layer(settings.part(VectorFile), place, box, name=name, named=True)
    except InputError as error:
        if is_vector(path) or not (isinstance(error, NoGeometry) or path.suffix == ".zip"):
            raise
        with only_member(path, settings.member, f"{place}.member") as member:
            is_table = member.path.suffix.lower() in _TABLES
            if not is_table and (shapes := _pixels(member, settings, place, box)) is not None:
                return shapes, np.full(len(shapes), "")
        if not is_table:
            raise
        note_idle(settings, ["threshold"], settings.path, "a table")
        table, lon, lat = read_points(settings, place)
        table.account()
        points = cut_to(np.asarray(shapely.points(lon, lat)), box)
        points = np.asarray(points[~shapely.is_empty(points)])
        return points, np.full(len(points), "")
    note_idle(settings, [*_OF_TABLES, "threshold"], name or settings.path, "a vector layer")
    field = name_field(features.columns)
    titles = features[field].astype("string").fillna("").str.strip() if field else ""
    return np.asarray(features.geometry.to_numpy()), np.full(len(features), titles, object)


def _pixels(member: Member, settings: FeatureFile, place: str, box: Box) -> Array | None:
    """The pixels that reach the threshold, as polygons. None if the file is no raster."""
    from rasterio import Affine, features  # slow to import, and seldom needed

    from swellsite.readers.rasters import NoRaster, opened_raster, raster_pixels

    try:
        with opened_raster(member.path, member.name) as raster:
            lon, lat, values = raster_pixels(raster, settings.crs, box, member.name, place, False)
    except NoRaster:
        return None
    note_idle(settings, [*_OF_TABLES, "layer", "where"], member.name, "a raster")
    if min(len(lon), len(lat)) < 2 or np.isnan(values).all():
        return np.empty(0, object)
    if settings.threshold is None:
        raise InputError(
            f"{member.name}: it is a raster, with values from {np.nanmin(values):g} to "
            f"{np.nanmax(values):g} here. Set {place}.threshold to the least value that counts."
        )
    across, up = np.diff(lon).mean(), np.diff(lat).mean()
    corner = Affine(across, 0, lon[0] - across / 2, 0, up, lat[0] - up / 2)
    counts = values >= np.float32(settings.threshold)
    found = features.shapes(counts.astype("u1"), counts, transform=corner)
    shapes = np.array([shapely.geometry.shape(shape) for shape, _ in found], object)
    return cut_to(shapely.make_valid(shapes, method="structure"), box)
