"""`swellsite init` for a place or a box."""

from pathlib import Path

import geopandas as gpd
import pandas as pd
import pytest
import shapely

from files import check, grid, save
from harness import ROOT
from swellsite.cli import main
from swellsite.core.geodesy import LocalPlane
from swellsite.study.documents import read_yaml
from swellsite.study.study import Study


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_canaries_have_seven_islands_with_their_land_and_people(capsys):
    assert main(["init", "--bbox", "-18.4", "27.5", "-13.2", "29.6"]) == 0
    study = Study(read_yaml(Path("study.yaml")), "study.yaml")
    assert (study.settings.waves.product, study.settings.bathymetry.source) == ("ibi", "emodnet")
    assert study.demand_scenarios == ["island", "community"]
    assert study.limits[0].startswith("No area is restricted")
    islands, official = (
        gpd.read_file("study_islands.geojson"),
        gpd.read_file(ROOT / "resources/canary/land.geojson"),
    )
    plane, land = LocalPlane(islands.total_bounds), gpd.read_file("study_land.gpkg").union_all()
    areas = [plane.area_km2(islands.union_all() & own) for own in (land, official.union_all())]
    assert len(islands) == 7 and areas[0] == pytest.approx(areas[1], rel=0.05)
    assert pd.read_csv("study_towns.csv")["population"].sum() == pytest.approx(2_153_389, rel=0.2)
    # 196 by 84 cells of 1/36 degree, 87,660 hours, five variables of two bytes
    assert "up to 14 GB" in capsys.readouterr().out


def test_a_place_gives_a_study_that_passes_the_checks_with_local_waves():
    assert main(["init", "here.yaml", "--near", "figueira da foz", "--radius-km", "70"]) == 0
    study = read_yaml(Path("here.yaml"))
    study["waves"] = {"source": "files", "paths": [str(save(Path("w.nc"), grid()))]}
    passes, said = check(save(Path("local.yaml"), study | {"bathymetry": {"depth_m": 50}}))
    assert passes and study["name"] == "figueira_da_foz"
    assert "demand is an estimate from their population" in said
    assert main(["init", "here.yaml", "--near", "Peniche"]) == 1
    assert read_yaml(Path("here.yaml"))["name"] == "figueira_da_foz"


def test_a_box_across_the_antimeridian_keeps_its_land_whole():
    assert main(["init", "--bbox", "178.3", "-17.2", "-179.5", "-16"]) == 0
    assert read_yaml(Path("study.yaml"))["waves"]["product"] == "global"
    land = gpd.read_file("study_land.gpkg")
    (taveuni,) = land.geometry[land.contains(shapely.Point(180.05, -16.85))]
    assert taveuni.contains(shapely.Point(179.95, -16.93))
    assert taveuni.bounds == pytest.approx((179.88, -17.02, 180.15, -16.68), abs=0.05)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--near", "Porto"], '--near="Porto, PT"  Porto, Portugal'),
        (["--near", "Nowhere-on-Sea"], "no town or country"),
        (["--near", "Madrid, Spain"], "no coast with a town"),
        (["--near=9, 95"], "no longitude and latitude"),
        (["--near", "Peniche", "--radius-km", "0"], "between 1 and 500"),
        (["--radius-km", "5"], "needs --near"),
        (["--bbox", "0", "50", "1", "40"], "west, south, east and north"),
    ],
)
def test_a_place_in_doubt_is_refused_and_nothing_is_written(words, said, capsys, tmp_path):
    assert main(["init", *words]) == 1
    assert said in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_stretch_is_named_for_a_town_by_the_sea_though_a_larger_lies_inland():
    assert main(["init", "--near", "Figueira da Foz", "--radius-km", "45"]) == 0
    assert pd.read_csv("study_towns.csv").nlargest(1, "population")["name"].item() == "Coimbra"
    assert list(gpd.read_file("study_islands.geojson")["name"]) == ["Figueira da Foz"]
