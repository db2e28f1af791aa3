from pathlib import Path

from swellsite.workflow.job import run
from swellsite.figures.basemap import Basemap
from swellsite.figures.files import save
from swellsite.figures.plan import plan_map
from swellsite.store.geopackage import read, read_all
from swellsite.store.provenance import Provenance


def main(
    restrictions: str,
    results: list[str],
    places: str,
    geography: str,
    wecs: list[str],
    figure: str,
    provenance: Provenance,
) -> None:
    """Draw a map of the planned farms, their cables and the demand points in each scenario."""
    scenarios = {
        name: {
            layer: read_all([path for path in results if Path(path).stem == name], layer)
            for layer in ("plan", "plan_cables", "plan_points")
        }
        for name in dict.fromkeys(Path(path).stem for path in results)
    }
    map_figure = plan_map(
        scenarios, read(places, "thermal"), wecs, restrictions, Basemap(geography)
    )
    save(map_figure, figure, provenance, crop=True)


if __name__ == "__main__":
    run(main)
