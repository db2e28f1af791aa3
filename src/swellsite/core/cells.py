"""The cells of a wave record: the grid points, mesh nodes or stations at which it has waves."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from swellsite.core.boxes import Box
from swellsite.core.conventions import KM_PER_DEGREE, Array, near_longitude

# Coordinates are rounded to this many decimals (about 10 m), which removes float32's noise.
DECIMALS = 4
# A record with a single cell has no grid spacing, so it is given that of ERA5's waves, in degrees.
_SINGLE_CELL_STEP = 0.5


@dataclass(frozen=True)
class Cells:
    """The positions of a wave record's cells, as one longitude and latitude each, in degrees.

    The cells of a grid run from west to east, and its rows from south to north.
    """

    lon: Array
    lat: Array
    shape: tuple[int, int] | None = None  # A grid has this many rows and columns.
    depth: Array | None = None  # These are the depths that the wave record gives, in metres.
    names: tuple[str, ...] | None = None  # Only stations have names.

    @classmethod
    def of_grid(cls, lon: Array, lat: Array, depth: Array | None = None) -> "Cells":
        """Return the cells of the grid that has these ascending longitudes and latitudes."""
        return cls(np.tile(lon, len(lat)), np.repeat(lat, len(lon)), (len(lat), len(lon)), depth)

    @classmethod
    def of_point(cls, lon: float, lat: float, depth: float = np.nan) -> "Cells":
        """Return a single cell. A coordinate or depth that is not known is NaN."""
        return cls(np.round([lon], DECIMALS), np.round([lat], DECIMALS), None, np.array([depth]))

    def __len__(self) -> int:
        return len(self.lon)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle a grid as its two axes, because a survey of many files keeps a grid for each."""
        if self.shape:
            return Cells.of_grid, (*self.axes, self.depth)
        return Cells, (self.lon, self.lat, None, self.depth, self.names)

    @property
    def axes(self) -> tuple[Array, Array]:
        """Return the longitudes of a grid's columns, and the latitudes of its rows."""
        assert self.shape
        return self.lon[: self.shape[1]], self.lat[:: self.shape[1]]

    @property
    def is_point(self) -> bool:
        """Return whether there is just one cell, which is not part of a grid."""
        return len(self) == 1 and not self.shape

    def fingerprint(self) -> str:
        """Return a short hash that is equal for equal cells, whichever file they came from."""
        parts = [self.lon, self.lat] + ([] if self.depth is None else [self.depth.round(1)])
        numbers = np.nan_to_num(np.round(parts, 3), nan=-999) + 0.0
        return hashlib.sha256(numbers.tobytes() + "/".join(self.names or ()).encode()).hexdigest()[
            :16
        ]


def tidy_longitudes(lon: Array, box: Sequence[float] | None) -> Array:
    """Return rounded longitudes, shifted by 360 degrees where needed so that they have no jump.

    With a box, they lie around its centre. Without one, they lie within ±180, unless the range from
    0 to 360 holds them closer together.
    """
    lon = np.round(np.asarray(lon, float), DECIMALS)
    if box:
        return np.round(near_longitude(lon, (box[0] + box[2]) / 2), DECIMALS)
    greenwich, pacific = near_longitude(lon, 0), near_longitude(lon, 180)
    greenwich_span, pacific_span = (
        np.fmax.reduce(longitudes) - np.fmin.reduce(longitudes)
        for longitudes in (greenwich, pacific)
    )
    return np.round(
        pacific if pacific_span + 1e-3 < greenwich_span and pacific_span < 340 else greenwich,
        DECIMALS,
    )


def between(values: Array, low: float, high: float) -> Array:
    """Return whether each coordinate lies from `low` to `high` inclusive, allowing for rounding."""
    return (values >= low - 10.0**-DECIMALS) & (values <= high + 10.0**-DECIMALS)


def steps_of(cells: Cells) -> tuple[Array, Array]:
    """Return the grid spacing at each cell, in degrees of longitude and of latitude.

    On a mesh the spacing is the distance to the third nearest node, as meshes are often stretched.
    """
    if not cells.shape and not cells.names and len(cells) > 1:
        from scipy.spatial import KDTree  # It is slow to import, and seldom needed.

        points = on_sphere(cells.lon, cells.lat)
        step = np.degrees(np.ravel(KDTree(points).query(points, k=[min(4, len(cells))])[0]))
        return step / np.cos(np.radians(cells.lat.clip(-89, 89))), step
    rows, columns = cells.shape or (1, 1)
    along_lon = np.ptp(cells.lon) / (columns - 1) if columns > 1 else None
    along_lat = np.ptp(cells.lat) / (rows - 1) if rows > 1 else None
    return (
        np.full(len(cells), along_lon or along_lat or _SINGLE_CELL_STEP),
        np.full(len(cells), along_lat or along_lon or _SINGLE_CELL_STEP),
    )


def extent(cells: Cells) -> Box:
    """Return the box that the cells cover to their edges, or the globe if none has a position."""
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
    """Return points as 3D unit vectors, among which the nearest is also the nearest on Earth."""
    lon, lat = np.radians(lon), np.radians(lat)
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def step_km(cells: Cells) -> float:
    """Return the median spacing of a grid or a mesh along its coarser axis, in km.

    The spacing is infinite for stations and for a single point.
    """
    if cells.names or cells.is_point:
        return np.inf
    step_lon, step_lat = steps_of(cells)
    degrees = np.maximum(step_lon * np.cos(np.radians(cells.lat)), step_lat)
    return float(np.median(degrees)) * KM_PER_DEGREE
