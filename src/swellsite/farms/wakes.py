"""Find where each farm stands, which areas it closes to others, and which farms conflict.

The outline of a block is the convex hull of its devices. A block closes two areas to other farms: a
band around it, as wide as the gap between its own devices, and its wake. The wake is the outline
swept down-wave, by the converter's wake length or as far as the shore. Two farms conflict if an
outline of one meets a closed area of the other.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from swellsite.core.conventions import Array
from swellsite.farms.fitted import Arrangement, SiteArea
from swellsite.farms.layout import spacings, to_east_north
from swellsite.study.settings.device import Layout

# A row whose waves meet no land within this distance shadows the sea just this far.
LONGEST_SHADOW_M = 200_000
_WAKE_MARGIN_M = 10


def least_gap(layout: Layout, depth_m: float) -> float:
    """Return the distance in metres between a device and its nearest neighbour in the farm."""
    spacing, row_spacing = spacings(layout, depth_m)
    if layout.rows == 1:
        return spacing
    return min(spacing, float(np.hypot(row_spacing, layout.staggered * spacing / 2)))


class PlacedFarm(NamedTuple):
    """A farm at its site, with the depth that set its spacing and the wave direction it faces."""

    farm: Arrangement
    site_area: SiteArea
    layout: Layout
    depth_m: float
    direction: float


def outlines_and_closed_areas(
    farms: Sequence[PlacedFarm], land: shapely.Geometry
) -> list[tuple[Array, Array]]:
    """Return the outline of each block, and the areas that other farms must keep out of.

    Each of the two is a pair of arrays: the shapes in degrees, and the number of the farm that each
    shape belongs to.
    """
    farm_of_block = np.array(
        [n for n, placed in enumerate(farms) for _ in range(placed.farm.blocks)], int
    )
    points = [
        np.column_stack([farm.east, farm.north])[farm.block == block]
        for farm, *_ in farms
        for block in range(farm.blocks)
    ]
    outlines = _convex_hulls([np.concatenate([devices, devices[:1]]) for devices in points])
    gaps = np.array([least_gap(placed.layout, placed.depth_m) for placed in farms])
    swept, margins, has_wake = [], [], np.zeros(len(farm_of_block), bool)
    corners, corner_of = shapely.get_coordinates(outlines, return_index=True)
    for block_index, (start, end) in enumerate(
        pairwise(corner_of.searchsorted(range(len(farm_of_block) + 1)))
    ):
        _, site_area, layout, _, direction = farms[farm_of_block[block_index]]
        block_corners, length = corners[start:end], layout.wake_m
        down_wave = np.array(to_east_north(np.zeros(()), np.ones(()), direction))
        if layout.shadows_to_shore:
            sampled_devices = points[block_index][:: max(1, len(points[block_index]) // 8)]
            length = _shadow_length_m(sampled_devices, block_corners, down_wave, site_area, land)
        if length:
            has_wake[block_index] = True
            swept.append(np.concatenate([block_corners, block_corners + length * down_wave]))
            margins.append(layout.width_m / 2 + _WAKE_MARGIN_M + 0.01 * length * (length > 10_000))
    # Column 0 is the area around each block, and column 1 is its wake.
    closed = np.full((len(farm_of_block), 2), None)
    closed[:, 0] = shapely.buffer(outlines, 0.999 * gaps[farm_of_block], quad_segs=4)
    closed[has_wake, 1] = shapely.buffer(_convex_hulls(swept), margins, quad_segs=2)
    blocks, _ = has_shape = np.nonzero(shapely.is_geometry(closed))
    layers = (outlines, farm_of_block), (closed[has_shape], farm_of_block[blocks])
    return [(_in_degrees(shapes, numbers, farms), numbers) for shapes, numbers in layers]


def _convex_hulls(points: Sequence[Array]) -> Array:
    """Return the convex hull of each array of points."""
    if not points:
        return np.empty(0, object)
    lines = np.repeat(np.arange(len(points)), [len(group) for group in points])
    return np.asarray(
        shapely.convex_hull(shapely.linestrings(np.concatenate(points), indices=lines))
    )


def _in_degrees(shapes: Array, farm_of_shape: Array, farms: Sequence[PlacedFarm]) -> Array:
    """Convert shapes from metres around their farm's site centre to longitude and latitude."""
    metres, shape_of = shapely.get_coordinates(shapes, return_index=True)
    frames = np.reshape(
        [(farm.site_area.centre, farm.site_area.per_metre) for farm in farms], (-1, 2, 2)
    )
    centre, per_metre = frames[farm_of_shape[shape_of]].swapaxes(0, 1)
    return np.asarray(shapely.set_coordinates(shapes.copy(), centre + metres * per_metre))


def _shadow_length_m(
    devices: Array, corners: Array, down_wave: Array, site_area: SiteArea, land: shapely.Geometry
) -> float:
    """Return how far the waves that pass a block travel until the last meets land, in metres.

    The waves are followed from these devices and corners, for at most `LONGEST_SHADOW_M`.
    """
    distances = np.geomspace(250, LONGEST_SHADOW_M, 80)
    points = np.concatenate([devices, corners])[:, None] + distances[:, None] * down_wave
    ashore = shapely.contains_xy(land, *site_area.degrees(points[..., 0], points[..., 1]))
    return float(
        np.where(ashore.any(axis=1), distances[ashore.argmax(axis=1)], LONGEST_SHADOW_M).max()
    )


class Zones(NamedTuple):
    """The outlines of farms and the areas that they close, each with the number of its farm."""

    outlines: Array
    outline_farm: Array
    closed: Array
    closed_farm: Array

    def of(self, farms: Array) -> "Zones":
        """Return the zones of the farms that have these numbers."""
        stands, closes = np.isin(self.outline_farm, farms), np.isin(self.closed_farm, farms)
        outlines = self.outlines[stands], self.outline_farm[stands]
        return Zones(*outlines, self.closed[closes], self.closed_farm[closes])

    def intruders(self, other: "Zones") -> Array:
        """Return the pairs of farms in which the second stands in an area that the first closes.

        The first farm of each pair is from these zones, and the second is from `other`.
        """
        zone, outline = shapely.STRtree(other.outlines).query(self.closed, predicate="intersects")
        return np.column_stack([self.closed_farm[zone], other.outline_farm[outline]])

    def clashes(self, other: "Zones") -> Array:
        """Return the pairs of farms in which either stands in an area that the other closes.

        The first farm of each pair is from these zones, and the second is from `other`.
        """
        return np.concatenate([self.intruders(other), other.intruders(self)[:, ::-1]])


def conflicts(farm_zones: Zones, site: Array) -> Array:
    """Return the pairs of options at different sites where one stands in the other's closed area.

    `site` is the number of each option's site. Each pair appears once, with the lower number first.
    """
    first, second = farm_zones.intruders(farm_zones).T
    apart = site[first] != site[second]
    pairs = np.unique(
        np.minimum(first, second)[apart] * len(site) + np.maximum(first, second)[apart]
    )
    return np.column_stack(np.divmod(pairs, max(1, len(site))))
