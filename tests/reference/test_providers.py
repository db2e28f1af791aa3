"""A real file of each provider, against a plain reading of it by its provider's description."""

import shutil
from contextlib import closing

import netCDF4
import numpy as np
import pandas as pd
import pytest
import rasterio
from mhkit.wave import resource as mhkit

from readers.opening import open_waves
from swellsite.core.errors import InputError
from swellsite.readers.options import WaveOptions


@pytest.fixture
def samples(data):
    return data / "providers"


def read(path, **settings):
    """Its values by quantity, step and cell; its times in UTC; and the file."""
    with closing(open_waves(path, WaveOptions(**settings))) as file:
        values = file.read(np.arange(len(file.stamps)), file.variables)
    return values, pd.to_datetime(file.stamps, unit="m"), file


def assert_same(values, expected, **tolerance):
    for quantity, due in expected.items():
        due = np.ma.filled(np.ma.asarray(due, float), np.nan)
        np.testing.assert_allclose(
            values[quantity].ravel(), due.ravel(), **tolerance or {"rtol": 1e-6}
        )


def place(file):
    depth = np.nan if file.cells.depth is None else file.cells.depth[0]
    return pytest.approx((file.cells.lon[0], file.cells.lat[0], depth), abs=1e-3, nan_ok=True)


def test_channel_coast(samples):
    table = pd.read_csv(path := samples / "cco_bideford_2014.txt", sep="\t", na_values=[9999])
    values, times, file = read(path)
    flag = table["Flag"]
    expected = {
        "hs": table["Hs (Hm0)(m)"].mask(flag == 1),
        "hmax": table["Hmax (m)"].mask(flag == 1),
        "tp": table["Tp (s)"].mask(flag.isin([1, 2])),
        "direction": table["Dirp (degrees)"].mask(flag.isin([1, 2])),
    }
    assert_same(values, expected)
    assert (str(times[1]), (-4.27679, 51.05848, np.nan)) == ("2014-01-01 00:30:00", place(file))


def test_meds(samples):
    table = pd.read_csv(path := samples / "meds210.csv")
    values, times, file = read(path)
    good = table.where(table["Q_FLAG"] == 1)
    assert_same(values, {"hs": good["VCAR"], "tp": good["VTPK"]})
    assert (times == pd.to_datetime(table["DATE"], format="%m/%d/%Y %H:%M")).all()
    assert place(file) == (-58.03, 44.38, 55)


def test_candhis(samples):
    table = pd.read_csv(path := samples / "candhis_08504_2010.csv", sep=";")
    names = {"hs": "HM0", "te": "TE", "tp": "TP", "hmax": "HMAXD"}
    assert_same(read(path)[0], {quantity: table[name] for quantity, name in names.items()})


def test_queensland(samples):
    table = pd.read_csv(path := samples / "qld_brisbane_2012.csv")
    values, times, _ = read(path)
    direction = table["Dir_Tp TRUE"].replace(0, np.nan) % 360
    assert_same(values, {"hs": table["Hs"], "tp": table["Tp"], "direction": direction}, rtol=1e-5)
    assert str(times[0]) == "2011-12-31 14:30:00"
    assert str(read(path, utc_offset_h=0)[1][0]) == "2012-01-01 00:30:00"


def test_the_marine_institute(samples):
    table = pd.read_csv(path := samples / "irish_buoys.csv", skiprows=[1])
    assert sorted(open_waves(path, WaveOptions()).stations) == ["M2", "M3", "M4", "M5", "M6"]
    own = table[table["station_id"] == "M4"]
    values, _, file = read(path, station="M4")
    names = {"hs": "WaveHeight", "mean_period": "WavePeriod", "mean_direction": "MeanWaveDirection"}
    assert_same(values, {quantity: own[name] for quantity, name in names.items()})
    assert place(file) == (-10, 55, np.nan)


def test_nora10(samples):
    table = np.loadtxt(path := samples / "nora10.txt", skiprows=4)
    values, times, _ = read(path)
    assert_same(values, {"hs": table[:, 16], "tp": table[:, 17], "direction": table[:, 19]})
    assert str(times[-1]) == "1959-01-10 09:00:00"


def test_open_meteo(samples):
    table = pd.read_csv(path := samples / "openmeteo.csv", skiprows=3).to_numpy()
    values, _, file = read(path)
    assert_same(
        values, dict(zip(("hs", "mean_direction", "mean_period"), table.T[1:], strict=False))
    )
    assert place(file) == (10.2083, 54.5417, np.nan)


def test_wpto(samples):
    table = pd.read_csv(path := samples / "wpto_multiparam.csv").to_numpy()
    values, _, file = read(path)
    assert_same(values, dict(zip(("hs", "tp", "mean_direction"), table.T[1:], strict=True)))
    assert "cartesian" in file.account.notes[0]


def test_a_swan_table(samples):
    table = np.loadtxt(path := samples / "swan.tab", comments="%")
    values, times, file = read(path)
    assert_same(values, {"hs": table[:, 1], "direction": table[:, 3], "tp": table[:, 4]})
    assert (str(times[1]), (np.nan, np.nan, 24.418)) == ("2016-10-12 00:00:00", place(file))


def test_aodn(samples):
    values, _, file = read(path := samples / "aodn_cape_sorell.nc")
    names = {"hs": "WHTH", "tp": "WPPE", "direction": "WPDI", "hmax": "WMXH", "spread": "WPDS"}
    with netCDF4.Dataset(path) as own:
        bad = own["WAVE_quality_control"][:] > 2
        assert_same(values, {q: np.ma.masked_where(bad, own[n][:]) for q, n in names.items()})
    assert file.cells.lon[0] == pytest.approx(145.05)


