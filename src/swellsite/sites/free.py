"""The free area of a shelf under one restriction scenario, and its sites."""

import logging
from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from swellsite.core.bathymetry import Bathymetry
from swellsite.core.conventions import ratio
from swellsite.core.geodesy import LocalPlane, polygons_of, widened
from swellsite.sites.depth import depth_range
from swellsite.sites.shelf import SLIVER_KM2
from swellsite.store.geopackage import layer

log = logging.getLogger(__name__)


class Restriction(NamedTuple):
    """Features to keep clear of, and by how much."""

    name: str
    features: gpd.GeoDataFrame
    buffer_m: float


def free_area(
    usable: gpd.GeoDataFrame,
    restrictions: Sequence[Restriction],
    allowed: Sequence[gpd.GeoDataFrame],
    plane: LocalPlane,
) -> shapely.MultiPolygon:
    """The usable sea inside every allowed layer, less each restriction with its buffer.

    The restrictions are taken off in the order of their names, since any order rounds differently.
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
        reach = shapely.box(*widened(free.bounds, buffer_m + 100))
        near = shapely.intersection(features.geometry.to_numpy(), reach)
        near = near[~shapely.is_empty(near)]
        closed = plane.buffer(near, buffer_m) if buffer_m else near
        free = polygons_of(free - polygons_of(shapely.union_all(closed)))
    return free


def patches_of(
    free: shapely.MultiPolygon,
    squares: gpd.GeoDataFrame,
    bathymetry: Bathymetry,
    limits: Sequence[float],
    plane: LocalPlane,
) -> gpd.GeoDataFrame:
    """The connected pieces of free area in each site. A piece has every depth in its range."""
    pieces, square = shapely.get_parts(
        shapely.intersection(squares.geometry.to_numpy(), free), return_index=True
    )
    area = plane.area_km2(pieces)
    real = area > SLIVER_KM2
    depths = np.array([depth_range(bathymetry, piece) for piece in pieces[real]]).reshape(-1, 2)
    depths = depths.clip(limits[0], limits[1]).round(2)
    return layer(
        pieces[real],
        {
            "site": squares["site"].to_numpy(object)[square[real]],
            "free_km2": area[real],
            "depth_min": depths[:, 0],
            "depth_max": depths[:, 1],
        },
    )


def sites_of(squares: gpd.GeoDataFrame, patches: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """The squares that have free area, with its size, its range of depth, and a middle depth."""
    summary = patches.groupby("site").agg(
        {"free_km2": "sum", "depth_min": "min", "depth_max": "max"}
    )
    volume = patches["free_km2"] * (patches["depth_min"] + patches["depth_max"]) / 2
    summary["depth_m"] = volume.groupby(patches["site"]).sum() / summary["free_km2"]
    return squares.join(summary, on="site", how="inner")


def area_table(bands: gpd.GeoDataFrame, free: shapely.Geometry, plane: LocalPlane) -> pd.DataFrame:
    """Total km² from the shore down to each depth, and how many of them are free."""
    shapes = bands.geometry.to_numpy()
    total, clear = plane.area_km2(shapes), plane.area_km2(shapely.intersection(shapes, free))
    return pd.DataFrame(
        {
            "depth_m": bands["depth_m"],
            "total_km2": total,
            "free_km2": clear,
            "free_share": ratio(clear, total),
        }
    )
