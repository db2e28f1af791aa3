"""The places at which a record has sea states."""

import hashlib
from dataclasses import dataclass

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
    depth: Array | None = None  # the hindcast's own, in metres

    @classmethod
    def of_grid(cls, lon: Array, lat: Array, depth: Array | None = None) -> "Cells":
        """The cells of two ascending axes."""
        return cls(np.tile(lon, len(lat)), np.repeat(lat, len(lon)), (len(lat), len(lon)), depth)

    def __len__(self) -> int:
        return len(self.lon)

    def fingerprint(self) -> str:
        """Equal for equal cells, whichever file they were read from."""
        parts = [self.lon, self.lat] + ([] if self.depth is None else [self.depth])
        return hashlib.sha256((np.round(parts, 3) + 0.0).tobytes()).hexdigest()[:16]


def tidy_longitudes(lon: Array, box: Box | None) -> Array:
    """Longitudes that run without a jump: about the box, else within ±180 if they can."""
    lon = np.round(np.asarray(lon, float), DECIMALS)
    if box:
        return np.round(near_longitude(lon, (box[0] + box[2]) / 2), DECIMALS)
    greenwich, pacific = near_longitude(lon, 0), near_longitude(lon, 180)
    crosses = np.ptp(greenwich) > np.ptp(pacific) + 1e-3 and np.ptp(pacific) < 340
    return np.round(pacific if crosses else greenwich, DECIMALS)


def between(values: Array, low: float, high: float) -> Array:
    """Which coordinates lie in the closed interval."""
    return (values >= low - 10.0**-DECIMALS) & (values <= high + 10.0**-DECIMALS)
