"""Assertions that the tests of all services share."""

import traceback
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

from download.made_up_sea import sea_state
from readers.opening import open_waves
from swellsite.core.errors import InputError
from swellsite.readers.options import WaveOptions


def kept(downloads):
    """The files in the folder of downloads, except locks and descriptions."""
    files = (path for path in Path(downloads.folder).rglob("*") if path.is_file())
    return sorted(p.name for p in files if p.suffix not in (".lock", ".txt", ".json"))


def refusal(function, *arguments):
    """All that a traceback would show of the `InputError` that the call must raise."""
    with pytest.raises(InputError) as caught:
        function(*arguments)
    assert caught.value.__context__ is None or caught.value.__suppress_context__
    return "".join(traceback.format_exception_only(caught.value))


def assert_no_trace(secret, downloads, *texts):
    assert not any(secret in text for text in texts)
    for path in Path(downloads.folder).rglob("*"):
        assert secret not in str(path)
        assert path.is_dir() or secret.encode() not in path.read_bytes()


def assert_true_waves(path, box, quantities):
    """Compare a file, as the reader sees it, with the formulas. Returns its stamps and cells."""
    with closing(open_waves(str(path), WaveOptions(bbox=box))) as file:
        steps = np.array([0, 5, len(file.stamps) - 1])
        hours = file.stamps[steps, None] / 60
        for quantity, values in file.read(steps, quantities).items():
            due = sea_state(quantity, hours, file.cells.lat, file.cells.lon)
            np.testing.assert_allclose(values, due, atol=0.006)
        return file.stamps, file.cells
