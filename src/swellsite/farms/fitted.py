"""The `fitted` layout, whose rows face the waves and whose devices stand only where they can.

A farm is one or more blocks of rows, with a wake's length between the blocks. This regular pattern
is turned to face the mean wave direction, and tried at many positions in the site's square. The
position that puts the most devices on free area of the right depth wins, and the devices that fall
elsewhere are dropped. The search uses a coarse raster of the site for speed, and the winner is then
checked against the exact free area and bathymetry.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely

from swellsite.core.conventions import Array
from swellsite.core.depth_grid import Bathymetry
from swellsite.farms.layout import spacings, to_east_north
from swellsite.farms.trials import best_trial
from swellsite.sites.squares import offset
from swellsite.study.settings.device import Layout

# The search divides a site's side into this many pixels. Its result is then checked exactly.
_PIXELS = 100
_STEP_M = 250  # The search moves the blocks down-wave in steps of this length.
_MOST_BLOCKS = 8
# The wake's length is multiplied by this, so that it holds in any map projection.
_WAKE_MARGIN = 1.002


class Arrangement(NamedTuple):
    """The positions of a farm's devices, in metres east and north of the site's centre.

    Each array has one value for each device. `block` is the number of the device's block.
    """

    east: Array
    north: Array
    block: Array
    depth: Array  # The water depth in metres is NaN outside the free area.

    @property
    def blocks(self) -> int:
        """Return the number of blocks. The devices are sorted by block, counted from 0."""
        return int(self.block[-1]) + 1


class SiteArea:
    """One site's free area and bathymetry, looked up in metres from the site's centre.

    `per_metre` holds the degrees of longitude and of latitude in one metre. `pixels` is a raster of
    the depth over the site's square.
    """

    def __init__(
        self, lon: float, lat: float, side_m: float, free: shapely.Geometry, bathymetry: Bathymetry
    ) -> None:
        """Prepare the site centred on `lon` and `lat`, whose free area `free` is in degrees."""
        self.side_m, self._free, self._bathymetry = float(side_m), free, bathymetry
        self.centre = np.array([lon, lat])
        self.per_metre = np.array(offset(0, lat, np.ones(()), np.ones(()))) - [0, lat]
        shapely.prepare(free)
        axis = (np.arange(_PIXELS) + 0.5 - _PIXELS / 2) * side_m / _PIXELS
        self.pixels = self.depth(axis, axis[:, None])

    def degrees(self, east: Array, north: Array) -> tuple[Array, Array]:
        """Return the longitude and latitude of points given in metres from the site's centre."""
        return self.centre[0] + east * self.per_metre[0], self.centre[1] + north * self.per_metre[1]

    def depth(self, east: Array, north: Array) -> Array:
        """Return the water depth at these points in metres, or NaN outside the free area."""
        lon, lat = self.degrees(east, north)
        return np.where(
            shapely.contains_xy(self._free, lon, lat), self._bathymetry.at(lon, lat), np.nan
        )


def arrangements(
    site_area: SiteArea, layout: Layout, depth_range: list[float], depth_m: float, direction: float
) -> Iterator[Arrangement]:
    """Yield a site's best arrangement of one block, then of two blocks, and so on while they fit.

    The best position takes the most devices, and between equals the most central wins. Devices keep
    half their spacing from the square's edge, which leaves room for a neighbouring farm.

    `depth_range` is the least and greatest depth in metres at which the converter can be installed.
    `depth_m` is the depth that sets its spacing, and `direction` is where the waves come from, in
    degrees.
    """
    spacing, row_spacing = spacings(layout, depth_m)
    reach = (site_area.side_m - spacing) / 2
    rows = layout.rows
    block_spacing = ((rows or 1) - 1) * row_spacing + _WAKE_MARGIN * (layout.wake_m or 0)
    most_blocks = (
        min((layout.most_blocks or _MOST_BLOCKS), _MOST_BLOCKS) if layout.wake_m and rows else 1
    )
    usable = (site_area.pixels >= depth_range[0]) & (site_area.pixels <= depth_range[1])
    for blocks in range(1, most_blocks + 1):
        across, down, block = _trial_positions(
            reach, spacing, row_spacing, rows, layout.staggered, blocks, block_spacing
        )
        if not across.size:
            return
        best, fits = best_trial(across, down, block, direction, reach, site_area.side_m, usable)
        (east, north), block = (
            to_east_north(across[best, fits], down[best, fits], direction),
            block[fits],
        )
        depth = site_area.depth(east, north)
        is_installable = (depth >= depth_range[0]) & (depth <= depth_range[1])
        if len(np.unique(block[is_installable])) < blocks:
            return
        yield Arrangement(
            east[is_installable],
            north[is_installable],
            block[is_installable],
            depth[is_installable],
        )


@cache
def _trial_positions(
    reach: float,
    spacing: float,
    row_spacing: float,
    rows: int | None,
    staggered: bool,
    blocks: int,
    block_spacing: float,
) -> tuple[Array, Array, Array]:
    """Return the device positions of every trial placement of a farm, the most central first.

    The first two arrays are metres across the waves and down-wave, by trial and device. The third
    is each device's block. `reach` is how far a device may lie from the centre along each side of
    the square, in metres.
    """
    to_corner = reach * np.sqrt(2)
    if rows:
        room = to_corner - (blocks - 1) * block_spacing / 2
        down_shifts = _STEP_M * np.arange(-(room // _STEP_M), room // _STEP_M + 1)
    else:  # The rows fill the square, so only shifts within one row spacing matter.
        rows, down_shifts = (
            2 * int(max(to_corner, 0) // row_spacing) + 3,
            row_spacing * np.array([0, 0.25, 0.5, 0.75]),
        )
    down_shifts = down_shifts[np.argsort(np.abs(down_shifts), kind="stable")]
    half_columns = int(max(to_corner, 0) // spacing) + 1
    block, row, column = np.indices((blocks, rows, 2 * half_columns + 1)).reshape(3, -1)
    across = spacing * (column - half_columns + staggered * (row % 2) / 2)
    down = block_spacing * (block - (blocks - 1) / 2) + row_spacing * (row - (rows - 1) / 2)
    across_shifts = spacing * np.array([0, 0.25, 0.5] if spacing > _STEP_M else [0])
    by_trial = (
        np.tile(across_shifts, len(down_shifts))[:, None] + across,
        down_shifts.repeat(len(across_shifts))[:, None] + down,
    )
    return by_trial[0].astype("f4"), by_trial[1].astype("f4"), block
