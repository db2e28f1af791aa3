"""The grid and the years of the demo's synthetic hindcast."""

from collections.abc import Sequence

import numpy as np

from swellsite.core.cells import Cells, between
from swellsite.core.errors import InputError

BOX = (-18.4, 27.5, -13.2, 29.6)
STEP_DEGREES = 0.05
STEP_HOURS = 3
YEARS = (2010, 2019)


def cells(box: Sequence[float] | None) -> Cells:
    """Return the cells of the demo's grid within a box, or all of them if `box` is None.

    The box is west, south, east, north in degrees.
    """
    west, south, east, north = box or BOX
    lon, lat = (np.arange(BOX[i], BOX[i + 2] + 1e-6, STEP_DEGREES).round(2) for i in (0, 1))
    lon, lat = lon[between(lon, west, east)], lat[between(lat, south, north)]
    if not (len(lon) and len(lat)):
        raise InputError(f"waves.bbox misses the demo's waves. Keep it within {list(BOX)}.")
    return Cells.of_grid(lon, lat)
