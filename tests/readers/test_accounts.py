"""What `swellsite check` makes of wave files, layers and depths in their less usual forms."""

import gzip
import re

import h5py
import numpy as np
import pandas as pd
import pytest
import shapely
import xarray as xr

import made_up
from files import (
    BOX,
    HEIGHTS,
    HOURS,
    LAND,
    checked,
    depths,
    grid,
    layer,
    raster,
    rows,
    save,
    zipped,
)
from readers.refusals import SWAN_SPECTRUM
from swellsite.core import limits
from swellsite.core.errors import InputError
from swellsite.readers.bathymetry import read_bathymetry
from swellsite.readers.features import read_features
from swellsite.readers.options import FeatureFile, GridOptions, VectorFile
from swellsite.readers.vectors import read_layer


def with_attrs(data, **attrs):
    for name, own in attrs.items():
        data[name].attrs |= own
    return data


def packed(**attrs):
    """Hs of 1, 2, 3 and 9 m in centimetres."""
    data = grid(hs=[100, 200, 300, 900], tp=10)
    return data.assign(hs=data["hs"].astype("i2").assign_attrs(scale_factor=0.01, **attrs))


def wpto(path):
    with h5py.File(path, "w") as file:
        file["time_index"] = HOURS.astype(str).to_numpy("S")
        fields = [(name, "f4") for name in ("latitude", "longitude", "water_depth")]
        file["meta"] = np.array([(44, -125, 80), (44.1, -125, 60)], fields)
        for name, value in (("significant_wave_height", 200), ("energy_period", 900)):
            file.create_dataset(name, data=np.full((24, 2), value, "i2"), chunks=(6, 1))
            file[name].attrs["scale_factor"] = 100


def grib(path):
    """ERA5's waves at two times, beside wind on a finer grid."""
    import eccodes

    with path.open("wb") as file:
        for name, value, count in (("swh", 2, 3), ("mwp", 9, 3), ("10u", 5, 5)):
            for hour in (0, 1200):
                message = eccodes.codes_grib_new_from_samples("regular_ll_sfc_grib1")
                keys = {"shortName": name, "dataDate": 20210715, "dataTime": hour}
                keys |= {"Ni": count, "Nj": count, "latitudeOfFirstGridPointInDegrees": 41}
                keys |= {
                    "latitudeOfLastGridPointInDegrees": 40,
                    "longitudeOfLastGridPointInDegrees": 1,
                }
                keys |= {f"{axis}DirectionIncrementInDegrees": 1 / (count - 1) for axis in "ij"}
                for key, own in keys.items():
                    eccodes.codes_set(message, key, own)
                eccodes.codes_set_values(message, np.full(count**2, value + hour / 1200))
                eccodes.codes_write(message, file)


def ww3():
    """All the energy goes to the east at 0.1 Hz."""
    density = np.zeros((4, 1, 3, 4))
    density[..., 1, 1] = 5 / (np.pi / 2)
    axes = {"time": HOURS[:4], "station": [1], "frequency": [0.05, 0.1, 0.15]}
    axes["direction"] = [0.0, 90, 180, 270]
    place = {"longitude": ("station", [5.0]), "latitude": ("station", [58.0])}
    return xr.Dataset({"efth": (list(axes), density)} | place, axes)


