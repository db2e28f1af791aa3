from collections.abc import Mapping

import pandas as pd

from swellsite.workflow.job import log, run
from swellsite.demand.points import points_of_all
from swellsite.farms.indices import Means, with_indices
from swellsite.farms.joint import read_options
from swellsite.plan import search, shadows
from swellsite.plan.candidates import Candidates
from swellsite.plan.islands import plan_islands
from swellsite.plan.model import PlanInputs
from swellsite.plan.outcome import outcome_of, supplied_points
from swellsite.plan.papers import papers_farms
from swellsite.plan.responses import Responses
from swellsite.plan.stored import farms_layer, farms_table
from swellsite.store import geopackage, table_layouts
from swellsite.store.provenance import Provenance
from swellsite.study.settings.demand import IslandTotal
from swellsite.study.settings.device import DeviceCost, Planned
from swellsite.study.settings.method import Method
from swellsite.wec.cost import Prices
from swellsite.wec.stored_yields import read_yields


def main(
    options: list[str],
    responses: list[str],
    offshore: list[str],
    choice: str,
    places: str,
    geography: str,
    totals: dict[str, IslandTotal],
    scenarios: list[str],
    devices: dict[str, Planned],
    costs: Mapping[str, DeviceCost],
    method: Method,
    plans: str,
    provenance: Provenance,
) -> None:
    """Find every island's plan in each demand scenario, and write them all to one GeoPackage."""
    prices, land = Prices(costs, method.cost), geopackage.read(geography, "land").union_all()
    chosen = geopackage.read(choice, "chosen")
    inputs, papers = {}, {}
    for island, options_path, responses_path in zip(totals, options, responses, strict=True):
        stored, *zones = read_options({island: options_path}, with_devices=True)
        table = with_indices(table_layouts.OPTIONS.from_file(stored), Means.all_ones(), prices)
        island_responses = Responses.from_file(responses_path)
        candidates = Candidates.of(table, zones, island_responses, land, devices, prices, method)
        inputs[island] = PlanInputs.of(candidates, method)
        papers[island] = papers_farms(
            candidates, chosen["option"][chosen["island"] == island], method
        )

    layers: dict[str, list[pd.DataFrame]] = {"farms": [], "points": [], "islands": []}
    for scenario, points in points_of_all(places, totals, scenarios).items():
        for island, planner in plan_islands(inputs, points, method).items():
            outcome = outcome_of(planner, papers[island])
            log.info("%s, %s: %s", island, scenario, outcome)
            tables = {
                "farms": farms_table(planner.plan, points[island]),
                "points": supplied_points(planner),
                "islands": pd.DataFrame([{"island": island} | outcome]),
            }
            for name, part in tables.items():
                layers[name].append(part.assign(island=island, scenario=scenario))
    joined = {name: geopackage.joined(parts) for name, parts in layers.items()}
    joined["farms"] = farms_layer(joined["farms"], read_yields(offshore))
    geopackage.write(plans, joined, provenance)


def warm_up() -> None:
    """Load the compiled loops that this job uses, before it starts."""
    shadows.load()
    search.load()


if __name__ == "__main__":
    run(main)
