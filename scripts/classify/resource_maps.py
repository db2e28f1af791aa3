from swellsite.workflow.job import run
from swellsite.classify.classes import sweetspot_potential, sweetspots
from swellsite.figures.basemap import Basemap
from swellsite.figures.files import save
from swellsite.figures.resource_maps import potential_map, power_map
from swellsite.nearshore.site_resource import SiteResource
from swellsite.store import geopackage, netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method


def main(
    resource: str,
    geography: str,
    cells: str,
    sites: list[str],
    nearshore: list[str],
    method: Method,
    power: str,
    potential: str,
    provenance: Provenance,
) -> None:
    """Draw the map of the wave power, and the map of the potential with any sites' sweetspots."""
    values, basemap, squares = netcdf.read(resource), Basemap(geography), None
    if sites:
        at_sites = SiteResource(netcdf.read(cells), values, nearshore)
        squares = at_sites.joined(geopackage.read_all(sites, "sites", geometry=False))
        scores = squares["potential"], squares["sheltered"]
        least_potential = sweetspot_potential(*scores, method.classes.sweetspot_share)
        squares["sweetspot"] = sweetspots(*scores, least_potential)
    save(power_map(values, basemap), power, provenance, crop=True)
    save(potential_map(values, squares, basemap), potential, provenance, crop=True)


if __name__ == "__main__":
    run(main)
