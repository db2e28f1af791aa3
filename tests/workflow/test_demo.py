"""A small cut of the demo."""

import shutil

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import yaml

from audit import audit
from harness import ROOT, planned, snakemake
from swellsite.study.documents import merged

pytestmark = pytest.mark.slow


def test_with_no_study_the_demo_fans_out_over_everything(tmp_path):
    jobs = planned(tmp_path, None)
    assert (jobs["power"], jobs["wec"], jobs["farms"], jobs["demand"]) == (10, 77, 14, 42)
    assert (jobs["rays"], jobs["site_wec"]) == (7, 77)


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
