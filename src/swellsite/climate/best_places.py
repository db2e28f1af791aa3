"""Choose the places whose climate is fitted: every station, or each island's best sites.

The choice does not depend on the converters, so adding one never calls for a new fit.
"""

from collections.abc import Mapping, Sequence

import pandas as pd

from swellsite.core.conventions import Array
from swellsite.nearshore.site_resource import SiteResource
from swellsite.store import geopackage

_RANKED_BY = ("sheltered", "potential", "power_mean")


def best_places(
    island: str,
    cells: Mapping[str, Array],
    resource: SiteResource,
    sites: Sequence[str],
    count: int,
) -> pd.DataFrame:
    """Return the `cell_id` and `name` of an island's best `count` places, best first.

    `sites` has the path of the sites' file for each restriction scenario. Places that are free in
    the most scenarios come first, then unsheltered ones, and then those of highest potential and
    wave power. A study of stations that has no sites gets all the island's stations.
    """
    is_on_island = cells["site_island"] == list(cells["island"]).index(island)
    places = resource.joined(
        pd.DataFrame({"name": cells["site_name"][is_on_island]}), _RANKED_BY, "name"
    )
    places = places[places["cell_id"] >= 0]
    cell_ids = places["cell_id"].to_numpy()
    if "station" in cells and not sites:
        return places.assign(name=cells["station"][cell_ids])
    if sites:
        free_km2 = pd.concat([geopackage.read(path, "sites") for path in sites]).groupby("site")[
            "free_km2"
        ]
        places["scenarios"], places["km2"] = (
            places["name"].map(free_km2.size()),
            places["name"].map(free_km2.min()),
        )
    else:
        names = [
            f"{lat:g}, {lon:g}"
            for lat, lon in zip(cells["lat"][cell_ids], cells["lon"][cell_ids], strict=True)
        ]
        places = places.assign(name=names, scenarios=1, km2=0)
    places["exposed"] = places["sheltered"] != 1
    order = ["scenarios", "exposed", "potential", "power_mean", "km2"]
    ranked = places.dropna(subset="scenarios").sort_values(order, ascending=False, kind="stable")
    return ranked.drop_duplicates("name" if resource.is_by_site else "cell_id").head(count)[
        ["cell_id", "name"]
    ]
