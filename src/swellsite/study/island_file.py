"""Reading a study's islands from one polygon file."""

import pandas as pd

from swellsite.core.errors import InputError
from swellsite.core.settings import NAME_RULE, is_name
from swellsite.readers.options import VectorFile
from swellsite.readers.vectors import read_layer
from swellsite.study.settings.islands import OutlinedIsland


def islands_in(path: str) -> dict[str, OutlinedIsland]:
    """Read the islands of a polygon file by name, each with its outline and any `demand_gwh`.

    Features with the same name form one island. The outline is stored as well-known text (WKT).
    """
    features = read_layer(VectorFile(path=path), "islands")
    features = features.rename(columns=lambda column: column.strip().lower())
    if "name" not in features or features["name"].isna().any() or features.empty:
        raise InputError(f"{path}: each polygon needs a `name`, to serve as islands. Add it.")
    islands = {}
    for name, parts in features.groupby(features["name"].astype(str).str.strip(), sort=False):
        if not is_name(name):
            raise InputError(f"{path}: name is {name!r}, but must be {NAME_RULE}.")
        outline = parts.union_all()
        if not outline.area:
            raise InputError(f"{path}: {name} has no area. Give it a polygon.")
        islands[name] = OutlinedIsland(wkt=outline.wkt)
        stated_demands = parts["demand_gwh"].dropna().unique() if "demand_gwh" in parts else []
        demand = pd.to_numeric(pd.Series(stated_demands, dtype=object), errors="coerce")
        if len(demand) > 1 or not (demand >= 0).all():
            raise InputError(f"{path}: demand_gwh of {name} must be one number, of zero or more.")
        if len(demand):
            islands[name].demand_gwh = float(demand.item())
    return islands
