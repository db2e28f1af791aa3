from swellsite.workflow.job import run
from swellsite.core.conventions import Settings
from swellsite.sites.shelf import shelf_of
from swellsite.store import geopackage
from swellsite.store.provenance import Provenance


def main(
    island: str,
    geography: str,
    chart: str,
    method: Settings,
    shelf: str,
    provenance: Provenance,
) -> None:
    layers = {name: geopackage.read(geography, name) for name in ("regions", "coasts", "land")}
    geopackage.write(shelf, shelf_of(island, layers, chart, method["sites"]), provenance)


if __name__ == "__main__":
    run(main)
