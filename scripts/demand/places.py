from swellsite.workflow.job import run
from swellsite.core.conventions import Settings
from swellsite.demand.places import places_of
from swellsite.store import geopackage
from swellsite.store.provenance import Provenance


def main(
    geography: str, paths: Settings, method: Settings, places: str, provenance: Provenance
) -> None:
    regions, coasts = (geopackage.read(geography, name) for name in ("regions", "coasts"))
    layers = places_of(paths, regions, coasts, method["demand"]["kwh_per_person"])
    geopackage.write(places, layers, provenance)


if __name__ == "__main__":
    run(main)
