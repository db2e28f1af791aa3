from swellsite.workflow.job import run
from swellsite.figures.basemap import Basemap
from swellsite.figures.files import save
from swellsite.figures.nearshore import nearshore_map, read_lattice_power
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def main(
    nearshore: list[str], resource: str, geography: str, figure: str, provenance: Provenance
) -> None:
    """Draw the map of the mean wave power near the shore, beside that of the hindcast."""
    drawn = nearshore_map(read_lattice_power(nearshore), netcdf.read(resource), Basemap(geography))
    save(drawn, figure, provenance, crop=True)


if __name__ == "__main__":
    run(main)
