"""The study's bathymetry on disk."""

import numpy as np

from swellsite.core.bathymetry import Chart
from swellsite.core.boxes import Box
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def write_chart(path: str, chart: Chart, provenance: Provenance) -> None:
    """Store the chart."""
    fields = netcdf.positions(chart.lon, chart.lat, ("lon", "lat"))
    name = "sea_floor_depth_below_sea_surface"
    fields["depth"] = netcdf.field(
        "lat lon", chart.depth, "depth; negative on land", "m", standard_name=name
    )
    netcdf.write(path, fields, "Depth chart", provenance)


def read_chart(path: str, box: Box) -> Chart:
    """The part of a stored chart that covers the box, or the edge that is nearest to it."""
    with netcdf.opened(path) as file:
        lon, lat = file["lon"][:], file["lat"][:]
        columns, rows = (
            slice(max(0, np.searchsorted(axis, low) - 2), np.searchsorted(axis, high) + 2)
            for axis, low, high in ((lon, *box[::2]), (lat, *box[1::2]))
        )
        return Chart(lon[columns], lat[rows], file["depth"][rows, columns])
