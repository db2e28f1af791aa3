"""Resample the bathymetry and the land around some points onto a grid that rays cross quickly.

The grid is regular, and fine enough to hold the coastline. Each pixel also records its clearance,
which is the distance to the nearest land or shallow water. A ray can cover that distance in one
step.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import ndimage

from swellsite.core.boxes import Box
from swellsite.core.conventions import KM_PER_DEGREE, Array
from swellsite.core.depth_grid import Bathymetry
from swellsite.nearshore import defects
from swellsite.nearshore.smoothing import smoothed_depths

M_PER_DEGREE = 1000 * KM_PER_DEGREE
# Waves of each frequency feel the bed only above one of these depths. So a ray may jump as far as
# the nearest water that is shallower than its level.
LEVELS_M = np.array([0.1, 10, 25, 60, 150, 500.0])
_COAST_PIXEL_M = 250  # coarser bathymetry is subdivided, so that it can hold the coastline
_MOST_PIXELS = 8_000_000


@dataclass(frozen=True)
class Seabed:
    """The depths and the land on a regular grid, with rows of latitude and columns of longitude."""

    grid: Bathymetry  # NaN beyond the given bathymetry, where only the coastline counts
    surveyed: tuple[slice, slice]  # the rows and columns that the given bathymetry covers
    smoothed: Array  # the `smoothed_depths` of that part, or empty if the rays run straight
    ashore: Array  # whether the coastline puts each pixel on land
    clearance: Array  # by level and pixel: the distance to shallower water or land, in `unit_m`
    pixel_m: float  # the pixel size of the given bathymetry, or of this grid if that is coarser
    refracts: bool  # whether the pixels are fine enough to compute refraction

    @property
    def steps_m(self) -> tuple[Array, float]:
        """Return the width of a pixel in each row, and the height of a pixel, in metres."""
        return _steps_m(self.grid.lon, self.grid.lat)

    @property
    def unit_m(self) -> float:
        """Return the shortest side of any pixel, in metres."""
        widths, height = self.steps_m
        return min(float(widths.min()), height)

    def in_pixels(self, lon: Array, lat: Array) -> tuple[Array, Array]:
        """Return the fractional column and row of each position."""
        x, y = self.grid.lon, self.grid.lat
        return (lon - x[0]) / (x[1] - x[0]), (lat - y[0]) / (y[1] - y[0])

    def depth_at(self, lon: Array, lat: Array) -> Array:
        """Return the depth at each position, in metres.

        It is 0 where the coastline or the bathymetry shows land, and NaN at sea beyond the
        bathymetry.
        """
        column, row = (
            np.rint(index).astype(int).clip(0, size - 1)
            for index, size in zip(self.in_pixels(lon, lat), self.ashore.shape[::-1], strict=True)
        )
        depth = np.where(self.ashore[row, column], 0, self.grid.at(lon, lat).clip(0))
        return np.where(self.grid.covers(lon, lat), depth, np.nan)

    def moved_to_sea(self, lon: Array, lat: Array) -> tuple[Array, Array]:
        """Return the positions, with those on land moved to any sea within 1.5 pixels."""
        lon, lat, (widths, height) = lon.copy(), lat.copy(), self.steps_m
        most_m = 1.5 * max(self.pixel_m, height)
        span = int(most_m / self.unit_m) + 1
        for point in np.flatnonzero(self.depth_at(lon, lat) == 0):
            x, y = self.in_pixels(lon[point], lat[point])
            window = tuple(
                slice(max(0, int(index) - span), int(index) + span + 2) for index in (y, x)
            )
            rows, columns = np.nonzero(self.clearance[0][window])
            rows, columns = rows + window[0].start, columns + window[1].start
            metres = np.hypot((columns - x) * widths[rows], (rows - y) * height)
            if metres.min(initial=np.inf) <= most_m:
                lon[point], lat[point] = (
                    self.grid.lon[columns[metres.argmin()]],
                    self.grid.lat[rows[metres.argmin()]],
                )
        return lon, lat


def seabed_of(
    bathymetry: Bathymetry, land: shapely.Geometry | None, box: Box, refraction_pixel_m: float
) -> Seabed:
    """Build the `Seabed` within a box, from the bathymetry and the coastline.

    Without `land`, the bathymetry alone says where the land is. Rays refract only if the pixels are
    no larger than `refraction_pixel_m`.
    """
    has_coast = land is not None and not land.is_empty
    source = bathymetry.within(box)
    depth = defects.filled_depths(
        source, _rasterised(land, source.lon, source.lat) if has_coast else None
    )
    source = Bathymetry(source.lon, source.lat, depth)
    widths, height = _steps_m(source.lon, source.lat)
    source_pixel_m = max(float(np.median(widths)), height)

    steps = np.array([np.ptp(axis) / (len(axis) - 1) for axis in (source.lon, source.lat)])
    steps /= np.ceil(np.array([np.median(widths), height]) / _COAST_PIXEL_M / 1.2)
    if not has_coast:
        box = source.lon[0], source.lat[0], source.lon[-1], source.lat[-1]
    n_pixels = np.prod((np.array(box[2:]) - box[:2]) / steps)
    steps *= max(1, np.sqrt(n_pixels / _MOST_PIXELS))
    lon, lat = (
        _aligned_axis(source.lon[0], steps[0], *box[::2]),
        _aligned_axis(source.lat[0], steps[1], *box[1::2]),
    )
    depth = np.concatenate(
        [
            np.where(source.covers(lon, rows), source.at(lon, rows), np.nan).astype("f4")
            for rows in np.array_split(lat[:, None], 1 + len(lat) // 200)
        ]
    )
    ashore = _rasterised(land, lon, lat) if has_coast else np.zeros(depth.shape, bool)

    widths, height = _steps_m(lon, lat)
    pixel_m = max(source_pixel_m, float(np.median(widths)), height)
    refracts = pixel_m <= refraction_pixel_m
    surveyed = (
        _true_slice(source.covers(source.lon[0], lat)),
        _true_slice(source.covers(lon, source.lat[0])),
    )
    smoothed = np.empty((0, 0, 0), "f4")
    clearance = [_clearance(ashore | (depth <= LEVELS_M[0]), float(widths.min()), height)]
    if refracts:
        defects.warn_of_shoals_and_pits(source, source_pixel_m)
    if refracts and depth[surveyed].size:
        width = float(np.median(widths))
        smoothed = smoothed_depths(depth[surveyed], ashore[surveyed], width, height)
        least_depth = depth.copy()
        least_depth[surveyed] = smoothed[:, 1:-1, 1:-1].min(axis=0)
        clearance += [
            _clearance(ashore | (least_depth <= level), float(widths.min()), height)
            for level in LEVELS_M[1:]
        ]
    grid = Bathymetry(lon, lat, depth)
    return Seabed(grid, surveyed, smoothed, ashore, np.array(clearance), pixel_m, refracts)


def _true_slice(is_inside: Array) -> slice:
    """Return the slice of the one run of True, which is empty if there is none."""
    first = int(is_inside.argmax())
    return slice(first, first + int(is_inside.sum()))


def _aligned_axis(origin: float, step: float, low: float, high: float) -> Array:
    """Return coordinates that cover `low` to `high`, at whole steps from `origin`.

    This keeps the new pixels aligned with those of the bathymetry.
    """
    first, last = np.floor((low - origin) / step + 1e-3), np.ceil((high - origin) / step - 1e-3)
    return origin + step * np.arange(first, max(last, first + 1) + 1)


def _steps_m(lon: Array, lat: Array) -> tuple[Array, float]:
    """Return the width of a pixel in each row of this grid, and its height, in metres."""
    width, height = (float(np.ptp(axis)) / (len(axis) - 1) * M_PER_DEGREE for axis in (lon, lat))
    return width * np.cos(np.radians(lat.clip(-89, 89))), height


def _rasterised(land: shapely.Geometry, lon: Array, lat: Array) -> Array:
    """Return whether the centre of each pixel of this grid lies on land."""
    from rasterio import Affine, features  # slow to import

    width, height = (np.ptp(axis) / (len(axis) - 1) for axis in (lon, lat))
    transform = Affine(width, 0, lon[0] - width / 2, 0, height, lat[0] - height / 2)
    return features.rasterize([land], (len(lat), len(lon)), transform=transform, dtype="uint8") > 0


def _clearance(obstacles: Array, width: float, height: float) -> Array:
    """Return each pixel's distance to the nearest obstacle, in units of a pixel's shorter side."""
    if not obstacles.any():
        return np.full(obstacles.shape, 60_000, "u2")
    sampling = np.array([height, width]) / min(width, height)
    return ndimage.distance_transform_edt(~obstacles, sampling).clip(max=60_000).astype("u2")
