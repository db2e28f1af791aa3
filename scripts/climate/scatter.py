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
    """Write the scatter diagrams and roses of the hindcast cells that an island's sites use."""
    sea_states, cell_list = SeaStates(states), netcdf.read(cells)
    cell_ids = cells_of_island(island, cell_list, sea_states.cells)
    fields = diagrams_at(sea_states, cell_ids, cell_list["depth"][cell_ids], method.physics)
    netcdf.write(
        scatter,
        netcdf.cell_coordinates(cell_list, cell_ids) | fields,
        f"Sea states: {island}",
        provenance,
    )


def warm_up() -> None:
    """Load the compiled loops before the job starts."""
    loops.load()


if __name__ == "__main__":
    run(main)
