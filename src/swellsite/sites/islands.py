"""Decide which land and which places belong to which island."""

import geopandas as gpd
import numpy as np
import shapely

from swellsite.core.conventions import Array
from swellsite.core.geodesy import LocalPlane, polygons_of

# A region that holds this share of a landmass is taken to hold it all.
_WHOLE_SHARE = 0.99


def coasts_of(regions: gpd.GeoDataFrame, land: shapely.Geometry) -> list[shapely.MultiPolygon]:
    """Return each region's land, less the tips of landmasses that another region holds whole."""
    landmasses = shapely.get_parts(land)
    pieces = np.array(
        [shapely.intersection(landmasses, region) for region in regions.geometry], object
    )
    holds_whole = shapely.area(pieces) >= _WHOLE_SHARE * shapely.area(landmasses)
    belongs = holds_whole | ~holds_whole.any(axis=0)
    return [polygons_of(row[is_included]) for row, is_included in zip(pieces, belongs, strict=True)]


def owners(places: Array, regions: gpd.GeoDataFrame, coasts: gpd.GeoDataFrame) -> Array:
    """Return the name of the island that each point or square belongs to, or None if it is in none.

    Where regions overlap, the nearer coast wins. Between equals the nearer region's centre wins,
    and then the name that sorts first. Only the islands that claim a place affect the result.
    """
    by_name = np.argsort(regions["island"].to_numpy(str))
    shapes, land = regions.geometry.to_numpy()[by_name], coasts.geometry.to_numpy()[by_name]
    centres = shapely.centroid(places)
    holds = shapely.intersects(shapes[:, None], centres)
    claims = np.where(holds.any(axis=0), holds, shapely.intersects(shapes[:, None], places))
    winner = claims.argmax(axis=0)
    for claimants in np.unique(claims[:, claims.sum(axis=0) > 1], axis=1).T:
        disputed = (claims == claimants[:, None]).all(axis=0)
        nearest = _nearest_island(centres[disputed], shapes[claimants], land[claimants])
        winner[disputed] = np.flatnonzero(claimants)[nearest]
    names = regions["island"].to_numpy(object)[by_name]
    return np.where(claims.any(axis=0), names[winner], np.array(None))


def _nearest_island(points: Array, regions: Array, coasts: Array) -> Array:
    """Return the index of the island whose coast is nearest to each point.

    Between coasts that are equally near, to the metre, the nearer region's centre wins.
    """
    plane = LocalPlane(shapely.total_bounds(regions))
    points = plane.to_metres(points)
    to_coast = shapely.distance(plane.to_metres(coasts)[:, None], points)
    to_centre = shapely.distance(plane.to_metres(shapely.centroid(regions))[:, None], points)
    return np.asarray(
        np.lexsort((to_centre, np.nan_to_num(to_coast, nan=np.inf).round()), axis=0)[0]
    )
