import numpy as np
import pandas as pd
import pytest

from swellsite.demand.allocation import allocate, attach, balance
from swellsite.demand.places import read_kind
from swellsite.demand.points import net_demand
from swellsite.readers.options import PlacesFile
from swellsite.store.shapes import RANKED_FARMS


def along_the_equator(lon, **columns):
    return pd.DataFrame({"name": [f"at {x}" for x in lon], "lon": lon, "lat": 0.0, **columns})


def test_the_papers_largest_community(tmp_path):
    (tmp_path / "towns.csv").write_text("name,lon,lat,population\nLas Palmas,-15.4,28.1,379925\n")
    towns = read_kind("communities", PlacesFile(path=str(tmp_path / "towns.csv")), 4121)
    assert towns["gwh"].item() == pytest.approx(1565.67, abs=0.005)


def test_surplus_moves_on_to_the_next_nearest_point():
    points = along_the_equator([0, 1, 3], demand_gwh=[10, 10, 10])
    assert net_demand(points, along_the_equator([0.9], gwh=[14])).tolist() == [6, 0, 10]
    assert net_demand(points, along_the_equator([0.9, 0], gwh=[14, 8])).tolist() == [0, 0, 8]
    assert net_demand(points, along_the_equator([0.9], gwh=[99])).tolist() == [0, 0, 0]


def test_farms_are_taken_by_erdi_until_the_demand_is_met(method):
    points = along_the_equator([0, 10], demand_gwh=[100, 50], net_demand_gwh=[70, 0])
    farms = along_the_equator([1, 2, 9], aep_farm=[40e3, 80e3, 90e3], capacity_factor=0.5)
    farms = farms.assign(site=list("abc"), n_devices=2, capacity_mw=10, estimated=False)
    ranked = allocate(farms.join(attach(farms, points, "degrees")), points)
    stored = ranked.assign(**dict.fromkeys(set(RANKED_FARMS.columns.split()) - set(ranked), 0))
    stored = RANKED_FARMS.to_write(stored)
    assert stored["edri"].tolist() == pytest.approx([100 * 2 / 20, 100 * 3 / 40, 50 * 2 / 45])
    assert stored["needed"].tolist() == [False, True, True]
    assert stored["edri_net"][2] == 0
    assert np.isnan(stored["erdi_net"][2])
    assert stored["rank_net"].tolist() == [2, 1, 3]

    gross, net = balance(ranked, points, method.demand).to_dict("records")
    assert (gross["farms_needed"], gross["supply_gwh"], gross["share_covered"]) == (2, 170, 1)
    assert (net["farms_needed"], net["co2_avoided_t"]) == (1, pytest.approx(70e6 * 0.776 / 1000))


def test_the_weight_in_kilometres():
    points = along_the_equator([0], demand_gwh=1, net_demand_gwh=1)
    weight = attach(along_the_equator([1]), points, "km")["weight"].item()
    assert weight == pytest.approx(1 + 40075.017 / 360)
