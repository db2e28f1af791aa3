import tracemalloc

import numpy as np
import pandas as pd
import pytest

from swellsite.demand.allocation import allocate, attach, balance
from swellsite.demand.places import read_place_table
from swellsite.demand.serving import net_demand
from swellsite.readers.options import PlacesFile
from swellsite.store.table_layouts import RANKED_FARMS
from swellsite.study.settings.device import DeviceCost
from swellsite.study.settings.method.cost import Cost
from swellsite.study.settings.method.demand import Balance
from swellsite.wec.cost import Prices


def along_the_equator(lon, **columns):
    return pd.DataFrame({"name": [f"at {x}" for x in lon], "lon": lon, "lat": 0.0, **columns})


def test_the_papers_largest_community(tmp_path):
    (tmp_path / "towns.csv").write_text("name,lon,lat,population\nLas Palmas,-15.4,28.1,379925\n")
    towns = read_place_table("communities", PlacesFile(path=str(tmp_path / "towns.csv")), 4121)
    assert towns["gwh"].item() == pytest.approx(1565.67, abs=0.005)


def test_surplus_moves_on_to_the_next_nearest_point():
    points = along_the_equator([0, 1, 3], demand_gwh=[10, 10, 10])
    assert net_demand(points, along_the_equator([0.9], gwh=[14])).tolist() == [6, 0, 10]
    assert net_demand(points, along_the_equator([0.9, 0], gwh=[14, 8])).tolist() == [0, 0, 8]
    assert net_demand(points, along_the_equator([0.9], gwh=[99])).tolist() == [0, 0, 0]


def test_the_weight_in_kilometres():
    points = along_the_equator([0], demand_gwh=1, net_demand_gwh=1)
    weight = attach(along_the_equator([1]), points, "km")["weight"].item()
    assert weight == pytest.approx(1 + 40075.017 / 360)


def allocated(farms, points, **settings):
    """As the layer `farms` has them, and their balance."""
    usual = {"site": farms["name"], "wec": "w", "n_devices": 2, "capacity_factor": 0.5}
    usual |= {"capacity_mw": 10, "capacity_nominal_mw": 20, "estimated": False, "sheltered": 0}
    usual |= {"rated_power": 5e3, "rated_power_nominal": 1e4, "depth_mean": 70, "accessibility": 1}
    farms = farms.assign(**{key: value for key, value in usual.items() if key not in farms})
    ranked = allocate(farms, points, Balance(**settings), Prices({"w": DeviceCost()}, Cost()))
    stored = ranked.assign(**dict.fromkeys(set(RANKED_FARMS.columns.split()) - set(ranked), 0))
    return RANKED_FARMS.to_write(stored), balance(ranked, points, Balance(**settings))


def test_the_point_with_the_most_unmet_demand_takes_its_best_farm():
    points = along_the_equator([0, 10], demand_gwh=[100, 50], net_demand_gwh=[0, 45])
    farms = along_the_equator([1, 2, 9], aep_farm=[40e3, 80e3, 90e3])
    stored, annual = allocated(farms, points)
    assert stored["edri"].tolist() == pytest.approx([100 * 2 / 20, 100 * 3 / 40, 50 * 2 / 45])
    assert stored["rank"].tolist() == [3, 1, 2]
    assert stored["needed"].tolist() == [False, True, True]  # the last one's surplus moves on
    assert stored["needed_net"].tolist() == [False, False, True]
    assert stored["edri_net"][0] == 0
    assert np.isnan(stored["erdi_net"][0])

    gross, net = annual.to_dict("records")
    assert (gross["farms_needed"], gross["supply_gwh"], gross["share_covered"]) == (2, 170, 1)
    assert (net["farms_needed"], net["co2_avoided_t"]) == (1, pytest.approx(45e6 * 0.776 / 1000))


@pytest.mark.parametrize("order", ["erdi", "lcoe"])
@pytest.mark.parametrize("seed", range(5))
def test_a_small_load_among_the_farms_does_not_draw_them_from_a_large_one(seed, order):
    random = np.random.default_rng(seed)
    gwh = [100, 1500, *random.uniform(0, 300, 4)]
    points = along_the_equator(
        [0, 3, *random.uniform(-2, 2, 4)], demand_gwh=gwh, net_demand_gwh=gwh
    )
    farms = along_the_equator(random.normal(0, 0.3, 60), aep_farm=random.uniform(2e4, 1.5e5, 60))
    needed = allocated(farms, points, order=order)[0].query("needed").set_index("demand_point")
    landed = needed["aep_farm"].groupby("demand_point").agg(["sum", "max"]) / 1000
    assert (
        landed["sum"] - landed["max"] < points.set_index("name")["demand_gwh"][landed.index]
    ).all()
    assert landed["sum"].sum() >= sum(gwh)
    assert needed["distance_km"]["at 3"].min() > 200


def test_a_sheltered_site_is_left_out_unless_it_is_asked_for():
    points = along_the_equator([0], demand_gwh=100, net_demand_gwh=100)
    farms = along_the_equator([1, 2], aep_farm=[9e4, 4e4], sheltered=[1, 0])
    assert allocated(farms, points)[0]["needed"].tolist() == [False, True]
    assert allocated(farms, points, use_sheltered=True)[0]["rank"].tolist() == [1, 2]


def test_many_towns_are_served_in_memory_that_grows_with_their_number_alone():
    """A table of every pair of 20,000 towns would take 3.2 GB, and one by farm and town 32 MB."""
    random = np.random.default_rng(0)
    points = along_the_equator(random.uniform(0, 3, 20_000), demand_gwh=0.01, net_demand_gwh=0.01)
    farms = along_the_equator(random.uniform(0, 3, 200), aep_farm=30.001e3)
    allocated(farms, points[:9])  # so that no import is counted
    tracemalloc.start()
    stored, annual = allocated(farms, points)
    peak_bytes = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak_bytes < 10e6
    assert annual["farms_needed"].tolist() == [7, 7]
    spare = stored[~stored["needed"]]
    degrees = np.abs(np.subtract.outer(spare["lon"].to_numpy(), points["lon"].to_numpy()))
    assert spare["demand_point"].tolist() == points["name"][degrees.argmin(axis=1)].tolist()
