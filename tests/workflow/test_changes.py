"""After any change to a study, a rerun equals a fresh run.

Each seed makes every kind of change once, in its own order, and hides each from Snakemake in
random ways. `CHANGE_SEEDS=1:5` tries further seeds.
"""

import os
import random
import shutil
import sqlite3
import subprocess
import sys
import time
from contextlib import ExitStack, closing

import pytest
import shapely
import xarray as xr

import made_up
from harness import ROOT, assert_same_result, command, planned, snakemake

pytestmark = pytest.mark.slow

SEEDS = range(*map(int, os.environ.get("CHANGE_SEEDS", "0:1").split(":")))
RESULTS = "results/coast"
# The figures take most of a small run, so only some of the runs go on to the atlas.
TABLES = [f"{RESULTS}/tables/{name}.csv" for name in ("areas", "yields", "hourly", "plan")]
SOUTH = "Ilha do Sul"


class ChangingStudy:
    """A small study on disk. Each change returns the files that it has rewritten."""

    def __init__(self, folder, open_files):
        self.folder, self._open_files = folder, open_files
        folder.mkdir()
        self.settings = made_up.coast(folder)
        self.settings["waves"]["paths"] = ["waves_2001.nc", "waves.zarr"]
        self.settings["wecs"] = ["pelamis_750.yaml", "rm3_286"]
        self.settings["restrictions"]["cable"]["path"] = "cable.shp"
        self.settings["method"] = {"nearshore": {"mode": "never"}}
        del self.settings["demand"]["substations"]
        xr.load_dataset(folder / "waves_2002.nc").to_zarr(folder / "waves.zarr", zarr_format=2)
        made_up.vectors(folder / "cable.shp", [shapely.box(-10.4, 40.1, -9.9, 40.11)], "EPSG:32629")
        for suffix in ("csv", "yaml"):
            shutil.copy(ROOT / f"resources/wecs/pelamis_750.{suffix}", folder)

    def halve_the_capital(self):
        self.settings["method"]["cost"] = {"capital_per_kw": 3200}

    def cut_a_demand(self):
        self.settings["islands"]["north"]["demand_gwh"] = 150

    def remove_an_island(self):
        del self.settings["islands"][SOUTH]

    def remove_a_converter(self):
        self.settings["wecs"].remove("rm3_286")

    def remove_a_scenario(self):
        del self.settings["restriction_scenarios"]["flexible"]

    def widen_the_reserve(self):
        path = self.folder / "reserve.gpkg"
        path.unlink()
        return [made_up.vectors(path, [shapely.box(-10.3, 40.28, -9.9, 40.42)], name=["Park"])]

    def edit_the_land_and_leave_it_open(self):
        """The edit stays in the `-wal` file, as it does while QGIS has the layer open."""
        editor = self._open_for_editing("land.gpkg")
        editor.execute("DELETE FROM land WHERE name = 'islet'")
        editor.commit()

    def move_the_cable_by_its_projection_alone(self):
        path = self.folder / "cable.prj"
        path.write_text(path.read_text().replace('Northing",0.0', 'Northing",-40000.0'))
        return [path]

    def raise_the_waves_of_a_file(self):
        path = self.folder / "waves_2001.nc"
        waves = xr.load_dataset(path)
        return [made_up.save(waves.assign(VHM0=1.2 * waves["VHM0"]), path)]

    def rewrite_the_zarr_store_in_place(self):
        path = self.folder / "waves.zarr"
        (0.8 * xr.load_dataset(path, engine="zarr")[["VHM0"]]).to_zarr(path, mode="r+")
        return [path, *path.rglob("*")]

    def edit_a_power_matrix(self):
        return self._replace("pelamis_750.csv", ",153,", ",253,")

    def shrink_a_town(self):
        return self._replace("towns.csv", "379925", "019925")

    def leave_a_result_open_for_editing(self):
        editor = self._open_for_editing(f"{RESULTS}/islands/north/strict/island.gpkg")
        editor.execute("UPDATE plan SET n_devices = 1")
        editor.commit()
        self.settings["method"]["plan"] = {"target_share": 0.3}

    def _replace(self, name, old, new):
        path = self.folder / name
        path.write_text(path.read_text().replace(old, new))
        return [path]

    def _open_for_editing(self, name):
        editor = self._open_files.enter_context(closing(sqlite3.connect(self.folder / name)))
        editor.execute("PRAGMA journal_mode = WAL")
        return editor


