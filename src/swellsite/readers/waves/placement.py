"""Where a NetCDF file keeps its cells: on a grid, on a mesh, or at one point."""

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
    """Taking `window` along each dimension, flattening, then taking `pick`, gives the cells."""

    cells: Cells
    window: dict[str, Array]
    pick: Array | None = None

    def of_some(self, cells: Array) -> "Placement":
        """The least window that holds these of its cells."""
        if not self.window:
            return self
        flat = cells if self.pick is None else self.pick[cells]
        places = np.unravel_index(flat, [len(at) for at in self.window.values()])
        used, within = zip(*(np.unique(at, return_inverse=True) for at in places), strict=True)
        pick = np.ravel_multi_index(within, [len(at) for at in used])
        window = {dim: at[own] for (dim, at), own in zip(self.window.items(), used, strict=True)}
        is_whole = np.array_equal(pick, np.arange(np.prod([len(at) for at in used])))
        return Placement(self.cells, window, None if is_whole else pick)


def place(data: xr.Dataset, dims: Collection[str], reading: WaveOptions, file: str) -> Placement:
    """`dims` are those of the wave variables, besides time."""
    stated = reading.variables
    lon, lat = cf.longitude(data, stated.lon), cf.latitude(data, stated.lat)
    if lon is None or lat is None:
        if any(data.sizes[dim] > 1 and dim.lower() not in ("depth", "expver") for dim in dims):
            raise InputError(
                f"{file}: no longitude and latitude among {', '.join(map(str, data.variables))}. "
                "Name them as variables.lon and variables.lat."
            )
        return Placement(Cells.of_point(np.nan, np.nan), {})
    # A mooring or a model's output points may repeat their position at every step.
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
    found = _on_grid(lon, lat, reading) if is_grid else _on_mesh(lon, lat, reading)
    if not len(found.cells):
        raise InputError(
            f"{file}: no cell lies in waves.bbox {spell(reading.bbox or ())}. The file spans "
            "longitudes "
            f"{np.nanmin(lon):g} to {np.nanmax(lon):g} and latitudes {np.nanmin(lat):g} to "
            f"{np.nanmax(lat):g}. The order is west, south, east, north."
        )
    return found


def _axes_if_regular(lon: xr.Variable, lat: xr.Variable) -> tuple[xr.Variable, xr.Variable]:
    for x, y in (lon.dims, lon.dims[::-1]):
        along_x, along_y = lon.isel({y: 0}), lat.isel({x: 0})
        if np.abs((lon - along_x).values).max() < 1e-5 > np.abs((lat - along_y).values).max():
            return along_x, along_y
    return lon, lat


def _on_grid(lon: xr.Variable, lat: xr.Variable, reading: WaveOptions) -> Placement:
    west, south, east, north = reading.bbox or (-np.inf, -90, np.inf, 90)
    lats, rows = _ascending(np.round(lat.values, DECIMALS), south, north)
    lons, columns = _ascending(tidy_longitudes(lon.values, reading.bbox), west, east)
    limits.within("cells of a wave record", len(lons) * len(lats), "waves", "Narrow waves.bbox.")
    return Placement(Cells.of_grid(lons, lats), {str(lat.dims[0]): rows, str(lon.dims[0]): columns})


def _ascending(values: Array, low: float, high: float) -> tuple[Array, Array]:
    """The values between the limits in ascending order, and where each is stored."""
    ordered, stored_at = np.unique(values, return_index=True)
    inside = between(ordered, low, high)
    return ordered[inside], stored_at[inside]


def _on_mesh(lon: xr.Variable, lat: xr.Variable, reading: WaveOptions) -> Placement:
    """Cells are listed from south to north, so the file's own order does not matter."""
    sizes = dict(lat.sizes) | dict(lon.sizes)
    x, y = (v.set_dims(sizes).values.ravel() for v in (lon, lat))
    x, y = tidy_longitudes(x, reading.bbox), np.round(y, DECIMALS)
    west, south, east, north = reading.bbox or (-np.inf, -90, np.inf, 90)
    inside = np.flatnonzero(between(x, west, east) & between(y, south, north))
    limits.within("cells of a wave record", len(inside), "waves", "Narrow waves.bbox.")
    at = inside[np.unique(y[inside] + 1j * x[inside], return_index=True)[1]]
    if not len(at):
        return Placement(Cells(x[at], y[at]), {})
    indices = np.unravel_index(at, tuple(sizes.values()))
    window = {
        str(dim): np.arange(i.min(), i.max() + 1) for dim, i in zip(sizes, indices, strict=True)
    }
    pick = np.ravel_multi_index([i - i.min() for i in indices], [len(w) for w in window.values()])
    return Placement(Cells(x[at], y[at]), window, pick)
