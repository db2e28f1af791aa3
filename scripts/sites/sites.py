from swellsite.workflow.job import log, run
from swellsite.core.geodesy import LocalPlane
from swellsite.sites import free_area
from swellsite.store import table_layouts
from swellsite.store.geopackage import layer, read, write
from swellsite.store.provenance import Provenance
from swellsite.store.stored_depths import load_bathymetry
from swellsite.study.settings.method import Method


def main(
    island: str,
    restrictions: str,
    geography: str,
    shelf: str,
    closed: list[str],
    allowed: list[str],
    buffers: dict[str, float],
    bathymetry: str,
    method: Method,
    sites: str,
    provenance: Provenance,
) -> None:
    """Write an island's free area, sites and table of areas under one restriction scenario."""
    box = read(geography, "regions").set_index("island").geometry[island].bounds
    plane = LocalPlane(box)
    applied = [
        free_area.Restriction(name, read(path, "features"), buffer_m)
        for path, (name, buffer_m) in zip(closed, buffers.items(), strict=True)
    ]
    allowed_areas = [read(path, "features") for path in sorted(allowed)]
    area = free_area.free_area(read(shelf, "usable"), applied, allowed_areas, plane)
    squares = read(shelf, "sites")
    patches = free_area.patches_of(
        area, squares, load_bathymetry(bathymetry, box), method.sites.depth_m, plane
    )
    if patches.empty:
        log.warning(f"{island} has no free area in the {restrictions} scenario.")
    layers = {
        "free_area": layer(area.geoms, {"free_km2": plane.area_km2(list(area.geoms))}),
        "sites": table_layouts.SITES.to_write(free_area.sites_of(squares, patches)),
        "patches": patches,
        "areas": free_area.area_table(read(shelf, "bands"), area, plane),
    }
    write(sites, layers, provenance)


if __name__ == "__main__":
    run(main)
