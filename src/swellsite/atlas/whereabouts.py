"""Sites by where they lie from the nearest town."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from swellsite.core.geodesy import WGS84, nearest
from swellsite.core.titles import proper
from swellsite.store import geopackage

_POINTS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")


def read_towns(places: Sequence[str]) -> pd.DataFrame:
    """The towns of the study's places, with the middle of any island that has none."""
    if not places:
        return pd.DataFrame(columns=["name", "lon", "lat", "island", "gwh"])
    towns, middles = (geopackage.read(places[0], own, False) for own in ("communities", "centres"))
    middles = middles[~middles["island"].isin(towns["island"])].dropna(subset="lon")
    middles = middles.assign(name=[f"the middle of {proper(own)}" for own in middles["island"]])
    return geopackage.joined([towns, middles])


def located(table: pd.DataFrame, towns: pd.DataFrame) -> pd.DataFrame:
    """Sites with `town` and `where`, such as "8 km north-west of Frontera"."""
    if table.empty:
        return table
    if towns.empty or table["lon"].isna().any():
        return table.assign(town=None, where=table["site"])
    spots = (own[x].to_numpy(float) for own in (table, towns) for x in ("lon", "lat"))
    near = towns.iloc[nearest(*spots)[0]]
    ends: list[Any] = [own[x].tolist() for own in (near, table) for x in ("lon", "lat")]
    bearings, _, metres = WGS84.inv(*ends)
    where = [
        f"{max(1, round(far / 1000)):,} km {_POINTS[round(bearing / 45) % 8]} of {name}"
        for far, bearing, name in zip(metres, bearings, near["name"], strict=True)
    ]
    return table.assign(town=np.asarray(near["name"]), where=where)
