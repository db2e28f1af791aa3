import numpy as np
import pytest

from swellsite.errors import InputError
from swellsite.store import netcdf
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
