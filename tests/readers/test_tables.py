"""However a table is spelled, it gives the same values, or a message that names the cause."""

import csv
import gzip
import io

import numpy as np
import pandas as pd
import pytest
import shapely

from harness import Stages
from made_up import hindcast, save, vectors
from readers.opening import open_waves
from swellsite.core.errors import InputError
from swellsite.demand.places import read_place_table
from swellsite.readers.matrices import read_matrix
from swellsite.readers.options import MatrixOptions, PlacesFile, ProfileFile, WaveOptions
from swellsite.readers.profiles import read_profile
from swellsite.wec.performance import MatrixPerformance

TOWNS = [
    ["name", "lon", "lat", "population"],
    ["Agüimes", -15.45266, 27.89684, 31619],
    ["Aldea de San Nicolás, La", -15.783, 27.944, 7504],
    ["NA", -15.4, 28.1, 1379925],
]
HS, TE = [0.5, 1.5, 2.5, 4], [5, 6.5, 8, 9.5, 12]
POWER = np.array(
    [[0, 1.5, 2, 0, 0], [30, 65.25, 80, 40, 0], [0, 800, 1250, 1100, 7], [0, 0, 1250, 1250, 900]]
)
TIMES = pd.date_range("2020-01-01", periods=120, freq="3h")
DATES = [
    "%Y-%m-%d %H:%M:%S",
    "%Y-%m-%dT%H:%M:%SZ",
    "%d/%m/%Y %H:%M",
    "%m/%d/%Y %I:%M %p",
    "%d.%m.%Y %H:%M",
    "%Y%m%d%H",
    "%Y%m%d.%H%M%S",
    "%Y %m %d %H",
    "%d-%b-%Y %H:%M",
    "%d/%m/%y %H:%M",
]


def spelled(rows, path, random):
    """The rows as some person or program might have saved them."""
    case = [str, str.upper, str.title][random.integers(3)]
    rows = [[case(cell) if isinstance(cell, str) else cell for cell in rows[0]], *rows[1:]]
    rows.insert(random.integers(1, len(rows)), [""] * len(rows[0]))
    rows = [
        ["Exported on 1 May 2024, 09:00"] + [""] * (len(rows[0]) - 1),
        [""] * len(rows[0]),
    ] * random.integers(2) + rows
    if random.random() < 0.2:
        pd.DataFrame(rows).to_excel(
            path.with_suffix(".xlsx"), header=False, index=False, startcol=random.integers(2)
        )
        return str(path.with_suffix(".xlsx"))
    comma, grouped = random.random(2) < 0.5

    def cell(value):
        if isinstance(value, str):
            return value
        text = f"{value:{',' * int(grouped)}.10g}"
        return text.translate(str.maketrans(",.", ".,")) if comma else text

    text = io.StringIO()
    writer = csv.writer(
        text,
        delimiter=",;\t|"[random.integers(4)],
        lineterminator=["\n", "\r\n", "\r"][random.integers(3)],
        quoting=[csv.QUOTE_MINIMAL, csv.QUOTE_ALL][random.integers(2)],
    )
    writer.writerows([cell(value) for value in row] for row in rows)
    content = text.getvalue().encode(
        random.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
    )
    path.write_bytes(gzip.compress(content) if random.random() < 0.2 else content)
    return str(path)


def written(folder, text):
    (folder / "table.csv").write_text(text)
    return str(folder / "table.csv")


@pytest.mark.parametrize("seed", range(40))
def test_towns(tmp_path, seed):
    random = np.random.default_rng(seed)
    order = random.permutation(4)
    path = spelled([[row[i] for i in order] for row in TOWNS], tmp_path / "my towns.csv", random)
    towns = read_place_table("communities", PlacesFile(path=path), 1e6)
    assert towns.to_numpy().tolist() == TOWNS[1:]


@pytest.mark.parametrize("seed", range(60))
def test_matrices(tmp_path, seed):
    random = np.random.default_rng(seed)
    power = POWER * random.choice([1, 1000])
    if seed % 4 == 0:
        rows = [["Hs (m)", "Te (s)", "Power"]]
        rows += [
            [HS[i], TE[j], power[i, j]] for i, j in random.permutation(np.argwhere(power >= 0))
        ]
    else:
        first, second, power = (HS, TE, power) if seed % 2 else (TE, HS, power.T)
        blank = [0, "", "-"][random.integers(3)]
        body = [
            [label, *(value or blank for value in row)]
            for label, row in zip(first, power, strict=True)
        ]
        rows = [[["", "Hs\\Te"][random.integers(2)], *second], *body[:: random.choice([1, -1])]]
    matrix = read_matrix(
        str(spelled(rows, tmp_path / "m.csv", random)), MatrixOptions(period="te"), 1250
    )
    assert (matrix.hs.tolist(), matrix.period.tolist()) == (HS, TE)
    assert matrix.power_kw == pytest.approx(POWER)