def test_cdip(samples):
    values, _, file = read(path := samples / "cdip_028p0_rt.nc")
    assert all(np.isnan(own).all() for own in values.values())  # each of its rows is flagged bad
    assert place(file) == (-118.6411, 33.8599, 387)
    with netCDF4.Dataset(path) as own:
        names = {"hs": "waveHs", "tp": "waveTp", "direction": "waveDp"}
        assert_same(read(path, bad_flags=[])[0], {q: own[name][:] for q, name in names.items()})


def test_noaa_grib_against_gdal(samples):
    values, times, file = read(path := samples / "gfswave_atlocn.grib2")
    with rasterio.open(path) as own:
        bands = {own.tags(band)["GRIB_ELEMENT"]: band for band in own.indexes}
        names = {"hs": "HTSGW", "tp": "PERPW", "direction": "DIRPW"}
        assert_same(
            values, {q: own.read(bands[n], masked=True)[::-1] for q, n in names.items()}, atol=1e-4
        )
    assert (str(times[0]), file.cells.lon.min()) == ("2023-08-23 19:00:00", -100)


def assert_agrees_with_mhkit(values, density, frequency):
    """`density` is by spectrum and frequency. Each band reaches halfway to its neighbours."""
    has_waves = np.nansum(density, axis=1) > 0
    spectra = pd.DataFrame(np.nan_to_num(density[has_waves]).T, frequency)
    widths = pd.Series(np.gradient(frequency), frequency)
    expected = {
        "hs": mhkit.significant_wave_height(spectra, frequency_bins=widths),
        "te": mhkit.energy_period(spectra, frequency_bins=widths),
        "tp": mhkit.peak_period(spectra),
    }
    found = {quantity: own.ravel()[has_waves] for quantity, own in values.items()}
    assert_same(found, expected, rtol=1e-4)
    assert np.isnan(values["hs"].ravel()[~has_waves]).all()


def peak_direction(density, coming_from):
    """`density` is by spectrum, frequency and direction."""
    at_peak = density[np.arange(len(density)), density.sum(axis=2).argmax(axis=1)]
    return np.angle(at_peak @ np.exp(1j * np.radians(coming_from)), deg=True) % 360


def test_ndbc_spectra(samples):
    values, _, file = read(path := samples / "ndbc_42098w.nc")
    with netCDF4.Dataset(path) as own:
        density, alpha = (
            own[n][:].filled(np.nan)[..., 0, 0] for n in ("spectral_wave_density", "mean_wave_dir")
        )
        assert_agrees_with_mhkit(values, density, own["frequency"][:].data.astype(float))
    assert_same(values, {"direction": alpha[np.arange(100), density.argmax(axis=1)]})
    assert place(file) == (-82.931, 27.59, np.nan)


def test_era5_spectra(samples):
    """ECMWF stores the logarithm, per radian, towards 7.5° and on, from 0.03453 Hz up by tenths."""
    values, _, file = read(path := samples / "era5_spectra.nc")
    with netCDF4.Dataset(path) as own:
        stored = (10 ** own["d2fd"][0]).filled(0)[:, :, ::-1]
    columns = np.rint(file.cells.axes[0] % 360 / 36).astype(int)
    density = stored[..., columns].reshape(30, 24, -1).transpose(2, 0, 1)
    frequency = 0.03453 * 1.1 ** np.arange(30)
    assert_agrees_with_mhkit(values, density.sum(axis=2) * np.radians(15), frequency)
    due = np.where(
        density.any(axis=(1, 2)), peak_direction(density, 187.5 + 15 * np.arange(24)), np.nan
    )
    assert_same(values, {"direction": due}, atol=0.01)


def test_swan_spectra(samples):
    values, _, file = read(path := samples / "swan.spec")
    text = path.read_text()
    frequency = np.array(text.split("number of frequencies")[1].split()[:24], float)
    blocks = [np.array(part.split()[: 1 + 24 * 36], float) for part in text.split("FACTOR")[1:]]
    density = np.array([block[0] * block[1:].reshape(24, 36) for block in blocks])
    assert_agrees_with_mhkit(values, density.sum(axis=2) * 10, frequency)
    table = np.loadtxt(samples / "swan.tab", comments="%")  # SWAN's own figures for the same run
    assert_same(values, {"hs": table[:, 1], "direction": table[:, 3]}, rtol=0.005)
    energy = (density * np.gradient(frequency)[:, None]).sum(axis=1)
    moment = abs(energy @ np.exp(1j * np.radians(5 + 10 * np.arange(36)))) / energy.sum(axis=1)
    assert_same(values, {"spread": np.degrees(np.sqrt(2 * (1 - moment)))}, rtol=1e-3)
    assert file.cells.lon[0] == pytest.approx(174.6725)


def test_datawell_spectra(samples, tmp_path):
    with pytest.raises(InputError, match="its time only in its name"):
        read(samples / "datawell.spt")
    path = shutil.copyfile(samples / "datawell.spt", tmp_path / "buoy}2024-09-09T01h15Z.spt")
    values, times, _ = read(path)
    head, table = np.loadtxt(path, max_rows=12), np.loadtxt(path, skiprows=12, delimiter=",")
    assert_agrees_with_mhkit(values, table[None, :, 1] * head[3], table[:, 0])
    assert_same(
        values, {"hs": head[1] / 100, "direction": table[table[:, 1].argmax(), 2]}, rtol=0.01
    )
    assert str(times[0]) == "2024-09-09 01:15:00"
