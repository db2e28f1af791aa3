"""Fill the holes in a grid of depths, and warn about its isolated shoals and pits."""

import logging

import numpy as np
from scipy import ndimage

from swellsite.core.conventions import Array, near_longitude
from swellsite.core.depth_grid import Bathymetry

log = logging.getLogger(__name__)

_SHALLOW_RIM_M = 15  # without a coastline, a blank area with so shallow a rim is land
_REFRACTING_DEPTH_M = 60  # a feature that stays deeper than this bends few waves
_RADII_M = (400, 1000, 2500)  # a pixel is compared with the sea at these distances
_MOST_NAMED = 3  # a warning names at most so many places


def filled_depths(grid: Bathymetry, ashore: Array | None) -> Array:
    """Return the depths in metres, with blanks set to 0 on land and interpolated at sea.

    `ashore` marks the pixels that the coastline puts on land. It is None without a coastline.
    """
    depth, blank = grid.depth.astype("f4"), np.isnan(grid.depth)
    if blank.all() or not blank.any():
        return depth
    land = blank & (_blanks_that_are_land(depth, blank) if ashore is None else ashore)
    if ashore is None and land.any():
        log.warning("Blank parts of the bathymetry that have a shallow rim are taken for land.")
    depth[land] = 0
    if (holes := blank & ~land).any():
        log.warning(
            f"The bathymetry has holes at sea, such as near "
            f"{_position_text(grid, *np.argwhere(holes)[0])}. They are filled from their rims."
        )
        depth[holes] = _interpolated_from_rims(depth, holes)
    return depth


def _blanks_that_are_land(depth: Array, blank: Array) -> Array:
    """Mark each connected blank area whose rim is shallow for at least half of its pixels."""
    parts, count = ndimage.label(blank)
    rims = np.where(blank, 0, ndimage.maximum_filter(parts, 3))
    shallow_pixels, rim_pixels = (
        np.bincount(rims[mask], minlength=count + 1) for mask in (depth < _SHALLOW_RIM_M, ~blank)
    )
    return (2 * shallow_pixels >= rim_pixels)[parts]


def _interpolated_from_rims(depth: Array, holes: Array) -> Array:
    """Return a depth for each pixel of the holes, interpolated linearly between their rims.

    A pixel that does not lie between rim pixels takes the depth of the nearest one.
    """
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


def warn_of_shoals_and_pits(grid: Bathymetry, pixel_m: float) -> None:
    """Warn of places whose depth is under half, or over twice, that of all the sea around them."""
    depth = grid.depth
    shoals, pits = np.zeros((2, *depth.shape), bool)
    for radius in {max(2, round(metres / pixel_m)) for metres in _RADII_M}:
        shallowest, deepest = _minimum_on_ring(depth, radius), -_minimum_on_ring(-depth, radius)
        shoals |= (
            (depth > 0)
            & (depth < _REFRACTING_DEPTH_M)
            & (shallowest > 2 * depth)
            & (shallowest > depth + 10)
        )
        pits |= (
            (shallowest > 0)
            & (deepest < _REFRACTING_DEPTH_M)
            & (depth > 2 * deepest)
            & (depth > deepest + 10)
        )
    for kind, marked, sign in (("shoal", shoals, 1), ("pit", pits, -1)):
        parts, count = ndimage.label(marked, np.ones((3, 3)))
        if count:
            largest = 1 + np.argsort(-np.bincount(parts[marked])[1:], kind="stable")[:_MOST_NAMED]
            places = [
                f"{depth[pixel]:.0f} m at {_position_text(grid, *pixel)}"
                for pixel in ndimage.minimum_position(sign * depth, parts, largest)
            ]
            log.warning(
                f"The bathymetry has {count} isolated {kind}(s), such as {'; '.join(places)}. "
                "A false one bends the waves for kilometres behind it, so check them."
            )


def _minimum_on_ring(values: Array, radius: int) -> Array:
    """Return the least value on the square ring `radius` pixels from each pixel.

    The result is NaN near the edges, where the ring does not fit in the array.
    """
    minima = np.full(values.shape, np.nan, "f4")
    if min(values.shape) > (side := 2 * radius):
        rows, columns = (ndimage.minimum_filter1d(values, side + 1, axis) for axis in (1, 0))
        inner = slice(radius, -radius)
        minima[inner, inner] = np.minimum(
            np.minimum(rows[:-side, inner], rows[side:, inner]),
            np.minimum(columns[inner, :-side], columns[inner, side:]),
        )
    return minima


def _position_text(grid: Bathymetry, row: int, column: int) -> str:
    """Return a pixel's latitude and longitude as text for a warning."""
    return f"{grid.lat[row]:.3f}°, {float(near_longitude(grid.lon[column], 0)):.3f}°"