@pytest.mark.parametrize("seed", range(40))
def test_wave_tables_and_profiles(tmp_path, seed):
    random = np.random.default_rng(seed)
    hs, tp = random.uniform([0.2, 4], [6, 16], (len(TIMES), 2)).round(2).T
    dates = TIMES.strftime(DATES[seed % len(DATES)])
    rows = [list(row) for row in zip(dates, hs, tp, 1000 * hs, strict=True)][
        :: random.choice([1, -1])
    ]
    path = spelled([["time", "Hs (m)", "tp", "Demand [kW]"], *rows], tmp_path / "w.csv", random)

    resource = Stages(tmp_path, [path]).resource
    assert resource["power_mean"].item() == pytest.approx(
        np.mean(0.49061 * hs**2 * 0.9 * tp), rel=1e-4
    )
    profile = read_profile(ProfileFile(path=str(path)))
    assert profile.index.equals(pd.date_range(TIMES[0], periods=360, freq="h"))
    assert profile["demand"].to_numpy() == pytest.approx(hs.repeat(3))


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        ("date,time,hs\n2020-01-31,23:00,1\n2020-01-31,24:00,1", {}),
        ("time,hs\n2020-02-01T00:30+01:30,1\n2020-01-31T19:00:00-05:00,1", {}),
        ("time,hs\n2020-02-01 01:00,1\n2020-02-01 02:00,1", {"utc_offset_h": 2}),
        ("Date,Time UTC,hs\n2020-01-31,23:00,1\n2020-02-01,00:00,1", {}),
        ("date,hr,min,hs\n2020-01-31,23,30,1\n2020-02-01,0,30,1", {"utc_offset_h": 0.5}),
        ("date,hour,hs\n2020-01-31,23.25,1\n2020-02-01,0.25,1", {"utc_offset_h": 0.25}),
        ("time,hs\n43861.9583333,1\n43862,1", {}),
        ("time,hs\n1580511600,1\n1580515200,1", {}),
        ("year month day hour Hs (m)\n2020 1 31 23 1\n2020 2 1 0 1", {}),
        (
            "sep=;\nwhen;H\n31/1/2020 23:00;1\n1/2/2020;1\nTotal;2",
            {"variables": {"time": "when", "hs": "H"}},
        ),
    ],
)
def test_times(tmp_path, text, settings):
    stamps = open_waves(written(tmp_path, text), WaveOptions(**settings)).stamps
    assert pd.to_datetime(stamps, unit="m").astype(str).tolist() == [
        "2020-01-31 23:00:00",
        "2020-02-01 00:00:00",
    ]


def test_a_date_that_is_in_doubt_needs_its_order(tmp_path):
    path = written(tmp_path, "time,hs\n01/02/2024 00:00,1\n01/02/2024 01:00,1\n")
    with pytest.raises(
        InputError, match=r"line 2: the time '01/02/2024 00:00' .* Set `date_order`"
    ):
        open_waves(path, WaveOptions())
    stamps = open_waves(path, WaveOptions(date_order="month_first")).stamps
    assert str(pd.to_datetime(stamps[0], unit="m").date()) == "2024-01-02"


def test_several_series_in_one_table_are_refused(tmp_path):
    rows = [f"2020-01-01 0{hour}:00,{lon},{lon + hour}" for hour in range(5) for lon in (1, 2)]
    with pytest.raises(InputError, match="many rows have the same time but different values"):
        open_waves(written(tmp_path, "\n".join(["time,longitude,swh", *rows])), WaveOptions())


def test_headings_that_could_mislead(tmp_path):
    headings = "time,Longitude (W),lat,depth,SWH (m),te,Tp (s),dp,sea_surface_wave_to_direction"
    path = written(tmp_path, f"{headings}\n2020-01-01 00:00,16,28,0.5,2,,10,,90\n")
    stages = Stages(tmp_path, [path])
    assert (stages.cells.lon.item(), np.isnan(stages.cells.depth.item())) == (-16, True)
    found = [stages.resource[name].item() for name in ("te_mean", "direction_mean")]
    assert found == pytest.approx([9, 270])


