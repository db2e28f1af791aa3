"""Write and read the study's bathymetry as a NetCDF file."""

from swellsite.core.boxes import Box
from swellsite.core.depth_grid import Bathymetry, window
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def save_bathymetry(path: str, bathymetry: Bathymetry, provenance: Provenance) -> None:
    """Write the bathymetry to a NetCDF file, as depths in metres that are negative on land."""
    fields = netcdf.positions(bathymetry.lon, bathymetry.lat, ("lon", "lat"))
    name = "sea_floor_depth_below_sea_surface"
    fields["depth"] = netcdf.field(
        "lat lon", bathymetry.depth, "depth; negative on land", "m", standard_name=name
    )
    netcdf.write(path, fields, "Bathymetry", provenance)


def load_bathymetry(path: str, box: Box) -> Bathymetry:
    """Read the part of the stored bathymetry that covers the box, or the edge nearest to it."""
    with netcdf.opened(path) as file:
        lon, lat = file["lon"][:], file["lat"][:]
        rows, columns = window(lon, lat, box)
        return Bathymetry(lon[columns], lat[rows], file["depth"][rows, columns])
