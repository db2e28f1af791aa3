"""Reading a year of the hindcast."""

import xarray as xr

from harness import Stages
from made_up import save, stormy, years
from swellsite.readers.waves import record


def test_blocks_and_workers_do_not_change_the_result(tmp_path, monkeypatch):
    path = save(stormy(years(2001, 2001), [0, 1, 2], [0, 1]), tmp_path / "w.nc")
    whole = Stages(tmp_path, [path], 30)
    monkeypatch.setattr(record, "BLOCK_VALUES", 6 * 37)
    pieces = Stages(tmp_path, [path], 30, workers=2)
    xr.testing.assert_allclose(whole.resource, pieces.resource, rtol=1e-10)
    xr.testing.assert_equal(whole.yields("wavepiston_24"), pieces.yields("wavepiston_24"))
