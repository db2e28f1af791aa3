"""Depth charts, brought to a longitude-latitude grid with depth positive down."""

from dataclasses import dataclass

import numpy as np

from swellsite.conventions import Array, Settings, near_longitude
from swellsite.errors import InputError
from swellsite.readers.waves.cells import Box, between


@dataclass(frozen=True)
class Bathymetry:
    """Depth in metres at the centres of pixels: negative on land, NaN where unknown."""

    lon: Array  # ascending
    lat: Array  # ascending
    depth: Array  # by lat and lon

    @property
    def bounds(self) -> Box:
        """The box that the pixels cover, out to their edges."""
        west, east = _outer_edges(self.lon)
        south, north = _outer_edges(self.lat)
        return west, south, east, north

    def covers(self, lon: Array, lat: Array) -> Array:
        """Which points lie on the chart."""
        west, south, east, north = self.bounds
        return between(lon, west, east) & between(lat, south, north)

    def at(self, lon: Array, lat: Array) -> Array:
        """Bilinear interpolation, level beyond the outermost centres. The arguments broadcast."""
        (column, right), (row, up) = _bracket(self.lon, lon), _bracket(self.lat, lat)
        z = self.depth
        lower = z[row, column] + right * (z[row, column + 1] - z[row, column])
        upper = z[row + 1, column] + right * (z[row + 1, column + 1] - z[row + 1, column])
        return lower + up * (upper - lower)


def _outer_edges(axis: Array) -> tuple[float, float]:
    return float(1.5 * axis[0] - axis[1] / 2), float(1.5 * axis[-1] - axis[-2] / 2)


def _bracket(axis: Array, values: Array) -> tuple[Array, Array]:
    place = np.interp(values, axis, np.arange(len(axis)))
    below = np.minimum(place.astype(int), len(axis) - 2)
    return below, place - below


def uniform(depth_m: float, box: Box) -> Bathymetry:
    """One depth over the whole box."""
    return Bathymetry(np.array(box[::2]), np.array(box[1::2]), np.full((2, 2), float(depth_m)))


def read_bathymetry(settings: Settings, box: Box) -> Bathymetry:
    """The part of the study's chart that covers the box, with a few pixels to spare."""
    if "depth_m" in settings:
        return uniform(settings["depth_m"], box)
    import xarray as xr

    path = settings["path"]
    with xr.open_dataset(path) as data:
        name = next(str(n) for n in data.data_vars if data[n].ndim == 2)
        chart = data[name].transpose("lat", "lon")
        lon = near_longitude(chart["lon"].values, (box[0] + box[2]) / 2)
        lat = chart["lat"].values
        columns, rows = _window(lon, box[0], box[2]), _window(lat, box[1], box[3])
        if len(columns) < 2 or len(rows) < 2:
            raise InputError(f"{path}: the chart misses the study area. Check bathymetry.path.")
        sign = 1 if chart.attrs.get("positive") == "down" else -1
        return Bathymetry(lon[columns], lat[rows], sign * chart.values[np.ix_(rows, columns)])


def _window(axis: Array, low: float, high: float) -> Array:
    order = np.argsort(axis)
    spare = 2 * np.median(np.diff(axis[order]))
    return order[between(axis[order], low - spare, high + spare)]
