"""Profiles of demand and of other renewables: power through time."""

import numpy as np
import pandas as pd

from swellsite.conventions import Settings
from swellsite.errors import InputError
from swellsite.readers.archives import only_member
from swellsite.readers.text.table import Table, matching_columns, read_table
from swellsite.readers.text.units import scale_to
from swellsite.readers.waves.hourly import hourly_means

_DEMAND = {"demand": ("demand", "demand_mw", "demand_kw", "load", "load_mw", "load_kw", "demanda")}
_RENEWABLES = ("renewables", "wind", "solar", "pv")
_SENTINELS = (-999, -999.9, -9999, -9999.9)


def read_profile(settings: Settings) -> pd.DataFrame:
    """Hourly means in MW: `demand`, and `renewables` if it has any. Gaps are NaN.

    A time that stands twice, as when clocks go back, counts by its mean.
    """
    with only_member(settings["path"]) as member:
        table = read_table(member, settings, _DEMAND, timed=True)
    demand = table.columns(_DEMAND)["demand"]
    others = _renewable_columns(table, settings)
    power = {c: table.numbers(c) for c in (demand, *others)}
    frame = pd.DataFrame(power, table.stamps()).replace(_SENTINELS, np.nan)
    table.forbid(
        demand, frame[demand] < 0, "but demand cannot be negative. Mend it, or leave it blank."
    )
    frame = (frame * [scale_to("mw", table, c, assume=True) for c in power]).groupby(level=0).mean()

    hourly = hourly_means(frame)
    profile = pd.DataFrame({"demand": hourly[demand]})
    if others:  # a plant at rest may draw a little power
        profile["renewables"] = hourly[others].clip(lower=0).sum(axis=1, skipna=False)
    if not profile["demand"].sum() > 0:
        raise InputError(f"{table.name}: {table.headings[demand]} has no demand above 0. Mend it.")
    return profile.set_axis(pd.to_datetime(profile.index, unit="h").rename("time"))


def _renewable_columns(table: Table, settings: Settings) -> list[int]:
    if "renewables" not in settings:
        usual = ([name, f"{name}_mw", f"{name}_kw"] for name in _RENEWABLES)
        total, *parts = (matching_columns(table.headings, names) for names in usual)
        return total or [column for part in parts for column in part]
    columns = []
    for heading in settings["renewables"]:
        if not (found := matching_columns(table.headings, [heading])):
            raise InputError(
                f"{table.name}: no column {heading}. Choose the profile's `renewables` from "
                f"{', '.join(table.headings)}."
            )
        columns.append(found[0])
    return columns
