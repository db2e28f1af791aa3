from _job import run
from swellsite.climate.scatter import diagrams_at
from swellsite.conventions import Settings
from swellsite.power.kept import KeptStates, cells_of_island
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def tally_sea_states(
    island: str,
    states: list[str],
    cells: str,
    method: Settings,
    scatter: str,
    provenance: Provenance,
) -> None:
    kept, listed = KeptStates(states), netcdf.read(cells)
    ids = cells_of_island(island, listed, kept.cells)
    fields = diagrams_at(kept, ids, listed["depth"][ids], method["physics"])
    netcdf.write(
        scatter, netcdf.some_cells(listed, ids) | fields, f"Sea states: {island}", provenance
    )


if __name__ == "__main__":
    run(tally_sea_states)
