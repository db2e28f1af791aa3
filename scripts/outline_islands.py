from _job import run
from swellsite.conventions import Settings
from swellsite.power.grid import extent, read_grid
from swellsite.sites.geography import geography_of
from swellsite.store import geopackage
from swellsite.store.provenance import Provenance


def outline_islands(
    grid: str, islands: Settings, land: Settings | None, geography: str, provenance: Provenance
) -> None:
    geopackage.write(geography, geography_of(islands, land, extent(read_grid(grid))), provenance)


if __name__ == "__main__":
    run(outline_islands)
