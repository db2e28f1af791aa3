"""Reading a year of the hindcast."""

import h5py
import numpy as np
import pytest
import xarray as xr

from harness import Stages
from made_up import save, stormy, years
from swellsite.power import sea_state_writer, sea_states
from swellsite.readers.waves import record


def test_blocks_and_workers_do_not_change_the_result(tmp_path, monkeypatch):
    path = save(stormy(years(2001, 2001), [0, 1, 2], [0, 1]), tmp_path / "w.nc")
    whole = Stages(tmp_path, [path], 30)
    monkeypatch.setattr(record, "BLOCK_VALUES", 6 * 37)
    pieces = Stages(tmp_path, [path], 30, workers=2)
    xr.testing.assert_allclose(whole.resource, pieces.resource, rtol=1e-10)
    xr.testing.assert_equal(whole.yields("wavepiston_24"), pieces.yields("wavepiston_24"))


@pytest.mark.parametrize("held", [10**7, 500])
def test_stored_sea_states_are_the_hindcasts_in_either_layout(tmp_path, monkeypatch, held):
    monkeypatch.setattr(sea_state_writer, "_MOST_BUFFERED_VALUES", held)
    waves = stormy(years(2001, 2002), [0, 1, 2], [0, 1])
    waves["VHM0"][: len(waves.time) * 3 // 4, 0, 1] = np.nan  # it is first wet in the second July
    paths = Stages(tmp_path, [save(waves, tmp_path / "w.nc")], 30).states
    with h5py.File(paths[0]) as file:
        assert (file["hs"].chunks[0] == 1) == (held > 500)
    cells, states = np.array([4, 1, 0, 4]), sea_states.SeaStates(paths)
    for _ in range(2):
        found = [series.waves["hs"] for series in states.series(cells, ["hs", "te"])]
        expected = waves["VHM0"].values.reshape(-1, 6).T[cells]
        np.testing.assert_allclose(found, expected, rtol=1e-6)
