"""What is wrong with a grid of depths: its holes, and its isolated shoals and pits."""

import logging

import numpy as np
from scipy import ndimage

from swellsite.core.bathymetry import Bathymetry
from swellsite.core.conventions import Array, near_longitude

log = logging.getLogger(__name__)

_SHORE_M = 15  # with no coastline to ask, a blank that has a rim as shallow as this is land
_FELT_M = 60  # a feature that stays deeper than this turns few waves
_RADII_M = (400, 1000, 2500)
_NAMED = 3


def filled(grid: Bathymetry, ashore: Array | None) -> Array:
    """The depths with their blanks filled. `ashore` marks the coastline's land, if there is one."""
    depth, blank = grid.depth.astype("f4"), np.isnan(grid.depth)
    if blank.all() or not blank.any():
        return depth
    land = blank & (_blank_land(depth, blank) if ashore is None else ashore)
    if ashore is None and land.any():
        log.warning("Blank parts of the bathymetry that have a shallow rim are taken for land.")
    depth[land] = 0
    if (holes := blank & ~land).any():
        log.warning(
            f"The bathymetry has holes at sea, such as near "
            f"{_spelled(grid, *np.argwhere(holes)[0])}. They are filled from their rims."
        )
        depth[holes] = _from_rims(depth, holes)
    return depth


def _blank_land(depth: Array, blank: Array) -> Array:
    parts, count = ndimage.label(blank)
    rims = np.where(blank, 0, ndimage.maximum_filter(parts, 3))
    shallow, every = (
        np.bincount(rims[at], minlength=count + 1) for at in (depth < _SHORE_M, ~blank)
    )
    return (2 * shallow >= every)[parts]


def _from_rims(depth: Array, holes: Array) -> Array:
    """Linear between the rim's pixels, and level beyond them."""
    from scipy.interpolate import griddata  # slow to import, and seldom needed
    from scipy.spatial import QhullError

    rim = ndimage.binary_dilation(holes, np.ones((3, 3), bool)) & ~holes
    known, wanted = (np.argwhere(rim), depth[rim]), np.argwhere(holes)
    nearest = griddata(*known, wanted, "nearest")
    try:
        linear = griddata(*known, wanted, "linear")
    except QhullError:  # the rim is one straight line
        return nearest
    return np.where(np.isnan(linear), nearest, linear)


def note_suspects(grid: Bathymetry, pixel_m: float) -> None:
    """Name the places where the depth is under half, or over twice, that of all the sea around."""
    depth = grid.depth
    shoals, pits = np.zeros((2, *depth.shape), bool)
    for radius in {max(2, round(metres / pixel_m)) for metres in _RADII_M}:
        least, most = _on_ring(depth, radius), -_on_ring(-depth, radius)
        shoals |= (depth > 0) & (depth < _FELT_M) & (least > 2 * depth) & (least > depth + 10)
        pits |= (least > 0) & (most < _FELT_M) & (depth > 2 * most) & (depth > most + 10)
    for kind, marked, sign in (("shoal", shoals, 1), ("pit", pits, -1)):
        parts, count = ndimage.label(marked, np.ones((3, 3)))
        if count:
            largest = 1 + np.argsort(-np.bincount(parts[marked])[1:], kind="stable")[:_NAMED]
            places = [
                f"{depth[at]:.0f} m at {_spelled(grid, *at)}"
                for at in ndimage.minimum_position(sign * depth, parts, largest)
            ]
            log.warning(
                f"The bathymetry has {count} isolated {kind}(s), such as {'; '.join(places)}. "
                "A false one bends the waves for kilometres behind it, so check them."
            )


def _on_ring(values: Array, radius: int) -> Array:
    """The least value on the square at this distance from each pixel, and NaN near the edges."""
    found = np.full(values.shape, np.nan, "f4")
    if min(values.shape) > (side := 2 * radius):
        rows, columns = (ndimage.minimum_filter1d(values, side + 1, axis) for axis in (1, 0))
        inner = slice(radius, -radius)
        found[inner, inner] = np.minimum(
            np.minimum(rows[:-side, inner], rows[side:, inner]),
            np.minimum(columns[inner, :-side], columns[inner, side:]),
        )
    return found


def _spelled(grid: Bathymetry, row: int, column: int) -> str:
    return f"{grid.lat[row]:.3f}°, {float(near_longitude(grid.lon[column], 0)):.3f}°"
