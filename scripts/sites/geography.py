from swellsite.workflow.job import run
from swellsite.core.cells import extent
from swellsite.core.geodesy import widened
from swellsite.nearshore.zero_contour import land_from_zero_contour
from swellsite.readers.options import VectorFile
from swellsite.sites.geography import geography_of, study_box, with_land
from swellsite.store import geopackage
from swellsite.store.grid import read_grid
from swellsite.store.provenance import Provenance
from swellsite.study.settings.bathymetry import BathymetrySource
from swellsite.study.settings.islands import Outline


def main(
    grid: str,
    islands: dict[str, Outline],
    land: VectorFile | None,
    contoured: BathymetrySource | None,
    margin_m: float,
    geography: str,
    provenance: Provenance,
) -> None:
    """Write the islands' regions and coasts, and the land.

    If `contoured` names a bathymetry file, the land is taken from its contour of zero depth.
    """
    waves = extent(read_grid(grid))
    layers = geography_of(islands, land, waves, margin_m)
    if contoured and contoured.path:
        box = widened(study_box(layers["regions"], waves), margin_m)
        layers = with_land(layers["regions"], land_from_zero_contour(contoured, box))
    geopackage.write(geography, layers, provenance)


if __name__ == "__main__":
    run(main)
