"""PyPSA optimises the network of a plan."""

import pandas as pd
import pytest

import made_up
from harness import ROOT, snakemake

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def plan(tmp_path_factory):
    """The record has a year without most of its winter, and half a year at a shorter step."""
    folder = tmp_path_factory.mktemp("pypsa")
    study = made_up.coast(folder)
    first, second = made_up.years(2001, 2001, "12h"), made_up.years(2002, 2002, "6h")
    is_kept = ~first.month.isin([1, 2, 12]) | (first.day < 8)
    times = first[is_kept].append(second[second.month.isin(range(4, 10))])
    made_up.save(made_up.stormy(times, [-10.2, -10.1], [40.3, 40.4]), folder / "uneven.nc")
    study = {key: study[key] for key in ("name", "land", "bathymetry")} | {
        "waves": {"source": "files", "paths": ["uneven.nc"]},
        "islands": {
            "a": {"bbox": [-10.15, 40.3, -9.98, 40.4], "demand_gwh": 1000},
            "idle": {"bbox": [-10.15, 40.41, -9.98, 40.45], "demand_gwh": 0},
        },
        "wecs": ["pelamis_750"],
        "method": {"nearshore": {"mode": "never"}, "cost": {"operating_per_mwh": 20}},
    }
    snakemake(folder, study, "results/coast/tables/plan.csv")
    farms = pd.read_csv(folder / "results/coast/tables/plan.csv", index_col="site")
    return folder / "results/coast/islands/a/strict/island_plan.nc", farms


def optimised(path, price_per_mwh):
    """Run the manual's example, with a demand that could take all the farms' output."""
    example = (ROOT / "docs/results.md").read_text("utf-8").split("```python\n")[-1].split("```")[0]
    changes = {
        "results/demo/islands/el_hierro/strict/island_plan.nc": path.as_posix(),
        "p_set=5": "p_set=5000",
        "p_nom=5": "p_nom=5000",
        "marginal_cost=250": f"marginal_cost={price_per_mwh}",
    }
    for old, new in changes.items():
        assert old in example
        example = example.replace(old, new)
    names = {}
    exec(example, names)
    return names["network"]


@pytest.mark.parametrize("factor", [0.9995, 1.0005])
def test_a_farm_is_built_just_when_its_lcoe_is_under_the_price(plan, factor):
    path, farms = plan
    assert len(farms) > 2
    price_per_kwh = factor * farms.lcoe.iloc[1]
    network = optimised(path, 1000 * price_per_kwh)
    is_built = farms.lcoe < price_per_kwh
    built_mw = network.generators.p_nom_opt[farms.index]
    assert built_mw.tolist() == pytest.approx((farms.capacity_mw * is_built).tolist())

    weights = network.snapshot_weightings
    yearly_mwh = weights.generators @ network.generators_t.p[farms.index]
    assert yearly_mwh.tolist() == pytest.approx((farms.net_mwh * is_built).tolist(), rel=1e-4)
    assert (weights.stores[:"2001"] == 12).all()
    assert (weights.stores["2002":] == 6).all()


def test_a_plan_without_farms_leaves_the_year_to_the_diesel(plan):
    network = optimised(plan[0].parents[2] / "idle/strict/island_plan.nc", 100)
    assert network.objective == pytest.approx(5000 * 8766 * 100)
