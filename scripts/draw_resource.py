from _job import run
from swellsite.atlas.figures import save
from swellsite.atlas.maps import Basemap
from swellsite.atlas.resource_maps import potential_map, power_map
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def draw_resource(
    resource: str, geography: str, power: str, potential: str, provenance: Provenance
) -> None:
    values, basemap = netcdf.read(resource), Basemap(geography)
    save(power_map(values, basemap), power, provenance, crop=True)
    save(potential_map(values, basemap), potential, provenance, crop=True)


if __name__ == "__main__":
    run(draw_resource)
