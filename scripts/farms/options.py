from swellsite.workflow.job import run
from swellsite.core.geodesy import to_coast_km
from swellsite.farms import trials
from swellsite.farms.candidates import with_indicators_and_yields
from swellsite.farms.options import options_of
from swellsite.nearshore.site_resource import SiteResource
from swellsite.store import geopackage, netcdf, table_layouts
from swellsite.store.provenance import Provenance
from swellsite.store.stored_depths import load_bathymetry
from swellsite.study.settings.device import Siting
from swellsite.study.settings.method import Method
from swellsite.wec.stored_yields import read_yields


def main(
    island: str,
    sites: str,
    yields: list[str],
    resource: str,
    nearshore: list[str],
    cells: str,
    bathymetry: str,
    geography: str,
    devices: dict[str, Siting],
    method: Method,
    options: str,
    provenance: Provenance,
) -> None:
    """Write every farm that could stand at an island's sites, with its devices and yields."""
    site_resource = SiteResource(netcdf.read(cells), netcdf.read(resource), nearshore)
    squares = site_resource.joined(geopackage.read(sites, "sites"))
    land = geopackage.read(geography, "land")
    squares["coast_km"] = to_coast_km(squares["lon"], squares["lat"], land.geometry.to_numpy())
    depths = load_bathymetry(
        bathymetry,
        geopackage.read(geography, "regions").set_index("island").geometry[island].bounds,
    )
    layers = options_of(
        squares, geopackage.read(sites, "patches"), depths, land.union_all(), devices, method
    )
    layers["options"] = table_layouts.OPTIONS.to_write(
        with_indicators_and_yields(layers["options"], squares, read_yields(yields))
    )
    geopackage.write(options, {"sites": squares} | layers, provenance)


def warm_up() -> None:
    """Load the compiled loops before the job starts."""
    trials.load()


if __name__ == "__main__":
    run(main)
