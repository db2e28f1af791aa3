from pathlib import Path

from swellsite.workflow.job import run
from swellsite.figures.basemap import Basemap
from swellsite.figures.files import save
from swellsite.figures.resource_maps import outlined_potential
from swellsite.store import netcdf
from swellsite.store.geopackage import read_all
from swellsite.store.provenance import Provenance


def main(
    resource: str, sites: list[str], geography: str, figure: str, provenance: Provenance
) -> None:
    """Draw a map of the potential, with the area that each scenario of restrictions leaves free."""
    free_areas = {
        scenario: read_all(
            [path for path in sites if Path(path).parent.name == scenario], "free_area"
        )
        for scenario in dict.fromkeys(Path(path).parent.name for path in sites)
    }
    drawn = outlined_potential(netcdf.read(resource), free_areas, Basemap(geography))
    save(drawn, figure, provenance, crop=True)


if __name__ == "__main__":
    run(main)
