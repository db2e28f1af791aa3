import netCDF4
import numpy as np
import pandas as pd
import pyogrio
import pytest
import shapely
import xarray as xr

from swellsite.core.errors import InputError
from swellsite.demand.network import summed_output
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


@pytest.mark.parametrize("names", [["Oregón", "N1W2", "ø"], []])
def test_labels_come_back_alike_from_both_format_versions(tmp_path, names):
    old, new, count = tmp_path / "1.nc", tmp_path / "2.nc", len(names)
    fields = {
        "snapshots_snapshot": netcdf.field("snapshots", [0.0, 60.0], "time"),
        "generators_p_nom": netcdf.field("generators_i", np.arange(count) + 1.0, "capacity"),
        "generators_t_p_max_pu": netcdf.field("snapshots generators_i", np.ones((2, count)), "x"),
    }
    with netCDF4.Dataset(old, "w") as file:
        netcdf.put(file, fields)
        file.createVariable("generators_i", str, ("generators_i",))[:] = np.array(names, object)
        file.setncatts(Provenance(notes=["año"]).attributes() | {"format_version": "1"})
    labels = {"generators_i": netcdf.field("generators_i", np.array(names, object), "name", None)}
    netcdf.write(new, fields | labels, "new", Provenance(notes=["año"]))
    for path in (old, new):
        assert Provenance.from_attributes(netcdf.attributes(path), path).notes == ["año"]
        found = netcdf.read_fields(path)["generators_i"]
        assert (found.dims, list(found.values)) == (("generators_i",), names)
        assert list(netcdf.read(path)["generators_i"]) == names
        assert list(xr.load_dataset(path).indexes["generators_i"]) == names
        assert (
            list(summed_output(path, pd.DataFrame({"a": {"Oregón": 1, "ø": 1}}))["a"])
            == [4 if names else 0] * 2
        )


@pytest.mark.parametrize("note", ['a <b> & "c"\n\x07 é ]]>', "not XML: \ufffe"])
def test_a_geopackages_attributes_are_those_that_gdal_reads(tmp_path, note):
    path = tmp_path / "what #1 100%.gpkg"
    geopackage.write(path, {"a": pd.DataFrame({"x": [1]})}, Provenance(notes=[note]))
    assert geopackage.attributes(path) == pyogrio.read_info(path)["dataset_metadata"]


def test_a_netcdf_result_is_read_as_netcdf4_reads_it(tmp_path):
    fields = netcdf.months() | {
        "mean": netcdf.field("", 1.5, "a scalar"),
        "name": netcdf.field("cell", np.array(["ø", ""], object), "text", None),
        "power": netcdf.field("month cell", np.r_[np.nan, 1:24].reshape(12, 2), "with a gap"),
        "nothing": netcdf.field("month site", np.empty((12, 0), "f4"), "without sites"),
    }
    netcdf.write(path := tmp_path / "a.nc", fields, "", Provenance(), year=2001, shape=[2, 3])
    found = netcdf.read(path)
    with netCDF4.Dataset(path) as file, netcdf.opened(path) as opened:
        file.set_auto_mask(False)
        assert list(found) == list(file.variables)
        for name, values in found.items():
            np.testing.assert_array_equal(values, file[name][...], strict=True)
        np.testing.assert_equal(netcdf.attributes(path), file.__dict__)
        np.testing.assert_equal(netcdf.part(opened, "power", slice(1, 9)), file["power"][:, 1:])
