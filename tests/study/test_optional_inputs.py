"""Small studies are run up to their atlas, with each pair of optional inputs present and absent."""

from itertools import combinations, product

import numpy as np
import pandas as pd
import pytest

import made_up
from harness import snakemake

FOR_A_PLAN = ["land", "bathymetry", "wecs"]
# Each column is a study, and an x marks an input that it has. The first eight reach a plan.
TABLE = """
land                   xxxxxxxx ..xx
bathymetry             xxxxxxxx .x.x
wecs                   xxxxxxxx .xx.
islands                xxx.x..x .xxx
restrictions           x.xx..x. .xxx
restriction_scenarios  ..xxx..x .xxx
allowed_areas          .x..x.x. .xxx
buoys                  ...xxx.x .xxx
demand_gwh             x.x.x..x .xxx
island_profile         .xx.x... .xxx
island_storage         .xx....x .xxx
communities            ..x..xxx .xxx
substations            ..x..xx. .xxx
renewables             ..x.x.xx .xxx
thermal                .x.x.x.x .xxx
profile                .x.xxx.. .xxx
storage                .xx..x.. .xxx
"""
MARKS = {name: "".join(marks) for name, *marks in map(str.split, TABLE.strip().splitlines())}
STUDIES = [
    {name for name in MARKS if MARKS[name][column] == "x"} for column in range(len(MARKS["land"]))
]
NEEDS = [(name, "islands") for name in ("demand_gwh", "island_profile", "island_storage")]
NEEDS += [("substations", "communities")]


def demand_scenarios(inputs):
    """Return the demand scenarios that a study with these optional inputs should have."""
    has_total = inputs & {"demand_gwh", "island_profile", "communities"}
    sources = {
        "island": has_total or ("profile" in inputs and "islands" not in inputs),
        "community": "communities" in inputs,
        "grid": "substations" in inputs,
    }
    return {name for name, source in sources.items() if source and inputs >= set(FOR_A_PLAN)}


@pytest.mark.parametrize("only_plans", [False, True])
def test_the_studies_cover_every_pair_that_the_settings_allow(only_plans):
    studies = [inputs for inputs in STUDIES if demand_scenarios(inputs) or not only_plans]
    names = [name for name in MARKS if not (only_plans and name in FOR_A_PLAN)]
    for first, second in combinations(names, 2):
        allowed = set(product([False, True], repeat=2))
        allowed -= {(True, False)} if (first, second) in NEEDS else set()
        allowed -= {(False, True)} if (second, first) in NEEDS else set()
        covered = {(first in inputs, second in inputs) for inputs in studies}
        assert covered == allowed, (first, second)


def study_with(inputs, folder):
    """Write the files of a small study into the folder, and return a study with only these inputs.

    The island `south` has no town, and its `demand_gwh` is 0.
    """
    full_study = made_up.small_coast(folder)
    (folder / "towns.csv").write_text("name,lon,lat,demand_gwh\nA,-9.95,40.34,9\nB,-9.95,40.3,3\n")
    (folder / "substations.csv").write_text("name,lon,lat\nC,-9.95,40.3\nD,-9.95,40.22\n")
    (folder / "plants.csv").write_text("name,lon,lat,energy_gwh\nWind,-9.96,40.3,4\n")
    (folder / "thermal.csv").write_text("name,lon,lat\nDiesel,-9.96,40.31\n")
    times = made_up.years(2001, 2001, "6h")
    columns = {"time": times, "demand_mw": 2, "wind_mw": np.resize([0, 1], len(times))}
    pd.DataFrame(columns).to_csv(folder / "profile.csv", index=False)

    def chosen(prefix="", **settings):
        return {key: value for key, value in settings.items() if prefix + key in inputs}

    hourly = {"profile": "profile.csv", "storage": {"energy_mwh": 10}}
    north = {"bbox": [-10.15, 40.27, -9.9, 40.35]} | chosen("island_", **hourly)
    south = {"bbox": [-10.15, 40.2, -9.9, 40.25]}
    return {
        "name": "coast",
        "waves": full_study["waves"] | {"years": [2001, 2001], "bbox": [-10.3, 40.2, -9.9, 40.5]},
        "demand": chosen(
            communities="towns.csv",
            substations="substations.csv",
            renewables="plants.csv",
            thermal="thermal.csv",
            **hourly,
        ),
    } | chosen(
        **{key: full_study[key] for key in (*FOR_A_PLAN, "restrictions", "allowed_areas", "buoys")},
        islands={"north": north | chosen(demand_gwh=15), "south": south | chosen(demand_gwh=0)},
        restriction_scenarios={"chosen": ["reserve"] * ("restrictions" in inputs)},
    )


@pytest.mark.slow
@pytest.mark.parametrize("inputs", STUDIES, ids=range(1, len(STUDIES) + 1))
def test_a_study_runs_to_its_atlas(inputs, tmp_path):
    snakemake(tmp_path, study_with(inputs, tmp_path))
    results = tmp_path / "results/coast"
    has_plan = bool(demand_scenarios(inputs))
    assert ("The plan is the cheapest" in (results / "atlas.html").read_text("utf-8")) == has_plan
    if not has_plan:
        return
    plans = pd.read_csv(results / "tables/plan_summary.csv").query("island != 'south'")
    assert set(plans.scenario) == demand_scenarios(inputs)
    assert (plans.net_gwh >= plans.net_demand_gwh).all()

    # The profile's wind is a quarter of its demand, and the table's plant gives 4 GWh a year.
    if "island_profile" in inputs or ("profile" in inputs and "islands" not in inputs):
        renewables_gwh = 0.5 * 8.766
    else:
        renewables_gwh = (
            4 if "renewables" in inputs else plans.demand_gwh / 4 * ("profile" in inputs)
        )
    expected = (plans.demand_gwh - renewables_gwh).tolist()
    assert plans.net_demand_gwh.tolist() == pytest.approx(expected)
    papers = pd.read_csv(results / "tables/demand.csv").query("island != 'south' & basis == 'net'")
    assert papers.demand_gwh.tolist() == pytest.approx(expected)
