"""The places at which a record has sea states."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from swellsite.core.boxes import Box
from swellsite.core.conventions import KM_PER_DEGREE, Array, near_longitude

# Coordinates are rounded to this many decimals (about 10 m), which removes float32's noise.
DECIMALS = 4
# A record of one cell has no step of its own. It is given that of ERA5's waves.
_LONE_STEP = 0.5


@dataclass(frozen=True)
class Cells:
    """One longitude and latitude per cell. A grid's cells run west to east, then northwards."""

    lon: Array
    lat: Array
    shape: tuple[int, int] | None = None  # rows and columns, if the cells form a grid
    depth: Array | None = None  # the record's own, in metres
    names: tuple[str, ...] | None = None  # if the cells are stations

    @classmethod
    def of_grid(cls, lon: Array, lat: Array, depth: Array | None = None) -> "Cells":
        """The cells of two ascending axes."""
        return cls(np.tile(lon, len(lat)), np.repeat(lat, len(lon)), (len(lat), len(lon)), depth)

    @classmethod
    def of_point(cls, lon: float, lat: float, depth: float = np.nan) -> "Cells":
        """One cell. What is not known of it is NaN."""
        return cls(np.round([lon], DECIMALS), np.round([lat], DECIMALS), None, np.array([depth]))

    def __len__(self) -> int:
        return len(self.lon)

    def __reduce__(self) -> tuple[Any, ...]:
        """A grid is pickled by its axes, because a survey keeps one for each of many files."""
        if self.shape:
            return Cells.of_grid, (*self.axes, self.depth)
        return Cells, (self.lon, self.lat, None, self.depth, self.names)

    @property
    def axes(self) -> tuple[Array, Array]:
        """The longitudes of a grid's columns, and the latitudes of its rows."""
        assert self.shape
        return self.lon[: self.shape[1]], self.lat[:: self.shape[1]]

    @property
    def is_point(self) -> bool:
        """Whether this is a single place, and no part of a grid."""
        return len(self) == 1 and not self.shape

    def fingerprint(self) -> str:
        """Equal for equal cells, whichever file they were read from."""
        parts = [self.lon, self.lat] + ([] if self.depth is None else [self.depth.round(1)])
        numbers = np.nan_to_num(np.round(parts, 3), nan=-999) + 0.0
        return hashlib.sha256(numbers.tobytes() + "/".join(self.names or ()).encode()).hexdigest()[
            :16
        ]


def tidy_longitudes(lon: Array, box: Sequence[float] | None) -> Array:
    """Longitudes that run without a jump: about the box, else within ±180 if they can."""
    lon = np.round(np.asarray(lon, float), DECIMALS)
    if box:
        return np.round(near_longitude(lon, (box[0] + box[2]) / 2), DECIMALS)
    greenwich, pacific = near_longitude(lon, 0), near_longitude(lon, 180)
    wide, narrow = (np.fmax.reduce(turn) - np.fmin.reduce(turn) for turn in (greenwich, pacific))
    return np.round(pacific if narrow + 1e-3 < wide and narrow < 340 else greenwich, DECIMALS)


def between(values: Array, low: float, high: float) -> Array:
    """Which coordinates lie in the closed interval."""
    return (values >= low - 10.0**-DECIMALS) & (values <= high + 10.0**-DECIMALS)


def steps_of(cells: Cells) -> tuple[Array, Array]:
    """The step at each cell, in degrees of longitude and of latitude.

    On a mesh it is the distance to the third nearest node, since meshes are often stretched.
    """
    if not cells.shape and not cells.names and len(cells) > 1:
        from scipy.spatial import KDTree  # slow to import, and seldom needed

        points = on_sphere(cells.lon, cells.lat)
        step = np.degrees(np.ravel(KDTree(points).query(points, k=[min(4, len(cells))])[0]))
        return step / np.cos(np.radians(cells.lat.clip(-89, 89))), step
    rows, columns = cells.shape or (1, 1)
    along_lon = np.ptp(cells.lon) / (columns - 1) if columns > 1 else None
    along_lat = np.ptp(cells.lat) / (rows - 1) if rows > 1 else None
    return (
        np.full(len(cells), along_lon or along_lat or _LONE_STEP),
        np.full(len(cells), along_lat or along_lon or _LONE_STEP),
    )


def extent(cells: Cells) -> Box:
    """The box that the cells cover, out to their edges; or the Earth, if none has a position."""
    if np.isnan(cells.lon).all():
        return -180.0, -90.0, 180.0, 90.0
    half_lon, half_lat = (step / 2 for step in steps_of(cells))
    return (
        float(np.nanmin(cells.lon - half_lon)),
        max(float(np.nanmin(cells.lat - half_lat)), -90.0),
        float(np.nanmax(cells.lon + half_lon)),
        min(float(np.nanmax(cells.lat + half_lat)), 90.0),
    )


def on_sphere(lon: Array, lat: Array) -> Array:
    """Unit vectors, among which the nearest is also the nearest on Earth."""
    lon, lat = np.radians(lon), np.radians(lat)
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def step_km(cells: Cells) -> float:
    """The usual step of a grid or a mesh, along its coarser axis. Stations have no end of it."""
    if cells.names or cells.is_point:
        return np.inf
    step_lon, step_lat = steps_of(cells)
    degrees = np.maximum(step_lon * np.cos(np.radians(cells.lat)), step_lat)
    return float(np.median(degrees)) * KM_PER_DEGREE
