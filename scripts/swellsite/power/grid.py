"""The hindcast's grid: its steps, its extent and its file."""

import numpy as np

from swellsite.conventions import Array
from swellsite.readers.waves.cells import Box, Cells
from swellsite.store import netcdf
from swellsite.store.netcdf import field
from swellsite.store.provenance import Provenance

# A record of one cell has no step of its own. It is given that of ERA5's waves.
_LONE_STEP = 0.5


def steps_of(cells: Cells) -> tuple[Array, Array]:
    """The grid step at each cell, in degrees of longitude and of latitude."""
    rows, columns = cells.shape or (1, 1)
    along_lon = np.ptp(cells.lon) / (columns - 1) if columns > 1 else None
    along_lat = np.ptp(cells.lat) / (rows - 1) if rows > 1 else None
    return (
        np.full(len(cells), along_lon or along_lat or _LONE_STEP),
        np.full(len(cells), along_lat or along_lon or _LONE_STEP),
    )


def extent(cells: Cells) -> Box:
    """The box that the cells cover, out to their edges."""
    half_lon, half_lat = (step / 2 for step in steps_of(cells))
    return (
        float((cells.lon - half_lon).min()),
        max(float((cells.lat - half_lat).min()), -90.0),
        float((cells.lon + half_lon).max()),
        min(float((cells.lat + half_lat).max()), 90.0),
    )


def write_grid(path: str, cells: Cells, provenance: Provenance) -> None:
    """Store the cells."""
    fields = netcdf.positions(cells.lon, cells.lat)
    if cells.depth is not None:
        fields["depth"] = field("cell", cells.depth, "the hindcast's own depth", "m")
    shape = {"grid_shape": np.array(cells.shape, "i4")} if cells.shape else {}
    netcdf.write(path, fields, "Cells of the wave record", provenance, **shape)


def read_grid(path: str) -> Cells:
    """The reverse of `write_grid`."""
    stored, shape = netcdf.read(path), netcdf.attributes(path).get("grid_shape")
    rows_and_columns = None if shape is None else (int(shape[0]), int(shape[1]))
    return Cells(stored["lon"], stored["lat"], rows_and_columns, stored.get("depth"))