CHANGES = [change for name, change in vars(ChangingStudy).items() if not name.startswith("_")]


def swellsite(folder, settings, *words):
    command(folder, settings)  # which writes the study
    code = "import sys, swellsite.cli; sys.exit(swellsite.cli.main())"
    done = subprocess.run(
        [sys.executable, "-c", code, words[0], "study.yaml", *words[1:]],
        cwd=folder,
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONPATH": str(ROOT / "src")},
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def results_in(folder):
    paths = (path for path in folder.glob(f"{RESULTS}/**/*") if path.is_file())
    # GDAL leaves an .aux.xml beside each GeoPackage that a comparison has read.
    return {path.relative_to(folder) for path in paths if path.suffix not in (".record", ".xml")}


def assert_equals_a_fresh_run(study, fresh, targets):
    shutil.rmtree(fresh, ignore_errors=True)
    # Another process copies, because closing a database's file here would end the editor's lock.
    inputs = [path for path in study.folder.iterdir() if path.name not in ("results", ".snakemake")]
    fresh.mkdir()
    subprocess.run(["cp", "-r", *inputs, fresh], check=True)
    snakemake(fresh, study.settings, *targets)
    for path in results_in(fresh):
        if path.suffix in (".nc", ".gpkg", ".csv", ".png", ".txt", ".html"):
            assert_same_result(study.folder / path, fresh / path)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_rerun_equals_a_fresh_run_after_each_of_a_random_series_of_changes(tmp_path, seed):
    draw, fresh = random.Random(seed), tmp_path / "fresh"
    with ExitStack() as open_files:
        study = ChangingStudy(tmp_path / "study", open_files)
        land = [shapely.box(-10, 39, -9, 42), shapely.box(-10.12, 40.43, -10.06, 40.48)]
        made_up.vectors(study.folder / "land.gpkg", land, name=["mainland", "islet"])
        study.settings["land"]["path"] = "land.gpkg"
        snakemake(study.folder, study.settings)
        metadata = shutil.ignore_patterns(".snakemake")
        copy = shutil.copytree(study.folder, tmp_path / "copy", ignore=metadata)
        assert not planned(copy, study.settings)

        for change in draw.sample(CHANGES, len(CHANGES)):
            dates = {path: path.stat().st_mtime for path in study.folder.rglob("*")}
            days = draw.choice([-400, -400, 0, 1])  # older, the very same, or in the future
            for path in change(study) or ():
                os.utime(path, (time.time(), dates[path] + 86400 * days))
            if forgets := draw.random() < 0.6:
                shutil.rmtree(study.folder / ".snakemake")
            if draw.random() < 0.2:
                shutil.rmtree(study.folder / RESULTS / "power")
            print(f"{change.__name__}: dated {days:+} days, without .snakemake: {forgets}")
            if draw.random() < 0.5:
                snakemake(study.folder, study.settings, *TABLES)
            else:
                swellsite(study.folder, study.settings, "run", *TABLES)
            assert_equals_a_fresh_run(study, fresh, TABLES)

        ending = snakemake(study.folder, study.settings)
        assert_equals_a_fresh_run(study, fresh, [])

    assert f"islands/{SOUTH}/" in " ".join(ending.split())
    assert "islands/north/wecs/rm3_286.nc" in ending
    assert "swellsite clean study.yaml" in ending
    users_copy = study.folder / RESULTS / f"islands/{SOUTH}/my shelf.gpkg"
    shutil.copy(users_copy.with_name("shelf.gpkg"), users_copy)
    before = results_in(study.folder)
    assert "flexible" in swellsite(study.folder, study.settings, "clean", "--dry-run")
    assert results_in(study.folder) == before
    swellsite(study.folder, study.settings, "clean")
    users_copy.unlink()
    assert results_in(study.folder) == results_in(fresh)
