from collections.abc import Mapping

from swellsite.workflow.job import log, run
from swellsite.core.variants import Basis, rows_of
from swellsite.demand import allocation
from swellsite.demand.hourly import hourly_balance
from swellsite.demand.network import summed_output
from swellsite.demand.points import LAYERS, NEEDS, demand_points
from swellsite.demand.shortlist import shortlist, supply_curve
from swellsite.readers.profiles import read_profile
from swellsite.store import geopackage, shapes
from swellsite.store.provenance import Provenance
from swellsite.study.settings.demand import IslandDemand, Storage
from swellsite.study.settings.device import DeviceCost
from swellsite.study.settings.method import Method
from swellsite.wec.cost import costs_of


def main(
    island: str,
    scenario: str,
    farms: str,
    network: str,
    places: str,
    own: IslandDemand,
    costs: Mapping[str, DeviceCost],
    method: Method,
    result: str,
    provenance: Provenance,
) -> None:
    every = {name: geopackage.read(places, name) for name in LAYERS}
    layers = {name: layer[layer["island"] == island] for name, layer in every.items()}
    profile = read_profile(own.profile) if own.profile else None
    points = demand_points(
        scenario, layers, own.demand_gwh, profile if own.is_own_profile else None
    )
    if points.empty:
        log.warning(
            f"{island} has no demand in the {scenario} scenario, which needs {NEEDS[scenario]}."
        )

    settings = method.demand
    chosen, sites = (geopackage.read(farms, name) for name in ("farms", "sites"))
    chosen = chosen.join(allocation.attach(chosen, points, settings.distance_unit))
    chosen = chosen.join(costs_of(chosen, chosen["distance_km"], costs, method.cost))
    ranked = allocation.allocate(chosen, points, settings.order)
    annual = allocation.balance(ranked, points, settings)
    attached = allocation.attach(sites, points, settings.distance_unit).assign(site=sites["site"])
    candidates = shapes.CANDIDATES.from_file(geopackage.read(farms, "candidates"))
    candidates = candidates.merge(attached, on="site")

    needed = {basis.value: rows_of(ranked, basis).query("needed")["site"] for basis in Basis}
    hourly = hourly_balance(
        {basis: summed_output(network, list(names)) for basis, names in needed.items()},
        points["demand_gwh"].sum(),
        layers["renewables"]["gwh"].sum(),
        profile,
        own.is_own_profile,
        own.storage or Storage(energy_mwh=0),
        settings.store_efficiency,
    )
    tables = {
        "demand_points": shapes.DEMAND_POINTS.to_write(points),
        "farms": shapes.RANKED_FARMS.to_write(ranked),
        "candidates": shapes.RESPONSES.to_write(
            allocation.responses(candidates, candidates["aep"])
        ),
        "demand": annual,
        "hourly": annual[["basis", "farms_needed", "estimated"]].merge(hourly),
        "shortlist": shortlist(ranked),
        "supply_curve": supply_curve(chosen),
    }
    geopackage.write(result, tables, provenance)


if __name__ == "__main__":
    run(main)
