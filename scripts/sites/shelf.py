from swellsite.workflow.job import run
from swellsite.sites.shelf import shelf_of
from swellsite.store import geopackage
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method


def main(
    island: str,
    geography: str,
    bathymetry: str,
    method: Method,
    shelf: str,
    provenance: Provenance,
) -> None:
    """Write an island's usable sea, its depth bands, and every site that it could have."""
    layers = {name: geopackage.read(geography, name) for name in ("regions", "coasts", "land")}
    geopackage.write(shelf, shelf_of(island, layers, bathymetry, method.sites), provenance)


if __name__ == "__main__":
    run(main)
