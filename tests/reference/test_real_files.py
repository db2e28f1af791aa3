"""Each real file, against what pandas or xarray make of it when told exactly how to read it."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from harness import Stages
from swellsite.core import locations
from swellsite.readers.matrices import read_matrix
from swellsite.readers.options import MatrixOptions, PlacesFile, ProfileFile
from swellsite.readers.places import read_places
from swellsite.readers.profiles import read_profile

pytestmark = pytest.mark.slow

K = 1025 * 9.81**2 / (64 * np.pi) / 1000


def mean_direction(degrees):
    return np.degrees(np.angle(np.nanmean(np.exp(1j * np.radians(degrees)), axis=0))) % 360


def assert_means(resource, hs, te, direction=None, rel=1e-5):
    """Arrays have time first, and then the cells in Swellsite's order."""
    expected = {"hs_mean": np.nanmean(hs, axis=0), "hs_max": np.nanmax(hs, axis=0)}
    expected["power_mean"] = np.nanmean(K * np.square(hs) * te, axis=0)
    if direction is None:
        assert resource["direction_mean"].isnull().all()
    else:
        expected["direction_mean"] = mean_direction(direction)
    wet = np.ravel(expected["hs_mean"]) > 0
    assert wet.any()
    assert resource["hs_mean"].notnull().values.tolist() == wet.tolist()
    for name, values in expected.items():
        assert resource[name].values[wet] == pytest.approx(np.ravel(values)[wet], rel=rel), name


@pytest.mark.filterwarnings("ignore:Mean of empty slice", "ignore:All-NaN", "ignore:invalid value")
@pytest.mark.parametrize(
    ("pattern", "hs", "period", "ratio", "direction"),
    [
        ("grids/era5_newcds_colombia_*", "swh", "mwp", 1, "mwd"),
        ("grids/era5_old_northsea_*", "swh", "mwp", 1, "mwd"),
        ("grids/ibi_*", "VHM0", "VTM10", 1, "VPED"),
        ("grids/medsea_*", "VHM0", "VTM10", 1, "VPED"),
        ("grids/waverys_*", "VHM0", "VTPK", 0.9, "VMDR"),
        ("canary/era5_*", "swh", "mwp", 1, "mwd"),
    ],
)
def test_grids(data, tmp_path, pattern, hs, period, ratio, direction):
    paths = sorted(data.glob(pattern))
    parts = [xr.load_dataset(path).sortby("latitude") for path in paths]
    hs, period, direction = (
        np.concatenate([part[name].values.astype(float) for part in parts])
        for name in (hs, period, direction)
    )
    resource = Stages(tmp_path, paths[::-1]).resource
    assert_means(resource, hs, ratio * period, direction)
    if "colombia" in pattern:  # four files of one hour each make a whole 6-hourly record
        assert resource["complete_years"].max() == 10
        assert resource["coverage"].max() == pytest.approx(1, abs=0.002)
    if "canary" in pattern:
        assert (resource["lon"].item(), round(resource["power_mean"].item(), 1)) == (-14.2, 14.9)
    if "medsea" in pattern:  # a year that starts on 31 July has every month, but no whole year
        assert resource["power_annual"].notnull().any()
        assert resource["complete_years"].max() == 0


def test_the_nazare_buoy_loses_its_flagged_spikes(data, tmp_path):
    buoy = xr.load_dataset(data / "portugal/buoy_nazare.nc").isel(DEPTH=1)
    hs, tp, direction = (
        buoy[name].where(buoy[f"{name}_QC"].isin([1, 2])).values.astype(float)
        for name in ("VHM0", "VTPK", "VPED")
    )
    direction[np.isnan(hs)] = np.nan
    stages = Stages(tmp_path, [data / "portugal/buoy_nazare.nc"])
    assert_means(stages.resource, hs, 0.9 * np.where(tp > 0, tp, np.nan), direction, rel=1e-4)
    assert stages.resource["hs_max"].item() == pytest.approx(9.64, abs=0.005)
    assert (stages.cells.lon.item(), stages.cells.lat.item()) == (-9.21, 39.56)


def test_ndbc_in_its_four_header_forms(data, tmp_path):
    paths = sorted(data.glob("points/ndbc_46035/*"))
    rows = []
    for path in paths:
        header, *lines = (line.split() for line in path.read_text().splitlines())
        at = header.index("WVHT")
        rows += [(float(line[at]), float(line[at + 1])) for line in lines if line[0] != "#yr"]
    hs, tp = np.where(np.isin(rows, (99, 0)), np.nan, rows).T
    resource = Stages(tmp_path, paths).resource
    assert_means(resource, hs, 0.9 * tp, rel=2e-3)  # a few stretches have a longer step
    assert resource["year"].values.tolist() == list(range(1996, 2010))
    assert np.isnan(resource["power_yearly"].sel(year=[2001, 2002, 2007])).all()


def test_ndbc_live_file_joins_the_two_rows_of_each_sea_state(data, tmp_path):
    path = data / "points/ndbc_46097_realtime.txt"
    table = pd.read_csv(path, sep=r"\s+", skiprows=[1], na_values="MM")
    first, second = table[table["mm"] == 10], table[table["mm"] == 20]
    resource = Stages(tmp_path, [path]).resource
    assert_means(resource, first["WVHT"], 0.9 * first["DPD"], second["MWD"])
    assert resource["coverage"] > 0.98


