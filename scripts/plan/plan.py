from collections.abc import Mapping

from swellsite.workflow.job import log, run
from swellsite.demand.points import points_of_all
from swellsite.farms.indices import Means, with_indices
from swellsite.farms.joint import read_options
from swellsite.plan import search, shadows
from swellsite.plan.candidates import Candidates
from swellsite.plan.model import Groundwork
from swellsite.plan.papers import papers_farms
from swellsite.plan.planner import Planner
from swellsite.plan.responses import Responses
from swellsite.plan.stored import farms_layer
from swellsite.store import geopackage, netcdf, shapes
from swellsite.store.provenance import Provenance
from swellsite.study.settings.demand import IslandTotal
from swellsite.study.settings.device import DeviceCost, Planned
from swellsite.study.settings.method import Method
from swellsite.wec.cost import Prices
from swellsite.wec.tables import read_yields


def main(
    options: list[str],
    responses: list[str],
    offshore: list[str],
    means: str,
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
    prices, land = Prices(costs, method.cost), geopackage.read(geography, "land").union_all()
    every, *zones = read_options(dict(zip(totals, options, strict=True)), with_devices=True)
    every = with_indices(
        shapes.OPTIONS.from_file(every), Means.from_file(netcdf.read(means)), prices
    )
    candidates = Candidates.of(
        every, zones, Responses.from_files(responses), land, devices, prices, method
    )
    groundwork, in_cells = Groundwork.of(candidates), read_yields(offshore)
    papers = papers_farms(candidates, geopackage.read(choice, "chosen"), method)
    parts = []
    for scenario, points in points_of_all(places, totals, scenarios).items():
        plan = Planner(groundwork, points, method).plan(papers)
        log.info("%s\n%s", scenario, plan.islands.to_string())
        farms = farms_layer(plan.farms, points, candidates.table, candidates.sea, in_cells)
        layers = plan._replace(farms=farms)._asdict()
        parts.append({name: layer.assign(scenario=scenario) for name, layer in layers.items()})
    joined = {name: geopackage.joined([part[name] for part in parts]) for name in parts[0]}
    geopackage.write(plans, joined, provenance)


def warm_up() -> None:
    shadows.load()
    search.load()


if __name__ == "__main__":
    run(main)
