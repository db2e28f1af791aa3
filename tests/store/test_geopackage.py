"""Reading part of a GeoPackage, and reading a result again."""

import pandas as pd
import shapely

from swellsite.store import geopackage, netcdf
from swellsite.store.provenance import Provenance


def test_rows_are_found_by_their_text(tmp_path):
    columns = {"town": ["Tías", None, "it's"], "island": "north", "people": [1, 2, 2**40]}
    towns = geopackage.layer(shapely.points([-17.5, 0, 179], [28, 1, -3]), columns)
    geopackage.write(path := tmp_path / "a.gpkg", {"towns": towns}, Provenance())
    assert list(geopackage.read_where(path, "towns", {"town": "it's"})["people"]) == [2**40]
    assert geopackage.read_where(path, "towns", {"town": "it's", "island": "south"}).empty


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
