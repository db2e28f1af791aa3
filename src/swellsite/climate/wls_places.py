"""The sites or stations that WLS ranks, with their depth and their distance to the coast."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array
from swellsite.core.geodesy import to_coast_km
from swellsite.nearshore.resource import SiteResource
from swellsite.store import geopackage

_INDICATORS = ("power_annual", "cov", "svi", "mvi")


def site_places(paths: Sequence[str], resource: SiteResource, land: Array) -> pd.DataFrame:
    """The sites with waves in each `<island>/<restrictions>/sites.gpkg`."""
    tables = []
    for path in paths:
        sites = resource.joined(geopackage.read(path, "sites"), _INDICATORS)
        labels = {
            "restrictions": Path(path).parts[-2],
            "island": Path(path).parts[-3],
            "place": sites["site"],
        }
        own = {name: sites[name] for name in ("lon", "lat", "cell_id", "depth_m")}
        own |= {"distance_km": np.nan} | {name: sites[name] for name in _INDICATORS}
        tables.append(pd.DataFrame(labels | own))
    return _with_distances(pd.concat(tables, ignore_index=True).query("cell_id >= 0"), land)


def station_places(
    resource: Mapping[str, Array], distances: Mapping[str, float], land: Array
) -> pd.DataFrame:
    """The stations. `distances` has those that the study states."""
    places = pd.DataFrame(
        {"place": resource["station"], "lon": resource["lon"], "lat": resource["lat"]}
    )
    places = places.assign(cell_id=places.index, depth_m=resource["depth"], restrictions="")
    places["distance_km"] = places["place"].map(distances).astype(float)
    return _with_distances(places.assign(**{name: resource[name] for name in _INDICATORS}), land)


def _with_distances(places: pd.DataFrame, land: Array) -> pd.DataFrame:
    unknown = places["distance_km"].isna() & places["lon"].notna()
    if len(land) and unknown.any():
        places.loc[unknown, "distance_km"] = to_coast_km(
            places["lon"][unknown], places["lat"][unknown], land
        )
    return places
