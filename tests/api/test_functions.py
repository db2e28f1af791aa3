"""The public functions."""

import numpy as np
import pytest
import xarray as xr

import made_up
import swellsite
from harness import ROOT
from manual import blocks

DEEP = 1025 * 9.81**2 / (64 * np.pi) / 1000


def test_the_public_names():
    assert swellsite.__all__ == [
        "SNAKEFILE",
        "InputError",
        "nearshore_waves",
        "resource",
        "wave_power",
        "yields",
    ]
    assert f"version: {swellsite.__version__}\n" in (ROOT / "CITATION.cff").read_text()


def test_wave_power_in_deep_and_in_very_shallow_water():
    assert swellsite.wave_power(2, 10) == pytest.approx(DEEP * 40)
    hs = xr.DataArray([0.1, np.nan], dims="time").chunk()
    found = swellsite.wave_power(hs, 30, xr.DataArray([0.5, np.nan], dims="place"))
    shallow = 1025 * 9.81 * 0.01 / 16 * np.sqrt(9.81 * 0.5) / 1000
    np.testing.assert_allclose(found, [[shallow, DEEP * 0.3], [np.nan] * 2], rtol=2e-3)
    assert found.units == "kW m-1"


def test_one_steady_series_without_a_position():
    times = made_up.years(2001, 2001)
    steady = {"hs": 2.0, "te": 10.0}
    waves = xr.Dataset(
        {q: ("time", np.full(len(times), v)) for q, v in steady.items()}, {"time": times}
    )
    assert swellsite.resource(waves)["power_annual"].item() == pytest.approx(DEEP * 40)
    found = swellsite.resource(waves, depth=20, method={"thresholds": {"accessible_hs_m": 3}})
    assert found["power_annual"].item() == pytest.approx(swellsite.wave_power(2, 10, 20))
    assert found["accessibility"] == 1


def test_the_manuals_example(tmp_path, monkeypatch):
    made_up.coast(tmp_path)
    monkeypatch.chdir(tmp_path)
    before, names = set(tmp_path.iterdir()), {}
    exec(dict(blocks("python.md"))["python"], names)
    mean = names["power"].mean("time")
    np.testing.assert_allclose(names["resource"]["power_mean"], mean, rtol=1e-5)
    assert 0 < names["best"] < 750 * 8.766
    assert names["inshore"]["depth"].values == pytest.approx([30, 100], rel=1e-3)
    assert set(tmp_path.iterdir()) == before


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda w: swellsite.resource(w, depth=-50), "depth is negative"),
        (lambda w: swellsite.resource(w, depth=xr.DataArray([9, 9], dims="x")), "depth must"),
        (
            lambda w: swellsite.resource(w, depth=xr.DataArray([9], {"latitude": [5]})),
            "other cells",
        ),
        (lambda w: swellsite.resource(w.rename(hs="x")), "^waves: no significant wave height"),
        (lambda w: swellsite.resource(w, method={"wieghts": {}}), "Did you mean weights"),
        (lambda w: swellsite.resource("waves.nc"), "no xarray.Dataset"),
        (lambda w: swellsite.yields(w, "pelamis"), "Did you mean pelamis_750"),
    ],
)
def test_bad_arguments(call, words):
    with pytest.raises(swellsite.InputError, match=words):
        call(made_up.hindcast(made_up.years(2001, 2001, "24h"), hs=2, te=9))
