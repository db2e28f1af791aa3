"""Open a single wave file, for the tests of what the readers make of it."""

from pathlib import Path
from types import SimpleNamespace

from swellsite.readers.archives import Member
from swellsite.readers.waves.formats import _Opener

_NO_CACHE = SimpleNamespace(folder=None, get=lambda path, key, make, *arguments: make(*arguments))


def open_waves(path, reading):
    """Open one wave file that is not an archive, with these `WaveOptions` and without a cache."""
    return _Opener(str(path), Member(Path(path), str(path)), reading, _NO_CACHE).open()
