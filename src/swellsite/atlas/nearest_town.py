"""Describe where a site lies by its distance and direction from the nearest town."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from swellsite.core.geodesy import WGS84, nearest
from swellsite.core.titles import proper
from swellsite.store import geopackage

_COMPASS_POINTS = (
    "north",
    "north-east",
    "east",
    "south-east",
    "south",
    "south-west",
    "west",
    "north-west",
)


def read_towns(places: Sequence[str]) -> pd.DataFrame:
    """Read the study's towns. An island that has no town gets its centre as a stand-in.

    `places` holds the path of the places' file, or is empty if the study has none.
    """
    if not places:
        return pd.DataFrame(columns=["name", "lon", "lat", "island", "gwh"])
    towns, centres = (
        geopackage.read(places[0], layer, False) for layer in ("communities", "centres")
    )
    centres = centres[~centres["island"].isin(towns["island"])].dropna(subset="lon")
    names = [f"the middle of {proper(island)}" for island in centres["island"]]
    return geopackage.joined([towns, centres.assign(name=names, gwh=0.0)])


def located(table: pd.DataFrame, towns: pd.DataFrame) -> pd.DataFrame:
    """Return a table of sites with two more columns: the nearest `town`, and `where`.

    `where` is a text such as "8 km north-west of Frontera". It is the site's name if there are no
    towns, or if any site lacks a position.
    """
    if table.empty:
        return table
    if towns.empty or table["lon"].isna().any():
        return table.assign(town=None, where=table["site"])
    nearest_towns = towns.iloc[nearest(table["lon"], table["lat"], towns["lon"], towns["lat"])[0]]
    coordinates: list[Any] = [
        points[axis].tolist() for points in (nearest_towns, table) for axis in ("lon", "lat")
    ]
    bearings, _, metres = WGS84.inv(*coordinates)
    where = [
        f"{max(1, round(distance_m / 1000)):,} km "
        f"{_COMPASS_POINTS[round(bearing / 45) % 8]} of {name}"
        for distance_m, bearing, name in zip(metres, bearings, nearest_towns["name"], strict=True)
    ]
    return table.assign(town=np.asarray(nearest_towns["name"]), where=where)
