"""Which land and which places belong to which island."""

import geopandas as gpd
import numpy as np
import shapely

from swellsite.core.conventions import Array
from swellsite.core.geodesy import LocalPlane, polygons_of

# A region that holds this share of a landmass is taken to hold it all.
_WHOLE = 0.99


def coasts_of(regions: gpd.GeoDataFrame, land: shapely.Geometry) -> list[shapely.MultiPolygon]:
    """The land in each region, less the tips of landmasses that another region holds whole."""
    masses = shapely.get_parts(land)
    pieces = np.array([shapely.intersection(masses, region) for region in regions.geometry], object)
    whole = shapely.area(pieces) >= _WHOLE * shapely.area(masses)
    own = whole | ~whole.any(axis=0)
    return [polygons_of(row[mine]) for row, mine in zip(pieces, own, strict=True)]


def owners(places: Array, regions: gpd.GeoDataFrame, coasts: gpd.GeoDataFrame) -> Array:
    """The island of each point or square, or None outside them all.

    Where regions overlap, the nearer coast wins, and between equals the nearer region's centre.
    """
    centres = shapely.centroid(places)
    shapes = regions.geometry.to_numpy()[:, None]
    holds = shapely.intersects(shapes, centres)
    claims = np.where(holds.any(axis=0), holds, shapely.intersects(shapes, places))
    winner = claims.argmax(axis=0)
    disputed = np.flatnonzero(claims.sum(axis=0) > 1)
    if len(disputed):
        plane = LocalPlane(regions.total_bounds)
        points = plane.to_metres(centres[disputed])
        to_coast = shapely.distance(plane.to_metres(coasts.geometry.to_numpy())[:, None], points)
        to_centre = shapely.distance(plane.to_metres(shapely.centroid(shapes)), points)
        ranks = (to_centre, np.nan_to_num(to_coast, nan=np.inf).round(), ~claims[:, disputed])
        winner[disputed] = np.lexsort(ranks, axis=0)[0]
    return np.where(claims.any(axis=0), regions["island"].to_numpy(object)[winner], np.array(None))
