from _job import run
from swellsite.conventions import Settings
from swellsite.download.bathymetry import fetch_bathymetry
from swellsite.power.grid import extent, read_grid
from swellsite.readers.bathymetry import read_bathymetry
from swellsite.sites.chart import uniform, write_chart
from swellsite.sites.geography import study_box
from swellsite.sites.metres import widened
from swellsite.store.geopackage import read
from swellsite.store.provenance import Provenance


def prepare_chart(
    grid: str, geography: str, chart: str, config: Settings, provenance: Provenance
) -> None:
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
    run(prepare_chart)