def test_a_profile_says_what_it_assumes(tmp_path, caplog):
    path = written(
        tmp_path, "time,demand_kw,wind,Solar PV,hydro\n2020-01-01 00:00,5000,1000,500,7\n"
    )
    assert read_profile(ProfileFile(path=str(path))).iloc[0].tolist() == [5, 1.5]
    assert "taken from wind, Solar PV alone" in caplog.text
    assert "it covers 1 calendar month(s)" in caplog.text


def test_stations_side_by_side_equal_each_alone(tmp_path):
    random = np.random.default_rng(0)
    stations = []
    for name, start, step in (("Nazaré boia", "2001-01-01", "1h"), ("b", "2001-11-01 00:30", "3h")):
        times = pd.date_range(start, periods=9000, freq=step)
        hs = np.where(random.random(9000) < 0.05, np.nan, random.uniform(0.5, 4, 9000))
        pd.DataFrame({"time": times, "hs": hs, "te": 9}).to_csv(tmp_path / name, index=False)
        stations.append({"name": name, "paths": [str(tmp_path / name)]})
    grid = hindcast(TIMES, [0, 1], swh=np.array([[[1, 3]]]), mwp=9)
    stations.append(
        {"name": "c", "paths": [str(save(grid, tmp_path / "g.nc"))], "lon": 0.9, "lat": 0}
    )
    together = Stages(tmp_path, None, stations=stations)
    assert together.resource["hs_mean"][2] == 3
    for at, station in enumerate(stations):
        alone = Stages(tmp_path, None, stations=[station])
        for name in ("power_mean", "power_annual", "coverage", "hs100", "lww", "complete_years"):
            assert together.resource[name][at].item() == pytest.approx(
                alone.resource[name].item(), nan_ok=True
            )
        aep = together.yields("rm3_286")["aep"][at].item()
        assert aep == pytest.approx(alone.yields("rm3_286")["aep"].item(), nan_ok=True)


def test_places_from_a_vector_file_or_in_another_crs(tmp_path):
    points = [shapely.Point(row[1:3]) for row in TOWNS[1:]]
    path = vectors(
        tmp_path / "t.shp", points, "EPSG:32628", NOMBRE=list("abc"), DEMAND_GWH=[1.234, 2, 3]
    )
    found = read_place_table("communities", PlacesFile(path=str(path)), 1)
    assert found[["lon", "lat", "gwh"]].iloc[0].tolist() == pytest.approx(
        [-15.45266, 27.89684, 1.234]
    )
    settings = {"path": written(tmp_path, "x;y;Energy (MWh)\n500000;0;2500\n"), "crs": "EPSG:32628"}
    assert read_place_table("renewables", PlacesFile(**settings), 1).iloc[0].tolist() == [
        "row 1",
        pytest.approx(-15),
        0,
        2.5,
    ]


