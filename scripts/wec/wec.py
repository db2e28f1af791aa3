from swellsite.workflow.job import run
from swellsite.power.sea_states import SeaStates, cells_of_island
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.device import Converter
from swellsite.study.settings.method import Method
from swellsite.wec import loops
from swellsite.wec.device import build_device
from swellsite.wec.yields import yields_at


def main(
    island: str,
    wec: str,
    states: list[str],
    cells: str,
    device: Converter,
    method: Method,
    yields: str,
    provenance: Provenance,
) -> None:
    """Write one converter's yields at the hindcast cells that an island's sites use."""
    converter, sea_states, cell_list = (
        build_device(device, method),
        SeaStates(states),
        netcdf.read(cells),
    )
    provenance.estimated = converter.estimated
    cell_ids = cells_of_island(island, cell_list, sea_states.cells)
    fields = netcdf.cell_coordinates(cell_list, cell_ids) | yields_at(
        converter, sea_states, cell_ids, method
    )
    netcdf.write(yields, fields, f"Yield of {wec}: {island}", provenance, wec=wec, island=island)


def warm_up() -> None:
    """Load the compiled loops before the job starts."""
    loops.load()


if __name__ == "__main__":
    run(main)
