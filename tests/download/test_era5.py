import logging

import numpy as np
import pytest
import xarray as xr

from download import made_up_sea
from download.cds_stand_in import netcdf
from download.checks import assert_no_trace, assert_true_waves, kept, refusal
from download.stand_ins import ClimateDataStore, cut, instead, web_page, zipped
from harness import changed
from swellsite.download import blocks
from swellsite.download import orders as queue
from swellsite.download.wave_services import fetch_grid, fetch_year, require_access
from swellsite.study.settings.waves import Waves
from swellsite.study.wave_request import year_files

WAVES = Waves(source="era5", bbox=[-9.9, 39.1, -9.0, 39.9], step_h=6, years=[2020, 2020])
QUANTITIES = ["hs", "te", "tp", "mean_direction", "hmax"]


@pytest.fixture
def store(monkeypatch):
    with ClimateDataStore() as server:
        for name, value in server.environment().items():
            monkeypatch.setenv(name, value)
        yield server


def fetch_february(waves, downloads):
    """Fetch a year of which the other months seem to be kept, and return that month's file."""
    grid = fetch_grid(waves, downloads)
    paths = year_files(waves, downloads, 2020)
    for path in paths[:1] + paths[2:]:
        path.write_bytes(grid.read_bytes())
    return fetch_year(waves, downloads, 2020)[1]


def test_a_year_is_twelve_orders_made_once(store, downloads, caplog, monkeypatch):
    caplog.set_level(logging.DEBUG)
    paths = fetch_year(WAVES, downloads, 2020)
    stamps = np.concatenate([assert_true_waves(p, WAVES.bbox, QUANTITIES)[0] for p in paths])
    assert (len(stamps), set(np.diff(stamps))) == (366 * 4, {360})
    assert [order["area"] for order in store.orders] == [[40, -10, 39, -9]] * 12
    assert kept(downloads) == [path.name for path in paths]
    assert_no_trace(store.key, downloads, caplog.text)
    assert "Busy today" in caplog.text
    assert not [record for record in caplog.records if record.levelno >= logging.WARNING]

    paths[4].unlink()
    fetch_year(WAVES, downloads, 2020)
    assert [order["month"] for order in store.orders[12:]] == [["05"]]
    asked = len(store.requests)
    monkeypatch.delenv("CDSAPI_KEY")
    assert fetch_year(WAVES, downloads, 2020) == paths
    assert len(store.requests) == asked


@pytest.mark.parametrize(
    ("box", "columns"), [([179, 0, 181, 0.5], 5), ([-1, 0, 1, 0.5], 5), ([-180, 0, 180, 0.5], 720)]
)
def test_the_grid_has_the_cells_of_the_waves(store, downloads, box, columns):
    store.pack = lambda data: netcdf(data.assign(longitude=data["longitude"] % 360))
    waves = changed(WAVES, {"bbox": box})
    path = fetch_february(waves, downloads)
    assert assert_true_waves(path, box, ["hs"])[1].shape == (2, columns)
    grid, month = xr.load_dataset(fetch_grid(waves, downloads)), xr.load_dataset(path)
    assert set(grid.variables) == {"wmb", "latitude", "longitude"}
    for axis in ("latitude", "longitude"):
        np.testing.assert_array_equal(grid[axis], month[axis])
    due = made_up_sea.depth(grid["latitude"], grid["longitude"]).transpose(*grid["wmb"].dims)
    np.testing.assert_allclose(grid["wmb"], due, atol=1e-3)


def test_depth_is_found_under_winter_ice_but_not_on_land(store, downloads):
    store.pack = lambda data: netcdf(data.where(data["valid_time"].dt.month == 9))
    assert xr.load_dataset(fetch_grid(WAVES, downloads))["wmb"].notnull().all()
    store.land = lambda lat, lon: lon > 0
    assert "no sea" in refusal(fetch_grid, changed(WAVES, {"bbox": [10, 20, 11, 21]}), downloads)


