"""Open a single wave file, for the tests of what the readers make of it."""

from pathlib import Path

from swellsite.readers.archives import Member
from swellsite.readers.waves.formats import _Opener


def open_waves(path, reading):
    """Open one wave file that is not an archive, with these `WaveOptions` and without a cache."""
    return _Opener(str(path), Member(Path(path), str(path)), reading, None).open()
