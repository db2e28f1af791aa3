"""The sentences for all islands, against sums by hand."""

import pandas as pd

from swellsite.atlas.story import stories
from swellsite.study.settings.method.cost import Cost


def table(**columns):
    return pd.DataFrame({"restrictions": "strict", "scenario": "island"} | columns)


def test_islands_count_by_their_demand_and_lend_each_other_nothing():
    """North wants 100 GWh and gets 120. South wants 400, has 100 of wind, and gets 150."""
    islands = {"island": ["north", "south"], "estimated": False, "generic_cost": True}
    whole = islands | {"net_gwh": [120, 150], "capital": [4e8, 8e8], "yearly_cost": [6e7, 7.5e7]}
    whole |= {"share_covered": [1, 0.5], "share_covered_hourly": [0.8, 0.4], "devices": [20, 30]}
    halves = table(**whole)
    halves[["net_gwh", "capital", "yearly_cost", "devices"]] //= 2
    halves[["share_covered", "share_covered_hourly"]] = [[0.6, 0.6], [0.25, 0.225]]
    summary = table(**whole, demand_gwh=[100, 400], net_demand_gwh=[100, 300], farms=1).assign(
        share_met_without_waves=[0, 0.25],
        used_gwh=[80, 120],
        p90_gwh=[90, 110],
        capacity_mw=[15, 22.5],
        stopped_by=[None, "a lack of room"],
    )
    farms = table(**islands, wec="pelamis_750", n_devices=[20, 30], net_mwh=[12e4, 15e4])
    tables = {
        "plan_summary": summary,
        "plan": farms.assign(town=["A", "B"], where=["1 km west of A", "2 km east of B"]),
        "plan_curve": pd.concat([halves, table(**whole)]).sort_values(["island", "net_gwh"]),
        "losses": table(**islands, step="cable", left_gwh=[120, 150]),
    }
    every, north, _ = stories(tables, Cost(), False)
    build, meets, costs, sure = every["says"].values()
    assert "Build 50\u00a0×\u00a0Pelamis 750, with 37.5 MW in 2 farms" in build
    assert build.endswith("2 km east of B.")
    assert "62% of the 400 GWh" in meets and "50% hour by hour" in meets  # 250 and 200 of 400
    assert meets.endswith("on South because of a lack of room.")
    assert "1.2 billion EUR" in costs and "0.50 EUR, or 0.68" in costs  # 135 M over 270 and 200
    assert "270 GWh" in sure and "at least 200" in sure
    assert [step["devices"]["south"] for step in every["steps"]] == [15] * 5 + [30] * 5
    half = every["steps"][4]["says"]  # 135 and 127.5 of 400
    assert half.startswith("25 devices: 34% by the year, 32% by the hour; 600 million EUR")
    assert north["island"] == "north" and "100" in north["says"]["How much it meets"]
