from _job import run
from swellsite.atlas.maps import Basemap
from swellsite.atlas.resource_maps import potential_map, power_map
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def draw_resource(
    resource: str, geography: str, power: str, potential: str, provenance: Provenance
) -> None:
    values, basemap = netcdf.read(resource), Basemap(geography, provenance)
    basemap.save(power_map(values, basemap), power)
    basemap.save(potential_map(values, basemap), potential)


if __name__ == "__main__":
    run(draw_resource)
