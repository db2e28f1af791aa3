"""The places that are looked at closely: every station, or each island's best sites.

The converters have no say, so adding one never calls for a new fit.
"""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array
from swellsite.power.sea_states import first_wet
from swellsite.store import geopackage


def best_places(
    island: str,
    cells: Mapping[str, Array],
    resource: Mapping[str, Array],
    sites: Sequence[str],
    count: int,
) -> pd.DataFrame:
    """`cell_id` and `name`: free in most scenarios, unsheltered, then by potential and power."""
    own = cells["site_island"] == list(cells["island"]).index(island)
    cell = first_wet(cells["candidates"][own], np.flatnonzero(~np.isnan(resource["hs_mean"])))
    places = pd.DataFrame({"cell_id": cell, "name": cells["site_name"][own]})[cell >= 0]
    ids = places["cell_id"].to_numpy()
    if "station" in cells:
        return places.assign(name=cells["station"][ids])
    if sites:
        free = pd.concat([geopackage.read(path, "sites") for path in sites]).groupby("site")[
            "free_km2"
        ]
        places["scenarios"], places["km2"] = (
            places["name"].map(free.size()),
            places["name"].map(free.min()),
        )
    else:
        names = [
            f"{lat:g}, {lon:g}"
            for lat, lon in zip(cells["lat"][ids], cells["lon"][ids], strict=True)
        ]
        places = places.assign(name=names, scenarios=1, km2=0)
    places["exposed"] = resource["sheltered"].ravel()[ids] != 1
    places = places.assign(
        **{name: resource[name].ravel()[ids] for name in ("potential", "power_mean")}
    )
    order = ["scenarios", "exposed", "potential", "power_mean", "km2"]
    ranked = places.dropna(subset="scenarios").sort_values(order, ascending=False, kind="stable")
    return ranked.drop_duplicates("cell_id").head(count)[["cell_id", "name"]]
