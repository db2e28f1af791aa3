"""What is read and written without GDAL is what GDAL would have read and written."""

import sqlite3

import numpy as np
import pandas as pd
import pyogrio
import pytest
import shapely

from swellsite.store import geopackage, netcdf, plain_layers
from swellsite.store.provenance import Provenance

TABLE = pd.DataFrame(
    {
        'odd "name"': ["Tías", None, "it's"],
        "blank": pd.array([None] * 3, "str"),
        "real": [0.1, np.nan, np.inf],
        "single": np.array([0.1, 2, np.nan], "f4"),
        "whole": [-1, 0, 2**40],
        "narrow": np.array([1, 2, 3], "i4"),
        "flag": [True, False, True],
    }
)
POINTS = shapely.points([-17.5, 0, 179], [28, 1, -3])
AREAS = shapely.buffer(POINTS, 1)
PLAIN = {
    "table": TABLE,
    "no rows": TABLE[:0],
    "points": geopackage.layer(POINTS, TABLE),
    "areas": geopackage.layer(AREAS, TABLE),
    "devices": geopackage.layer([shapely.multipoints(POINTS)]),
}
OTHERS = {
    "nullable": TABLE.assign(
        whole=pd.array([1, None, 3], "Int64"), flag=pd.array([True, None, False])
    ),
    "bytes wide": TABLE.astype({"narrow": "i1"}),
    "mixed": geopackage.layer([POINTS[0], AREAS[1], None], TABLE),
    "no shapes": geopackage.layer([], TABLE[:0]),
    "empty shape": geopackage.layer([shapely.Polygon()]),
    "projected": geopackage.layer(POINTS).set_crs(32628, allow_override=True),
}
FIRST = {"first": PLAIN["points"]}


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """The layers as Swellsite writes them, and as GDAL does."""
    ours, theirs = (tmp_path_factory.mktemp("layers") / f"{n}.gpkg" for n in ("ours", "theirs"))
    geopackage.write(ours, FIRST | PLAIN | OTHERS, Provenance())
    for name, table in (PLAIN | OTHERS).items():
        pyogrio.write_dataframe(table, theirs, name)
    return ours, theirs


@pytest.mark.parametrize("name", PLAIN | OTHERS)
def test_either_reads_what_either_wrote(files, name):
    for geometry in (True, False)[: 1 + (name not in ("devices", "empty shape", "projected"))]:
        expected = pyogrio.read_dataframe(files[1], name, read_geometry=geometry)
        written = pyogrio.read_dataframe(files[0], name, read_geometry=geometry)
        for found in (written, *(geopackage.read(path, name, geometry) for path in files)):
            pd.testing.assert_frame_equal(found, expected, check_exact=True)
            assert getattr(found, "crs", None) == getattr(expected, "crs", None)
    ours, theirs = (pyogrio.read_info(path, name) for path in files)
    for key in ("geometry_type", "total_bounds", "features", "dtypes", "geometry_name"):
        np.testing.assert_equal(ours[key], theirs[key], key)


def test_the_plain_ones_need_no_gdal(tmp_path):
    geopackage.write(path := tmp_path / "a.gpkg", FIRST, Provenance())
    assert plain_layers.append(path, PLAIN | OTHERS) == list(OTHERS)
    assert all(plain_layers.read(path, name, True, None, {}) for name in PLAIN)
    with sqlite3.connect(path) as file:
        assert not file.execute("PRAGMA foreign_key_check").fetchall()


@pytest.mark.parametrize("narrow", ["i4", "i1"], ids=["plain", "declined"])
def test_rows_are_found_by_their_text(tmp_path, narrow):
    table = PLAIN["areas"].rename(columns={'odd "name"': "town"}).astype({"narrow": narrow})
    geopackage.write(path := tmp_path / "a.gpkg", FIRST | {"areas": table}, Provenance())
    assert list(geopackage.read_where(path, "areas", {"town": "it's"})["whole"]) == [2**40]
    assert geopackage.read_where(path, "areas", {"town": "it's", "blank": "x"}).empty


def test_a_layer_that_is_absent_is_refused(files):
    with pytest.raises(pyogrio.errors.DataLayerError):
        geopackage.read(files[0], "absent")


def test_a_kept_result_is_the_callers_own_and_is_read_again_once_replaced(tmp_path):
    for value in (1.0, 2.0):
        geopackage.write(tmp_path / "a.gpkg", {"t": pd.DataFrame({"x": [value]})}, Provenance())
        netcdf.write(tmp_path / "a.nc", {"x": netcdf.field("n", [value], "x")}, "t", Provenance())
        for _ in range(2):
            table, values = (
                geopackage.read(tmp_path / "a.gpkg", "t"),
                netcdf.read(tmp_path / "a.nc"),
            )
            assert table["x"][0] == values["x"][0] == value
            table.loc[0, "x"] = values["x"][0] = 0
