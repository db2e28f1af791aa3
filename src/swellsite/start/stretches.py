"""Dividing a box into islands and stretches of coast, each with its sea and its towns."""

import re
from typing import NamedTuple

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from swellsite.core.boxes import Box
from swellsite.core.conventions import Array
from swellsite.core.geodesy import LocalPlane, polygons_of
from swellsite.store.geopackage import layer

REACH_M = 40_000  # from the shore, both for sites and for the towns that they would serve
_LONGEST_M = 150_000  # of a stretch of coast
_OFFSHORE_M = 2_000  # an island nearer than this to larger land shares its grid
_SEASIDE_M = 5_000
_SHORE_STEP_M = 1_000


class Coast(NamedTuple):
    """In the plane."""

    shore: Array  # points along it
    towns: Array  # the rows of those that it serves


def islands_of(
    box: Box, land: shapely.MultiPolygon, towns: pd.DataFrame
) -> tuple[gpd.GeoDataFrame, pd.DataFrame]:
    """An outline for each inhabited island or stretch, named for a town; and the towns.

    `land` reaches beyond the box, so that the box's edge is not taken for a shore.
    """
    plane = LocalPlane(box)
    frame = plane.to_metres(shapely.box(*box))
    ground = shapely.simplify(plane.to_metres(np.array(land.geoms)), 100)
    places = plane.to_metres(shapely.points(towns["lon"], towns["lat"]))
    coasts = [own for mass in _masses(ground) for own in _coasts(mass, frame, places)]
    if not coasts:
        return layer([], {"name": []}), towns.iloc[:0]
    coasts.sort(key=lambda coast: coast.towns[0])
    shores, first = np.unique(
        np.concatenate([c.shore for c in coasts]).round(), axis=0, return_index=True
    )
    owner = np.repeat(range(len(coasts)), [len(coast.shore) for coast in coasts])[first]
    cells = shapely.voronoi_polygons(shapely.multipoints(shores), extend_to=frame, ordered=True)
    outlines = []
    for number, coast in enumerate(coasts):
        nearest = shapely.union_all(shapely.make_valid(shapely.get_parts(cells)[owner == number]))
        reach = shapely.union_all(shapely.buffer(shapely.points(coast.shore), REACH_M))
        outline = shapely.segmentize((nearest & reach & frame).simplify(50), 5_000)
        outlines.append(polygons_of(shapely.make_valid(plane.to_degrees(outline))))
    names = _distinct([towns["name"][_namesake(coast, places)] for coast in coasts])
    served = shapely.contains_xy(shapely.union_all(outlines), towns["lon"], towns["lat"])
    return layer(outlines, {"name": names}), towns[served]


def _namesake(coast: Coast, places: Array) -> int:
    """The row of its largest town by the sea, or else of its largest."""
    is_coastal = shapely.dwithin(shapely.multipoints(coast.shore), places[coast.towns], _SEASIDE_M)
    return int(coast.towns[is_coastal.argmax()])


def _masses(ground: Array) -> list[shapely.Geometry]:
    """Land that a bridge or a short cable would join."""
    joined = shapely.get_parts(
        shapely.union_all(shapely.buffer(ground, _OFFSHORE_M / 2, quad_segs=2))
    )
    tree = shapely.STRtree(ground)
    return [shapely.union_all(ground[tree.query(part, "intersects")]) for part in joined]


def _coasts(mass: shapely.Geometry, frame: shapely.Geometry, places: Array) -> list[Coast]:
    """The inhabited stretches of one landmass within the frame."""
    line = shapely.segmentize(mass.boundary & frame, _SHORE_STEP_M)
    shore = shapely.get_coordinates(line)
    shore = shore[np.sort(np.unique(shore // _SHORE_STEP_M, axis=0, return_index=True)[1])]
    shapely.prepare(mass)
    own = np.flatnonzero(shapely.dwithin(mass, places, _OFFSHORE_M / 2))
    if not (len(shore) and len(own)):
        return []
    centred = shore - shore.mean(axis=0)
    along = centred @ np.linalg.svd(centred, full_matrices=False)[2][0]
    # An island that lies whole in the box has one grid, however long it is.
    count = 1 if frame.contains(mass) else max(1, int(np.ceil(np.ptp(along) / _LONGEST_M)))
    stretch = np.digitize(along, np.linspace(along.min(), along.max(), count + 1)[1:-1])
    tree = shapely.STRtree(shapely.points(shore))
    found, nearest = tree.query_nearest(places[own], REACH_M, all_matches=False)
    coasts = (
        Coast(shore[stretch == at], own[found[stretch[nearest] == at]]) for at in range(count)
    )
    return [coast for coast in coasts if len(coast.towns)]


def _distinct(names: list[str]) -> list[str]:
    """As names that folders can have."""
    plain = [
        re.sub(r"[^\w .'-]+", " ", name.replace("\u2019", "'")).strip(" .'-")[:60] for name in names
    ]
    return [
        f"{n} {plain[:at].count(n) + 1}" if n in plain[:at] else n for at, n in enumerate(plain)
    ]
