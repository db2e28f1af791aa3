from swellsite.workflow.job import run
from swellsite.figures.basemap import Basemap
from swellsite.figures.files import save
from swellsite.figures.selection_maps import converter_map
from swellsite.store.geopackage import read_all
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method


def main(
    restrictions: str,
    farms: list[str],
    geography: str,
    wecs: list[str],
    method: Method,
    figure: str,
    provenance: Provenance,
) -> None:
    """Draw maps of the best single converter at each site, by each index."""
    layers = {name: read_all(farms, name) for name in ("sites", "candidates", "choices")}
    drawing = converter_map(layers, wecs, method.farms.optimised, restrictions, Basemap(geography))
    save(drawing, figure, provenance)


if __name__ == "__main__":
    run(main)