def test_a_zip_is_merged_with_its_packing(store, downloads, monkeypatch):
    def one_file_each(data):
        data = data.rename(valid_time="time")
        for name in data:
            data[name].encoding = {"dtype": "i2", "scale_factor": 0.01, "_FillValue": -32767}
        return zipped({f"{name}.nc": netcdf(data[[name]]) for name in data} | {"README": "Hi"})

    store.pack = one_file_each
    monkeypatch.setattr(blocks, "_CHUNK_VALUES", 2000)
    path = fetch_february(changed(WAVES, {"step_h": 1}), downloads)
    assert len(assert_true_waves(path, WAVES.bbox, QUANTITIES)[0]) == 29 * 24
    stored = xr.load_dataset(path)["swh"].encoding
    assert (stored["dtype"], stored["zlib"], stored["chunksizes"]) == ("int16", True, (222, 3, 3))


@pytest.mark.parametrize(
    ("fault", "where"), [(cut, "/files/"), (cut, "/jobs/"), (instead("Busy", 503), "/jobs/")]
)
def test_a_lost_connection_does_not_lose_the_place_in_the_queue(store, downloads, fault, where):
    store.spoil(fault, where, times=1)
    assert xr.load_dataset(fetch_grid(WAVES, downloads))["wmb"].shape == (3, 3)
    assert len(store.orders) == 1


@pytest.mark.parametrize(
    ("fault", "where"),
    [(cut, "/files/"), (instead("Gone", 404), "/files/"), (web_page, "/processes/")],
)
def test_a_fault_that_stays_leaves_nothing(store, downloads, fault, where):
    store.spoil(fault, where)
    assert "could not get the waves of 2020-01 in 2 tries" in refusal(
        fetch_year, WAVES, downloads, 2020
    )
    assert not kept(downloads)


@pytest.mark.parametrize(
    ("pack", "orders", "words"),
    [
        (lambda d: web_page(None).content, 2, ["a web page", "Down for maintenance"]),
        (lambda d: netcdf(d)[:5000], 2, ["damaged"]),
        (lambda d: zipped({"data.nc": netcdf(d)})[:5000], 2, ["damaged"]),
        (lambda d: zipped({"data.grib": "GRIB"}), 2, ["no NetCDF", "data.grib"]),
        (lambda d: netcdf(d.isel(valid_time=slice(40))), 1, ["40 time steps", "124", "years"]),
        (lambda d: netcdf(d.isel(valid_time=[0, 0, *range(2, 124)])), 1, ["124 steps of 6 h"]),
        (lambda d: netcdf(d.drop_vars("pp1d")), 1, ["lacks pp1d", "waves.dataset"]),
        (lambda d: netcdf(d.assign(longitude=d.longitude + 5)), 1, ["[-5, 39, -4, 40]", "bbox"]),
    ],
)
def test_a_wrong_reply_is_described(store, downloads, pack, orders, words):
    store.pack = pack
    said = refusal(fetch_year, WAVES, downloads, 2020)
    assert [word for word in ["ERA5", *words] if word not in said] == []
    assert (len(store.orders), kept(downloads)) == (orders, [])


def test_cells_that_differ_from_those_kept_are_refused(store, downloads):
    fetch_grid(WAVES, downloads)
    store.pack = lambda data: netcdf(data.isel(longitude=[0, 2]))
    assert "differ from those of grid.nc" in refusal(fetch_year, WAVES, downloads, 2020)


@pytest.mark.parametrize(
    ("status", "title", "fix"),
    [
        (403, "required licences not accepted", "Accept it"),
        (403, "cost limits exceeded", "Shrink waves.bbox"),
        (400, "None of the data you have requested is available yet", "waves.years"),
        (404, "process not found", "waves.dataset"),
    ],
)
def test_a_refused_order_is_not_repeated(store, downloads, status, title, fix):
    store.spoil(instead({"title": title}, status), "/execution")
    assert fix in refusal(fetch_year, WAVES, downloads, 2020)
    assert len(store.asked("/execution")) == 1


@pytest.mark.parametrize(("error", "orders"), [("MARS returned no data", 1), ("Worker died", 2)])
def test_a_failed_job_is_ordered_again_if_that_may_help(store, downloads, error, orders):
    store.job_error = error
    assert error in refusal(fetch_year, WAVES, downloads, 2020)
    assert len(store.orders) == orders


