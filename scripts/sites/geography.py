from swellsite.workflow.job import run
from swellsite.core.cells import extent
from swellsite.readers.options import VectorFile
from swellsite.sites.geography import geography_of
from swellsite.store import geopackage
from swellsite.store.grid import read_grid
from swellsite.store.provenance import Provenance
from swellsite.study.settings.islands import Outline


def main(
    grid: str,
    islands: dict[str, Outline],
    land: VectorFile | None,
    geography: str,
    provenance: Provenance,
) -> None:
    geopackage.write(geography, geography_of(islands, land, extent(read_grid(grid))), provenance)


if __name__ == "__main__":
    run(main)
