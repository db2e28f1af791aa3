"""The study's bathymetry: a longitude-latitude grid, with depth positive down."""

from dataclasses import dataclass

import numpy as np

from swellsite.core.boxes import Box
from swellsite.core.cells import between
from swellsite.core.conventions import Array


@dataclass(frozen=True)
class Bathymetry:
    """A grid of depths in metres at the centres of pixels: negative on land, NaN where unknown."""

    lon: Array  # The longitudes are in degrees, and ascend.
    lat: Array  # The latitudes are in degrees, and ascend.
    depth: Array  # There is a row for each latitude and a column for each longitude.

    @property
    def bounds(self) -> Box:
        """Return the box that the pixels cover, out to their edges, in degrees."""
        west, east = _outer_edges(self.lon)
        south, north = _outer_edges(self.lat)
        return west, south, east, north

    def covers(self, lon: Array, lat: Array) -> Array:
        """Return whether each point lies inside the bathymetry's bounds."""
        west, south, east, north = self.bounds
        return between(lon, west, east) & between(lat, south, north)

    def within(self, box: Box) -> "Bathymetry":
        """Return the part of the grid that covers the box, or the edge nearest to the box."""
        rows, columns = window(self.lon, self.lat, box)
        return Bathymetry(self.lon[columns], self.lat[rows], self.depth[rows, columns])

    def at(self, lon: Array, lat: Array) -> Array:
        """Return the depth in metres at these points, by bilinear interpolation.

        Beyond the outermost pixel centres the depth stays constant. `lon` and `lat` broadcast.
        """
        (column, right), (row, up) = _bracket(self.lon, lon), _bracket(self.lat, lat)
        z = self.depth
        lower = z[row, column] + right * (z[row, column + 1] - z[row, column])
        upper = z[row + 1, column] + right * (z[row + 1, column + 1] - z[row + 1, column])
        return lower + up * (upper - lower)


def window(lon: Array, lat: Array, box: Box) -> tuple[slice, slice]:
    """Return the slices of a grid's rows and columns that cover a box, with a margin of two."""
    columns, rows = (
        slice(max(0, np.searchsorted(axis, low) - 2), np.searchsorted(axis, high) + 2)
        for axis, low, high in ((lon, *box[::2]), (lat, *box[1::2]))
    )
    return rows, columns


def _outer_edges(axis: Array) -> tuple[float, float]:
    """Return the outer edges of the first and last pixels, given the centres along an axis."""
    return float(1.5 * axis[0] - axis[1] / 2), float(1.5 * axis[-1] - axis[-2] / 2)


def _bracket(axis: Array, values: Array) -> tuple[Array, Array]:
    """Return the index of the axis point below each value, and the fraction of a step beyond it."""
    position = np.interp(values, axis, np.arange(len(axis)))
    below = np.minimum(position.astype(int), len(axis) - 2)
    return below, position - below


def uniform(depth_m: float, box: Box) -> Bathymetry:
    """Return a bathymetry that has the same depth over the whole box."""
    return Bathymetry(np.array(box[::2]), np.array(box[1::2]), np.full((2, 2), float(depth_m)))
