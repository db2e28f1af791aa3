"""Turn the cells of a grid or a mesh into the pixels of a picture."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from swellsite.core.boxes import Box
from swellsite.core.cells import Cells, extent, on_sphere, steps_of
from swellsite.core.conventions import Array

_MESH_PIXELS = 400


class Raster(NamedTuple):
    """Equal pixels over a box, from the south-west. Each holds a cell's id, or -1 for none."""

    box: Box
    ids: Array

    def of(self, values: Array) -> Array:
        """Return the value of each pixel, given the value of each cell. It is NaN with no cell."""
        return np.where(self.ids >= 0, values.ravel()[self.ids], np.nan)


def cells_of(resource: Mapping[str, Array]) -> Cells:
    """Return the cells of the grid or mesh on which the resource is given."""
    lon, lat = resource["lon"], resource["lat"]
    return Cells.of_grid(lon, lat) if resource["potential"].ndim == 2 else Cells(lon, lat)


def raster_of(cells: Cells, most_pixels: int = 1000) -> Raster:
    """Return a raster of the cells, with at most `most_pixels` pixels on a side.

    A grid gets a pixel for each cell, up to that limit. On a mesh, each pixel takes the nearest
    node, provided that it lies within that node's spacing.
    """
    box = extent(cells)
    rows, columns = np.minimum(cells.shape or (_MESH_PIXELS, _MESH_PIXELS), most_pixels)
    lon, lat = (
        np.linspace(low, high, 2 * count + 1)[1::2]
        for low, high, count in ((*box[::2], columns), (*box[1::2], rows))
    )
    if cells.shape:
        column, row = (
            np.searchsorted((axis[1:] + axis[:-1]) / 2, centres)
            for axis, centres in zip(cells.axes, (lon, lat), strict=True)
        )
        return Raster(box, row[:, None] * cells.shape[1] + column)
    from scipy.spatial import KDTree  # This is slow to import, and seldom needed.

    pixels = Cells.of_grid(lon, lat)
    distance, node = KDTree(on_sphere(cells.lon, cells.lat)).query(
        on_sphere(pixels.lon, pixels.lat)
    )
    is_near = np.degrees(distance) <= steps_of(cells)[1][node]
    return Raster(box, np.where(is_near, node, -1).reshape(rows, columns))
