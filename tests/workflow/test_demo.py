"""A small cut of the demo, and the levels of its waves."""

import geopandas as gpd
import pandas as pd
import pyogrio
import pytest
import xarray as xr
import yaml
from PIL import Image

from harness import ROOT, Stages, planned, snakemake
from swellsite import shipped
from swellsite.download import demo, demo_grid
from swellsite.store.provenance import Provenance


def test_with_no_study_the_demo_fans_out_over_everything(tmp_path):
    jobs = planned(tmp_path, None)
    assert (jobs["power"], jobs["wec"], jobs["farms"], jobs["demand"]) == (10, 77, 14, 42)


def test_el_hierro_runs_through_and_everything_says_it_is_a_demonstration(tmp_path):
    study = yaml.safe_load((ROOT / "config/demo.yaml").read_text())
    island = study["islands"]["el_hierro"]
    study["islands"] = {"el_hierro": island}
    study["waves"] |= {"years": [2010, 2011], "bbox": island["bbox"]}
    study["wecs"] = ["wave_dragon_4000", "weptos_8"]
    del study["restriction_scenarios"]
    snakemake(tmp_path, study)

    results = tmp_path / "results/demo"
    assert {xr.load_dataset(path).synthetic for path in tmp_path.glob("re*/**/*.nc")} == {"true"}
    for path in results.rglob("*.gpkg"):
        assert pyogrio.read_info(path, layer=0)["dataset_metadata"]["synthetic"] == "true"
    assert [pd.read_csv(path).synthetic.all() for path in results.glob("tables/*")] == [True] * 8
    assert {Image.open(path).info["synthetic"] for path in results.glob("figures/*.png")} == {
        "true"
    }
    assert "the waves are synthetic" in (results / "atlas.html").read_text()
    points = gpd.read_file(
        results / "islands/el_hierro/strict/community.gpkg", layer="demand_points"
    )
    assert points.demand_gwh.sum() == pytest.approx(42.87, abs=0.001)
    assert points.net_demand_gwh.sum() == pytest.approx(19.62, abs=0.005)


def test_the_waves_are_near_the_levels_that_the_papers_report(tmp_path):
    cells = demo_grid.cells((-16.6, 27.85, -16.6, 28.7))  # a line through Tenerife
    paths = [tmp_path / f"{year}.nc" for year in range(2010, 2020)]
    for path in paths:
        demo.write_year(path, int(path.stem), cells, shipped.CANARY / "bathymetry.nc", Provenance())
    resource = Stages(tmp_path, paths).resource
    south, north = resource.isel(cell=0), resource.isel(cell=-1)
    assert north.power_annual == pytest.approx(20, rel=0.15)
    assert south.power_annual == pytest.approx(10, rel=0.15)
    assert north.power_seasonal.sel(season="DJF") > 30
    assert north.power_seasonal.sel(season="JJA") == pytest.approx(9, rel=0.3)
    assert resource.power_annual.isnull().sum() >= 5
