from pathlib import Path

import numpy as np
import pandas as pd

from swellsite.workflow.job import run
from swellsite.core.geodesy import between_km
from swellsite.figures.basemap import Basemap
from swellsite.figures.files import save
from swellsite.figures.selection_maps import demand_map
from swellsite.figures.value_maps import response_maps
from swellsite.store.geopackage import joined, read
from swellsite.store.provenance import Provenance

_SHOWN = [
    "lon",
    "lat",
    "aep_farm",
    "estimated",
    "needed_net",
    "distance_km_net",
    "edri_net",
    "erdi_net",
]


def main(
    restrictions: str,
    results: list[str],
    places: str,
    geography: str,
    figure: str,
    responses: str,
    provenance: Provenance,
) -> None:
    scenarios = {}
    for name in dict.fromkeys(Path(path).stem for path in results):
        islands = [_served(path) for path in results if Path(path).stem == name]
        points, farms = zip(*islands, strict=True)
        scenarios[name] = joined(points), joined(farms)
    basemap, thermal = Basemap(geography), read(places, "thermal")
    save(demand_map(scenarios, thermal, restrictions, basemap), figure, provenance, crop=True)
    by_scenario = {name: own for name, (_, own) in scenarios.items()}
    save(response_maps(by_scenario, restrictions, basemap), responses, provenance)


def _served(path: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    """An island's demand points, and its farms with the position of the one that each serves."""
    points, farms = read(path, "demand_points", False), read(path, "farms", columns=_SHOWN)
    if len(points):
        # Points may share a name, but hardly a distance too.
        at = np.abs(between_km(farms, points) - farms[["distance_km_net"]].to_numpy()).argmin(
            axis=1
        )
        farms["to_lon"], farms["to_lat"] = points[["lon", "lat"]].to_numpy()[at].T
    return points, farms


if __name__ == "__main__":
    run(main)
