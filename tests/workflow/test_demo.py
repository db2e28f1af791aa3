"""A small cut of the demo, and the levels of its waves."""

import shutil

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import yaml

from audit import audit
from harness import ROOT, Stages, planned, snakemake
from swellsite.core import locations
from swellsite.demo.waves import write_year
from swellsite.store.provenance import Provenance
from swellsite.study import demo_grid
from swellsite.study.documents import merged


def test_with_no_study_the_demo_fans_out_over_everything(tmp_path):
    jobs = planned(tmp_path, None)
    assert (jobs["power"], jobs["wec"], jobs["farms"], jobs["demand"]) == (10, 77, 14, 42)


@pytest.fixture(scope="module")
def el_hierro(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    study = yaml.safe_load((ROOT / "config/demo.yaml").read_text())
    island = study["islands"]["el_hierro"]
    study["islands"] = {"el_hierro": island}
    study["waves"] |= {"years": [2016, 2017], "bbox": island["bbox"]}
    del study["restriction_scenarios"]
    snakemake(folder, study, "results/demo/islands/el_hierro/strict/island.gpkg")
    return folder, study


def test_no_device_is_out_of_place(el_hierro):
    folder, study = el_hierro
    faults, devices = audit(folder / "results/demo", study, "strict", ROOT)
    assert devices > 100
    assert not faults


def test_el_hierros_real_demand_and_wind(el_hierro, data, tmp_path):
    folder = shutil.copytree(el_hierro[0], tmp_path / "copy")
    path = data / "canary/el_hierro_ree_10min_2016_2018.csv.gz"
    own = {"profile": str(path), "storage": {"energy_mwh": 270, "power_mw": 6}}
    result = "results/demo/islands/el_hierro/strict/island.gpkg"
    snakemake(folder, merged(el_hierro[1], {"islands": {"el_hierro": own}}), result)
    net = gpd.read_file(folder / result, layer="hourly").set_index("basis").loc["net"]

    real = (
        pd.read_csv(path, index_col=0, parse_dates=True)
        .groupby(level=0)
        .mean()
        .resample("h")
        .mean()
    )
    demand = real["demand"] * 42_870 / 8766 / real["demand"].mean()
    by_wind = np.minimum(real["wind"].clip(0), demand)[:"2017"].sum() / demand[:"2017"].sum()
    assert net.share_met_without_waves == pytest.approx(by_wind, abs=0.002)
    assert by_wind < net.share_met_without_store < net.hourly_share_met <= net.annual_share_met == 1


def test_the_waves_are_near_the_levels_that_the_papers_report(tmp_path):
    cells = demo_grid.cells((-16.6, 27.85, -16.6, 28.7))  # a line through Tenerife
    paths = [tmp_path / f"{year}.nc" for year in range(2010, 2020)]
    for path in paths:
        write_year(path, int(path.stem), cells, locations.CANARY / "bathymetry.nc", Provenance())
    resource = Stages(tmp_path, paths).resource
    south, north = resource.isel(cell=0), resource.isel(cell=-1)
    assert north.power_annual == pytest.approx(20, rel=0.15)
    assert south.power_annual == pytest.approx(10, rel=0.15)
    assert north.power_seasonal.sel(season="DJF") > 30
    assert north.power_seasonal.sel(season="JJA") == pytest.approx(9, rel=0.3)
    assert resource.power_annual.isnull().sum() >= 5
