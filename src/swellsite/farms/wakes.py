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


def conflicts(
    outlines: Array, outline_of: Array, closed: Array, closed_by: Array, site: Array
) -> Array:
    """The pairs of options, at different sites, of which one stands in what the other closes."""
    zone, outline = shapely.STRtree(outlines).query(closed, predicate="intersects")
    first, second = closed_by[zone], outline_of[outline]
    apart = site[first] != site[second]
    pairs = np.unique(
        np.minimum(first, second)[apart] * len(site) + np.maximum(first, second)[apart]
    )
    return np.column_stack(np.divmod(pairs, max(1, len(site))))
