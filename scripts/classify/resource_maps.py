from swellsite.workflow.job import run
from swellsite.figures.basemap import Basemap
from swellsite.figures.files import save
from swellsite.figures.resource_maps import potential_map, power_map
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def main(resource: str, geography: str, power: str, potential: str, provenance: Provenance) -> None:
    values, basemap = netcdf.read(resource), Basemap(geography)
    save(power_map(values, basemap), power, provenance, crop=True)
    save(potential_map(values, basemap), potential, provenance, crop=True)


if __name__ == "__main__":
    run(main)
