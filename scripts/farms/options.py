from swellsite.workflow.job import run
from swellsite.classify.sites import with_resource
from swellsite.core.conventions import Settings
from swellsite.core.geodesy import to_coast_km
from swellsite.farms.candidates import with_figures
from swellsite.farms.options import options_of
from swellsite.store import geopackage, netcdf
from swellsite.store.bathymetry import read_chart
from swellsite.store.provenance import Provenance


def main(
    island: str,
    sites: str,
    yields: list[str],
    resource: str,
    cells: str,
    chart: str,
    geography: str,
    devices: Settings,
    method: Settings,
    options: str,
    provenance: Provenance,
) -> None:
    squares = with_resource(
        geopackage.read(sites, "sites"), netcdf.read(cells), netcdf.read(resource)
    )
    land = geopackage.read(geography, "land")
    squares["coast_km"] = to_coast_km(squares["lon"], squares["lat"], land.geometry.to_numpy())
    depths = read_chart(
        chart, geopackage.read(geography, "regions").set_index("island").geometry[island].bounds
    )
    layers = options_of(
        squares, geopackage.read(sites, "patches"), depths, land.union_all(), devices, method
    )
    layers["options"] = with_figures(
        layers["options"], squares, dict(zip(devices, yields, strict=True))
    )
    geopackage.write(options, {"sites": squares} | layers, provenance)


if __name__ == "__main__":
    run(main)
