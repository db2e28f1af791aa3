"""Where each farm stands, what it closes to others, and which farms exclude each other."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from swellsite.core.conventions import Array
from swellsite.farms.fitted import Arrangement, Ground
from swellsite.farms.layout import spacings, turned
from swellsite.study.settings.device import Layout

# A row whose waves meet no land within this distance shadows the sea just this far.
LONGEST_SHADOW_M = 200_000
_SPARE_M = 10


def least_gap(layout: Layout, depth_m: float) -> float:
    """The distance between a device and its nearest neighbour in the farm."""
    spacing, row_spacing = spacings(layout, depth_m)
    if layout.rows == 1:
        return spacing
    return min(spacing, float(np.hypot(row_spacing, layout.staggered * spacing / 2)))


class Placed(NamedTuple):
    """A farm at its site."""

    farm: Arrangement
    ground: Ground
    layout: Layout
    depth_m: float
    direction: float


def zones(farms: Sequence[Placed], land: shapely.Geometry) -> list[tuple[Array, Array]]:
    """The outline of each block, and the areas that other farms must keep out of, in degrees.

    Each of the two comes with the number of the farm that each shape belongs to.
    """
    owner = np.array([n for n, own in enumerate(farms) for _ in range(own.farm.blocks)], int)
    points = [
        np.column_stack([farm.east, farm.north])[farm.block == block]
        for farm, *_ in farms
        for block in range(farm.blocks)
    ]
    outlines = _hulls([np.concatenate([own, own[:1]]) for own in points])
    gaps = np.array([least_gap(own.layout, own.depth_m) for own in farms])
    swept, margins, has_wake = [], [], np.zeros(len(owner), bool)
    corners, corner_of = shapely.get_coordinates(outlines, return_index=True)
    for at, (first, after) in enumerate(pairwise(corner_of.searchsorted(range(len(owner) + 1)))):
        (_, ground, layout, _, direction), own = farms[owner[at]], corners[first:after]
        down_wave, length = np.array(turned(np.zeros(()), np.ones(()), direction)), layout.wake_m
        if layout.shadows_to_shore:
            some = points[at][:: max(1, len(points[at]) // 8)]
            length = _to_shore(some, own, down_wave, ground, land)
        if length:
            has_wake[at] = True
            swept.append(np.concatenate([own, own + length * down_wave]))
            margins.append(layout.width_m / 2 + _SPARE_M + 0.01 * length * (length > 10_000))
    closed = np.full((len(owner), 2), None)  # round each block, and in its wake
    closed[:, 0] = shapely.buffer(outlines, 0.999 * gaps[owner], quad_segs=4)
    closed[has_wake, 1] = shapely.buffer(_hulls(swept), margins, quad_segs=2)
    blocks, _ = there = np.nonzero(shapely.is_geometry(closed))
    found = (outlines, owner), (closed[there], owner[blocks])
    return [(_in_degrees(shapes, own, farms), own) for shapes, own in found]


def _hulls(points: Sequence[Array]) -> Array:
    if not points:
        return np.empty(0, object)
    lines = np.repeat(np.arange(len(points)), [len(own) for own in points])
    return np.asarray(
        shapely.convex_hull(shapely.linestrings(np.concatenate(points), indices=lines))
    )


def _in_degrees(shapes: Array, owner: Array, farms: Sequence[Placed]) -> Array:
    metres, shape_of = shapely.get_coordinates(shapes, return_index=True)
    frames = np.reshape([(own.ground.centre, own.ground.per_metre) for own in farms], (-1, 2, 2))
    centre, per_metre = frames[owner[shape_of]].swapaxes(0, 1)
    return np.asarray(shapely.set_coordinates(shapes.copy(), centre + metres * per_metre))


def _to_shore(
    some: Array, corners: Array, down_wave: Array, ground: Ground, land: shapely.Geometry
) -> float:
    """How far the waves that pass a row travel until the last of them meets land."""
    reach = np.geomspace(250, LONGEST_SHADOW_M, 80)
    points = np.concatenate([some, corners])[:, None] + reach[:, None] * down_wave
    ashore = shapely.contains_xy(land, *ground.degrees(points[..., 0], points[..., 1]))
    return float(np.where(ashore.any(axis=1), reach[ashore.argmax(axis=1)], LONGEST_SHADOW_M).max())


class Zones(NamedTuple):
    """Where some farms stand and what they close. Each shape comes with the number of its farm."""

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
        """Return pairs of a farm of these zones and one of the other that stands in its way."""
        zone, outline = shapely.STRtree(other.outlines).query(self.closed, predicate="intersects")
        return np.column_stack([self.closed_farm[zone], other.outline_farm[outline]])

    def clashes(self, other: "Zones") -> Array:
        """Return pairs of a farm of these zones and one of the other that exclude each other."""
        return np.concatenate([self.intruders(other), other.intruders(self)[:, ::-1]])


def conflicts(farm_zones: Zones, site: Array) -> Array:
    """The pairs of options, at different sites, of which one stands in what the other closes."""
    first, second = farm_zones.intruders(farm_zones).T
    apart = site[first] != site[second]
    pairs = np.unique(
        np.minimum(first, second)[apart] * len(site) + np.maximum(first, second)[apart]
    )
    return np.column_stack(np.divmod(pairs, max(1, len(site))))