def test_a_wrong_key_is_neither_retried_nor_shown(store, downloads, monkeypatch, caplog):
    caplog.set_level(logging.DEBUG)
    monkeypatch.setenv("CDSAPI_KEY", "mistyped-4410")
    said = refusal(fetch_year, WAVES, downloads, 2020)
    assert "key was refused" in said and ".cdsapirc" in said
    assert len(store.asked("/processes/")) == 1
    assert_no_trace("mistyped-4410", downloads, said, caplog.text)


def test_credentials_are_required_and_may_be_in_a_file(store, downloads, monkeypatch, tmp_path):
    monkeypatch.delenv("CDSAPI_URL")
    monkeypatch.delenv("CDSAPI_KEY")
    assert "no credentials" in refusal(fetch_year, WAVES, downloads, 2020)
    (tmp_path / ".cdsapirc").write_text(f"url: {store.url}/api\nkey: 1234:{store.key}\n")
    assert "retired form" in refusal(require_access, WAVES)
    assert not store.requests
    (tmp_path / ".cdsapirc").write_text(f"url: {store.url}/api\nkey: {store.key}\n")
    assert fetch_grid(WAVES, downloads).exists()


def test_a_box_between_grid_points_is_refused_before_any_order(store, downloads):
    said = refusal(fetch_grid, changed(WAVES, {"bbox": [-9.4, 39, -9.1, 40]}), downloads)
    assert "Widen it to [-9.5, 39, -9, 40]" in said
    assert not store.requests


def test_one_failure_in_twenty_polls_never_ends_an_order(store, downloads, monkeypatch):
    monkeypatch.setattr(queue, "_LONGEST_POLL_S", 0)
    store.queued_polls = 140
    for poll in range(10, 140, 20):
        store.spoil(instead("Bad gateway", 502), "/jobs/", times=1, after=poll)
    assert xr.load_dataset(fetch_grid(WAVES, downloads))["wmb"].shape == (3, 3)
    assert (downloads.tries, len(store.orders), kept(downloads)) == (2, 1, ["grid.nc"])
    assert len(store.asked("/jobs/")) > 140


@pytest.mark.parametrize(("is_forgotten", "orders"), [(False, 1), (True, 2)])
def test_a_rerun_takes_up_its_order_if_the_service_still_has_it(
    store, downloads, monkeypatch, is_forgotten, orders
):
    monkeypatch.setattr(queue, "_LONGEST_POLL_S", 0)
    store.queued_polls = 10
    store.spoil(instead("Down", 503), "/jobs/", after=3)
    assert "in 2 tries" in refusal(fetch_grid, WAVES, downloads)
    assert_no_trace(store.key, downloads)
    store.fix()
    store.spoil(instead({"title": "job not found"}, 404), "/jobs/0", times=is_forgotten)
    assert fetch_grid(WAVES, downloads).exists()
    assert (len(store.orders), kept(downloads)) == (orders, ["grid.nc"])


def test_the_time_series_dataset_takes_one_order_for_each_sea_cell(store, downloads):
    store.land = lambda lat, lon: (lon > -9.2) & (lat > 0)
    dataset = "reanalysis-era5-single-levels-timeseries"
    waves = changed(WAVES, {"dataset": dataset, "years": [2019, 2020]})
    paths = [path for year in (2020, 2019) for path in fetch_year(waves, downloads, year)]
    assert [order["date"] for order in store.orders[1:]] == [["2019-01-01/2020-12-31"]] * 6
    for path, days in zip(paths, (366, 365), strict=True):
        stamps, cells = assert_true_waves(path, [-10, 39, -9.5, 40], ["hs", "te", "mean_direction"])
        assert (len(stamps), cells.shape) == (days * 4, (3, 2))
        assert xr.load_dataset(path)["swh"].sel(longitude=-9).isnull().all()
    fetch_year(changed(waves, {"years": [2020, 2021]}), downloads, 2021)
    assert {order["date"][0] for order in store.orders[7:]} == {"2020-01-01/2021-12-31"}
