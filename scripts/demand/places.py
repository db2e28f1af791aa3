from swellsite.workflow.job import run
from swellsite.demand.places import read_place_layers
from swellsite.store import geopackage
from swellsite.store.provenance import Provenance
from swellsite.study.settings.demand import PlaceTables
from swellsite.study.settings.method import Method


def main(
    geography: str, paths: PlaceTables, method: Method, places: str, provenance: Provenance
) -> None:
    """Read the towns, substations and power plants, and write them with their islands."""
    regions, coasts = (geopackage.read(geography, name) for name in ("regions", "coasts"))
    layers = read_place_layers(paths.given(), regions, coasts, method.demand.kwh_per_person)
    geopackage.write(places, layers, provenance)


if __name__ == "__main__":
    run(main)
