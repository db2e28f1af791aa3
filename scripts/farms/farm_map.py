from swellsite.workflow.job import run
from swellsite.figures.basemap import Basemap
from swellsite.figures.files import save
from swellsite.figures.site_maps import farm_map, robustness_map
from swellsite.figures.value_maps import index_maps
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
    robustness: str,
    indices: str,
    provenance: Provenance,
) -> None:
    """Draw maps of the chosen farms, their indices, and the robustness of the sweetspots."""
    basemap = Basemap(geography)
    layers = {name: read_all(farms, name) for name in ("farms", "devices", "sites", "candidates")}
    save(
        farm_map(layers, wecs, method.farms.index, restrictions, basemap),
        figure,
        provenance,
        crop=True,
    )
    save(robustness_map(layers["sites"], restrictions, basemap), robustness, provenance, crop=True)
    save(index_maps(layers["farms"], restrictions, basemap), indices, provenance)


if __name__ == "__main__":
    run(main)
