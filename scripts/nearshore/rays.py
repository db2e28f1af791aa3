from swellsite.workflow.job import log, run
from swellsite.nearshore import rays as ray_tracing
from swellsite.nearshore.lattice import lattice_of
from swellsite.nearshore.points import Centre, Points, centres_to_write
from swellsite.nearshore.tracing import tracer_for
from swellsite.store import geopackage, netcdf
from swellsite.store.grid import read_grid
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method


def main(
    island: str,
    grid: str,
    geography: str,
    bathymetry: str,
    shelf: str,
    method: Method,
    rays: str,
    provenance: Provenance,
) -> None:
    """Trace rays from an island's lattice, and write the responses of points, sites and cells."""
    squares, usable = (geopackage.read(shelf, name).geometry for name in ("sites", "usable"))
    lattice = lattice_of(squares.to_numpy(), usable.union_all(), method.nearshore.points_per_side)
    sites = points = Points.none()
    centres: dict[int, Centre] = {}
    if len(squares):
        land = geopackage.read(geography, "land").union_all()
        tracer = tracer_for(read_grid(grid), bathymetry, land, lattice.lon, lattice.lat, method)
        sites, points = tracer.sites(lattice, len(squares))
        centres = tracer.centres(sites, points)
        log.info(f"Traced rays from {len(lattice.site)} points.")
    fields = (
        sites.to_write("place")
        | points.to_write("point")
        | lattice.to_write()
        | centres_to_write(centres)
    )
    netcdf.write(rays, fields, f"Responses to offshore waves: {island}", provenance)


def warm_up() -> None:
    """Load the slow imports and the compiled ray-tracing loops before the job starts."""
    import rasterio.features  # noqa: F401

    ray_tracing.load()


if __name__ == "__main__":
    run(main)
