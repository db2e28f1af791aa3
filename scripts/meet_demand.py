from _job import log, run
from swellsite.conventions import Settings
from swellsite.demand import allocation
from swellsite.demand.points import LAYERS, NEEDS, demand_points
from swellsite.store import geopackage
from swellsite.store.provenance import Provenance


def meet_demand(
    island: str,
    scenario: str,
    farms: str,
    places: str,
    demand_gwh: float | None,
    method: Settings,
    result: str,
    provenance: Provenance,
) -> None:
    every = {name: geopackage.read(places, name) for name in LAYERS}
    own = {name: layer[layer["island"] == island] for name, layer in every.items()}
    points = demand_points(scenario, own, demand_gwh)
    if points.empty:
        log.warning(
            f"{island} has no demand in the {scenario} scenario, which needs {NEEDS[scenario]}."
        )
    chosen = geopackage.read(farms, "farms")
    attached = allocation.attach(chosen, points, method["demand"]["distance_unit"])
    ranked = allocation.allocate(chosen.join(attached), points)
    candidates = geopackage.read(farms, "candidates")
    layers = {
        "demand_points": points,
        "farms": ranked,
        "candidates": allocation.candidate_responses(
            candidates, attached.assign(site=chosen["site"])
        ),
        "demand": allocation.balance(ranked, points, method["demand"]),
    }
    geopackage.write(result, layers, provenance)


if __name__ == "__main__":
    run(meet_demand)
