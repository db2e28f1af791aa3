from dataclasses import replace

import shapely

from swellsite.workflow.job import log, run
from swellsite.core.cells import extent
from swellsite.core.errors import InputError
from swellsite.core.geodesy import widened
from swellsite.nearshore.defects import filled
from swellsite.readers.bathymetry import read_bathymetry
from swellsite.readers.options import VectorFile
from swellsite.sites.depth import Contours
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
    waves = extent(read_grid(grid))
    layers = geography_of(islands, land, waves, margin_m)
    if contoured and contoured.path:
        box = widened(study_box(layers["regions"], waves), margin_m)
        depths = read_bathymetry(
            [contoured.path], contoured.path, contoured, box, shapely.MultiPolygon()
        )
        ground = Contours(replace(depths, depth=filled(depths, None))).between(-1e4, 0)
        if ground.is_empty:
            raise InputError(
                f"{contoured.path}: it shows no land in the study area. Give the study `land`."
            )
        log.warning("The study has no `land`, so the coast is the bathymetry's zero contour.")
        layers = with_land(layers["regions"], ground)
    geopackage.write(geography, layers, provenance)


if __name__ == "__main__":
    run(main)
