"""What the map shows beneath the results: the coast, the depths and the restrictions."""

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
from swellsite.store.bathymetry import load_bathymetry

_DEPTHS_M = (50, 100, 200)
_MOST_NODES_A_SIDE = 1500
_LEAST_CUT_DEGREES = 0.02
_WIDEST_COAST_DEGREES = 30  # the full coastline of an ocean would take minutes


def land(geography: str, box: Box) -> dict[str, Any]:
    """The study's own, or else the world's coastline if it is installed."""
    shapes = geopackage.shapes_in(geography, "land")
    is_borrowed = False
    if shapely.is_empty(shapes).all() and box[2] - box[0] <= _WIDEST_COAST_DEGREES:
        with suppress(InputError):
            shapes, is_borrowed = np.array([land_in(box)]), True
    drawn = geojson(shapes, box, "the land")
    return {"land": drawn, "known": _known(shapely.geometry.shape(drawn)), "is_gshhg": is_borrowed}


def _known(land: shapely.Geometry) -> list[float]:
    """The box beyond which the map would pass for sea, since the land was cut off there."""
    points = shapely.get_coordinates(land)
    box = [-540.0, -90, 540, 90]
    for side, edge in enumerate(land.bounds):
        along = points[points[:, side % 2] == edge, 1 - side % 2]
        if len(along) and np.ptp(along) > _LEAST_CUT_DEGREES:
            box[side] = edge
    return box


def depth_contours(paths: Sequence[str], box: Box) -> list[tuple[int, dict[str, Any]]]:
    """The lines of each depth that the bathymetry has, if there is any."""
    found = []
    for grid in (load_bathymetry(path, box) for path in paths):
        some = slice(None, None, 1 + (max(grid.depth.shape) - 1) // _MOST_NODES_A_SIDE)
        depth = np.ma.masked_invalid(grid.depth[some, some])
        if min(depth.shape) < 2:
            continue
        contours = contourpy.contour_generator(grid.lon[some], grid.lat[some], depth)
        for metres in _DEPTHS_M:
            lines: list[Any] = list(contours.lines(metres))
            if lines := [shapely.LineString(line) for line in lines if len(line) > 5]:
                found.append((metres, geojson(lines, box, f"the {metres} m contour")))
    return found


def restrictions(
    paths: Sequence[str], buffers: Mapping[str, Mapping[str, float]], box: Box
) -> dict[str, dict[str, Any]]:
    """Each restriction's features, and the area of each buffer that a scenario gives it."""
    found, plane = {}, LocalPlane(box)
    for path in paths:
        name = Path(path).stem
        features = geopackage.read(path, "features").reindex(columns=["name", "geometry"])
        titles = features["name"].astype(object).fillna("").to_numpy()
        drawn = geojson(features["geometry"].to_numpy(), box, name, titles)
        shapes = shapely.make_valid(shapely.get_parts(shapely.geometry.shape(drawn)))
        widths = sorted({own[name] for own in buffers.values() if own.get(name)})
        grown = [(m, geojson(plane.buffer(shapes, m), box, f"{name}'s buffer")) for m in widths]
        found[name] = {"title": name.replace("_", " "), "features": drawn, "buffers": grown}
    return found
