"""List the sites or stations that the suitability index WLS ranks, with the data that it needs."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array
from swellsite.core.geodesy import to_coast_km
from swellsite.nearshore.site_resource import SiteResource
from swellsite.store import geopackage

_INDICATORS = ("power_annual", "cov", "svi", "mvi")


def site_places(paths: Sequence[str], resource: SiteResource, land: Array) -> pd.DataFrame:
    """Return the sites that have waves, with their indicators, depth and distance to the coast.

    Each path must end in `<island>/<restrictions>/sites.gpkg`, which gives the sites' labels.
    """
    tables = []
    for path in paths:
        sites = resource.joined(geopackage.read(path, "sites"), _INDICATORS)
        labels = {
            "restrictions": Path(path).parts[-2],
            "island": Path(path).parts[-3],
            "place": sites["site"],
        }
        columns = {name: sites[name] for name in ("lon", "lat", "cell_id", "depth_m")}
        columns |= {"distance_km": np.nan} | {name: sites[name] for name in _INDICATORS}
        tables.append(pd.DataFrame(labels | columns))
    return _with_distances(pd.concat(tables, ignore_index=True).query("cell_id >= 0"), land)


def station_places(
    resource: Mapping[str, Array], distances: Mapping[str, float], land: Array
) -> pd.DataFrame:
    """Return the stations, with their wave indicators, depth and distance to the coast.

    `distances` holds the distances in km that the study states. The others are measured to `land`.
    """
    places = pd.DataFrame(
        {"place": resource["station"], "lon": resource["lon"], "lat": resource["lat"]}
    )
    places = places.assign(cell_id=places.index, depth_m=resource["depth"], restrictions="")
    places["distance_km"] = places["place"].map(distances).astype(float)
    return _with_distances(places.assign(**{name: resource[name] for name in _INDICATORS}), land)


def _with_distances(places: pd.DataFrame, land: Array) -> pd.DataFrame:
    """Fill in each missing `distance_km` to the coast, where the position and land are known."""
    unknown = places["distance_km"].isna() & places["lon"].notna()
    if len(land) and unknown.any():
        places.loc[unknown, "distance_km"] = to_coast_km(
            places["lon"][unknown], places["lat"][unknown], land
        )
    return places
