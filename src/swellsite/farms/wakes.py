"""Where each farm stands, what it closes to others, and which farms exclude each other."""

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


def zones(
    farm: Arrangement,
    ground: Ground,
    layout: Layout,
    depth_m: float,
    direction: float,
    land: shapely.Geometry,
) -> tuple[list[shapely.Geometry], list[shapely.Geometry]]:
    """The outline of each block, and the areas that other farms must keep out of, in degrees."""
    outlines, closed = [], []
    down_wave = np.array(turned(np.zeros(()), np.ones(()), direction))
    for block in np.unique(farm.block):
        points = np.column_stack([farm.east, farm.north])[farm.block == block]
        outline = shapely.convex_hull(shapely.linestrings(np.concatenate([points, points[:1]])))
        outlines.append(outline)
        closed.append(shapely.buffer(outline, 0.999 * least_gap(layout, depth_m), quad_segs=4))
        corners, length = shapely.get_coordinates(outline), (layout.wake_m or 0)
        if layout.shadows_to_shore:
            length = _to_shore(
                points[:: max(1, len(points) // 8)], corners, down_wave, ground, land
            )
        if length:
            swept = shapely.linestrings(np.concatenate([corners, corners + length * down_wave]))
            margin = layout.width_m / 2 + _SPARE_M + 0.01 * length * (length > 10_000)
            closed.append(shapely.buffer(shapely.convex_hull(swept), margin, quad_segs=2))
    shapes = list(shapely.transform(outlines + closed, ground.degrees, interleaved=False))
    return shapes[: len(outlines)], shapes[len(outlines) :]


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
