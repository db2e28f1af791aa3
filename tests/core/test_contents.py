"""Telling whether a dataset has changed, and replacing one that is open in another program."""

import os
import shutil
import sqlite3
from contextlib import closing

import pytest
import shapely

from files import layer, raster, save
from swellsite.core import contents
from swellsite.core.contents import digest_of, state_of
from swellsite.readers.options import VectorFile
from swellsite.readers.vectors import read_layer
from swellsite.store import geopackage
from swellsite.store.provenance import Provenance


def rewrite_keeping_size_and_date(file):
    before = file.stat()
    file.write_bytes(bytes(255 - byte for byte in file.read_bytes()))
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))


def open_for_editing(path, statement):
    """Return a connection that has saved an edit as QGIS does, which stays in the `-wal` file."""
    connection = sqlite3.connect(path)
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute(statement)
    connection.commit()
    return closing(connection)


@pytest.mark.parametrize(
    ("dataset", "part"),
    [
        ("a.csv", "a.csv"),
        ("a.shp", "a.dbf"),
        ("a.SHP", "a.PRJ"),
        ("a.tab", "a.map"),
        ("a.asc", "a.prj"),
        ("a.tif", "a.tif.aux.xml"),
        ("a.vrt", "tiles/b.tif"),
        ("a.zarr", "a.zarr/hs/c/0/0"),
    ],
)
@pytest.mark.parametrize("is_large", [False, True])
def test_a_change_to_any_part_shows_though_sizes_and_dates_stay(
    tmp_path, monkeypatch, dataset, part, is_large
):
    monkeypatch.setattr(contents, "_COMPARED_WHOLE_BYTES", 1 if is_large else 1000)
    folder = tmp_path / "study"
    (folder / part).parent.mkdir(parents=True)
    (folder / part).write_text("some values")
    if not (folder / dataset).exists():
        (folder / dataset).write_text(f"<SourceFilename relativeToVRT='1'>{part}</SourceFilename>")
    copy = shutil.copytree(folder, tmp_path / "copy") / dataset
    state = state_of(folder / dataset)
    assert digest_of(folder / dataset) == digest_of(copy)
    rewrite_keeping_size_and_date(folder / part)
    assert digest_of(folder / dataset) != digest_of(copy)
    assert state_of(folder / dataset) != state


@pytest.mark.parametrize("is_large", [False, True])
def test_only_a_dataset_too_large_to_read_is_judged_by_its_date(tmp_path, monkeypatch, is_large):
    monkeypatch.setattr(contents, "_COMPARED_WHOLE_BYTES", 1 if is_large else 1e6)
    path = save(tmp_path / "depths.tif", raster())
    digests = []
    for date in (1000.0, 1001.5, 500.0):  # an archive would round the second to the first
        os.utime(path, (date, date))
        digests.append(digest_of(path))
    assert digests[0] == digests[1]
    assert (digests[0] != digests[2]) == is_large


def test_saved_edits_to_an_open_geopackage_are_noticed_and_read(tmp_path):
    boxes = shapely.box([0, 2], 0, [1, 3], 1)
    path = save(tmp_path / "reserves.gpkg", layer(*boxes, name=["kept", "lifted"]))
    with open_for_editing(path, "CREATE TABLE notes (text TEXT)") as editor:
        before, main_file = digest_of(path), path.read_bytes()
        editor.execute("DELETE FROM reserves WHERE name = 'lifted'")
        editor.commit()
        assert path.read_bytes() == main_file
        assert digest_of(path) != before
        assert list(read_layer(VectorFile(path=str(path)), "land")["name"]) == ["kept"]


def test_a_result_that_is_open_for_editing_is_replaced_whole(tmp_path):
    def write(names):
        farms = geopackage.layer(shapely.points([[0, 0]] * len(names)), {"name": names})
        geopackage.write(path, {"farms": farms}, Provenance())

    path = tmp_path / "plan.gpkg"
    write(["old"] * 3)
    with open_for_editing(path, "UPDATE farms SET name = 'edited'"):
        write(["new"] * 2)
        assert [file.name for file in tmp_path.iterdir()] == ["plan.gpkg"]
    assert list(geopackage.read(path, "farms")["name"]) == ["new"] * 2
