from _job import log, run
from swellsite.classify.classes import sweetspots
from swellsite.conventions import Settings
from swellsite.farms import selection
from swellsite.farms.candidates import pairings
from swellsite.farms.indices import with_indices
from swellsite.store import geopackage, netcdf
from swellsite.store.provenance import Provenance


def choose_farms(
    island: str,
    restrictions: str,
    sites: str,
    yields: list[str],
    resource: str,
    cells: str,
    means: str,
    devices: Settings,
    method: Settings,
    farms: str,
    provenance: Provenance,
) -> None:
    side_m = 1000 * method["sites"]["size_km"]
    squares, candidates = pairings(sites, yields, cells, resource, devices, side_m)
    study = {name: float(value) for name, value in netcdf.read(means).items()}
    least = study["sweetspot_potential"]
    squares["sweetspot"] = sweetspots(squares["potential"], squares["sheltered"], least)
    candidates = with_indices(candidates, study)
    chosen = selection.farms_of(squares, candidates, method["farms"])
    choices = selection.choices(candidates)
    for reason, count in selection.without_farm(squares, candidates, chosen).items():
        log.warning(
            f"{island}, {restrictions}: {count} of {len(squares)} sites have no farm: {reason}."
        )
    layers = {
        "farms": chosen,
        "devices": selection.devices_of(chosen, devices, side_m),
        "sites": squares,
        "candidates": candidates,
        "choices": choices,
        "selection": selection.gains(choices),
    }
    geopackage.write(farms, layers, provenance)


if __name__ == "__main__":
    run(choose_farms)