def test_a_total_is_no_plant(tmp_path):
    text = "name,lon,lat,capacity_mw,CF (%)\na,1,1,10,25\nb,1,2,10,50\n"
    text += "Total,2,3,20,75\nSource: the regulator\n"
    assert read_place_table("renewables", PlacesFile(path=written(tmp_path, text)), 1)[
        "gwh"
    ].sum() == pytest.approx(7.5 * 8.766)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "name,lon,lat,population\na,-8.64,41.1,34.332",
            "line 2: population is '34.332', which is no whole",
        ),
        (
            "name;lon;lat;demand_gwh\na;-8;41;1,250",
            "line 2: demand_gwh is '1,250', and the decimal mark",
        ),
        ("name,lon,lat,population\na,-8.6,41.1,many", "line 2: population is 'many'"),
        ("name,lon,lat,population\na,530000,4550000,1", "as demand.communities.crs"),
        ("name,lon,lat,population\na,-8.64,41.1,12.000", "which is no whole number"),
        ("name,lon,lat,Demand (MWh/day)\na,-8.6,41.1,5", "units: {demand_gwh: GWh}"),
        ("name,lon,lat,population\na,,,\nb,1,2,3", "line 2: lon is ''"),
        ("name,lon,lat,demand\na,-8.6,41.1,5", "the unit of demand is unclear"),
        ("name,lon,lat,population\na,-8,6,41,1,5", "line 2: 6 cells under 4 headings"),
        ("name,lon,lat,pop,Pop\na,-8.6,41.1,5,6", None),
        (
            "name,lon,lat,population,population\na,-8.6,41.1,5,6",
            "several columns could be population",
        ),
        (
            "name,east,north\na,1,2",
            "no row of headings has lon and lat. It starts with: name, east",
        ),
        ('name,lon,lat,population\n"a,1,2,3\nb",1,2,3\nc,1,2,3', "a quotation mark"),
    ],
)
def test_doubtful_towns_are_refused(tmp_path, text, message):
    settings = {"path": written(tmp_path, text)}
    if message is None:
        settings["columns"] = {"population": "people"}
        message = "no column people. Set demand.communities.columns.population to one of name, lon"
    with pytest.raises(InputError) as error:
        read_place_table("communities", PlacesFile(**settings), 1)
    assert "table.csv" in str(error.value)
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (",5,6\n1,10,x\n2,50,100", "line 2: 'x' is not a number"),
        (",5,6,7\n1,10,20,30\n2x,50,60,70\n3,80,90,100", "line 3: these numbers have no Hs"),
        (",5,6,7\n1,10,20,30\n2,50,60,70\n,80,90,100", "line 4: these numbers have no Hs"),
        (",5,6,7\n,10,20,30\n2,50,60,70\n3,80,90,100", "line 2: this row has no Hs"),
        ("Hs/Te,,7,9\n1,10,20,30\n2,50,100,70", "the heading '' is no value"),
        ("Hs/Te,5,7,#REF!\n1,10,20,30\n2,50,100,70", "the heading '#REF!' is no value"),
        (",5,6\n100,10,20\n200,50,100", "Give Hs in metres"),
        (",5,6\n1,10,-2\n2,50,100", "a power of -2"),
        (",5,6\n1,10,20\n1,50,100", "all different"),
        (",5,6\n1,0.1,0.2\n2,0.5,3", "set performance.unit"),
        (",2,3\n1,10,20\n4,50,100", "Set performance.rows"),
        ("Hs 5 6 7\n1 10 20\n2 50 60 100", "line 2: 2 values under 3 headings"),
        (",5,6\n1,10,20\n2,50,100\nOther\n,5,6\n1,10,20\n2,50,100", "it holds 2 matrices"),
        ("1,10,20\n2,50,100", "no power matrix found"),
    ],
)
def test_doubtful_matrices_are_refused(tmp_path, text, message):
    with pytest.raises(InputError) as error:
        read_matrix(str(written(tmp_path, text)), MatrixOptions(period="te"), 100)
    assert message in str(error.value)


@pytest.mark.parametrize("form", ["blocks", "sheets", "list"])
@pytest.mark.parametrize(
    ("gains", "expected"),
    [
        ({0: 1, 45: 0.5, 90: 0.2}, [1, 0.5, 0.5, 0.2, 0, 0]),
        ({0: 1, 90: 0.5, 180: 0.2, 270: 0.1}, [1, 1, 1, 0.1, 0.2, 0.2]),
    ],
)
def test_directional_matrices(tmp_path, form, gains, expected):
    tables = {angle: pd.DataFrame(gain * POWER, HS, TE) for angle, gain in gains.items()}
    path = tmp_path / "m.xlsx"
    if form == "sheets":
        with pd.ExcelWriter(path) as book:
            for angle, table in tables.items():
                table.to_excel(book, sheet_name=f"{angle}°")
    elif form == "blocks":
        path = written(
            tmp_path, "\n".join(f"Direction {a}\n{t.to_csv()}" for a, t in tables.items())
        )
    else:
        listed = pd.concat(tables).stack().rename_axis(["direction", "hs", "te"]).rename("power")
        path = written(tmp_path, listed.to_csv())
    performance = MatrixPerformance(
        read_matrix(str(path), MatrixOptions(period="te"), 1250), "te", "nearest"
    )
    waves = {
        "hs": np.full(6, 2.5),
        "te": np.full(6, 8.0),
        "direction": np.array([-10, 40, 320, -80, 170, -170]),
    }
    assert performance.power_kw(waves) == pytest.approx(1250 * np.array(expected))


def test_a_title_does_not_turn_a_matrix_in_feet_round(tmp_path):
    text = "Table 3 of the report\nHs (ft)/Te (s),5,7,9\n6,1,2,3\n8,5,100,7\n10,6,90,9"
    matrix = read_matrix(str(written(tmp_path, text)), MatrixOptions(period="te"), 100)
    assert matrix.hs == pytest.approx([1.8288, 2.4384, 3.048])
