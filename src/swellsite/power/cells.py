"""The study's list of cells: how deep each is, whose it is, and which sites may use it."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
import shapely
from scipy.spatial import KDTree

from swellsite.core.bathymetry import Bathymetry
from swellsite.core.cells import Cells, extent, on_sphere, steps_of
from swellsite.core.conventions import Array, near_longitude
from swellsite.store.bathymetry import load_bathymetry
from swellsite.store.grid import cell_fields
from swellsite.store.netcdf import Fields, field
from swellsite.study.settings.waves import BuoyPosition

_MOST_CANDIDATES = 64


def describe_cells(
    cells: Cells,
    bathymetry: str | None,
    depth_m: float | None,
    regions: pd.DataFrame,
    sites: Sequence[pd.DataFrame],
    keep_all: bool,
    buoys: Sequence[BuoyPosition],
    reach_steps: float,
) -> Fields:
    """`sites` has a table for each region, or none. With `keep_all`, each cell is its own site."""
    if depth_m and not cells.names:
        cells = replace(cells, depth=None)
    depth = depths(cells, load_bathymetry(bathymetry, extent(cells)) if bathymetry else None)
    depth = np.where(np.isnan(depth), depth_m or np.nan, depth)
    island = islands_of(cells, regions)
    if sites:
        every = pd.concat(sites)
        names, owner = every["site"], np.repeat(range(len(sites)), [len(s) for s in sites])
        at = every[["lon", "lat"]].to_numpy(float).T
        near = candidates(cells, at[0], at[1], reach_steps)
    else:
        own = np.flatnonzero((island >= 0) & keep_all)
        names, owner, near = own.astype(str), island[own], own[:, None]
        at = np.array([cells.lon[own], cells.lat[own]])
    if buoys:  # each is a site of no island
        lon, lat = np.array([(buoy.lon, buoy.lat) for buoy in buoys]).T
        more, at = candidates(cells, lon, lat, reach_steps), np.append(at, [lon, lat], axis=1)
        width = max(near.shape[1], more.shape[1])
        near = np.concatenate(
            [np.pad(c, ((0, 0), (0, width - c.shape[1])), constant_values=-1) for c in (near, more)]
        )
        names, owner = [*names, *(b.name for b in buoys)], np.append(owner, [-1] * len(buoys))
    return cell_fields(cells) | {
        "depth": field("cell", depth, "depth; missing means deep water", "m"),
        "island": field("island", regions["island"], "name of the island", None),
        "cell_island": field("cell", island, "position in the list of islands; -1 is open sea"),
        "site_name": field("site", np.asarray(names, object), "name of the site", None),
        "site_lon": field("site", at[0], "longitude", "degrees_east", standard_name="longitude"),
        "site_lat": field("site", at[1], "latitude", "degrees_north", standard_name="latitude"),
        "site_island": field(
            "site", owner.astype("i4"), "position in the list of islands; -1 is a buoy"
        ),
        "candidates": field(
            "site choice", near.astype("i4"), "cells in reach, nearest first, or -1"
        ),
    }


def depths(cells: Cells, bathymetry: Bathymetry | None) -> Array:
    """The hindcast's own depth, else the mean of the cell's sea pixels, else the nearest one."""
    depth = np.full(len(cells), np.nan)
    if cells.depth is not None:
        depth = np.where(cells.depth > 0, cells.depth, np.nan)
    if bathymetry and np.isnan(depth).any():
        found = _from_bathymetry(cells, bathymetry)
        depth = np.where(np.isnan(depth), found, depth)
    return depth


def _from_bathymetry(cells: Cells, bathymetry: Bathymetry) -> Array:
    rows, columns = np.nonzero(bathymetry.depth > 0)
    lon, lat, sea = bathymetry.lon[columns], bathymetry.lat[rows], bathymetry.depth[rows, columns]
    depth = np.full(len(cells), np.nan)
    if not len(sea):
        return depth
    step_lon, step_lat = steps_of(cells)
    if cells.shape:
        width = cells.shape[1]
        column = _cell_along(bathymetry.lon, cells.axes[0], step_lon[0])[columns]
        row = _cell_along(bathymetry.lat, cells.axes[1], step_lat[0])[rows]
        inside = (column >= 0) & (row >= 0)
        cell = (row * width + column)[inside]
        count = np.bincount(cell, minlength=len(cells))
        np.divide(np.bincount(cell, sea[inside], len(cells)), count, out=depth, where=count > 0)
    lacking = np.isnan(depth) & bathymetry.covers(cells.lon, cells.lat)
    if lacking.any():
        tree = KDTree(on_sphere(lon, lat), balanced_tree=False, compact_nodes=False)
        depth[lacking] = sea[tree.query(on_sphere(cells.lon[lacking], cells.lat[lacking]))[1]]
    return depth


def _cell_along(pixels: Array, centres: Array, step: float) -> Array:
    """Which cell of an axis holds each pixel, or -1."""
    middles = (centres[1:] + centres[:-1]) / 2
    edges = np.concatenate([centres[:1] - step / 2, middles, centres[-1:] + step / 2])
    index = np.searchsorted(edges - 1e-7, pixels, side="right") - 1
    return np.where(index < len(centres), index, -1)


def islands_of(cells: Cells, regions: pd.DataFrame) -> Array:
    """The row of the region that holds each cell, or -1. Of several, the smallest wins."""
    island = np.full(len(cells), -1, "i4")
    shapes = regions.geometry.to_numpy()
    for row in np.lexsort((regions["island"].to_numpy(str), shapely.area(shapes))):
        island[(island < 0) & shapely.intersects_xy(shapes[row], cells.lon, cells.lat)] = row
    if cells.names and len(regions) == 1:  # a station need not know where it is
        island[np.isnan(cells.lon)] = 0
    return island


def candidates(cells: Cells, lon: Array, lat: Array, reach_steps: float) -> Array:
    """For each site, the cells within so many grid steps of it, nearest first, padded with -1."""
    return within_reach(cells, lon, lat, reach_steps)[0]


def within_reach(cells: Cells, lon: Array, lat: Array, reach_steps: float) -> tuple[Array, Array]:
    """`candidates`, and how far each is as a share of the reach, which may be endless."""
    count = min(len(cells), _MOST_CANDIDATES)
    if not len(lon):
        return np.full((0, 1), -1, "i4"), np.ones((0, 1))
    # A station may not know where it is.
    tree = KDTree(np.nan_to_num(on_sphere(cells.lon, cells.lat), nan=9))
    chords, near = (
        np.reshape(v, (len(lon), count)) for v in tree.query(on_sphere(lon, lat), k=count)
    )
    if np.isinf(reach_steps):
        return near.astype("i4"), chords / 100
    step_lon, step_lat = (np.maximum(step[near], 1e-9) for step in steps_of(cells))
    steps = np.hypot(
        near_longitude(cells.lon[near] - lon[:, None], 0) / step_lon,
        (cells.lat[near] - lat[:, None]) / step_lat,
    )
    within = steps <= reach_steps
    first = np.argsort(~within, axis=1, kind="stable")[:, : max(1, within.sum(axis=1).max())]
    return (
        np.take_along_axis(np.where(within, near, -1), first, axis=1).astype("i4"),
        np.take_along_axis(np.where(within, steps / reach_steps, 1), first, axis=1),
    )


def neighbours(
    cells: Cells, sites: Sequence[pd.DataFrame], buoys: Sequence[BuoyPosition], reach_steps: float
) -> Fields:
    """The cells that the stage `nearshore` may blend: those within reach of any part of a site."""
    lon, lat = np.reshape([(buoy.lon, buoy.lat) for buoy in buoys], (-1, 2)).T
    found = [candidates(cells, lon, lat, reach_steps)]
    for own in sites:
        west, south, east, north = shapely.bounds(own.geometry.to_numpy()).T
        for right, up in product((0, 0.5, 1), repeat=2):
            at = west + right * (east - west), south + up * (north - south)
            found.append(candidates(cells, *at, reach_steps))
    ids = np.setdiff1d(np.concatenate([near.ravel() for near in found]), -1).astype("i4")
    return {
        "neighbours": field("neighbour", ids, "cells whose sea states are stored to be blended")
    }
