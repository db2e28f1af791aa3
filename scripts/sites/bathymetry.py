from swellsite.workflow.job import run
from swellsite.core.cells import extent
from swellsite.core.depth_grid import uniform
from swellsite.core.geodesy import widened
from swellsite.download.depth_services import fetch_bathymetry
from swellsite.readers.bathymetry import read_bathymetry
from swellsite.sites.geography import study_box
from swellsite.store.geopackage import read
from swellsite.store.grid import read_grid
from swellsite.store.provenance import Provenance
from swellsite.store.stored_depths import save_bathymetry
from swellsite.study.settings.study_file import StudyFile


def main(
    grid: str,
    geography: str,
    margin_m: float,
    depths: str,
    config: StudyFile,
    provenance: Provenance,
) -> None:
    """Download or read the bathymetry, or make one of uniform depth, and store it for the study."""
    # The rule's params track these settings too, but omit any secret in a URL, so read the config.
    settings = config.bathymetry
    box = study_box(read(geography, "regions"), extent(read_grid(grid)))
    box = widened(box, margin_m) if margin_m else box
    assert settings
    if settings.depth_m:
        bathymetry = uniform(settings.depth_m, box)
    else:
        paths = settings.paths
        if settings.source:
            paths = list(map(str, fetch_bathymetry(settings, widened(box, 1000), config.downloads)))
            provenance.sources.append(f"bathymetry from {settings.source}")
        land = read(geography, "land").union_all()
        bathymetry = read_bathymetry(paths, settings.label, settings, box, land)
    save_bathymetry(depths, bathymetry, provenance)


if __name__ == "__main__":
    run(main)
