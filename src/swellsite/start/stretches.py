"""Divide a bounding box into islands and stretches of coast, each with its sea and its towns.

Pieces of land that lie close together are joined into one landmass. A landmass that reaches beyond
the box is cut, along the main axis of its shore, into stretches of at most 150 km. Each town
belongs to the stretch with the nearest shore, and a stretch without a town is dropped. The outline
of a stretch encloses all that is within 40 km of its shore and nearer to it than to the shore of
any other.
"""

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

# Sites, and the towns that they would serve, lie within this distance of the shore.
REACH_M = 40_000
_LONGEST_M = 150_000  # This is the greatest length of a stretch of coast.
_OFFSHORE_M = 2_000  # An island nearer than this to larger land shares its electricity grid.
_SEASIDE_M = 5_000
_SHORE_STEP_M = 1_000


class Coast(NamedTuple):
    """An inhabited island or stretch of coast, with coordinates in metres on the local plane."""

    shore: Array  # These are points along the shore.
    towns: Array  # These are the row numbers of the towns that it serves.


def islands_of(
    box: Box, land: shapely.MultiPolygon, towns: pd.DataFrame
) -> tuple[gpd.GeoDataFrame, pd.DataFrame]:
    """Return an outline for each inhabited island or stretch of coast, and the towns inside them.

    Each outline is named after a town. `land` must reach beyond the box, so that the box's edge is
    not mistaken for a shore.
    """
    plane = LocalPlane(box)
    frame = plane.to_metres(shapely.box(*box))
    land_polygons = shapely.simplify(plane.to_metres(np.array(land.geoms)), 100)
    town_points = plane.to_metres(shapely.points(towns["lon"], towns["lat"]))
    coasts = [
        coast
        for mass in _landmasses(land_polygons)
        for coast in _inhabited_stretches(mass, frame, town_points)
    ]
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
    names = _unique_folder_names(
        [towns["name"][_town_to_name_after(coast, town_points)] for coast in coasts]
    )
    served = shapely.contains_xy(shapely.union_all(outlines), towns["lon"], towns["lat"])
    return layer(outlines, {"name": names}), towns[served]


def _town_to_name_after(coast: Coast, town_points: Array) -> int:
    """Return the row of the coast's largest seaside town, or else of its largest town."""
    is_coastal = shapely.dwithin(
        shapely.multipoints(coast.shore), town_points[coast.towns], _SEASIDE_M
    )
    return int(coast.towns[is_coastal.argmax()])


def _landmasses(land_polygons: Array) -> list[shapely.Geometry]:
    """Group the land's polygons into landmasses that a bridge or a short cable would join."""
    joined = shapely.get_parts(
        shapely.union_all(shapely.buffer(land_polygons, _OFFSHORE_M / 2, quad_segs=2))
    )
    tree = shapely.STRtree(land_polygons)
    return [shapely.union_all(land_polygons[tree.query(part, "intersects")]) for part in joined]


def _inhabited_stretches(
    mass: shapely.Geometry, frame: shapely.Geometry, town_points: Array
) -> list[Coast]:
    """Return the stretches of one landmass's coast that lie within the frame and have a town."""
    line = shapely.segmentize(mass.boundary & frame, _SHORE_STEP_M)
    shore = shapely.get_coordinates(line)
    shore = shore[np.sort(np.unique(shore // _SHORE_STEP_M, axis=0, return_index=True)[1])]
    shapely.prepare(mass)
    town_rows = np.flatnonzero(shapely.dwithin(mass, town_points, _OFFSHORE_M / 2))
    if not (len(shore) and len(town_rows)):
        return []
    centred = shore - shore.mean(axis=0)
    along = centred @ np.linalg.svd(centred, full_matrices=False)[2][0]
    # An island that lies wholly in the box has one electricity grid, however long it is.
    count = 1 if frame.contains(mass) else max(1, int(np.ceil(np.ptp(along) / _LONGEST_M)))
    stretch = np.digitize(along, np.linspace(along.min(), along.max(), count + 1)[1:-1])
    tree = shapely.STRtree(shapely.points(shore))
    in_reach, nearest = tree.query_nearest(town_points[town_rows], REACH_M, all_matches=False)
    coasts = (
        Coast(shore[stretch == number], town_rows[in_reach[stretch[nearest] == number]])
        for number in range(count)
    )
    return [coast for coast in coasts if len(coast.towns)]


def _unique_folder_names(names: list[str]) -> list[str]:
    """Return the names without characters unsafe for a folder, and with repeated names numbered."""
    plain = [
        re.sub(r"[^\w .'-]+", " ", name.replace("\u2019", "'")).strip(" .'-")[:60] for name in names
    ]
    return [
        f"{safe_name} {plain[:index].count(safe_name) + 1}"
        if safe_name in plain[:index]
        else safe_name
        for index, safe_name in enumerate(plain)
    ]