_FLAGS = {"flag_masks": np.array([1, 2], "i1"), "flag_meanings": "interpolated spike"}
_MONTHS = made_up.years(2021, 2021, "5D")
_FROZEN = np.where(_MONTHS.month < 4, np.nan, 2)
_METEO = (
    "location_id,latitude,longitude,elevation,utc_offset_seconds\n0,54,10,0,7200\n1,55,7,0,7200\n"
)
_GAPS = rows("time,hs,tp,tz", "{0},2,10,7\n{0:%F %H}:30,2,,5")
_LIVE = "#YY  MM DD hh mm Sep_Freq  < spec_1 (freq_1) spec_2 (freq_2) spec_3 (freq_3) ... >"
# A file, the settings for it, and what is said. A leading ! marks what must not be said.
WAVES = {
    "feet in a heading": (rows("time,hs_ft,tp_s", "{},10,9"), {}, "hs_ft: 3.048 to"),
    "feet above": (rows("Wave heights are in feet\ntime,hs,tp", "{},10,9"), {}, "hs: 3.048 to"),
    "a depth in feet is no unit": (
        rows(
            "Water depth: 100 ft\nLatitude: 33° 51.6' N Longitude: 118° 38' W\ntime,hs,tp", "{},2,9"
        ),
        {},
        "hs: 2 to|lon -118.633, lat 33.86; 30.48 m deep|hs [none given; m assumed]",
    ),
    "centimetres under": (rows("time,hs,tp\nUTC,centimeters,s", "{},250,9"), {}, "hs: 2.5 to"),
    "swell beside Hs": (rows("time,SwH,Hs,Tp", "{},1,2,9"), {}, "hs from Hs|not used: SwH"),
    "what looks useful": (
        rows(
            "time,hs,T_peak_x,wave_dir_deg2,sea_depth,pos_lat,QC,wind_dir", "{},2,9,270,50,40,1,3"
        ),
        {},
        "T_peak_x looks like a period|variables.tp|wave_dir_deg2 looks like a direction|sea_depth "
        "looks like a depth|pos_lat looks like a latitude|QC looks like a quality flag|!wind_dir l",
    ),
    "and is then used": (
        rows("time,hs,P,D,z,x,y,QC", "{0},2,9,270,50,-9,40,ok\n{0:%F %H}:30,9,9,0,50,-9,40,FAIL"),
        {
            "variables": {
                "tp": "P",
                "direction": "D",
                "depth": "z",
                "lon": "x",
                "lat": "y",
                "flag": "QC",
            },
            "bad_flags": ["fail"],
        },
        "hs: 2 to 2 m|lon -9, lat 40; 50 m deep|270 to 270|!looks like|!not used",
    ),
    "MEDS since 2020": (
        rows(
            "STN_ID,DATE,Q_FLAG,LATITUDE,LONGITUDE,VCAR,VTPK,VWH$,VTP$,WDIR",
            "C4,{:%m/%d/%Y %H:%M},1,48,126,,,2,9,10",
        ),
        {},
        "hs from VWH$|lon -126|note: no direction",
    ),
    "Manly": (
        rows("Date/Time,Hsig (m),Tz (s),TP1 (s),WDIR (deg, TN)", "{:%d-%b-%Y %H:%M},2,6,10,150"),
        {},
        "tp from TP1|150 to 150|2021-07-14 14:00 to",
    ),
    "a Spotter's card": (
        rows(
            "# year,month,day,hour,min,sec, Significant Wave Height,Peak Period,Mean Spreading",
            "{:%Y,%m,%d,%H},0,0,2,10,30",
        ),
        {},
        "Sofar Spotter|spread from Mean Spreading: 30",
    ),
    "Open-Meteo's places": (
        _METEO
        + rows("location_id,time,wave_height (m),wave_peak_period (s)", "0,{0},1,5\n1,{0},2,9"),
        {},
        "station 0|lon 10, lat 54|station 1|lon 7, lat 55|2021-07-14 22:00 to",
    ),
    "MHKiT's points": (
        rows(
            "time_index,significant_wave_height_0,significant_wave_height_1,energy_period_0,energy_period_1",
            "{},1,2,8,9",
        ),
        {"station": "1"},
        "2 to 2 m|9 to 9 s|!station 0",
    ),
    "points without names": (
        rows("valid_time,latitude,longitude,swh,mwp", "{0},40,-10,2,9\n{0},40.5,-10,1,8"),
        {},
        "station -10 40\n|station -10 40.5|mwp: 8 to 8 s",
    ),
    "a buoy that drifts": (
        rows("time,lon,lat,hs,tp", "{0},-10,40.0{0.hour},2,9"),
        {},
        "station t\n",
    ),
    "a row for each value": (
        rows(
            "variable,platform_id,time,value,value_qc",
            "VTPK,b,{0},9,1\nVHM0,b,{0},2,1\nVHM0,b,{0:%F %H}:30,9,4",
        ),
        {},
        "VHM0: 2 to 2 m|VTPK: 9 to 9 s|VHM0_qc rejects 24",
    ),
    "a peak period with gaps": (_GAPS, {}, "50% of its sea states have no period but tz"),
    "which the mean period fills": (
        _GAPS,
        {"te_over_mean_period": 1.2},
        ": 6 to 9 s|: 6.667 to 10 s",
    ),
    "a valid range in counts": (packed(valid_range=np.array([150, 800], "i2")), {}, "hs: 2 to 3 m"),
    "a valid range as it is said": (packed(valid_min=0.0, valid_max=3.0), {}, "hs: 1 to 3 m"),
    "and so in whole numbers": (packed(valid_max=np.int16(20)), {}, "hs: 1 to 9 m"),
    "bit flags": (
        with_attrs(
            grid(hs=[1, 2, 3, 9], tp=10, state=[0, 1, 0, 3]),
            hs={"ancillary_variables": "state"},
            state=_FLAGS,
        ),
        {},
        "hs: 1 to 3 m|state as flag",
    ),
    "ERA5T": (
        grid(swh=2, mwp=9, u10=1).assign_coords(expver=("time", ["0001"] * 3 + ["0005"])),
        {},
        "preliminary (ERA5T)|not used: u10",
    ),
    "its own ice": (grid(hs=2, tp=9, ice=[0, 0, 1, 1]), {}, "missing, under ice"),
    "a frozen winter": (grid(_MONTHS, swh=_FROZEN, mwp=9), {}, "probably under ice"),
    "an open one": (
        grid(_MONTHS, swh=2, mwp=9),
        {"bbox": [-10.5, 39.9, -9.7, 40.7]},
        "!ice|!part of",
    ),
    "idle settings": (
        grid(),
        {
            "utc_offset_h": 2,
            "select": {"member": 0},
            "units": {"te": "s"},
            "variables": {"ice": "c"},
        },
        "`utc_offset_h` has no effect|`select` has member|units.te has no|variables.ice has no",
    ),
    "WPTO's HDF5": (wpto, {}, "2 to 2 m|9 to 9 s|with its own depth"),
    "GRIB": (grib, {}, "grid of 3 × 3|swh: 2 to 3 m|te from mwp: 9 to 10 s|every 12 h|u10"),
    "WAVEWATCH III's spectra": (ww3(), {}, "2 to 2 m|te: 10 to 10 s|270 to 270|lon 5, lat 58"),
    "SWAN's spectra": (SWAN_SPECTRUM, {}, "te: 10 to 10 s|270 to 270|lon -10, lat 40"),
    "NDBC's live spectra": (
        rows(_LIVE, "{:%Y %m %d %H} 00 9.999 0.000 (0.050) 5.000 (0.100) 0.000 (0.150)"),
        {},
        "2 to 2 m|te: 10 to 10 s",
    ),
    "a gzip in a zip": (
        zipped(a_gz=gzip.compress(rows("time,hs,tp", "{},2,9").encode()), b_pdf="%PDF"),
        {},
        "2 to 2 m",
    ),
}


