import numpy as np
import pytest
import shapely

from swellsite.errors import InputError
from swellsite.store import geopackage, netcdf
from swellsite.store.provenance import Provenance


def test_a_failed_write_leaves_the_old_result_and_nothing_else(tmp_path):
    path = tmp_path / "result.nc"
    netcdf.write(path, {"x": netcdf.field("n", [1.0], "x")}, "old", Provenance())
    with pytest.raises(ZeroDivisionError), netcdf.create(path, "new", Provenance()) as file:
        netcdf.put(file, {"x": netcdf.field("n", np.zeros(2), "x")})
        raise ZeroDivisionError
    assert list(tmp_path.iterdir()) == [path]
    assert netcdf.read(path)["x"].tolist() == [1]


def test_a_result_of_a_later_format_is_refused():
    attributes = Provenance().attributes() | {"format_version": "99"}
    with pytest.raises(InputError, match=r"x\.nc: format_version is 99"):
        Provenance.from_attributes(attributes, "x.nc")


def test_reading_a_geopackage_leaves_no_mark_for_the_next_one_to_inherit(tmp_path):
    path, layers = tmp_path / "x.gpkg", {"x": geopackage.layer([shapely.Point(0, 0)])}
    for synthetic in (True, False):
        geopackage.write(path, layers, Provenance(synthetic=synthetic))
        assert len(geopackage.read(path, "x")) == 1
        assert ("comment" in geopackage.attributes(path)) == synthetic
    assert list(tmp_path.iterdir()) == [path]
