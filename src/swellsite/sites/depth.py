"""Turn bathymetry into polygons of a range of depth, and find the range of depth in a polygon."""

from itertools import pairwise

import contourpy
import numpy as np
import shapely

from swellsite.core.conventions import Array, just_above, just_below
from swellsite.core.depth_grid import Bathymetry
from swellsite.core.geodesy import polygons_of

# Coarse bathymetry is interpolated to this spacing (about 250 m) before it is contoured, so that
# contours follow the same bilinear surface that depths are read from.
_SPACING_DEGREES = 0.0025
_MOST_NODES_A_SIDE = 2000


class Contours:
    """The depth contours of a bathymetry, which give the area between any two depths."""

    def __init__(self, bathymetry: Bathymetry) -> None:
        """Interpolate the bathymetry to a fine grid, ready for contouring."""
        west, south, east, north = bathymetry.bounds
        lon, lat = (
            _refined_axis(bathymetry.lon, west, east),
            _refined_axis(bathymetry.lat, south, north),
        )
        depth = np.ma.masked_invalid(bathymetry.at(lon[None, :], lat[:, None]))
        self._contours = contourpy.contour_generator(lon, lat, depth, fill_type="OuterOffset")

    def between(self, shallowest: float, deepest: float) -> shapely.MultiPolygon:
        """Return the area whose depth lies between these two depths in metres, both included."""
        low, high = float(just_below(shallowest)), float(just_above(deepest))
        points, offsets = self._contours.filled(low, high)[:2]
        polygons = []
        for vertices, starts in zip(points, offsets, strict=True):
            shell, *holes = np.split(np.asarray(vertices), np.asarray(starts)[1:-1])
            if len(shell) > 3:
                polygons.append(shapely.Polygon(shell, [hole for hole in holes if len(hole) > 3]))
        return polygons_of(shapely.union_all(shapely.make_valid(np.array(polygons, object))))


def _refined_axis(centres: Array, first_edge: float, last_edge: float) -> Array:
    """Return a finer axis of longitude or latitude for contouring, out to the grid's edges."""
    step = centres[1] - centres[0]
    parts = max(1, min(int(np.ceil(step / _SPACING_DEGREES)), _MOST_NODES_A_SIDE // len(centres)))
    inner = [np.linspace(a, b, parts, endpoint=False) for a, b in pairwise(centres)]
    return np.concatenate([[first_edge], *inner, [centres[-1], last_edge]])


def depth_range(bathymetry: Bathymetry, patch: shapely.Polygon) -> tuple[float, float]:
    """Return the least and greatest depth within a polygon, in metres.

    A bilinear surface has them at a grid node or on the outline, so only those are examined.
    """
    outline = shapely.get_coordinates(shapely.segmentize(patch, _SPACING_DEGREES / 5))
    west, south, east, north = patch.bounds
    lon, lat = np.meshgrid(
        bathymetry.lon[(bathymetry.lon > west) & (bathymetry.lon < east)],
        bathymetry.lat[(bathymetry.lat > south) & (bathymetry.lat < north)],
    )
    inside = shapely.contains_xy(patch, lon, lat)
    depths = bathymetry.at(
        np.append(outline[:, 0], lon[inside]), np.append(outline[:, 1], lat[inside])
    )
    return float(np.fmin.reduce(depths)), float(np.fmax.reduce(depths))
