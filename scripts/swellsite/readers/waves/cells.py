"""The places at which a record has sea states."""

import hashlib
from dataclasses import dataclass
from typing import Any

import numpy as np

from swellsite.conventions import Array, near_longitude

Box = tuple[float, float, float, float]  # west, south, east, north; east may exceed 180

# Coordinates are rounded to this many decimals (about 10 m), which removes float32's noise.
DECIMALS = 4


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


def tidy_longitudes(lon: Array, box: Box | None) -> Array:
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
