from pathlib import Path

import pandas as pd

from _job import run
from swellsite.atlas.figures import save
from swellsite.atlas.maps import Basemap
from swellsite.atlas.selection_maps import demand_map
from swellsite.store.geopackage import read
from swellsite.store.provenance import Provenance


def draw_served(
    restrictions: str, results: list[str], geography: str, figure: str, provenance: Provenance
) -> None:
    scenarios = {}
    for name in dict.fromkeys(Path(path).stem for path in results):
        islands = [_served(path) for path in results if Path(path).stem == name]
        points, farms = (
            [t for t in own if len(t)] or own[:1] for own in zip(*islands, strict=True)
        )
        scenarios[name] = pd.concat(points), pd.concat(farms)
    save(demand_map(scenarios, restrictions, Basemap(geography)), figure, provenance, crop=True)


def _served(path: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    """An island's demand points, and its farms with the position of the nearest one so named."""
    points, farms = read(path, "demand_points"), read(path, "farms")
    ends = points[["name", "lon", "lat"]].set_axis(["demand_point", "to_lon", "to_lat"], axis=1)
    pairs = farms.astype({"demand_point": object}).merge(
        ends.astype({"demand_point": object}), how="left"
    )
    apart = (pairs["lon"] - pairs["to_lon"]) ** 2 + (pairs["lat"] - pairs["to_lat"]) ** 2
    return points, pairs.loc[apart.sort_values(kind="stable").index].drop_duplicates("site")


if __name__ == "__main__":
    run(draw_served)
