"""The LCoE and the NPV."""

import pandas as pd
import pytest

from harness import changed
from swellsite.study.settings.device import DeviceCost
from swellsite.wec.cost import costs_of


def test_rm3s_reference_cost_of_energy(method):
    farm = {"wec": "rm3", "n_devices": 100, "rated_power": 286, "rated_power_nominal": 286}
    farms = pd.DataFrame([farm | {"aep_farm": 100 * 85.92 * 8.76}])
    own = {"rm3": DeviceCost(capital_per_kw=13_629, operating_per_kw_year=327, operating_per_mwh=0)}
    found = costs_of(farms, [0], own, method.cost).iloc[0]
    assert (found.net_mwh / 100, found.lcoe) == (
        pytest.approx(700.7, abs=0.05),
        pytest.approx(0.76, abs=0.005),
    )
    assert not found.generic_cost

    # At a price equal to the LCoE, and a charge rate equal to the annuity's, nothing is gained.
    costs = changed(
        method.cost,
        {
            "fixed_charge_rate": 0.07 / (1 - 1.07**-20),
            "cable_per_m": 162.81,
            "cable_per_m_mw": 4.4,
        },
    )
    cabled = costs_of(farms, [5], own, costs).iloc[0]
    assert cabled.capital - found.capital == pytest.approx(5000 * (4.4 * 28.6 + 162.81))
    assert costs_of(
        farms, [5], own, changed(costs, {"price_per_kwh": cabled.lcoe})
    ).npv.item() == pytest.approx(0, abs=1e-3)


def test_a_smaller_generator_saves_only_its_share(method):
    farms = pd.DataFrame(
        [
            {
                "wec": "a",
                "n_devices": 1,
                "rated_power": 100,
                "rated_power_nominal": 400,
                "aep_farm": 1,
            }
        ]
    )
    for share, kw in ((0, 400), (0.2, 340)):
        found = costs_of(
            farms, [0], {"a": DeviceCost()}, changed(method.cost, {"generator_share": share})
        )
        assert (found.capital.item(), found.generic_cost.item()) == (6400 * kw, True)
