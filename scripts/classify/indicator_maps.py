from pathlib import Path

from swellsite.workflow.job import run
from swellsite.figures.basemap import Basemap
from swellsite.figures.files import save
from swellsite.figures.indicator_maps import SHEETS, seasons, sheet
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def main(
    resource: str,
    geography: str,
    indicators: str,
    potentials: str,
    extremes: str,
    variability: str,
    by_season: str,
    provenance: Provenance,
) -> None:
    """Draw the sheets of maps of the indicators, potentials, extremes, variability and seasons."""
    fields, basemap = netcdf.read_fields(resource), Basemap(geography)
    for path in (indicators, potentials, extremes, variability):
        save(sheet(*SHEETS[Path(path).stem], fields, basemap), path, provenance)
    values = {name: variable.values for name, variable in fields.items()}
    save(seasons(values, basemap), by_season, provenance)


if __name__ == "__main__":
    run(main)
