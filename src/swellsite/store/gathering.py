"""Study-wide tables, gathered from the islands' results."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from swellsite.store import geopackage, netcdf


def gathered(paths: Sequence[str], layer: str) -> pd.DataFrame:
    """The layer of each `<island>/<restrictions>/<file>.gpkg`, labelled and without geometry."""
    tables = []
    for path in map(Path, paths):
        labels = {"island": path.parts[-3], "restrictions": path.parts[-2]}
        if path.stem not in ("sites", "farms"):
            labels["scenario"] = path.stem
        tables.append(_labelled(geopackage.read(path, layer, geometry=False), labels))
    return geopackage.joined(tables)


def yield_table(paths: Sequence[str]) -> pd.DataFrame:
    """Each converter's figures at each cell, whether or not it could be installed there."""
    tables = []
    for path in paths:
        attrs, fields = netcdf.attributes(path), netcdf.read_fields(path)
        table = pd.DataFrame({name: f.values for name, f in fields.items() if f.dims == ("cell",)})
        table["estimated"] = attrs["estimated"] == "true"
        tables.append(_labelled(table, {"island": attrs["island"], "wec": attrs["wec"]}))
    return geopackage.joined(tables)


def prediction_table(paths: Sequence[str]) -> pd.DataFrame:
    """The model against the direct calculation, for each place and converter."""
    tables = []
    for path in paths:
        fields = netcdf.read_fields(path)
        places, wecs = fields["name"].values, fields["wec"].values
        table = {"place": places.repeat(len(wecs)), "wec": np.tile(wecs, len(places))}
        table |= {n: f.values.ravel() for n, f in fields.items() if f.dims == ("cell", "wec")}
        table["estimated"] = np.tile(fields["estimated"].values == 1, len(places))
        tables.append(_labelled(pd.DataFrame(table), {"island": netcdf.attributes(path)["island"]}))
    return geopackage.joined(tables)


def _labelled(table: pd.DataFrame, labels: dict[str, str]) -> pd.DataFrame:
    return pd.DataFrame(table).assign(**labels)[[*labels, *table.columns]]
