"""The sites or stations that WLS ranks, with their depth and their distance to the coast."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from swellsite.classify.sites import with_resource
from swellsite.core.conventions import Array
from swellsite.core.geodesy import to_coast_km
from swellsite.store import geopackage

_INDICATORS = ("power_annual", "cov", "svi", "mvi")


def site_places(
    paths: Sequence[str], cells: Mapping[str, Array], resource: Mapping[str, Array], land: Array
) -> pd.DataFrame:
    """The sites with waves in each `<island>/<restrictions>/sites.gpkg`."""
    tables = []
    for path in paths:
        sites = with_resource(geopackage.read(path, "sites"), cells, resource)
        labels = {
            "restrictions": Path(path).parts[-2],
            "island": Path(path).parts[-3],
            "place": sites["site"],
        }
        tables.append(
            pd.DataFrame(labels | {c: sites[c] for c in ("lon", "lat", "cell_id", "depth_m")})
        )
    places = pd.concat(tables, ignore_index=True).query("cell_id >= 0")
    return _completed(places.assign(distance_km=np.nan), resource, land)


def station_places(
    resource: Mapping[str, Array], distances: Mapping[str, float], land: Array
) -> pd.DataFrame:
    """The stations. `distances` has those that the study states."""
    places = pd.DataFrame(
        {"place": resource["station"], "lon": resource["lon"], "lat": resource["lat"]}
    )
    places = places.assign(cell_id=places.index, depth_m=resource["depth"], restrictions="")
    return _completed(
        places.assign(distance_km=places["place"].map(distances).astype(float)), resource, land
    )


def _completed(places: pd.DataFrame, resource: Mapping[str, Array], land: Array) -> pd.DataFrame:
    unknown = places["distance_km"].isna() & places["lon"].notna()
    if len(land) and unknown.any():
        places.loc[unknown, "distance_km"] = to_coast_km(
            places["lon"][unknown], places["lat"][unknown], land
        )
    return places.assign(
        **{n: resource[n].ravel()[places["cell_id"].to_numpy(int)] for n in _INDICATORS}
    )
