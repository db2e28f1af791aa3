from pathlib import Path

import pandas as pd

from swellsite.workflow.job import run
from swellsite.core.geodesy import nearest
from swellsite.figures.basemap import Basemap
from swellsite.figures.files import save
from swellsite.figures.selection_maps import demand_map
from swellsite.store.geopackage import joined, read
from swellsite.store.provenance import Provenance


def main(
    restrictions: str, results: list[str], geography: str, figure: str, provenance: Provenance
) -> None:
    scenarios = {}
    for name in dict.fromkeys(Path(path).stem for path in results):
        islands = [_served(path) for path in results if Path(path).stem == name]
        points, farms = zip(*islands, strict=True)
        scenarios[name] = joined(points), joined(farms)
    save(demand_map(scenarios, restrictions, Basemap(geography)), figure, provenance, crop=True)


def _served(path: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    """An island's demand points, and its farms with the position of the one that each serves."""
    points, farms = read(path, "demand_points"), read(path, "farms")
    if len(points):
        at, _ = nearest(farms["lon"], farms["lat"], points["lon"], points["lat"])
        farms["to_lon"], farms["to_lat"] = points[["lon", "lat"]].to_numpy()[at].T
    return points, farms


if __name__ == "__main__":
    run(main)
