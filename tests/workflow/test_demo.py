"""A small cut of the demo."""

import shutil

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import xarray as xr
import yaml

from audit import audit
from harness import ROOT, planned, snakemake
from swellsite.study.documents import merged

pytestmark = pytest.mark.slow


def test_with_no_study_the_demo_fans_out_over_everything(tmp_path):
    jobs = planned(tmp_path, None)
    assert (jobs["power"], jobs["wec"], jobs["farms"], jobs["demand"]) == (10, 84, 14, 42)
    assert (jobs["rays"], jobs["site_wec"]) == (7, 84)
    assert (jobs["plan"], jobs["plan_output"]) == (2, 14)


@pytest.fixture(scope="module")
def el_hierro(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    study = yaml.safe_load((ROOT / "config/demo.yaml").read_text())
    island = study["islands"]["el_hierro"]
    study["islands"] = {"el_hierro": island}
    study["waves"] |= {"years": [2016, 2017], "bbox": island["bbox"]}
    del study["restriction_scenarios"]
    study["wecs"] = ["wave_dragon_7000", "pelamis_750", "weptos_8", "undigen_200", "wavepiston_24"]
    snakemake(folder, study, "results/demo/islands/el_hierro/strict/island.gpkg")
    return folder, study


def test_no_device_is_out_of_place(el_hierro):
    folder, study = el_hierro
    faults, devices = audit(folder / "results/demo", study, "strict", ROOT)
    assert devices > 50
    assert not faults
    faults, devices = audit(folder / "results/demo", study, "strict", ROOT, "island")
    assert devices > 1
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

    farms, plan = (gpd.read_file(folder / result, layer=name) for name in ("plan", "plan_summary"))
    plan = plan.iloc[0]
    assert not farms.estimated.any()
    assert plan.capacity_nominal_mw <= 21  # as much as three Wave Dragons
    # The demo's table has the same wind farm, which must count once.
    wind_gwh = 8.766 * real["wind"].clip(0).mean()
    assert 42.87 - plan.net_demand_gwh == pytest.approx(wind_gwh, rel=0.002)
    assert 0 <= plan.net_gwh - plan.net_demand_gwh < (farms.net_mwh / farms.n_devices).max() / 1000
    assert not plan.flat_demand
    assert not plan.flat_renewables

    network = xr.load_dataset(folder / result.replace(".gpkg", "_plan.nc"))
    mw = network.generators_t_p_max_pu.values @ network.generators_p_nom.values
    hours = pd.DataFrame({"demand": demand, "wind": real["wind"].clip(0)})[:"2017"].interpolate()
    waves = pd.Series(mw, network.snapshots_snapshot.values).reindex(hours.index, method="ffill")
    without, with_plan = (unserved(hours.wind + own - hours.demand) for own in (0, waves))
    print(
        1 - with_plan / hours.demand.sum(),
        1 - with_plan / without,
        (without - with_plan) / waves.sum() * plan.net_gwh,
    )
    assert plan.hourly_share_met == pytest.approx(1 - with_plan / hours.demand.sum(), abs=0.002)
    assert plan.share_covered_hourly == pytest.approx(1 - with_plan / without, abs=0.003)
    used = (without - with_plan) / waves.sum()
    assert plan.lcoe_used == pytest.approx(plan.lcoe / used, rel=0.005)


def unserved(surplus):
    """The MWh, with the pumped storage of 270 MWh and 6 MW that returns four fifths."""
    level = missing = 0
    for mw in surplus:
        if mw > 0:
            level = min(270, level + 0.8 * min(mw, 6))
        else:
            drawn = min(-mw, 6, level)
            level, missing = level - drawn, missing - mw - drawn
    return missing
