"""Profiles of demand and of other renewables: power through time."""

import logging

import numpy as np
import pandas as pd

from swellsite.core.conventions import MONTH_HOURS
from swellsite.core.errors import InputError
from swellsite.readers.archives import only_member
from swellsite.readers.options import ProfileFile, TableOptions
from swellsite.readers.text.table import Table, matching_columns, read_table
from swellsite.readers.text.units import scale_to
from swellsite.readers.waves.hourly import hourly_means

log = logging.getLogger(__name__)

_DEMAND = {"demand": ("demand", "demand_mw", "demand_kw", "load", "load_mw", "load_kw", "demanda")}
_RENEWABLES = ("renewables", "wind", "solar", "pv", "solar_pv")
_SENTINELS = (-999, -999.9, -9999, -9999.9)


def read_profile(settings: ProfileFile) -> pd.DataFrame:
    """Hourly means in MW: `demand`, and `renewables` if it has any. Gaps are NaN.

    A time that stands twice, as when clocks go back, counts by its mean.
    """
    with only_member(settings.path) as member:
        table = read_table(member, settings.part(TableOptions), _DEMAND, timed=True)
    demand = table.columns(_DEMAND)["demand"]
    others = _renewable_columns(table, settings)
    power = {c: table.numbers(c) for c in (demand, *others)}
    frame = pd.DataFrame(power, table.stamps()).replace(_SENTINELS, np.nan)
    table.forbid(
        demand, frame[demand] < 0, "but demand cannot be negative. Fix it, or leave it blank."
    )
    table.require_one_series(frame.index.to_numpy(), frame[demand].to_numpy())
    unit = scale_to("mw", table, demand, assumed=1)  # columns without a unit share the demand's
    frame = (frame * [scale_to("mw", table, c, unit) for c in power]).groupby(level=0).mean()

    hourly = hourly_means(frame)
    profile = pd.DataFrame({"demand": hourly[demand]})
    if others:  # a plant at rest may draw a little power
        profile["renewables"] = hourly[others].clip(lower=0).sum(axis=1, skipna=False)
    if not profile["demand"].sum() > 0:
        raise InputError(f"{table.name}: {table.headings[demand]} has no demand above 0. Fix it.")
    profile = profile.set_axis(pd.to_datetime(profile.index, unit="h").rename("time"))
    if (months := profile["demand"].dropna().index.month.nunique()) < 12:
        log.warning(
            f"{table.name}: it covers {months} calendar month(s), and stands for all twelve."
        )
    return profile


def mean_demand_mw(profile: pd.DataFrame) -> float:
    """Month-balanced, over the months that the profile has."""
    monthly = profile["demand"].groupby(profile.index.month).mean().dropna()
    return float(np.average(monthly, weights=MONTH_HOURS[monthly.index - 1]))


def _renewable_columns(table: Table, settings: ProfileFile) -> list[int]:
    if settings.renewables is None:
        usual = ([name, f"{name}_mw", f"{name}_kw"] for name in _RENEWABLES)
        total, *parts = (matching_columns(table.headings, names) for names in usual)
        found = total or [column for part in parts for column in part]
        if found and len(set(filter(None, table.headings))) > len(found) + 2:
            log.warning(
                f"{table.name}: other renewables are taken from "
                f"{', '.join(table.headings[c] for c in found)} alone. To choose the columns, list "
                "them as the profile's `renewables`."
            )
        return found
    columns = []
    for heading in settings.renewables:
        if not (found := matching_columns(table.headings, [heading])):
            raise InputError(
                f"{table.name}: no column {heading}. Choose the profile's `renewables` from "
                f"{', '.join(table.headings)}."
            )
        columns.append(found[0])
    return columns
