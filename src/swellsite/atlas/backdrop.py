"""The background of the atlas's map: the land, the depth contours and the restrictions."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import contourpy
import numpy as np
import shapely

from swellsite.atlas.map_layers import geojson
from swellsite.core.boxes import Box
from swellsite.core.errors import InputError
from swellsite.core.geodesy import LocalPlane
from swellsite.readers.coastline import land_in
from swellsite.store import geopackage
from swellsite.store.stored_depths import load_bathymetry

_DEPTHS_M = (50, 100, 200)
_MOST_NODES_A_SIDE = 1500
_LEAST_CUT_DEGREES = 0.02
_WIDEST_COAST_DEGREES = 30  # the full coastline of an ocean would take minutes


def land(geography: str, box: Box) -> dict[str, Any]:
    """Return the land in the box as GeoJSON, with the extent in which that land is complete.

    The land comes from the study's `geography` file. If that has none, it comes from the world's
    coastline (GSHHG), provided that this is installed and the box is not too wide.
    """
    shapes = geopackage.shapes_in(geography, "land")
    is_gshhg = False
    if shapely.is_empty(shapes).all() and box[2] - box[0] <= _WIDEST_COAST_DEGREES:
        with suppress(InputError):
            shapes, is_gshhg = np.array([land_in(box)]), True
    land_geojson = geojson(shapes, box, "the land")
    return {
        "land": land_geojson,
        "known": _uncut_box(shapely.geometry.shape(land_geojson)),
        "is_gshhg": is_gshhg,
    }


def _uncut_box(land: shapely.Geometry) -> list[float]:
    """Return the box (west, south, east, north, in degrees) within which the land is complete.

    A long straight edge shows where the land was cut off. Beyond it, the map would wrongly show
    sea. On a side with no such edge, the box reaches to the limit of the map.
    """
    points = shapely.get_coordinates(land)
    box = [-540.0, -90, 540, 90]
    for side, edge in enumerate(land.bounds):
        points_on_edge = points[points[:, side % 2] == edge, 1 - side % 2]
        if len(points_on_edge) and np.ptp(points_on_edge) > _LEAST_CUT_DEGREES:
            box[side] = edge
    return box


def depth_contours(paths: Sequence[str], box: Box) -> list[tuple[int, dict[str, Any]]]:
    """Return the depth in metres and the GeoJSON lines of each contour in the bathymetry files."""
    depth_lines = []
    for grid in (load_bathymetry(path, box) for path in paths):
        thinning = slice(None, None, 1 + (max(grid.depth.shape) - 1) // _MOST_NODES_A_SIDE)
        depth = np.ma.masked_invalid(grid.depth[thinning, thinning])
        if min(depth.shape) < 2:
            continue
        contours = contourpy.contour_generator(grid.lon[thinning], grid.lat[thinning], depth)
        for metres in _DEPTHS_M:
            lines: list[Any] = list(contours.lines(metres))
            if lines := [shapely.LineString(line) for line in lines if len(line) > 5]:
                depth_lines.append((metres, geojson(lines, box, f"the {metres} m contour")))
    return depth_lines


def restrictions(
    paths: Sequence[str], buffers: Mapping[str, Mapping[str, float]], box: Box
) -> dict[str, dict[str, Any]]:
    """Return each restriction's features as GeoJSON, with the area of each of its buffers.

    `buffers` gives the widths in metres, by restriction scenario and then by restriction.
    """
    layers, plane = {}, LocalPlane(box)
    for path in paths:
        name = Path(path).stem
        features = geopackage.read(path, "features").reindex(columns=["name", "geometry"])
        titles = features["name"].astype(object).fillna("").to_numpy()
        features_geojson = geojson(features["geometry"].to_numpy(), box, name, titles)
        shapes = shapely.make_valid(shapely.get_parts(shapely.geometry.shape(features_geojson)))
        widths_m = sorted(
            {
                scenario_buffers[name]
                for scenario_buffers in buffers.values()
                if scenario_buffers.get(name)
            }
        )
        buffer_areas = [
            (m, geojson(plane.buffer(shapes, m), box, f"{name}'s buffer")) for m in widths_m
        ]
        layers[name] = {
            "title": name.replace("_", " "),
            "features": features_geojson,
            "buffers": buffer_areas,
        }
    return layers
