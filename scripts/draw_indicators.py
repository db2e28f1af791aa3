from pathlib import Path

from _job import run
from swellsite.atlas.figures import save
from swellsite.atlas.indicator_maps import SHEETS, sheet
from swellsite.atlas.maps import Basemap
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def draw_indicators(
    resource: str,
    geography: str,
    indicators: str,
    potentials: str,
    extremes: str,
    variability: str,
    provenance: Provenance,
) -> None:
    fields, basemap = netcdf.read_fields(resource), Basemap(geography)
    for path in (indicators, potentials, extremes, variability):
        save(sheet(*SHEETS[Path(path).stem], fields, basemap), path, provenance)


if __name__ == "__main__":
    run(draw_indicators)
