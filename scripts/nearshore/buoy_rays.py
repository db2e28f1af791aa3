import numpy as np

from swellsite.workflow.job import run
from swellsite.core.conventions import near_longitude
from swellsite.nearshore.points import centres_to_write
from swellsite.nearshore.tracing import tracer_for
from swellsite.store import geopackage, netcdf
from swellsite.store.grid import read_grid
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method
from swellsite.study.settings.waves import BuoyPosition


def main(
    grid: str,
    geography: str,
    bathymetry: str,
    buoys: list[BuoyPosition],
    depths: list[float | None],
    method: Method,
    rays: str,
    provenance: Provenance,
) -> None:
    """Trace rays from each buoy, and write the responses of the buoys and of their cells."""
    middle_lon = float(np.mean(geopackage.read(geography, "regions").total_bounds[::2]))
    lon, lat = (
        near_longitude([buoy.lon for buoy in buoys], middle_lon),
        np.array([buoy.lat for buoy in buoys]),
    )
    land = geopackage.read(geography, "land").union_all()
    tracer = tracer_for(read_grid(grid), bathymetry, land, lon, lat, method)
    points = tracer.named_points(
        [f"Buoy {buoy.name}" for buoy in buoys], lon, lat, np.array(depths, float)
    )
    fields = points.to_write("place") | centres_to_write(tracer.centres(points))
    netcdf.write(rays, fields, "Responses to offshore waves: buoys", provenance)


if __name__ == "__main__":
    run(main)
