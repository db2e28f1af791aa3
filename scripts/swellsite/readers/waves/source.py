"""What every reader of a wave file provides."""

from collections.abc import Collection
from typing import Protocol

from swellsite.conventions import Array
from swellsite.readers.waves.cells import Cells

# The quantities that a file may hold, with the names that providers give them, best first.
NAMES = {
    "hs": ("VHM0", "swh", "hs"),
    "te": ("VTM10", "mwp", "t0m1", "te"),
    "tp": ("VTPK", "pp1d", "tp"),
    "direction": ("VPED", "direction"),
    "mean_direction": ("VMDR", "mwd"),
    "hmax": ("VCMX", "hmax"),
}


class WaveFile(Protocol):
    """An open file of sea states, cut to the study's box."""

    path: str
    calendar: str
    stamps: Array  # see `timeline`; in the file's own order
    cells: Cells
    variables: dict[str, str]  # quantity -> the file's name for it

    def read(self, steps: Array, quantities: Collection[str]) -> dict[str, Array]:
        """Float32 values by step and cell, NaN where missing. `steps` ascend."""

    def close(self) -> None:
        """Let go of the file."""
