from swellsite.workflow.job import run
from swellsite.classify.resource import classified, gather, on_grid
from swellsite.store import netcdf
from swellsite.store.grid import read_grid
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method


def main(
    parts: list[str], grid: str, method: Method, resource: str, provenance: Provenance
) -> None:
    """Gather and classify the indicators of all cells, and write them to `resource.nc`."""
    fields = classified(gather([netcdf.read_fields(path) for path in parts]), method)
    netcdf.write(resource, on_grid(fields, read_grid(grid)), "Wave resource", provenance)


if __name__ == "__main__":
    run(main)
