"""The `fitted` layout: rows that face the waves, and devices only where they can really stand."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely

from swellsite.core.bathymetry import Bathymetry
from swellsite.core.conventions import Array
from swellsite.farms.layout import spacings, turned
from swellsite.farms.trials import best_trial
from swellsite.sites.squares import offset
from swellsite.study.settings.device import Layout

_PIXELS = 100  # along a site's side, for the search; the result is then checked exactly
_STEP_M = 250  # between the positions tried for a block, down-wave
_MOST_BLOCKS = 8
_SPARE = 1.002  # on the wake's length, so that it holds in any projection


class Arrangement(NamedTuple):
    """Devices in metres east and north of the site's centre."""

    east: Array
    north: Array
    block: Array
    depth: Array  # NaN outside the free area

    @property
    def blocks(self) -> int:
        """They are numbered from 0, in order."""
        return int(self.block[-1]) + 1


class Ground:
    """One site's free area and depths."""

    def __init__(
        self, lon: float, lat: float, side_m: float, free: shapely.Geometry, bathymetry: Bathymetry
    ) -> None:
        self.side_m, self._free, self._bathymetry = float(side_m), free, bathymetry
        self.centre = np.array([lon, lat])
        self.per_metre = np.array(offset(0, lat, np.ones(()), np.ones(()))) - [0, lat]
        shapely.prepare(free)
        axis = (np.arange(_PIXELS) + 0.5 - _PIXELS / 2) * side_m / _PIXELS
        self.pixels = self.depth(axis, axis[:, None])

    def degrees(self, east: Array, north: Array) -> tuple[Array, Array]:
        """Longitude and latitude."""
        return self.centre[0] + east * self.per_metre[0], self.centre[1] + north * self.per_metre[1]

    def depth(self, east: Array, north: Array) -> Array:
        """NaN outside the free area."""
        lon, lat = self.degrees(east, north)
        return np.where(
            shapely.contains_xy(self._free, lon, lat), self._bathymetry.at(lon, lat), np.nan
        )


def arrangements(
    ground: Ground, layout: Layout, depth_range: list[float], depth_m: float, direction: float
) -> Iterator[Arrangement]:
    """For one block, two blocks and so on: the position that takes the most devices.

    Of equal positions the most central wins. Devices keep half their spacing from the square's
    edge, which leaves room for a neighbour.
    """
    spacing, row_spacing = spacings(layout, depth_m)
    reach = (ground.side_m - spacing) / 2
    rows = layout.rows
    pitch = ((rows or 1) - 1) * row_spacing + _SPARE * (layout.wake_m or 0)
    most = min((layout.most_blocks or _MOST_BLOCKS), _MOST_BLOCKS) if layout.wake_m and rows else 1
    usable = (ground.pixels >= depth_range[0]) & (ground.pixels <= depth_range[1])
    for blocks in range(1, most + 1):
        across, down, block = _trials(
            reach, spacing, row_spacing, rows, layout.staggered, blocks, pitch
        )
        if not across.size:
            return
        best, fits = best_trial(across, down, block, direction, reach, ground.side_m, usable)
        (east, north), block = turned(across[best, fits], down[best, fits], direction), block[fits]
        depth = ground.depth(east, north)
        stands = (depth >= depth_range[0]) & (depth <= depth_range[1])
        if len(np.unique(block[stands])) < blocks:
            return
        yield Arrangement(east[stands], north[stands], block[stands], depth[stands])


@cache
def _trials(
    reach: float,
    spacing: float,
    row_spacing: float,
    rows: int | None,
    staggered: bool,
    blocks: int,
    pitch: float,
) -> tuple[Array, Array, Array]:
    """Metres across and down-wave by trial and device, most central first; and the blocks."""
    corner = reach * np.sqrt(2)
    if rows:
        room = corner - (blocks - 1) * pitch / 2
        shifts = _STEP_M * np.arange(-(room // _STEP_M), room // _STEP_M + 1)
    else:  # the rows fill the square, so only their phase matters
        rows, shifts = (
            2 * int(max(corner, 0) // row_spacing) + 3,
            row_spacing * np.array([0, 0.25, 0.5, 0.75]),
        )
    shifts = shifts[np.argsort(np.abs(shifts), kind="stable")]
    half = int(max(corner, 0) // spacing) + 1
    block, row, column = np.indices((blocks, rows, 2 * half + 1)).reshape(3, -1)
    across = spacing * (column - half + staggered * (row % 2) / 2)
    down = pitch * (block - (blocks - 1) / 2) + row_spacing * (row - (rows - 1) / 2)
    phases = spacing * np.array([0, 0.25, 0.5] if spacing > _STEP_M else [0])
    by_trial = (
        np.tile(phases, len(shifts))[:, None] + across,
        shifts.repeat(len(phases))[:, None] + down,
    )
    return by_trial[0].astype("f4"), by_trial[1].astype("f4"), block
