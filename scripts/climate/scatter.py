from swellsite.workflow.job import run
from swellsite.climate.scatter import diagrams_at
from swellsite.core.conventions import Settings
from swellsite.power.sea_states import SeaStates, cells_of_island
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def main(
    island: str,
    states: list[str],
    cells: str,
    method: Settings,
    scatter: str,
    provenance: Provenance,
) -> None:
    kept, listed = SeaStates(states), netcdf.read(cells)
    ids = cells_of_island(island, listed, kept.cells)
    fields = diagrams_at(kept, ids, listed["depth"][ids], method["physics"])
    netcdf.write(
        scatter, netcdf.some_cells(listed, ids) | fields, f"Sea states: {island}", provenance
    )


if __name__ == "__main__":
    run(main)
