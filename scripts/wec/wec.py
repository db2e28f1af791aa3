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
    converter, sea_states, listed = (
        build_device(device, method),
        SeaStates(states),
        netcdf.read(cells),
    )
    provenance.estimated = converter.estimated
    ids = cells_of_island(island, listed, sea_states.cells)
    fields = netcdf.some_cells(listed, ids) | yields_at(converter, sea_states, ids, method)
    netcdf.write(yields, fields, f"Yield of {wec}: {island}", provenance, wec=wec, island=island)


def warm_up() -> None:
    loops.load()


if __name__ == "__main__":
    run(main)
