from swellsite.workflow.job import run
from swellsite.climate import likelihood
from swellsite.climate.best_places import best_places
from swellsite.climate.seasonal import fit_climates
from swellsite.nearshore import blend
from swellsite.nearshore.site_resource import SiteResource
from swellsite.nearshore.site_states import SiteStates, sea_states_of_sites
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method


def main(
    island: str,
    states: list[str],
    cells: str,
    resource: str,
    nearshore: list[str],
    sites: list[str],
    method: Method,
    climate: str,
    provenance: Provenance,
    rays: str | None = None,
    correction: str | None = None,
) -> None:
    """Fit the seasonal wave climate at an island's best sites or its stations, and write it."""
    cell_list, settings = netcdf.read(cells), method.climate
    site_resource = SiteResource(cell_list, netcdf.read(resource), nearshore)
    places = best_places(island, cell_list, site_resource, sites, settings.best_sites)
    cell_ids, names = places["cell_id"].to_numpy(int), places["name"].to_numpy(object)
    record, rows = sea_states_of_sites(
        island, names, cell_ids, states, cells, rays, correction, method
    )
    fields = netcdf.cell_coordinates(cell_list, cell_ids) | fit_climates(
        record, rows, names, settings
    )
    if isinstance(record, SiteStates):
        fields |= netcdf.positions(record.lon[rows], record.lat[rows])
    fields["name"] = netcdf.field("cell", names, "name of the site or station", None)
    netcdf.write(climate, fields, f"Fitted wave climate: {island}", provenance)


def warm_up() -> None:
    """Load the compiled loops before the job starts."""
    blend.load()
    likelihood.load()


if __name__ == "__main__":
    run(main)
