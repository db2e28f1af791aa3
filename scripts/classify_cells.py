from _job import run
from swellsite.classify.resource import classified, gather, on_grid
from swellsite.conventions import Settings
from swellsite.power.grid import read_grid
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def classify_cells(
    parts: list[str], grid: str, method: Settings, resource: str, provenance: Provenance
) -> None:
    fields = classified(gather([netcdf.read_fields(path) for path in parts]), method)
    netcdf.write(resource, on_grid(fields, read_grid(grid)), "Wave resource", provenance)


if __name__ == "__main__":
    run(classify_cells)
