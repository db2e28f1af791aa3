from swellsite.workflow.job import run
from swellsite.figures.basemap import Basemap
from swellsite.figures.files import save
from swellsite.figures.site_maps import free_area_map
from swellsite.store.geopackage import read_all
from swellsite.store.provenance import Provenance


def main(
    restrictions: str,
    sites: list[str],
    shelves: list[str],
    geography: str,
    figure: str,
    provenance: Provenance,
) -> None:
    """Draw a map of the usable sea and of the part that one restriction scenario leaves free."""
    basemap = Basemap(geography)
    drawing = free_area_map(
        read_all(shelves, "usable"), read_all(sites, "free_area"), restrictions, basemap
    )
    save(drawing, figure, provenance, crop=True)


if __name__ == "__main__":
    run(main)
