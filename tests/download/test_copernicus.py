import base64
import json
import logging
import os
import subprocess
import sys
import tracemalloc
from contextlib import nullcontext

import numpy as np
import pytest
import xarray as xr

from download import made_up_sea
from download.checks import assert_no_trace, assert_true_waves, kept, refusal
from download.marine_stand_in import GLOBAL, GLOBAL_STATIC, IBI
from download.stand_ins import CopernicusMarine, cut, environment, instead, web_page
from download.startup.marine_redirect import redirect
from harness import changed
from swellsite.download import blocks, gaps
from swellsite.download.failures import TemporaryFailure
from swellsite.download.gaps import check_gaps
from swellsite.download.wave_services import fetch_grid, fetch_year, require_access
from swellsite.study.settings.waves import Waves
from swellsite.study.wave_request import year_files

CANARY = Waves(
    source="copernicus", product="ibi", bbox=[-15.5, 28.25, -15.45, 28.3], years=[2020, 2020]
)
WORLD = Waves(
    source="copernicus", product="global", bbox=[-9.4, 39.4, -9.0, 39.6], years=[2020, 2020]
)


@pytest.fixture
def marine(monkeypatch):
    with CopernicusMarine() as server:
        for name, value in server.environment().items():
            monkeypatch.setenv(name, value)
        redirect(monkeypatch.setattr)
        yield server


def test_a_leap_year_arrives_whole_packed_and_only_once(marine, downloads, caplog, monkeypatch):
    caplog.set_level(logging.DEBUG)
    caplog.set_level(logging.DEBUG, "copernicusmarine")
    (path,) = fetch_year(CANARY, downloads, 2020)
    stamps, cells = assert_true_waves(path, CANARY.bbox, ["hs", "te", "tp", "direction", "hmax"])
    assert (len(stamps), cells.shape) == (8784, (2, 2))
    with xr.open_dataset(path) as data:
        assert (data["VHM0"].encoding["dtype"], data["VHM0"].encoding["zlib"]) == ("int16", True)
        assert data["VPED"].encoding["add_offset"] == 180
    assert_no_trace("pool-7731", downloads, caplog.text)

    asked = len(marine.requests)
    monkeypatch.delenv("COPERNICUSMARINE_SERVICE_PASSWORD")
    assert fetch_year(CANARY, downloads, 2020) == [path]
    assert len(marine.requests) == asked


@pytest.mark.parametrize(
    ("box", "columns"),
    [([179.6, -17, 180.4, -16.8], 5), ([-0.2, 50, 0.2, 50.2], 3), ([-180, 0, -179.8, 0.2], 2)],
)
def test_the_grid_has_the_cells_of_the_waves(marine, downloads, box, columns):
    waves = changed(WORLD, {"bbox": box})
    grid = xr.load_dataset(fetch_grid(waves, downloads))
    assert not marine.asked("VHM0/0") + marine.asked("VHM0/1")
    (path,) = fetch_year(waves, downloads, 2019)
    stamps, cells = assert_true_waves(path, box, ["hs"])
    assert (len(stamps), cells.shape) == (2920, (2, columns))
    with xr.open_dataset(path) as year:
        for axis in ("latitude", "longitude"):
            np.testing.assert_array_equal(grid[axis], year[axis])
    due = made_up_sea.depth(grid["latitude"], grid["longitude"]).transpose(*grid["deptho"].dims)
    np.testing.assert_allclose(grid["deptho"], due, atol=0.05)


def test_a_box_round_the_world(marine, downloads):
    marine.datasets[GLOBAL_STATIC].chunks["longitude"] = 1800
    grid = xr.load_dataset(fetch_grid(changed(WORLD, {"bbox": [0, 89.5, 360, 90]}), downloads))
    assert grid["deptho"].shape == (2, 1800)


@pytest.mark.parametrize(
    ("fault", "where"), [(cut, "VHM0/"), (web_page, "VHM0/"), (web_page, "products.json")]
)
def test_a_passing_fault_is_retried(marine, downloads, caplog, fault, where):
    caplog.set_level(logging.INFO, "swellsite")
    marine.spoil(fault, where, times=1)
    (path,) = fetch_year(WORLD, downloads, 2019)
    assert_true_waves(path, WORLD.bbox, ["hs"])
    assert caplog.text.count("fetching the waves") == 2


