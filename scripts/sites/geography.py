from swellsite.workflow.job import run
from swellsite.core.cells import extent
from swellsite.core.conventions import Settings
from swellsite.sites.geography import geography_of
from swellsite.store import geopackage
from swellsite.store.grid import read_grid
from swellsite.store.provenance import Provenance


def main(
    grid: str, islands: Settings, land: Settings | None, geography: str, provenance: Provenance
) -> None:
    geopackage.write(geography, geography_of(islands, land, extent(read_grid(grid))), provenance)


if __name__ == "__main__":
    run(main)
