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
    basemap = Basemap(geography)
    drawn = free_area_map(
        read_all(shelves, "usable"), read_all(sites, "free_area"), restrictions, basemap
    )
    save(drawn, figure, provenance, crop=True)


if __name__ == "__main__":
    run(main)
