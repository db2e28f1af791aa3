"""Study-wide tables, gathered from the islands' results."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from swellsite.store import geopackage


def gathered(paths: Sequence[str], layer: str) -> pd.DataFrame:
    """The layer of each `<island>/<restrictions>/<file>.gpkg`, labelled and without geometry."""
    tables = []
    for path in map(Path, paths):
        labels = {"island": path.parts[-3], "restrictions": path.parts[-2]}
        if path.stem not in ("sites", "farms"):
            labels["scenario"] = path.stem
        tables.append(labelled(geopackage.read(path, layer, geometry=False), labels))
    return geopackage.joined(tables)


def labelled(table: pd.DataFrame, labels: dict[str, str]) -> pd.DataFrame:
    """With these columns in front."""
    return pd.concat([pd.DataFrame(labels, table.index, dtype="str"), table], axis=1)
