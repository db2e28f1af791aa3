"""What every reader of a wave file provides."""

from collections.abc import Collection
from typing import Protocol

from swellsite.core.cells import Cells
from swellsite.core.conventions import Array


class WaveFile(Protocol):
    """An open file of sea states, cut to the study's box."""

    path: str
    calendar: str
    stamps: Array  # see `timeline`; in the file's own order
    cells: Cells
    variables: dict[str, str]  # quantity (see `quantities`) -> the file's name for it
    units: dict[str, str]  # quantity -> its unit as the file gives it
    notes: list[str]  # what had to be assumed

    def read(
        self, steps: Array, wanted: Collection[str], cells: Array | None = None
    ) -> dict[str, Array]:
        """Float32 values in Swellsite's units, NaN if missing, by step and cell (all, or these)."""

    def chunking(self) -> tuple[int, Array]:
        """The bytes of a cell that are read at once, and the cells at which a new chunk begins."""

    def close(self) -> None:
        """Let go of the file."""
