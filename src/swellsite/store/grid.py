"""Write and read the NetCDF file that lists the hindcast's cells."""

import numpy as np

from swellsite.core.cells import Cells
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field
from swellsite.store.provenance import Provenance


def cell_fields(cells: Cells) -> Fields:
    """Return NetCDF variables for the cells' positions, and for the names of any stations."""
    names = (
        {"station": field("cell", cells.names, "name of the station", None)} if cells.names else {}
    )
    return netcdf.positions(cells.lon, cells.lat) | names


def write_grid(path: str, cells: Cells, provenance: Provenance) -> None:
    """Write the cells to a NetCDF file, with their depths and their grid's shape if known."""
    fields = cell_fields(cells)
    if cells.depth is not None:
        fields["depth"] = field("cell", cells.depth, "the record's own depth", "m")
    shape = {"grid_shape": np.array(cells.shape, "i4")} if cells.shape else {}
    netcdf.write(path, fields, "Cells of the wave record", provenance, **shape)


def read_grid(path: str) -> Cells:
    """Read the cells from a file that `write_grid` has written."""
    stored, shape = netcdf.read(path), netcdf.attributes(path).get("grid_shape")
    return Cells(
        stored["lon"],
        stored["lat"],
        None if shape is None else (int(shape[0]), int(shape[1])),
        stored.get("depth"),
        tuple(stored["station"]) if "station" in stored else None,
    )