def assert_says(said, expected):
    for words in expected.split("|"):
        assert (words.lstrip("!") in said) != words.startswith("!"), f"{words}\n{said}"


@pytest.mark.parametrize("form", WAVES)
def test_waves(tmp_path, form):
    content, settings, expected = WAVES[form]
    waves = {"source": "files", "paths": ["waves"]} | settings
    passes, said = checked(tmp_path, {"waves": content}, waves=waves)
    assert passes, said
    assert_says(said, expected)


@pytest.mark.parametrize(
    ("station", "expected"),
    [
        ({"name": "B"}, "station B|hs: 1 to|!station A"),
        ({"name": "west", "lon": -10.1, "lat": 53}, "station west|hs: 2 to|!station A"),
        ({"name": "all"}, "station A|station B|station C|2022-07-15 23:00"),
    ],
)
def test_a_station_is_taken_by_its_name_or_its_place_from_any_files(tmp_path, station, expected):
    heading, later = "time,station,lon,lat,hs,tp", HOURS + pd.DateOffset(years=1)
    files = {
        "a.csv": rows(heading, "{0},A,-10,53,2,10\n{0},B,-7,51,1,8"),
        "b.csv": rows(heading, "{},C,-5,50,3,9", later),
    }
    waves = {"source": "files", "stations": [station | {"paths": ["*.csv"]}]}
    assert_says(checked(tmp_path, files, waves=waves)[1], expected)


