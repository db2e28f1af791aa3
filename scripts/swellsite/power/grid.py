"""The hindcast's grid: its steps, its extent and its file."""

import numpy as np

from swellsite.conventions import Array
from swellsite.readers.waves.cells import Box, Cells
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field
from swellsite.store.provenance import Provenance

# A record of one cell has no step of its own. It is given that of ERA5's waves.
_LONE_STEP = 0.5


def on_sphere(lon: Array, lat: Array) -> Array:
    """Unit vectors, among which the nearest is also the nearest on Earth."""
    lon, lat = np.radians(lon), np.radians(lat)
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def steps_of(cells: Cells) -> tuple[Array, Array]:
    """The step at each cell, in degrees of longitude and of latitude.

    On a mesh it is the distance to the third nearest node, since meshes are often stretched.
    """
    if not cells.shape and not cells.names and len(cells) > 1:
        from scipy.spatial import KDTree  # slow to import, and seldom needed

        points = on_sphere(cells.lon, cells.lat)
        step = np.degrees(np.ravel(KDTree(points).query(points, k=[min(4, len(cells))])[0]))
        return step / np.cos(np.radians(cells.lat.clip(-89, 89))), step
    rows, columns = cells.shape or (1, 1)
    along_lon = np.ptp(cells.lon) / (columns - 1) if columns > 1 else None
    along_lat = np.ptp(cells.lat) / (rows - 1) if rows > 1 else None
    return (
        np.full(len(cells), along_lon or along_lat or _LONE_STEP),
        np.full(len(cells), along_lat or along_lon or _LONE_STEP),
    )


def extent(cells: Cells) -> Box:
    """The box that the cells cover, out to their edges; or the Earth, if none has a position."""
    if np.isnan(cells.lon).all():
        return -180.0, -90.0, 180.0, 90.0
    half_lon, half_lat = (step / 2 for step in steps_of(cells))
    return (
        float(np.nanmin(cells.lon - half_lon)),
        max(float(np.nanmin(cells.lat - half_lat)), -90.0),
        float(np.nanmax(cells.lon + half_lon)),
        min(float(np.nanmax(cells.lat + half_lat)), 90.0),
    )


def cell_fields(cells: Cells) -> Fields:
    """The cells' positions, and their names if they are stations."""
    names = (
        {"station": field("cell", cells.names, "name of the station", None)} if cells.names else {}
    )
    return netcdf.positions(cells.lon, cells.lat) | names


def write_grid(path: str, cells: Cells, provenance: Provenance) -> None:
    """Store the cells."""
    fields = cell_fields(cells)
    if cells.depth is not None:
        fields["depth"] = field("cell", cells.depth, "the record's own depth", "m")
    shape = {"grid_shape": np.array(cells.shape, "i4")} if cells.shape else {}
    netcdf.write(path, fields, "Cells of the wave record", provenance, **shape)


def read_grid(path: str) -> Cells:
    """The reverse of `write_grid`."""
    stored, shape = netcdf.read(path), netcdf.attributes(path).get("grid_shape")
    return Cells(
        stored["lon"],
        stored["lat"],
        None if shape is None else (int(shape[0]), int(shape[1])),
        stored.get("depth"),
        tuple(stored["station"]) if "station" in stored else None,
    )
