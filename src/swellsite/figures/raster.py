"""Any record's cells as the pixels of a picture."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from swellsite.core.boxes import Box
from swellsite.core.cells import Cells, extent, on_sphere, steps_of
from swellsite.core.conventions import Array

_MESH_PIXELS = 400


class Raster(NamedTuple):
    """Even pixels over a box, from the south-west. Each holds the id of a cell, or -1."""

    box: Box
    ids: Array

    def of(self, values: Array) -> Array:
        """The values of the cells, by pixel."""
        return np.where(self.ids >= 0, values.ravel()[self.ids], np.nan)


def cells_of(resource: Mapping[str, Array]) -> Cells:
    """Those of a grid or a mesh."""
    lon, lat = resource["lon"], resource["lat"]
    return Cells.of_grid(lon, lat) if resource["potential"].ndim == 2 else Cells(lon, lat)


def raster_of(cells: Cells, most_pixels: int = 1000) -> Raster:
    """A pixel for each cell of a grid. On a mesh, each takes the nearest node within its step."""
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
    from scipy.spatial import KDTree  # slow to import, and seldom needed

    pixels = Cells.of_grid(lon, lat)
    apart, node = KDTree(on_sphere(cells.lon, cells.lat)).query(on_sphere(pixels.lon, pixels.lat))
    near = np.degrees(apart) <= steps_of(cells)[1][node]
    return Raster(box, np.where(near, node, -1).reshape(rows, columns))
