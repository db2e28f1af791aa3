"""The command and the public functions."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import made_up
import swellsite
from harness import ROOT
from manual import blocks
from swellsite.atlas.answer import answer, as_text
from swellsite.cli import main
from swellsite.cli.run import _study_and_rest, snakemake_arguments
from swellsite.figures.generators import generator_figure
from swellsite.power.sea_states import Series
from swellsite.store.provenance import Provenance
from swellsite.store.tables import read_csv, write_csv
from swellsite.study.catalogue import load_devices
from swellsite.wec.device import build_device

DEEP = 1025 * 9.81**2 / (64 * np.pi) / 1000


def test_the_public_names():
    assert swellsite.__all__ == ["SNAKEFILE", "InputError", "resource", "wave_power", "yields"]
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


def test_init_writes_a_whole_study_and_overwrites_nothing(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["init"]) == main(["check", "study.yaml"]) == 0
    assert "demand scenarios (island)" in capsys.readouterr().out
    Path("study.yaml").write_text("mine")
    assert main(["init"]) == main(["init", "no/folder.yaml"]) == main(["run", "absent.yaml"]) == 1
    assert Path("study.yaml").read_text() == "mine"
    assert capsys.readouterr().err.count("\n") == 3
    Path("study.yaml").write_text("name: año", encoding="cp1252")
    assert main(["run", "study.yaml"]) == 1
    assert "Save it as" in capsys.readouterr().err
    assert main(["run", "study"]) == 1
    assert "Did you mean study.yaml?" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("", "--cores all S"),
        (
            "a.yaml --cores 4 results/x.nc",
            "--cores all --configfile a.yaml S --cores 4 results/x.nc",
        ),
        ("-n a.yml", "--cores all --configfile a.yml S -n"),
        ("a.yaml --configfile=b.yaml", "--cores all S --configfile a.yaml b.yaml"),
        ("--config land=x.json", "--cores all S --config land=x.json"),
        ("--profile p.yaml a.yaml", "--configfile a.yaml S --profile p.yaml"),
        ("--profile profiles/slurm", f"S --profile {ROOT}/profiles/slurm"),
    ],
)
def test_run_passes_its_words_on(words, expected, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = " ".join(snakemake_arguments(*_study_and_rest(words.split())))
    assert found.replace(f"--snakefile {swellsite.SNAKEFILE}", "S") == expected


def test_no_name_becomes_a_formula_and_each_comes_back(tmp_path):
    names = ["=1+1", "+x", "-x", "@x", " =x", "\tx", "'=x", "'t Zand", "a=b"]
    write_csv(tmp_path / "t.csv", pd.DataFrame({"place": names, "bias": -1.5}), Provenance())
    stored = pd.read_csv(tmp_path / "t.csv")
    assert list(stored.place) == [f"'{name}" for name in names[:7]] + names[7:]
    assert (stored.bias == -1.5).all()
    assert list(read_csv(tmp_path / "t.csv").place) == names


def test_the_generator_figure_marks_the_rating_that_yields_use(method):
    times = made_up.years(2001, 2001)
    waves = made_up.stormy(times, [0], [0])
    found = swellsite.yields(waves, "pelamis_750").squeeze()
    sea = {
        q: waves[name].values.ravel().astype("f4")
        for q, name in (("hs", "VHM0"), ("te", "VTM10"), ("tp", "VTPK"))
    }
    zeros = np.zeros(len(times), int)
    series = Series(sea, zeros + 3.0, np.array(times.month - 1), zeros, zeros)
    devices = {n: build_device(d, method) for n, d in load_devices(["pelamis_750"], "").items()}
    figure = generator_figure(devices, series, "here", method["yields"]["generator"])
    expected = [found.rated_power_optimised, 100 * (1 - found.aep_loss)]
    np.testing.assert_allclose(figure.axes[0].lines[-1].get_xydata()[0], expected, rtol=1e-3)


def test_the_answer_of_a_study_that_stops_short_of_demand():
    sea = {"island": "a", "lon": 0, "lat": 0, "power_annual": 20}
    places = [
        sea | {"site": site, "potential": potential, "free_km2": km2}
        for site, potential, km2 in (("sliver", 0.9, 0.01), ("fair", 0.5, 9), ("good", 0.8, 4))
    ]

    def lines():
        found = answer({}, {"strict": {"places": places}}, {})
        return [line.split() for line in as_text(found, Provenance()).splitlines()[4:]]

    assert [line[1] for line in lines()] == ["good", "fair"]
    farm = {"wec": "w", "estimated": True, "n_devices": 2, "aep_farm": 3e3, "capacity_factor": 0.4}
    places[1]["farm"] = farm
    assert lines() == [["a", "fair", "w*", "2", "3.0", "40.0%"]]
