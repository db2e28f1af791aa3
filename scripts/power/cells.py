import numpy as np

from swellsite.workflow.job import run
from swellsite.power.cells import describe_cells, neighbours
from swellsite.store import geopackage, netcdf
from swellsite.store.grid import read_grid
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method
from swellsite.study.settings.waves import BuoyPosition


def main(
    grid: str,
    geography: str,
    shelves: list[str],
    bathymetry: str | list[str],
    depth_m: float | None,
    keep_all: bool,
    blends: bool,
    reaches_all: bool,
    buoys: list[BuoyPosition],
    method: Method,
    cells: str,
    provenance: Provenance,
) -> None:
    """Write `cells.nc`, with each cell's depth and island and the cells that each site may use.

    `keep_all` makes every cell of an island a site if the study has no sites. `blends` also lists
    the cells that `nearshore` may blend. `reaches_all` lets a site use a station at any distance.
    """
    regions = geopackage.read(geography, "regions")
    sites = [geopackage.read(path, "sites") for path in shelves]
    reach = np.inf if reaches_all else method.sites.reach_steps
    path = bathymetry if isinstance(bathymetry, str) else None
    hindcast_cells = read_grid(grid)
    fields = describe_cells(hindcast_cells, path, depth_m, regions, sites, keep_all, buoys, reach)
    if blends:
        fields |= neighbours(hindcast_cells, sites, buoys, reach)
    netcdf.write(cells, fields, "Cells, and the sites that may use them", provenance)


if __name__ == "__main__":
    run(main)