@pytest.mark.parametrize(
    ("fault", "where"), [(cut, "VHM0/"), (web_page, "config.json"), (web_page, "token")]
)
def test_a_fault_that_stays_leaves_nothing(marine, downloads, fault, where):
    marine.spoil(fault, where)
    said = refusal(fetch_year, WORLD, downloads, 2019)
    assert f"Copernicus Marine, {GLOBAL}: could not get the waves of 2019 in 2 tries" in said
    assert not kept(downloads)


@pytest.mark.parametrize(
    ("change", "year", "words"),
    [
        ({}, 2021, ["1448 time steps", "2021-06-30T21:00", "2920 steps of 3 h", "waves.years"]),
        ({}, 1970, ["Change waves.years"]),
        ({"dataset": "retired_PT3H-i"}, 2019, ["retired_PT3H-i", "waves.dataset"]),
        ({"product": "ibi", "dataset": GLOBAL}, 2019, ["VCMX", "waves.product"]),
        ({"product": "ibi", "bbox": [100, 30, 101, 31]}, 2019, ["Change waves.bbox"]),
        ({"dataset": IBI, "bbox": [-19.5, 30, -19, 30.01]}, 2019, ["span [-19, 30", "waves.bbox"]),
        ({"bbox": [-9.35, 39.45, -9.3, 39.5]}, 2019, ["at least a cell wide"]),
    ],
)
def test_a_wrong_setting_is_named_and_not_retried(marine, downloads, change, year, words):
    said = refusal(fetch_year, changed(WORLD, change), downloads, year)
    assert [word for word in words if word not in said] == []
    assert len(marine.asked("token")) == 1
    assert not kept(downloads)


def test_a_refused_chunk_is_asked_for_again_and_never_kept_as_land(marine, downloads):
    refused = instead("<Error><Code>AccessDenied</Code></Error>", 403)
    marine.spoil(refused, "/VTM10/2.", times=1)
    (path,) = fetch_year(changed(WORLD, {"bbox": [-9.2, 39.4, -9.0, 39.6]}), downloads, 2019)
    assert xr.load_dataset(path)["VTM10"].notnull().all()
    marine.spoil(refused, "/VHM0/")
    said = refusal(fetch_year, WORLD, changed(downloads, {"tries": 1}), 2019)
    assert "a block of VHM0 is missing" in said and "downloads.allow_gaps" in said


@pytest.mark.parametrize(
    ("lat", "blanked", "where", "is_gap"),
    [
        (28, ["VTM10"], np.s_[40:60, 2:5, 2:6], True),
        (28, ["VHM0", "VTM10"], np.s_[40:60, 2:5, 2:6], True),
        (28, ["VHM0", "VTM10"], np.s_[:, 2:5, 2:6], True),
        (60, ["VHM0"], np.s_[:, 2:5, 2:6], True),
        (60, ["VHM0", "VTM10"], np.s_[40:60, 2:5, 2:6], False),  # ice
        (28, ["VHM0", "VTM10"], np.s_[:, :, 7:], False),  # land
        (28, ["VTM10"], np.s_[:, :, 6:], False),  # whose coast differs by a cell
    ],
)
def test_gaps_are_told_from_land_and_ice(lat, blanked, where, is_gap):
    hours = np.arange(100).astype("M8[h]").astype("M8[s]")
    axes = {"time": hours, "latitude": lat + np.arange(8) / 5, "longitude": np.arange(10) / 5}
    data = xr.Dataset(
        {n: (list(axes), np.full((100, 8, 10), 2.0)) for n in ("VHM0", "VTM10")}, axes
    )
    depth = np.where(np.arange(10) < 7, 100, np.nan) * np.ones((8, 1))
    for name in data:
        data[name].values[..., 7:] = np.nan
    for name in blanked:
        data[name].values[where] = np.nan
    with pytest.raises(TemporaryFailure) if is_gap else nullcontext():
        check_gaps(data, list(data), depth, allow=False)
    assert check_gaps(data, list(data), depth, allow=True) is None


