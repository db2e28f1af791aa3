import pandas as pd

from swellsite.workflow.job import run
from swellsite.climate.wls import suitability_table
from swellsite.climate.wls_places import site_places, station_places
from swellsite.figures.files import save
from swellsite.figures.wls import wls_figure
from swellsite.nearshore.site_resource import SiteResource
from swellsite.store import geopackage, netcdf
from swellsite.store.csv_files import write_csv
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method
from swellsite.wec.stored_yields import yield_table


def main(
    sites: list[str],
    yields: list[str],
    resource: str,
    nearshore: list[str],
    cells: str,
    geography: str,
    depths: dict[str, list[float]],
    distances: dict[str, float],
    method: Method,
    csv: str,
    figure: str,
    provenance: Provenance,
) -> None:
    """Rank the sites or stations by the suitability index WLS, and write its table and figure."""
    indicators, land = netcdf.read(resource), geopackage.shapes_in(geography, "land")
    if sites:
        places = site_places(sites, SiteResource(netcdf.read(cells), indicators, nearshore), land)
    else:
        places = station_places(indicators, distances, land)
    capacity_factors = yield_table(yields)
    scenarios = [
        scenario_places for _, scenario_places in places.groupby("restrictions", sort=False)
    ] or [places]
    table = pd.concat(
        suitability_table(scenario_places, capacity_factors, depths, method.wls)
        for scenario_places in scenarios
    )
    write_csv(csv, table, provenance)
    save(wls_figure(table, method.wls.weights), figure, provenance)


if __name__ == "__main__":
    run(main)