def test_ice_at_a_station_is_noted(tmp_path):
    files = {"a.csv": "time,hs,tp,ice\n2021-01-01 00:00,2,10,0\n2021-01-01 01:00,2,10,0.9"}
    waves = {
        "source": "files",
        "stations": [{"name": "A", "lon": -10, "lat": 53, "paths": ["a.csv"]}],
    }
    assert_says(checked(tmp_path, files, waves=waves)[1], "missing, under ice")


def test_a_grid_that_is_not_sampled_is_described_from_all_its_tiles(tmp_path, monkeypatch):
    sea = grid(hs=2.0, tp=10).copy(deep=True)
    sea["hs"][:, 0], sea["hs"][:, 2], sea["hs"][0, 2] = np.nan, 5, np.nan
    monkeypatch.setattr("swellsite.readers.waves.tiles.MOST_CELLS", 3)
    said = checked(tmp_path, {"grid.nc": sea})[1]
    assert_says(said, "coverage 87.5% at 6 wet cell(s)|hs: 2 to 5 m|!sample")


def test_land_is_refused_where_it_holds_the_waves_and_leaves_out_the_dry_cells(tmp_path):
    lon = np.linspace(-10.4, -9.5, 10)
    sea = made_up.hindcast(
        HOURS[:2], lon, [40, 40.3], hs=np.where(lon < -9.9, 2, np.nan)[None], tp=9
    )
    files = {
        "grid.nc": sea,
        "sea.gpkg": layer(shapely.box(-11, 39, -9.95, 41)),
        "land.gpkg": layer(LAND),
    }
    assert "FAULT: sea.gpkg" in checked(tmp_path, files, land={"path": "sea.gpkg"})[1]
    assert "seems" not in checked(tmp_path, files, land={"path": "land.gpkg"})[1]


def test_a_raster_restricts_the_pixels_that_reach_its_threshold(tmp_path):
    raster(HEIGHTS)(tmp_path / "r.tif")
    shapes, _ = read_features(
        FeatureFile(path=str(tmp_path / "r.tif"), threshold=-30), "r", (-11, 39, -9, 41)
    )
    assert shapely.union_all(shapes).bounds == pytest.approx((-10, 39.9, -9.7, 40.7))


def test_too_large_a_restriction_is_not_called_bathymetry(tmp_path, monkeypatch):
    raster(HEIGHTS)(path := tmp_path / "r.tif")
    monkeypatch.setattr(limits, "LIMITS", dict.fromkeys(limits.LIMITS, 100))
    with pytest.raises(InputError, match="over the limit of 100 pixels of a raster"):
        read_features(FeatureFile(path=str(path), threshold=-30), "r", (-11, 39, -9, 41))