def test_depth_from_another_grid_or_part_is_refused(marine, downloads):
    assert "static_part" in refusal(
        fetch_grid, changed(WORLD, {"static_part": "coords"}), downloads
    )
    marine.datasets[GLOBAL_STATIC].axes["longitude"] += 0.1
    assert "waves.static_dataset" in refusal(fetch_grid, WORLD, downloads)
    assert not kept(downloads)


def test_a_wrong_password_is_neither_retried_nor_shown(marine, downloads, monkeypatch, caplog):
    caplog.set_level(logging.DEBUG)
    monkeypatch.setenv("COPERNICUSMARINE_SERVICE_PASSWORD", "mistyped-4410")
    said = refusal(fetch_year, WORLD, downloads, 2019)
    assert "password was refused" in said and "copernicusmarine login" in said
    assert len(marine.requests) == 1
    assert_no_trace("mistyped-4410", downloads, said, caplog.text)


def test_no_credentials(marine, downloads, monkeypatch):
    monkeypatch.delenv("COPERNICUSMARINE_SERVICE_PASSWORD")
    assert "copernicusmarine login" in refusal(require_access, WORLD)
    assert "no credentials" in refusal(fetch_year, WORLD, downloads, 2019)
    assert not marine.requests


def test_the_file_that_login_writes_is_used(marine, downloads, monkeypatch, tmp_path):
    import copernicusmarine

    folder = tmp_path / ".copernicusmarine"
    copernicusmarine.login(marine.user, marine.password, folder, force_overwrite=True)
    monkeypatch.delenv("COPERNICUSMARINE_SERVICE_USERNAME")
    monkeypatch.delenv("COPERNICUSMARINE_SERVICE_PASSWORD")
    assert fetch_grid(WORLD, downloads).exists()

    next(folder.iterdir()).write_bytes(base64.b64encode(b"password=mistyped-4410"))
    said = refusal(require_access, WORLD)
    assert "cannot read the credentials" in said and "mistyped" not in said


def test_another_process_reaches_the_stand_in(marine, downloads, tmp_path):
    code = (
        "import json, sys; from swellsite.download import wave_services;"
        "study, downloads = json.loads(sys.argv[1]);"
        "study, downloads = wave_services.Waves(**study), wave_services.Downloads(**downloads);"
        "wave_services.require_access(study);"
        "assert not {'copernicusmarine', 'xarray', 'requests', 'numpy'} & set(sys.modules);"
        "wave_services.fetch_year(study, downloads, 2019)"
    )
    variables = os.environ | environment(tmp_path, marine)
    variables["PYTHONPATH"] += os.pathsep + os.pathsep.join(sys.path)
    command = [sys.executable, "-c", code, json.dumps([WORLD.stated(), downloads.stated()])]
    subprocess.run(command, env=variables, check=True)
    assert_true_waves(year_files(WORLD, downloads, 2019)[0], WORLD.bbox, ["te"])


@pytest.mark.slow
def test_memory_stays_within_a_few_blocks_and_no_chunk_is_fetched_twice(
    marine, downloads, monkeypatch
):
    """The stand-in runs in this process too, so its chunks count against the bound."""
    for module, name in (
        (blocks, "BLOCK_VALUES"),
        (blocks, "_CHUNK_VALUES"),
        (gaps, "_BLOCK_VALUES"),
    ):
        monkeypatch.setattr(module, name, 200_000)
    marine.datasets[GLOBAL].chunks = {"time": 1000, "latitude": 13, "longitude": 15}
    waves, copy = changed(WORLD, {"bbox": [-20, 20, -12.2, 27.8]}), blocks.copy_in_blocks

    def traced(*arguments):
        tracemalloc.start()
        copy(*arguments)

    monkeypatch.setattr(blocks, "copy_in_blocks", traced)
    (path,) = fetch_year(waves, downloads, 2019)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    stamps, cells = assert_true_waves(path, waves.bbox, ["hs", "te", "tp", "direction"])
    assert peak < 0.5 * 8 * len(stamps) * len(cells)  # half of one variable of four, unpacked
    chunks = [request.path for request in marine.asked("/VHM0/") if request.path[-1].isdigit()]
    assert len(chunks) == len(set(chunks)) > 30
