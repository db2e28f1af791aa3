"""Find a dataset's cells, on a grid, on a mesh or at one point, and where each is stored."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
import xarray as xr

from swellsite.core import limits
from swellsite.core.boxes import spell
from swellsite.core.cells import DECIMALS, Cells, between, tidy_longitudes
from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers import cf
from swellsite.readers.options import WaveOptions


@dataclass(frozen=True)
class Placement:
    """A file's cells, and the indices by which to extract them from a variable.

    Take the indices in `window` along each dimension, flatten the result, and then take the indices
    in `pick` if there are any. That gives the values in the order of `cells`.
    """

    cells: Cells
    window: dict[str, Array]
    pick: Array | None = None

    def for_cells(self, cells: Array) -> "Placement":
        """Return a placement that extracts only these of its cells, with the smallest window."""
        if not self.window:
            return self
        flat = cells if self.pick is None else self.pick[cells]
        places = np.unravel_index(flat, [len(indices) for indices in self.window.values()])
        used, within = zip(
            *(np.unique(indices, return_inverse=True) for indices in places), strict=True
        )
        pick = np.ravel_multi_index(within, [len(indices) for indices in used])
        window = {
            dim: indices[used_indices]
            for (dim, indices), used_indices in zip(self.window.items(), used, strict=True)
        }
        is_whole = np.array_equal(pick, np.arange(np.prod([len(indices) for indices in used])))
        return Placement(self.cells, window, None if is_whole else pick)


def locate_cells(
    data: xr.Dataset, dims: Collection[str], reading: WaveOptions, file: str
) -> Placement:
    """Return the dataset's cells within the study's bounding box, and where they are stored.

    `dims` are the dimensions of the wave variables, apart from time.
    """
    stated = reading.variables
    lon, lat = cf.longitude(data, stated.lon), cf.latitude(data, stated.lat)
    if lon is None or lat is None:
        if any(data.sizes[dim] > 1 and dim.lower() not in ("depth", "expver") for dim in dims):
            raise InputError(
                f"{file}: no longitude and latitude among {', '.join(map(str, data.variables))}. "
                "Name them as variables.lon and variables.lat."
            )
        return Placement(Cells.of_point(np.nan, np.nan), {})
    # A mooring, or a model's output point, may repeat its position at every time step.
    lon, lat = (v.median([d for d in v.dims if d not in dims], skipna=True) for v in (lon, lat))
    if np.nanmax(np.abs(lat.values)) > 90.01 or np.nanmax(np.abs(lon.values)) > 720:
        raise InputError(
            f"{file}: its coordinates are not degrees. Add longitude and latitude to it."
        )
    if not lon.ndim and not lat.ndim:
        return Placement(
            Cells.of_point(tidy_longitudes(lon.values.ravel(), None)[0], float(lat.values)), {}
        )
    if lon.ndim == 2 and lon.dims == lat.dims:
        lon, lat = _axes_if_regular(lon, lat)
    is_grid = lon.ndim == lat.ndim == 1 and lon.dims != lat.dims
    placement = (
        _grid_placement(lon, lat, reading) if is_grid else _mesh_placement(lon, lat, reading)
    )
    if not len(placement.cells):
        raise InputError(
            f"{file}: no cell lies in waves.bbox {spell(reading.bbox or ())}. The file spans "
            "longitudes "
            f"{np.nanmin(lon):g} to {np.nanmax(lon):g} and latitudes {np.nanmin(lat):g} to "
            f"{np.nanmax(lat):g}. The order is west, south, east, north."
        )
    return placement


def _axes_if_regular(lon: xr.Variable, lat: xr.Variable) -> tuple[xr.Variable, xr.Variable]:
    """Reduce 2-D longitudes and latitudes to 1-D axes if they form a grid, or else return them."""
    for x, y in (lon.dims, lon.dims[::-1]):
        along_x, along_y = lon.isel({y: 0}), lat.isel({x: 0})
        if np.abs((lon - along_x).values).max() < 1e-5 > np.abs((lat - along_y).values).max():
            return along_x, along_y
    return lon, lat


def _grid_placement(lon: xr.Variable, lat: xr.Variable, reading: WaveOptions) -> Placement:
    """Return the placement of the cells of a longitude-latitude grid within the bounding box."""
    west, south, east, north = reading.bbox or (-np.inf, -90, np.inf, 90)
    lats, rows = _sorted_between(np.round(lat.values, DECIMALS), south, north)
    lons, columns = _sorted_between(tidy_longitudes(lon.values, reading.bbox), west, east)
    limits.within("cells of a wave record", len(lons) * len(lats), "waves", "Narrow waves.bbox.")
    return Placement(Cells.of_grid(lons, lats), {str(lat.dims[0]): rows, str(lon.dims[0]): columns})


def _sorted_between(values: Array, low: float, high: float) -> tuple[Array, Array]:
    """Return the distinct values between the limits, ascending, and the original index of each."""
    ordered, stored_indices = np.unique(values, return_index=True)
    inside = between(ordered, low, high)
    return ordered[inside], stored_indices[inside]


def _mesh_placement(lon: xr.Variable, lat: xr.Variable, reading: WaveOptions) -> Placement:
    """Return the placement of the nodes of a mesh or curvilinear grid within the bounding box.

    The cells are listed from south to north, so the file's own order does not matter.
    """
    sizes = dict(lat.sizes) | dict(lon.sizes)
    x, y = (v.set_dims(sizes).values.ravel() for v in (lon, lat))
    x, y = tidy_longitudes(x, reading.bbox), np.round(y, DECIMALS)
    west, south, east, north = reading.bbox or (-np.inf, -90, np.inf, 90)
    inside = np.flatnonzero(between(x, west, east) & between(y, south, north))
    limits.within("cells of a wave record", len(inside), "waves", "Narrow waves.bbox.")
    nodes = inside[np.unique(y[inside] + 1j * x[inside], return_index=True)[1]]
    if not len(nodes):
        return Placement(Cells(x[nodes], y[nodes]), {})
    indices = np.unravel_index(nodes, tuple(sizes.values()))
    window = {
        str(dim): np.arange(i.min(), i.max() + 1) for dim, i in zip(sizes, indices, strict=True)
    }
    pick = np.ravel_multi_index([i - i.min() for i in indices], [len(w) for w in window.values()])
    return Placement(Cells(x[nodes], y[nodes]), window, pick)
