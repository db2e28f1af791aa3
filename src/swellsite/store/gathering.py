"""Gather the islands' results into tables for the whole study."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from swellsite.store import geopackage


def gathered(paths: Sequence[str], layer: str) -> pd.DataFrame:
    """Read one layer from each `<island>/<restrictions>/<file>.gpkg`, and join them in one table.

    The table has no geometry. Its first columns name the island, the restrictions and, for the file
    of a demand scenario, that scenario.
    """
    tables = []
    for path in map(Path, paths):
        labels = {"island": path.parts[-3], "restrictions": path.parts[-2]}
        if path.stem not in ("sites", "farms"):
            labels["scenario"] = path.stem
        tables.append(labelled(geopackage.read(path, layer, geometry=False), labels))
    return geopackage.joined(tables)


def labelled(table: pd.DataFrame, labels: dict[str, str]) -> pd.DataFrame:
    """Return the table with a new column in front for each label, filled with the label's text."""
    return pd.concat([pd.DataFrame(labels, table.index, dtype="str"), table], axis=1)
