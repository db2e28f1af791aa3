"""List the hindcast's cells with their depths and islands, and the cells that each site may use."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
import shapely
from scipy.spatial import KDTree

from swellsite.core.cells import Cells, extent, on_sphere, steps_of
from swellsite.core.conventions import Array, near_longitude
from swellsite.core.depth_grid import Bathymetry
from swellsite.store.grid import cell_fields
from swellsite.store.netcdf import Fields, field
from swellsite.store.stored_depths import load_bathymetry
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
    """Return the variables of `cells.nc`: the cells' depths and islands, and the sites' cells.

    `bathymetry` is the path of the stored bathymetry, and `depth_m` is one depth for the whole sea.
    `sites` has a table for each region, or is empty. If it is empty and `keep_all` is set, each
    cell of an island is a site. The buoys are listed after the sites.
    """
    if depth_m and not cells.names:
        cells = replace(cells, depth=None)
    depth = depths(cells, load_bathymetry(bathymetry, extent(cells)) if bathymetry else None)
    depth = np.where(np.isnan(depth), depth_m or np.nan, depth)
    island = islands_of(cells, regions)
    if sites:
        all_sites = pd.concat(sites)
        names, site_island = (
            all_sites["site"],
            np.repeat(range(len(sites)), [len(table) for table in sites]),
        )
        positions = all_sites[["lon", "lat"]].to_numpy(float).T
        site_cells = candidates(cells, positions[0], positions[1], reach_steps)
    else:
        island_cells = np.flatnonzero((island >= 0) & keep_all)
        names, site_island, site_cells = (
            island_cells.astype(str),
            island[island_cells],
            island_cells[:, None],
        )
        positions = np.array([cells.lon[island_cells], cells.lat[island_cells]])
    if buoys:  # Each buoy is listed as a site that belongs to no island.
        lon, lat = np.array([(buoy.lon, buoy.lat) for buoy in buoys]).T
        buoy_cells, positions = (
            candidates(cells, lon, lat, reach_steps),
            np.append(positions, [lon, lat], axis=1),
        )
        width = max(site_cells.shape[1], buoy_cells.shape[1])
        site_cells = np.concatenate(
            [
                np.pad(ids, ((0, 0), (0, width - ids.shape[1])), constant_values=-1)
                for ids in (site_cells, buoy_cells)
            ]
        )
        names, site_island = (
            [*names, *(buoy.name for buoy in buoys)],
            np.append(site_island, [-1] * len(buoys)),
        )
    return cell_fields(cells) | {
        "depth": field("cell", depth, "depth; missing means deep water", "m"),
        "island": field("island", regions["island"], "name of the island", None),
        "cell_island": field("cell", island, "position in the list of islands; -1 is open sea"),
        "site_name": field("site", np.asarray(names, object), "name of the site", None),
        "site_lon": field(
            "site", positions[0], "longitude", "degrees_east", standard_name="longitude"
        ),
        "site_lat": field(
            "site", positions[1], "latitude", "degrees_north", standard_name="latitude"
        ),
        "site_island": field(
            "site", site_island.astype("i4"), "position in the list of islands; -1 is a buoy"
        ),
        "candidates": field(
            "site choice", site_cells.astype("i4"), "cells in reach, nearest first, or -1"
        ),
    }


def depths(cells: Cells, bathymetry: Bathymetry | None) -> Array:
    """Return each cell's depth in metres, or NaN if it is unknown.

    The hindcast's own depth comes first, then the mean of the bathymetry's sea pixels in the cell,
    and then the nearest sea pixel.
    """
    depth = np.full(len(cells), np.nan)
    if cells.depth is not None:
        depth = np.where(cells.depth > 0, cells.depth, np.nan)
    if bathymetry and np.isnan(depth).any():
        from_bathymetry = _depths_from_bathymetry(cells, bathymetry)
        depth = np.where(np.isnan(depth), from_bathymetry, depth)
    return depth


def _depths_from_bathymetry(cells: Cells, bathymetry: Bathymetry) -> Array:
    """Return the mean depth of the sea pixels in each cell, in metres.

    A cell that has no sea pixel, or is not part of a grid, takes the nearest one's depth. If such a
    cell lies outside the bathymetry, it gets NaN.
    """
    rows, columns = np.nonzero(bathymetry.depth > 0)
    lon, lat, sea_depths = (
        bathymetry.lon[columns],
        bathymetry.lat[rows],
        bathymetry.depth[rows, columns],
    )
    depth = np.full(len(cells), np.nan)
    if not len(sea_depths):
        return depth
    step_lon, step_lat = steps_of(cells)
    if cells.shape:
        width = cells.shape[1]
        column = _cell_along_axis(bathymetry.lon, cells.axes[0], step_lon[0])[columns]
        row = _cell_along_axis(bathymetry.lat, cells.axes[1], step_lat[0])[rows]
        inside = (column >= 0) & (row >= 0)
        cell = (row * width + column)[inside]
        count = np.bincount(cell, minlength=len(cells))
        np.divide(
            np.bincount(cell, sea_depths[inside], len(cells)), count, out=depth, where=count > 0
        )
    lacking = np.isnan(depth) & bathymetry.covers(cells.lon, cells.lat)
    if lacking.any():
        tree = KDTree(on_sphere(lon, lat), balanced_tree=False, compact_nodes=False)
        depth[lacking] = sea_depths[
            tree.query(on_sphere(cells.lon[lacking], cells.lat[lacking]))[1]
        ]
    return depth


def _cell_along_axis(pixels: Array, centres: Array, step: float) -> Array:
    """Return the index of the cell that holds each pixel along one axis of the grid, or -1."""
    middles = (centres[1:] + centres[:-1]) / 2
    edges = np.concatenate([centres[:1] - step / 2, middles, centres[-1:] + step / 2])
    index = np.searchsorted(edges - 1e-7, pixels, side="right") - 1
    return np.where(index < len(centres), index, -1)


def islands_of(cells: Cells, regions: pd.DataFrame) -> Array:
    """Return the row of the region that holds each cell, or -1. Of several, the smallest wins."""
    island = np.full(len(cells), -1, "i4")
    shapes = regions.geometry.to_numpy()
    for row in np.lexsort((regions["island"].to_numpy(str), shapely.area(shapes))):
        island[(island < 0) & shapely.intersects_xy(shapes[row], cells.lon, cells.lat)] = row
    if cells.names and len(regions) == 1:  # A station may have no position.
        island[np.isnan(cells.lon)] = 0
    return island


def candidates(cells: Cells, lon: Array, lat: Array, reach_steps: float) -> Array:
    """Return the ids of the cells within `reach_steps` grid steps of each position.

    Each position has a row, with the nearest cell first, padded with -1.
    """
    return within_reach(cells, lon, lat, reach_steps)[0]


def within_reach(cells: Cells, lon: Array, lat: Array, reach_steps: float) -> tuple[Array, Array]:
    """Return the cells within reach of each position, and their distances as shares of the reach.

    The cells are laid out as in `candidates`. If the reach is infinite, the shares are small
    numbers in proportion to the distances.
    """
    count = min(len(cells), _MOST_CANDIDATES)
    if not len(lon):
        return np.full((0, 1), -1, "i4"), np.ones((0, 1))
    # A station may have no position. It is then put far from every point.
    tree = KDTree(np.nan_to_num(on_sphere(cells.lon, cells.lat), nan=9))
    chords, nearest = (
        np.reshape(result, (len(lon), count)) for result in tree.query(on_sphere(lon, lat), k=count)
    )
    if np.isinf(reach_steps):
        return nearest.astype("i4"), chords / 100
    step_lon, step_lat = (np.maximum(step[nearest], 1e-9) for step in steps_of(cells))
    steps = np.hypot(
        near_longitude(cells.lon[nearest] - lon[:, None], 0) / step_lon,
        (cells.lat[nearest] - lat[:, None]) / step_lat,
    )
    within = steps <= reach_steps
    order = np.argsort(~within, axis=1, kind="stable")[:, : max(1, within.sum(axis=1).max())]
    return (
        np.take_along_axis(np.where(within, nearest, -1), order, axis=1).astype("i4"),
        np.take_along_axis(np.where(within, steps / reach_steps, 1), order, axis=1),
    )


def neighbours(
    cells: Cells, sites: Sequence[pd.DataFrame], buoys: Sequence[BuoyPosition], reach_steps: float
) -> Fields:
    """Return a variable that lists the cells within reach of a buoy or of any part of a site.

    The stage `nearshore` may blend these cells, so their sea states must be stored.
    """
    lon, lat = np.reshape([(buoy.lon, buoy.lat) for buoy in buoys], (-1, 2)).T
    candidate_sets = [candidates(cells, lon, lat, reach_steps)]
    for island_sites in sites:
        west, south, east, north = shapely.bounds(island_sites.geometry.to_numpy()).T
        for right, up in product((0, 0.5, 1), repeat=2):
            position = west + right * (east - west), south + up * (north - south)
            candidate_sets.append(candidates(cells, *position, reach_steps))
    ids = np.setdiff1d(
        np.concatenate([cell_ids.ravel() for cell_ids in candidate_sets]), -1
    ).astype("i4")
    return {
        "neighbours": field("neighbour", ids, "cells whose sea states are stored to be blended")
    }
