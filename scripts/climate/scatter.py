from swellsite.workflow.job import run
from swellsite.climate.scatter import diagrams_at
from swellsite.power.sea_states import SeaStates, cells_of_island
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method
from swellsite.wec import loops


def main(
    island: str,
    states: list[str],
    cells: str,
    method: Method,
    scatter: str,
    provenance: Provenance,
) -> None:
    sea_states, listed = SeaStates(states), netcdf.read(cells)
    ids = cells_of_island(island, listed, sea_states.cells)
    fields = diagrams_at(sea_states, ids, listed["depth"][ids], method.physics)
    netcdf.write(
        scatter, netcdf.some_cells(listed, ids) | fields, f"Sea states: {island}", provenance
    )


def warm_up() -> None:
    loops.load()


if __name__ == "__main__":
    run(main)
