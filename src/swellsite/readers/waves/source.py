"""The interface that every reader of a wave file provides, and checks that the readers share."""

from collections.abc import Collection
from typing import Protocol

import numpy as np

from swellsite.core.cells import Cells
from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers.account import Account

# This maps each station's name to its longitude and latitude in degrees, which are NaN if unknown.
Positions = dict[str, tuple[float, float]]

LEAST_WATER_DEPTH_M = 5  # A smaller depth is taken to be a sensor's, not the sea's.
# Positions within this many degrees are one mooring, as a buoy is never put back exactly.
SAME_MOORING = 0.25


class NoWaves(InputError):
    """The error raised for a file that holds no wave variable."""


def are_separate_places(stations: Positions) -> bool:
    """Return whether the stations are several places, not one mooring whose name has changed."""
    known = np.array([place for place in stations.values() if not np.isnan(place).any()])
    return bool(len(known)) and bool(np.hypot(*np.ptp(known, axis=0)) > SAME_MOORING)


class WaveFile(Protocol):
    """An open file of sea states, limited to the study's bounding box."""

    path: str
    calendar: str
    stamps: Array  # The times are minutes since 1970 (see `timeline`), in the file's own order.
    cells: Cells
    # This maps each quantity (see `quantities`) to the file's name for it.
    variables: dict[str, str]
    units: dict[str, str]  # This maps each quantity to its unit, as the file gives it.
    stations: Positions  # These are the stations that a table names.
    account: Account

    def read(
        self, steps: Array, wanted: Collection[str], cells: Array | None = None
    ) -> dict[str, Array]:
        """Return each wanted quantity as a float32 array by time step and cell.

        The values are in Swellsite's units, and NaN where missing. `steps` are indices into
        `stamps`. `cells` are the indices of the cells to read, or None for all.
        """

    def chunking(self) -> tuple[int, Array]:
        """Return the bytes read at once per cell, and the cells at which a storage chunk begins."""

    def close(self) -> None:
        """Close the file."""