@pytest.mark.parametrize(
    ("box", "area"), [((179.2, 0, 179.8, 2), 0.6), ((178, 0, 182, 2), 2), ((0, 0, 9, 2), 0)]
)
@pytest.mark.parametrize("crs", [4326, 32660])
def test_a_polygon_across_the_antimeridian_lies_there(tmp_path, box, area, crs):
    across = shapely.Polygon([(179, 0.5), (-179, 0.5), (-179, 1.5), (179, 1.5)])
    layer(across).to_crs(crs).to_file(path := tmp_path / "a.gpkg")
    found = read_layer(VectorFile(path=str(path)), "r", box).geometry.to_numpy()
    assert shapely.area(found).sum() == pytest.approx(area, rel=0.002)


def test_a_box_round_the_world_stays_whole(tmp_path):
    layer(shapely.box(-180, -60, 180, 60)).to_file(path := tmp_path / "a.gpkg")
    assert read_layer(VectorFile(path=str(path)), "r", (0, 0, 2, 2)).union_all().area == 4


def _soundings(heading, row):
    chance = np.random.default_rng(1)
    x, y = chance.uniform(415e3, 435e3, 2000), chance.uniform(4440e3, 4490e3, 2000)
    lon = layer(*shapely.points(x, y), crs=32629).to_crs(4326).geometry.x
    return "\n".join([heading, *map(row.format, x, y, (-9.9 - lon) * 300 / 0.3048)])


_FINE = np.full((10, 10), 77.0)
_TID = depths(np.full((16, 16), 40, "i1"), "tid")
DEPTHS = {
    "GEBCO's zip": (
        [zipped(gebco_nc=depths(name="elevation"), tid_nc=_TID, terms_pdf="%PDF")],
        {},
        21,
    ),
    "a survey of depths on a grid of heights": (
        [depths(np.full((16, 16), 150.0), "depth").isel(lon=slice(0, 4)), depths()],
        {},
        21,
    ),
    "GEBCO's zip of rasters": (
        [zipped(gebco_tif=raster(), gebco_tid_tif=raster(np.full((16, 16), 40)))],
        {"unit": "m"},
        21,
    ),
    "a finer survey": ([raster(-_FINE, corner=(-10, 40.35), step=0.01), raster()], {}, 77),
    "feet in words": (
        [depths(-HEIGHTS / 0.3048, long_name="depth", units="feet below MLLW")],
        {},
        21,
    ),
    "fathoms, as the study says": ([raster(HEIGHTS / 1.8288)], {"unit": "fathom"}, 21),
    "soundings in UTM": (
        [_soundings("Easting,Northing,Depth (ft)", "{:.1f},{:.1f},{:.2f}")],
        {"crs": "EPSG:32629"},
        21,
    ),
}


@pytest.mark.parametrize("form", DEPTHS)
def test_bathymetry(tmp_path, form):
    contents, settings, depth = DEPTHS[form]
    paths = [str(save(tmp_path / f"part{at}", content)) for at, content in enumerate(contents)]
    found = read_bathymetry(paths, "b", GridOptions(**settings), BOX, LAND)
    assert found.at(np.array(-9.97), np.array(40.3)) == pytest.approx(depth, abs=0.1)
    assert found.at(np.array(-9.93), np.array(40.2)) == pytest.approx(9, abs=0.1)


def test_every_column_of_a_table_of_places_is_accounted_for(tmp_path):
    towns = "code,town,X,Y,pop2021,fuel\n1,A,-9.85,40.2,100,oil\n2,B,-9.85,40.3,900,gas"
    demand = {
        "communities": {"path": "t.csv", "where": "pop2021 > 500 and code = '2'", "layer": "x"}
    }
    said = checked(tmp_path, {"t.csv": towns}, demand=demand)[1]
    assert_says(said, "not used: fuel|1, such as B|`layer` has no effect")
    assert re.search("used: code as where, town as name, X as lon, Y as lat, pop2021 as pop", said)
