from _job import run
from swellsite.conventions import Settings
from swellsite.power.grid import write_grid
from swellsite.store.provenance import Provenance
from swellsite.study.waves import cells_of


def find_grid(grid: str, config: Settings, provenance: Provenance) -> None:
    write_grid(grid, cells_of(config), provenance)


if __name__ == "__main__":
    run(find_grid)
