from swellsite.workflow.job import run
from swellsite.core.bathymetry import uniform
from swellsite.core.cells import extent
from swellsite.core.conventions import Settings
from swellsite.core.geodesy import widened
from swellsite.download.bathymetry import fetch_bathymetry
from swellsite.readers.bathymetry import read_bathymetry
from swellsite.sites.geography import study_box
from swellsite.store.bathymetry import write_chart
from swellsite.store.geopackage import read
from swellsite.store.grid import read_grid
from swellsite.store.provenance import Provenance


def main(grid: str, geography: str, chart: str, config: Settings, provenance: Provenance) -> None:
    # The params say the same, and track it, but without the secret that an address may hold.
    settings = config["bathymetry"]
    box = study_box(read(geography, "regions"), extent(read_grid(grid)))
    if "depth_m" in settings:
        found = uniform(settings["depth_m"], box)
    else:
        paths = [settings.get("path")]
        if "source" in settings:
            paths = [
                str(path)
                for path in fetch_bathymetry(settings, widened(box, 1000), config["downloads"])
            ]
            provenance.sources.append(f"bathymetry from {settings['source']}")
        found = read_bathymetry(paths, settings, box, read(geography, "land").union_all())
    write_chart(chart, found, provenance)


if __name__ == "__main__":
    run(main)
