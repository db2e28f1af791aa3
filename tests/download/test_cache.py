import json
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from download.checks import kept, refusal
from download.startup import loopback_only
from harness import changed
from swellsite.core.secrets import public_url, scrub, secrets_in
from swellsite.download.cache import DownloadCache
from swellsite.download.failures import TemporaryFailure
from swellsite.download.wave_services import require_access
from swellsite.study.settings.downloads import Downloads
from swellsite.study.settings.waves import Waves
from swellsite.study.wave_request import grid_file, request_folder, year_files

FOLDER = Downloads(folder="resources/downloads")
IBI = Waves(source="copernicus", product="ibi", bbox=[-18.5, 27, -13, 29.5], years=[2020, 2020])
ERA5 = Waves(source="era5", bbox=[-10, 36, -7, 42], years=[2020, 2020])


def test_the_stored_layout_never_changes():
    ibi = Path("resources/downloads/copernicus/cmems_mod_ibi_wav_my_0.027deg_PT1H-i_438e7a25eefe")
    assert year_files(IBI, FOLDER, 1993) == [ibi / "1993.nc"]
    assert grid_file(IBI, FOLDER) == ibi / "grid_fad25c6fdcb6.nc"
    era5 = Path("resources/downloads/era5/reanalysis-era5-single-levels_a9dfe47f1bbc")
    assert year_files(ERA5, FOLDER, 1993) == [era5 / f"1993-{m:02}.nc" for m in range(1, 13)]
    assert grid_file(ERA5, FOLDER) == era5 / "grid.nc"


@pytest.mark.parametrize(
    ("waves", "change", "is_same"),
    [
        (IBI, {"bbox": (-18.5, 27.0, -13.0, 29.5), "years": [2000, 2001], "step_h": 3}, True),
        (IBI, {"bbox": [341.5, 27, 347, 29.5]}, True),
        (IBI, {"dataset": "cmems_mod_ibi_wav_my_0.027deg_PT1H-i", "static_part": "x"}, True),
        (IBI, {"product": "global"}, False),
        (IBI, {"bbox": [-18.5, 27, -13, 29.6]}, False),
        (ERA5, {"step_h": 1, "product": "ibi", "bbox": [-9.9, 36.2, -7.3, 42]}, True),
        (ERA5, {"step_h": 3}, False),
    ],
)
def test_only_the_request_names_the_folder(waves, change, is_same):
    assert (
        request_folder(changed(waves, change), FOLDER) == request_folder(waves, FOLDER)
    ) == is_same


def test_another_source_of_depth_is_another_grid_file():
    assert grid_file(changed(IBI, {"static_dataset": "other"}), FOLDER) != grid_file(IBI, FOLDER)


@pytest.mark.parametrize(("waves", "client"), [(IBI, "copernicusmarine"), (ERA5, "cdsapi")])
def test_a_missing_client_is_named_with_its_extra(monkeypatch, waves, client):
    monkeypatch.setitem(sys.modules, client, None)
    assert f'pip install ".[{waves.source}]"' in refusal(require_access, waves)


def cache_in(downloads):
    return DownloadCache(Path(downloads.folder), "The source", {"asked": 1}, downloads, ["s3cret"])


def test_waits_grow_and_the_last_failure_is_told(downloads, monkeypatch):
    def fail(path):
        path.write_text("half")
        raise TemporaryFailure("s3cret is busy", "Wait.")

    monkeypatch.setattr("swellsite.download.cache.time.sleep", (waits := []).append)
    said = refusal(
        cache_in(changed(downloads, {"tries": 5, "wait_s": 200})).fetch, "a.nc", "it", fail
    )
    assert "The source: could not get it in 5 tries: *** is busy. Wait." in said
    assert (waits, kept(downloads)) == ([200, 400, 800, 900], [])


def test_jobs_that_want_one_file_fetch_it_once(downloads, monkeypatch):
    import filelock

    both_found_it_missing, made = threading.Barrier(2, timeout=60), []

    def lock(path, real=filelock.FileLock):
        both_found_it_missing.wait()
        return real(path)

    def fetch(number):
        return cache_in(downloads).fetch("a.nc", "it", lambda p: made.append(p.write_text("whole")))

    monkeypatch.setattr(filelock, "FileLock", lock)
    with ThreadPoolExecutor(2) as jobs:
        assert [path.read_text() for path in jobs.map(fetch, range(2))] == ["whole"] * 2
    assert len(made) == 1
    assert json.loads(Path(downloads.folder, "request.json").read_text()) == {"asked": 1}


def test_a_folder_that_cannot_be_written_is_named(downloads):
    Path(downloads.folder).touch()
    assert "downloads.folder" in refusal(cache_in(downloads).fetch, "a.nc", "it", Path.touch)


@pytest.mark.parametrize(
    ("url", "public"),
    [
        ("https://h.invalid/a@1/b.zip", "https://h.invalid/a@1/b.zip"),
        ("https://h.invalid:81/a@1/b.zip", "https://h.invalid:81/a@1/b.zip"),
        ("https://me:s3cret@h.invalid:81/a", "https://h.invalid:81/a"),
        ("https://s3cret@h.invalid/a", "https://h.invalid/a"),
        ("https://me:a@s3cret@h.invalid/a", "https://h.invalid/a"),
        ("https://me:a/b#s3cret@h.invalid/a", "https://h.invalid/a"),
        ("me:s3cret@h.invalid/a", "h.invalid/a"),
        (
            "https://h.invalid/?SERVICE=WFS&zz=s3cret#s3cret",
            "https://h.invalid/?SERVICE=WFS&zz=***",
        ),
        ("https://h.invalid/a?s3cret", "https://h.invalid/a?***"),
    ],
)
def test_public_urls(url, public):
    assert public_url(url) == public
    assert "s3cret" not in scrub(f"Failed at {url}, sorry", secrets_in(url))


def test_the_guard_stops_a_look_up():
    """The event is only announced here: nothing is looked up."""
    with pytest.raises(loopback_only.LeftTheMachine):
        sys.audit("socket.getaddrinfo", "h.invalid", 443, 0, 0, 0)
    assert loopback_only.refused.pop() == "h.invalid"
