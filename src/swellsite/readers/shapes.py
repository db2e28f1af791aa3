"""Convert shapes from their own CRS to longitude and latitude, and cut them to a box."""

import numpy as np
import pyproj
import shapely

from swellsite.core.boxes import Box
from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.core.geodesy import widened
from swellsite.readers.crs import degrees_transformer

# Vertices are added at this spacing, because a straight projected line is curved in degrees.
_VERTEX_SPACING_M = 500
_CONTINENTAL_M = 3e6
LONGEST_CROSSING = 60  # An edge may span this many degrees across the antimeridian.


def in_degrees(shapes: Array, crs: pyproj.CRS, box: Box | None, name: str, study_key: str) -> Array:
    """Convert shapes from `crs` to valid shapes in longitude and latitude.

    Longitudes continue past 180° where a shape crosses the antimeridian. A projected layer of
    continental size is first cut to the surroundings of the box, if there is one.
    """
    west, south, east, north = shapely.total_bounds(shapes) if len(shapes) else (0, 0, 0, 0)
    if crs.is_geographic and (max(-west, east) > 361 or max(-south, north) > 90.1):
        raise InputError(
            f"{name}: its coordinates reach {east:g}, {north:g}, which are not degrees. State its "
            f"true CRS as {study_key}.crs, like EPSG:32628."
        )
    transformer = degrees_transformer(crs, name, study_key)
    if crs.is_projected and len(shapes):
        metres = crs.axis_info[0].unit_conversion_factor
        shapes = shapely.make_valid(shapes, method="structure")
        if box and max(east - west, north - south) * metres > _CONTINENTAL_M:
            nearby_bounds = transformer.transform_bounds(
                *widened(box, 50_000), 50, direction="INVERSE"
            )
            if np.isfinite(nearby_bounds).all():
                shapes = shapely.intersection(shapes, shapely.box(*nearby_bounds))
        shapes = shapely.segmentize(shapes, _VERTEX_SPACING_M / metres)
    if not crs.equals("EPSG:4326", ignore_axis_order=True):

        def transformed(x: Array, y: Array) -> tuple[Array, Array]:
            """Convert x and y to longitude and latitude, and refuse points outside the CRS."""
            lon, lat = transformer.transform(x, y)
            # Rounding can put the edge of a world map just off the Earth, so move it slightly
            # inwards.
            if (is_off_earth := ~np.isfinite(lon + lat)).any():
                lon[is_off_earth], lat[is_off_earth] = transformer.transform(
                    x[is_off_earth] * 0.999999, y[is_off_earth] * 0.999999
                )
            if not np.isfinite([lon, lat]).all():
                raise InputError(
                    f"{name}: it lies outside its CRS, {crs.name}. Set {study_key}.crs."
                )
            return lon, lat

        shapes = shapely.transform(shapes, transformed, interleaved=False)
    return shapely.make_valid(_unwrap_antimeridian(shapes), method="structure")


def _unwrap_antimeridian(shapes: Array) -> Array:
    """Make the longitudes of shapes that cross the antimeridian continuous.

    An edge from 179° to -179° takes the short way. An edge from 180° to -180° spans the world.
    """
    west, _, east, _ = shapely.bounds(shapes).reshape(-1, 4).T
    shapes = shapes.copy()
    for index in np.flatnonzero(east - west > 360 - LONGEST_CROSSING):
        parts = shapely.get_parts(shapely.get_parts(shapes[index]))
        moved = [
            shapely.transform(part, _unwrap_longitudes) if _crosses_antimeridian(part) else part
            for part in parts
        ]
        if any(new_part is not old_part for new_part, old_part in zip(moved, parts, strict=True)):
            shapes[index] = shapely.union_all(shapely.make_valid(moved, method="structure"))
    return shapes


def _crosses_antimeridian(part: shapely.Geometry) -> bool:
    """Return whether a line or a polygon crosses the antimeridian without circling a pole."""
    is_ring = isinstance(part, shapely.Polygon)
    steps = np.diff(shapely.get_coordinates(part.exterior if is_ring else part)[:, 0])
    jumps = np.sign(steps[(np.abs(steps) > 360 - LONGEST_CROSSING) & (np.abs(steps) < 360)])
    # A ring whose jumps do not cancel goes round a pole.
    return bool(len(jumps)) and not (is_ring and jumps.sum())


def _unwrap_longitudes(points: Array) -> Array:
    """Return (longitude, latitude) points with the jumps of 360° in longitude removed."""
    return np.column_stack([np.unwrap(points[:, 0], period=360), points[:, 1]])


def cut_to_box(shapes: Array, box: Box) -> Array:
    """Return the part of each shape inside a box, even if their longitudes differ by 360°."""
    frame = shapely.box(*box)
    cut = shapely.intersection(shapes, frame)
    west, _, east, _ = shapely.bounds(shapes).reshape(-1, 4).T
    for shift in (-360, 360):
        overlaps = (west + shift < box[2]) & (east + shift > box[0])
        moved = shapely.transform(
            shapes[overlaps], lambda xy, shift=shift: xy + np.array([shift, 0])
        )
        cut[overlaps] = shapely.union(cut[overlaps], shapely.intersection(moved, frame))
    return cut
