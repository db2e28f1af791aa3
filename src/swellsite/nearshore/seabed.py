"""The bathymetry and the land round some points, as even pixels that rays can cross quickly."""

import logging
from dataclasses import dataclass

import numpy as np
import shapely
from scipy import ndimage

from swellsite.core.bathymetry import Bathymetry
from swellsite.core.boxes import Box
from swellsite.core.conventions import KM_PER_DEGREE, Array
from swellsite.nearshore import defects
from swellsite.nearshore.smoothing import smoothed_depths

log = logging.getLogger(__name__)

M_PER_DEGREE = 1000 * KM_PER_DEGREE
# A ray may jump as far as the nearest water that is shallower than the level which it feels.
LEVELS_M = np.array([0.1, 10, 25, 60, 150, 500.0])
_COAST_PIXEL_M = 250  # coarser bathymetry is subdivided, so that it can hold the coastline
_MOST_PIXELS = 8_000_000


@dataclass(frozen=True)
class Seabed:
    """Pixels are by latitude and longitude."""

    grid: Bathymetry  # NaN beyond the given bathymetry, where only the coastline counts
    surveyed: tuple[slice, slice]  # the rows and columns that the given bathymetry covers
    smoothed: Array  # the `smoothed_depths` of that part, or empty if the rays run straight
    ashore: Array  # by the coastline
    clearance: Array  # by level and pixel: the distance to shallower water or land, in `unit_m`
    pixel_m: float  # of the given bathymetry, or of this grid if that is coarser
    refracts: bool

    @property
    def steps_m(self) -> tuple[Array, float]:
        """The width of a pixel in each row, and its height."""
        return _steps_m(self.grid.lon, self.grid.lat)

    @property
    def unit_m(self) -> float:
        """The least side of any pixel."""
        widths, height = self.steps_m
        return min(float(widths.min()), height)

    def in_pixels(self, lon: Array, lat: Array) -> tuple[Array, Array]:
        """Columns and rows, with their fractions."""
        x, y = self.grid.lon, self.grid.lat
        return (lon - x[0]) / (x[1] - x[0]), (lat - y[0]) / (y[1] - y[0])

    def depth_at(self, lon: Array, lat: Array) -> Array:
        """0 on land of either kind, and NaN at sea beyond the bathymetry."""
        column, row = (
            np.rint(at).astype(int).clip(0, size - 1)
            for at, size in zip(self.in_pixels(lon, lat), self.ashore.shape[::-1], strict=True)
        )
        depth = np.where(self.ashore[row, column], 0, self.grid.at(lon, lat).clip(0))
        return np.where(self.grid.covers(lon, lat), depth, np.nan)

    def afloat(self, lon: Array, lat: Array) -> tuple[Array, Array]:
        """The points, with those on land moved to the sea if that is within 1.5 pixels."""
        lon, lat, (widths, height) = lon.copy(), lat.copy(), self.steps_m
        most_m = 1.5 * max(self.pixel_m, height)
        span = int(most_m / self.unit_m) + 1
        for at in np.flatnonzero(self.depth_at(lon, lat) == 0):
            x, y = self.in_pixels(lon[at], lat[at])
            near = tuple(slice(max(0, int(v) - span), int(v) + span + 2) for v in (y, x))
            rows, columns = np.nonzero(self.clearance[0][near])
            rows, columns = rows + near[0].start, columns + near[1].start
            metres = np.hypot((columns - x) * widths[rows], (rows - y) * height)
            if metres.min(initial=np.inf) <= most_m:
                lon[at], lat[at] = (
                    self.grid.lon[columns[metres.argmin()]],
                    self.grid.lat[rows[metres.argmin()]],
                )
        return lon, lat


def seabed_of(
    bathymetry: Bathymetry, land: shapely.Geometry | None, box: Box, refraction_pixel_m: float
) -> Seabed:
    """Within a box. Without `land`, the bathymetry alone says where the land is."""
    has_coast = land is not None and not land.is_empty
    given = bathymetry.within(box)
    depth = defects.filled(given, _rasterised(land, given.lon, given.lat) if has_coast else None)
    given = Bathymetry(given.lon, given.lat, depth)
    widths, height = _steps_m(given.lon, given.lat)
    given_m = max(float(np.median(widths)), height)

    steps = np.array([np.ptp(axis) / (len(axis) - 1) for axis in (given.lon, given.lat)])
    steps /= np.ceil(np.array([np.median(widths), height]) / _COAST_PIXEL_M / 1.2)
    if not has_coast:
        box = given.lon[0], given.lat[0], given.lon[-1], given.lat[-1]
    count = np.prod((np.array(box[2:]) - box[:2]) / steps)
    steps *= max(1, np.sqrt(count / _MOST_PIXELS))
    lon, lat = _axis(given.lon[0], steps[0], *box[::2]), _axis(given.lat[0], steps[1], *box[1::2])
    depth = np.concatenate(
        [
            np.where(given.covers(lon, rows), given.at(lon, rows), np.nan).astype("f4")
            for rows in np.array_split(lat[:, None], 1 + len(lat) // 200)
        ]
    )
    ashore = _rasterised(land, lon, lat) if has_coast else np.zeros(depth.shape, bool)

    widths, height = _steps_m(lon, lat)
    pixel_m = max(given_m, float(np.median(widths)), height)
    refracts = pixel_m <= refraction_pixel_m
    surveyed = _span(given.covers(given.lon[0], lat)), _span(given.covers(lon, given.lat[0]))
    smoothed = np.empty((0, 0, 0), "f4")
    clearance = [_clearance(ashore | (depth <= LEVELS_M[0]), float(widths.min()), height)]
    if refracts:
        defects.note_suspects(given, given_m)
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


def _span(is_inside: Array) -> slice:
    """Return the slice of the one run of True, which is empty if there is none."""
    first = int(is_inside.argmax())
    return slice(first, first + int(is_inside.sum()))


def _axis(origin: float, step: float, low: float, high: float) -> Array:
    """In step with the bathymetry's own pixels."""
    first, last = np.floor((low - origin) / step + 1e-3), np.ceil((high - origin) / step - 1e-3)
    return origin + step * np.arange(first, max(last, first + 1) + 1)


def _steps_m(lon: Array, lat: Array) -> tuple[Array, float]:
    width, height = (float(np.ptp(axis)) / (len(axis) - 1) * M_PER_DEGREE for axis in (lon, lat))
    return width * np.cos(np.radians(lat.clip(-89, 89))), height


def _rasterised(land: shapely.Geometry, lon: Array, lat: Array) -> Array:
    from rasterio import Affine, features  # slow to import

    width, height = (np.ptp(axis) / (len(axis) - 1) for axis in (lon, lat))
    place = Affine(width, 0, lon[0] - width / 2, 0, height, lat[0] - height / 2)
    return features.rasterize([land], (len(lat), len(lon)), transform=place, dtype="uint8") > 0


def _clearance(obstacles: Array, width: float, height: float) -> Array:
    if not obstacles.any():
        return np.full(obstacles.shape, 60_000, "u2")
    sampling = np.array([height, width]) / min(width, height)
    return ndimage.distance_transform_edt(~obstacles, sampling).clip(max=60_000).astype("u2")
