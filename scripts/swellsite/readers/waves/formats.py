"""Choosing the reader for a wave file."""

from swellsite.conventions import Settings
from swellsite.readers.waves.gridded import GriddedFile
from swellsite.readers.waves.source import WaveFile


def open_waves(path: str, reading: Settings) -> WaveFile:
    """Open a file. `reading` holds the study's settings on how to read waves."""
    return GriddedFile(path, reading.get("bbox"))