def test_simar(data, tmp_path):
    path = data / "points/SIMAR_short_sample.txt"
    table = np.loadtxt([line for line in path.read_text().splitlines() if line[:4] == "1958"])
    stages = Stages(tmp_path, [path])
    assert_means(stages.resource, table[:, 4], 0.9 * table[:, 6], table[:, 7])
    assert (stages.cells.lon.item(), stages.cells.lat.item()) == (-7, 36.5)


def test_portus(data, tmp_path):
    path = data / "points/portus_3077038_WAVE_2023-2024.csv"
    table = pd.read_csv(path, sep="\t", skiprows=1, na_values=-9999.9).iloc[:, 1:].to_numpy()
    assert_means(
        Stages(tmp_path, [path]).resource, table[:, 0], 0.9 * table[:, 2], table[:, 3], rel=1e-3
    )


def test_wpto(data, tmp_path):
    path = data / "points/wpto_sam_timeseries.csv"
    table = np.loadtxt(path, delimiter=",", skiprows=3, usecols=(5, 6))
    stages = Stages(tmp_path, [path])
    assert_means(stages.resource, *table.T)
    assert (stages.cells.lon.item(), stages.cells.lat.item(), stages.cells.depth.item()) == (
        -124.136,
        44.6881,
        47,
    )


def test_nora3_directions_are_turned_round(data, tmp_path, caplog):
    path = data / "points/nora3_1.32E_53.324N_2000.csv"
    table = pd.read_csv(path, comment="#")
    stages = Stages(tmp_path, [path])
    assert_means(stages.resource, table["hs"], table["tmp"], table["Pdir"] + 180)
    assert (stages.cells.lon.item(), stages.cells.lat.item()) == (1.3358, 53.3249)
    assert "where waves go to" in caplog.text


def test_resourcecode_against_the_models_own_power(data, tmp_path):
    """`cge` sums the spectrum at the site's depth, which the file does not give.

    The deep-water formula is exact for any spectrum in deep water. It falls short mostly in long
    waves, whose groups run faster over a shelf, so the difference is mostly the depth's.
    """
    path = data / "points/resourcecode_2013-2017.csv"
    table = pd.read_csv(path, index_col=0, parse_dates=True, dayfirst=True)
    deep = Stages(tmp_path, [path]).resource
    assert_means(deep, table["hs"], table["t0m1"])
    assert deep["wapedi"].item() == pytest.approx((1 / table["fp"]).mean() * table["fp"].min())
    assert (deep["power_mean"].item(), table["cge"].mean()) == pytest.approx(
        (30.53, 32.05), abs=0.01
    )
    excess = (table["cge"] / (K * table["hs"] ** 2 * table["t0m1"])).groupby(table["t0m1"].round())
    assert excess.median().loc[3:6].between(1.01, 1.02).all()
    assert excess.median().loc[11:14].between(1.09, 1.13).all()
    shelf = Stages(tmp_path, [path], depth=70).resource["power_mean"].item()
    assert shelf == pytest.approx(table["cge"].mean(), rel=0.005)


@pytest.mark.parametrize(
    ("found", "clean", "period", "rated"),
    [
        ("aquabuoy_zero_padded", "aquabuoy_250kw", "tp", 250),
        ("pelamis_cr_line_ends", "pelamis_750kw", "te", 750),
        ("rm3_with_preamble", "rm3_286kw", "te", 286),
    ],
)
def test_matrices_as_people_saved_them(data, caplog, found, clean, period, rated):
    matrix = read_matrix(
        str(data / f"matrices/as_found/{found}.csv"), MatrixOptions(period=period), rated
    )
    table = pd.read_csv(data / f"matrices/clean/{clean}.csv", index_col=0).rename(columns=float)
    expected = table.reindex(index=matrix.hs, columns=matrix.period, fill_value=0).to_numpy()
    assert matrix.power_kw == pytest.approx(expected, abs=0.051)
    assert expected.sum() == pytest.approx(table.to_numpy().sum())
    assert ("it calls its period Tp, but is read as Te" in caplog.text) == (rated == 286)


def test_el_hierros_profile(data):
    path = data / "canary/el_hierro_ree_10min_2016_2018.csv.gz"
    table = (
        pd.read_csv(path, index_col=0, parse_dates=True)
        .groupby(level=0)
        .mean()
        .resample("h")
        .mean()
    )
    profile = read_profile(ProfileFile(path=str(path)))
    assert profile["demand"].to_numpy() == pytest.approx(table["demand"].to_numpy(), nan_ok=True)
    assert profile["renewables"].mean() == pytest.approx(table["wind"].clip(0).mean(), rel=1e-3)


def test_the_canary_municipalities(data):
    places = read_places(
        PlacesFile(path=str(data / "canary/municipalities_pop2019.csv")), ["population"], ""
    )
    assert (len(places), places["population"].sum()) == (88, 2_153_389)
    assert "Aldea de San Nicolás, La" in set(places["name"])


def test_the_shipped_aquabuoy_is_the_published_one(data):
    shipped, published = (
        read_matrix(str(path), MatrixOptions(period="tp"), 250)
        for path in (
            locations.WECS / "aquabuoy_250.csv",
            data / "matrices/clean/aquabuoy_250kw.csv",
        )
    )
    for name in ("hs", "period", "power_kw"):
        assert getattr(shipped, name).tolist() == getattr(published, name).tolist()
