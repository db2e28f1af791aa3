"""Read the stored predictions of yield into a table."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from swellsite.store import geopackage, netcdf
from swellsite.store.gathering import labelled


def prediction_table(paths: Sequence[str]) -> pd.DataFrame:
    """Return a table of the modelled and directly computed power, by place and converter."""
    tables = []
    for path in paths:
        fields = netcdf.read_fields(path)
        places, wecs = fields["name"].values, fields["wec"].values
        table = {"place": places.repeat(len(wecs)), "wec": np.tile(wecs, len(places))}
        table |= {
            name: variable.values.ravel()
            for name, variable in fields.items()
            if variable.dims == ("cell", "wec")
        }
        table["estimated"] = np.tile(fields["estimated"].values == 1, len(places))
        tables.append(labelled(pd.DataFrame(table), {"island": netcdf.attributes(path)["island"]}))
    return geopackage.joined(tables)
