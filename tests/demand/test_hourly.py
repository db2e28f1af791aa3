"""The hourly balance."""

import numpy as np
import pandas as pd
import pytest

from swellsite.demand.hourly import FLAT, Load, hourly_balance
from swellsite.demand.pairing import paired
from swellsite.demand.storage import Dispatch, longest_shortfall
from swellsite.study.settings.demand import Storage


def hour_by_hour(surplus, energy, power, efficiency):
    level = 0
    for _ in range(2):
        unserved, curtailed = [], []
        for mw in surplus:
            charge = min(max(mw, 0), power, (energy - level) / efficiency)
            discharge = min(max(-mw, 0), power, level)
            level += efficiency * charge - discharge
            unserved.append(max(-mw, 0) - discharge)
            curtailed.append(max(mw, 0) - charge)
    return np.array(unserved), np.array(curtailed)


@pytest.mark.parametrize("seed", range(30))
def test_energy_is_conserved_and_the_flows_equal_a_plain_loop(seed):
    random = np.random.default_rng(seed)
    supply = np.convolve(random.exponential(1, 504), np.ones(5), "valid") * random.integers(
        0, 2, 100
    ).repeat(5)
    demand = random.uniform(0, random.uniform(1, 8), 500).round()
    energy, power = random.choice([0, 3, 40, 1e4]), random.choice([1, 4, np.inf])
    efficiency = random.uniform(0.5, 1)
    flows = Dispatch(supply - demand, power, efficiency).flows(energy)

    stored = np.diff(flows.level)
    assert supply == pytest.approx(
        demand - flows.unserved + flows.curtailed + flows.lost + stored, abs=1e-8
    )
    assert flows.level[-1] >= flows.level[0] - 1e-8  # the storage brings no energy of its own
    assert 0 <= flows.level.min() <= flows.level.max() <= energy
    expected = hour_by_hour(supply - demand, energy, power, efficiency)
    assert np.array(flows[:2]) == pytest.approx(np.array(expected), abs=1e-8)


def test_a_square_wave_against_a_flat_demand():
    waves = pd.Series(np.tile([3.0, 3, 0, 0], 730), np.arange(2920) * 180)  # six hours on, six off
    storage = Storage(energy_mwh=3, efficiency=0.8)
    load = Load(8.766, 4.383, None, storage, 0.5)
    table = hourly_balance(pd.DataFrame({"gross": waves, "net": waves / 3}), load)
    assert table[list(FLAT)].all(axis=None)
    gross, net = table.drop(columns=["basis", *FLAT]).to_dict("records")
    assert gross == pytest.approx(
        {
            "annual_share_met": 1,
            "hourly_share_met": 0.75,
            "share_met_without_store": 0.5,
            "share_met_without_waves": 0,
            "unserved_gwh": 0.25 * 8.766,
            "spilled_gwh": (12 - 3 / 0.8) / 12 * 8.766,
            "longest_shortfall_h": 3,
            "store_for_90_mwh": 4.8,
            "store_for_99_mwh": 5.88,
        },
        rel=3e-3,
    )
    assert (net["hourly_share_met"], net["share_met_without_waves"]) == pytest.approx((0.95, 0.5))
    assert np.isnan(net["store_for_99_mwh"])  # the losses put it out of reach


def test_a_gap_in_the_record_ends_a_shortfall():
    assert (
        longest_shortfall(np.array([1, 1, 1, 1, 1, 0, 1]), np.array([0, 1, 2, 9, 10, 11, 12])) == 3
    )


def test_years_outside_the_profile_take_its_whole_years_in_turn():
    index = pd.date_range("2017-01-01", "2019-03-01", freq="h")
    profile = pd.DataFrame({"demand": index.strftime("%Y%m%d%H").astype(float)}, index)
    profile.loc["2018-06-02 05:00", "demand"] = np.nan
    wanted = [
        "2017-05-01 03",
        "2018-05-01 03",
        "2019-01-05 03",
        "2016-05-01 03",
        "2020-02-29 12",
        "2018-06-02 05",
    ]
    found = paired(profile, np.array(wanted, "M8[h]").astype(int))["demand"].tolist()
    typical = profile["demand"][(index.month == 6) & (index.hour == 5)].mean()
    assert found == [
        2017050103,
        2018050103,
        2017010503,
        2018050103,
        2018022812,
        pytest.approx(typical),
    ]
    week = paired(profile[:168] % 100, np.array(["1999-08-08 07"], "M8[h]").astype(int))
    assert week["demand"].item() == 7
