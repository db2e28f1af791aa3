"""Find the free area of a shelf under one restriction scenario, and the sites that have some.

The free area is the sea of usable depth that no restriction closes. A patch is one connected piece
of it within one site's square.
"""

import logging
from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from swellsite.core.conventions import ratio
from swellsite.core.depth_grid import Bathymetry
from swellsite.core.geodesy import LocalPlane, polygons_of, widened
from swellsite.sites.depth import depth_range
from swellsite.sites.shelf import SLIVER_KM2
from swellsite.store.geopackage import layer

log = logging.getLogger(__name__)


class Restriction(NamedTuple):
    """Map features that farms must keep clear of, and the distance to keep in metres."""

    name: str
    features: gpd.GeoDataFrame
    buffer_m: float


def free_area(
    usable: gpd.GeoDataFrame,
    restrictions: Sequence[Restriction],
    allowed: Sequence[gpd.GeoDataFrame],
    plane: LocalPlane,
) -> shapely.MultiPolygon:
    """Return the usable sea inside every allowed layer, less each restriction with its buffer.

    The restrictions are removed in the order of their names, since each order rounds differently.
    """
    free = polygons_of(usable.union_all())
    for features in allowed:
        free = polygons_of(free & polygons_of(features.union_all()))
    for name, features, buffer_m in sorted(restrictions, key=attrgetter("name")):
        if not buffer_m and (shapely.area(features.geometry.to_numpy()) == 0).any():
            log.warning(
                f"restrictions.{name} has lines or points, which close no area without a "
                "buffer_m. Give it one."
            )
        if free.is_empty:
            break
        search_box = shapely.box(*widened(free.bounds, buffer_m + 100))
        nearby_features = shapely.intersection(features.geometry.to_numpy(), search_box)
        nearby_features = nearby_features[~shapely.is_empty(nearby_features)]
        closed = plane.buffer(nearby_features, buffer_m) if buffer_m else nearby_features
        free = polygons_of(free - polygons_of(shapely.union_all(closed)))
    return free


def patches_of(
    free: shapely.MultiPolygon,
    squares: gpd.GeoDataFrame,
    bathymetry: Bathymetry,
    depth_limits: Sequence[float],
    plane: LocalPlane,
) -> gpd.GeoDataFrame:
    """Return the connected pieces of free area in each site, with their areas and ranges of depth.

    A piece is connected, so it has every depth in its range. Ranges are cut to `depth_limits` (m).
    """
    pieces, square_of_piece = shapely.get_parts(
        shapely.intersection(squares.geometry.to_numpy(), free), return_index=True
    )
    area = plane.area_km2(pieces)
    is_large_enough = area > SLIVER_KM2
    depths = np.array(
        [depth_range(bathymetry, piece) for piece in pieces[is_large_enough]]
    ).reshape(-1, 2)
    depths = depths.clip(depth_limits[0], depth_limits[1]).round(2)
    return layer(
        pieces[is_large_enough],
        {
            "site": squares["site"].to_numpy(object)[square_of_piece[is_large_enough]],
            "free_km2": area[is_large_enough],
            "depth_min": depths[:, 0],
            "depth_max": depths[:, 1],
        },
    )


def sites_of(squares: gpd.GeoDataFrame, patches: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """Return the squares that have free area, with its size in km² and its depths in metres.

    `depth_m` is the middle of each patch's range of depth, averaged by the patches' areas.
    """
    summary = patches.groupby("site").agg(
        {"free_km2": "sum", "depth_min": "min", "depth_max": "max"}
    )
    volume = patches["free_km2"] * (patches["depth_min"] + patches["depth_max"]) / 2
    summary["depth_m"] = volume.groupby(patches["site"]).sum() / summary["free_km2"]
    return squares.join(summary, on="site", how="inner")


def area_table(bands: gpd.GeoDataFrame, free: shapely.Geometry, plane: LocalPlane) -> pd.DataFrame:
    """Return a table of the sea's total and free area from the shore down to each depth, in km²."""
    shapes = bands.geometry.to_numpy()
    total_km2, free_km2 = plane.area_km2(shapes), plane.area_km2(shapely.intersection(shapes, free))
    return pd.DataFrame(
        {
            "depth_m": bands["depth_m"],
            "total_km2": total_km2,
            "free_km2": free_km2,
            "free_share": ratio(free_km2, total_km2),
        }
    )
