"""A plan's balance, losses and confidence."""

import numpy as np
import pandas as pd
import pytest

from swellsite.demand.hourly import Hours, Load
from swellsite.plan import uncertainty
from swellsite.plan.cost_curve import curve_of, steps_of
from swellsite.study.settings.demand import Storage
from swellsite.study.settings.device import DeviceCost
from swellsite.study.settings.method import Method
from swellsite.study.settings.method.cost import Cost
from swellsite.wec.cost import Prices, costs_of

FARMS = pd.DataFrame({"site": ["a", "b"], "n_devices": [4, 1], "aep_farm": [8766, 1753.2]}).assign(
    wec="w",
    rated_power=800,
    rated_power_nominal=1000,
    depth_mean=[50, 150],
    accessibility=0.3,
    distance_km=[10, 40],
    shading_loss=0,
    estimated=[False, True],
)
GIVEN = {"operating_share": 0.02, "operating_per_mwh": 15, "availability": 0.9}


def priced(farms=FARMS, **settings):
    return costs_of(farms, farms.distance_km, Prices({"w": DeviceCost()}, Cost(**GIVEN | settings)))


def lcoe(farms=FARMS, **settings):
    costs = priced(farms, **settings)
    return costs.yearly_cost.sum() / costs.net_mwh.sum() / 1000


def test_the_sensitivity_equals_pricing_the_farms_again():
    found = uncertainty.sensitivity(priced(), Cost(**GIVEN)).set_index("assumption")
    again = {
        "energy yield": lcoe(FARMS.assign(aep_farm=1.2 * FARMS.aep_farm)),
        "capital of the devices": lcoe(capital_per_kw=1.2 * 6400),
        "fixed charge rate": lcoe(fixed_charge_rate=1.2 * 0.113),
        "operating cost": lcoe(operating_share=0.024, operating_per_mwh=18),
        "cost of the cables": lcoe(FARMS.assign(distance_km=1.2 * FARMS.distance_km)),
        "downtime": lcoe(availability=0.88),
    }
    assert found.lcoe_higher.to_dict() == pytest.approx(again)
    assert found.lcoe.tolist() == pytest.approx([lcoe()] * 6)


def test_at_the_break_even_capital_the_lcoe_is_the_price():
    costs = priced()
    per_kw = uncertainty.break_even_per_kw(costs, 5000, costs.net_mwh.sum() / 1000, Cost(**GIVEN))
    scale = per_kw * 5000 / costs.capital.sum()
    cheaper = FARMS.assign(distance_km=scale * FARMS.distance_km)
    assert lcoe(cheaper, capital_per_kw=scale * 6400) == pytest.approx(0.2)


def test_p90_is_exceeded_in_nine_of_ten_drawn_futures():
    hours = pd.date_range("2001", "2005", freq="h", inclusive="left")
    mw = pd.Series(
        np.array([1, 1.1, 0.9, 1])[hours.year - 2001], hours.to_numpy("M8[h]").astype(int)
    )
    farms = FARMS.assign(net_mwh=[9e5, 1e5])
    found = uncertainty.exceedance(farms, mw, 0.08, Method())
    sigmas = [found[f"sigma_{name}"] for name in ("weather", "hindcast", "matrix", "losses")]
    assert sigmas == pytest.approx([(0.02 / 3) ** 0.5, 0.08, 0.9 * 0.11 + 0.1 * 0.3, 0.05])
    random = np.random.default_rng(0)
    lasting = random.normal(0, sigmas[1:], (20_000, 3)).sum(axis=1, keepdims=True)
    years = 1000 * (1 + lasting + random.normal(0, sigmas[0], (20_000, 20)))
    assert (years > found["p90_gwh"]).mean() == pytest.approx(0.9, abs=0.005)
    assert (years.mean(axis=1) > found["p90_lifetime_gwh"]).mean() == pytest.approx(0.9, abs=0.005)

    assert np.isnan(uncertainty.exceedance(farms, mw[:20_000], np.nan, Method())["p90_gwh"])
    given = Method(uncertainty={"weather": 0.1, "hindcast": 0.02})
    assert uncertainty.exceedance(farms, mw[:9], 0.08, given)["sigma_hindcast"] == 0.02


def test_a_buoys_error_is_that_of_the_waves_that_the_sites_have():
    table = pd.DataFrame({"quantity": ["hs", "power", "power"], "mean_buoy": [2, 30, 10]})
    table = table.assign(bias=[1, 9, 4], bias_nearshore=[1, -9, np.nan], bias_corrected=np.nan)
    assert uncertainty.error_at_buoys(table) == pytest.approx(np.hypot(0.3, 0.4) / 2**0.5)


def test_the_curve_builds_whole_devices_and_counts_only_what_is_used():
    """The waves come in every second hour, against a flat 1 MW of which wind meets a quarter."""
    prices = Prices({"w": DeviceCost()}, Cost(availability=1, transmission=1))
    farms = FARMS.assign(net_mwh=FARMS.aep_farm)
    steps = steps_of(farms)
    mw = np.outer(np.tile([2, 0], 500), farms.net_mwh.to_numpy() @ steps / 8766)
    load = Load(8.766, 8.766 / 4, None, Storage(energy_mwh=0), 0.8)
    hours = Hours(pd.DataFrame(mw, 60 * np.arange(1000)), load)
    curve = curve_of(farms, steps, hours, 0.75 * 8.766, prices)
    assert curve.devices.tolist() == [1, 2, 3, 4, 5]
    assert curve.share_covered.tolist() == pytest.approx([1 / 3, 2 / 3, 1, 1, 1])
    assert curve.share_covered_hourly.tolist() == pytest.approx([1 / 3, 0.5, 0.5, 0.5, 0.5])
    assert curve.used_gwh.iloc[-1] == pytest.approx(0.375 * 8.766)
    assert (curve.lcoe_used / curve.lcoe).tolist() == pytest.approx([1, 4 / 3, 2, 8 / 3, 3.2])
    assert curve.estimated.tolist() == [False] * 4 + [True]
