import numpy as np

from _job import run
from swellsite.conventions import Settings
from swellsite.power.kept import KeptStates, first_wet
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.wec.device import build_device
from swellsite.wec.yields import yields_at


def compute_yields(
    island: str,
    wec: str,
    states: list[str],
    cells: str,
    device: Settings,
    method: Settings,
    yields: str,
    provenance: Provenance,
) -> None:
    converter, kept, listed = build_device(device, method), KeptStates(states), netcdf.read(cells)
    provenance.estimated = converter.estimated
    own = listed["site_island"] == list(listed["island"]).index(island)
    ids = np.setdiff1d(first_wet(listed["candidates"][own], kept.cells), -1)
    fields = netcdf.some_cells(listed, ids) | yields_at(converter, kept, ids, method)
    netcdf.write(yields, fields, f"Yield of {wec}: {island}", provenance, wec=wec, island=island)


if __name__ == "__main__":
    run(compute_yields)
