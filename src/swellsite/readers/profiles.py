"""Profiles of demand and of other renewables: power through time."""

import logging

import numpy as np
import pandas as pd

from swellsite.core import timeline
from swellsite.core.conventions import MONTH_HOURS
from swellsite.core.errors import InputError
from swellsite.readers.archives import only_member
from swellsite.readers.options import ProfileFile, TableOptions
from swellsite.readers.profile_times import hours_of_steps, step_starts
from swellsite.readers.text.headings import read_table
from swellsite.readers.text.numbers import is_number
from swellsite.readers.text.table import Table, matching_columns
from swellsite.readers.text.times import require_one_series
from swellsite.readers.text.units import Electric, electric, electric_unit
from swellsite.readers.waves.hourly import hourly_means
from swellsite.readers.where import rows_where

log = logging.getLogger(__name__)

_UNITS = ("mw", "kw", "gw", "mwh", "kwh", "gwh")
_NAMES = ("demand", "load", "demanda", "consumption", "total demand", "total load", "consommation")
_DEMAND = {
    "demand": [f"{name} {unit}".strip() for name in _NAMES for unit in ("", *_UNITS)]
    + ["actual total load*"]  # ENTSO-E adds the area
}
_RENEWABLES = ("renewables", "wind", "solar", "pv", "solar_pv")
_SENTINELS = (-999, -999.9, -9999, -9999.9)
_USUAL_OUTAGES = 0.005
_USUAL_GAPS = 0.1


def read_profile(settings: ProfileFile) -> pd.DataFrame:
    """Hourly means in MW: `demand`, and `renewables` if it has any. Gaps are NaN.

    A time that stands twice, as when clocks go back, counts by its mean.
    """
    with only_member(settings.path) as member:
        options = settings.part(TableOptions)
        table = read_table(member, options, _DEMAND, timed=True, may_be_headless=True)
    if settings.where:
        table = rows_where(table, settings.where, "profile")
        if not table.rows:
            raise InputError(f"{table.name}: no row meets the profile's `where`. Fix it.")
    stamps = step_starts(table, settings.time_label)
    timeline.check_span(stamps, table.name)
    demand, others = _demand_column(table), _renewable_columns(table, settings)
    table.used |= dict.fromkeys(others, "renewables") | {demand: "demand"}
    table.account()
    power = {c: table.numbers(c) for c in (demand, *others)}
    frame = pd.DataFrame(power, stamps).replace(_SENTINELS, np.nan)
    frame[demand] = frame[demand].mask(frame[demand].isin(settings.missing))
    table.forbid(
        demand, frame[demand] < 0, "but demand cannot be negative. Fix it, or leave it blank."
    )
    fix = "If it holds several places, pick one with `where`."
    require_one_series(table, stamps, frame[demand].to_numpy(), fix)
    if (zeros := (frame[demand] == 0).mean()) > _USUAL_OUTAGES:
        log.warning(
            f"{table.name}: {zeros:.0%} of the demand's values are 0, and count so. If they are "
            "gaps, set `missing: [0]`."
        )
    for column, unit in _units(table, demand, others, settings).items():
        frame[column] *= unit.factor / (hours_of_steps(stamps) if unit.is_energy else 1)
    frame = frame.groupby(level=0).mean()

    hourly = hourly_means(frame, hours_of_steps(frame.index.to_numpy()))
    profile = pd.DataFrame({"demand": hourly[demand]})
    if others := [column for column in others if hourly[column].notna().any()]:
        # A plant at rest may draw a little power.
        profile["renewables"] = hourly[others].clip(lower=0).sum(axis=1, skipna=False)
        if (gaps := profile["renewables"][profile["demand"].notna()].isna().mean()) > _USUAL_GAPS:
            log.warning(
                f"{table.name}: the renewables are missing in {gaps:.0%} of the hours, which take "
                "the mean of their month and hour. If a blank means no output, write 0."
            )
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


def _demand_column(table: Table) -> int:
    if "demand" in (found := table.columns(_DEMAND)):
        return found["demand"]
    first = table.rows[0][1][: len(table.headings)]  # of a table without headings
    numeric = [c for c, cell in enumerate(first) if is_number(cell) and c not in table.used]
    if len(numeric) != 1:
        raise InputError(
            f"{table.name}: it has no headings. Set columns.demand to one of "
            f"{', '.join(table.headings[c] for c in numeric or range(len(first)))}."
        )
    return numeric[0]


def _units(
    table: Table, demand: int, others: list[int], settings: ProfileFile
) -> dict[int, Electric]:
    """Columns without a unit share the demand's."""
    written = {column: electric_unit(table, column) for column in others}
    written[demand] = settings.unit or electric_unit(table, demand)
    if written[demand] == "":
        log.warning(
            f"{table.name}: {table.headings[demand]} names no unit, so MW is assumed. If that is "
            "wrong, set `unit`."
        )
    units = {}
    for column, own in written.items():
        unit = electric(own or written[demand] or "MW")
        if not unit or (own is None and not settings.unit):
            raise InputError(
                f"{table.name}: the unit of {table.headings[column]} is unclear. State it like "
                "`unit: MW`, or as an energy in each step, like kWh."
            )
        units[column] = unit
    if units[demand].is_energy:
        log.info(f"{table.headings[demand]} is the energy of each step, in {written[demand]}")
    return units


def _renewable_columns(table: Table, settings: ProfileFile) -> list[int]:
    if settings.renewables is None:
        usual = ([f"{name} {unit}".strip() for unit in ("", *_UNITS)] for name in _RENEWABLES)
        total, *parts = (matching_columns(table.headings, names) for names in usual)
        found = total or [column for part in parts for column in part]
        if found and len(set(filter(None, table.headings))) > len(found) + len(table.used) + 1:
            log.warning(
                f"{table.name}: other renewables are taken from "
                f"{', '.join(table.headings[c] for c in found)} alone. To choose the columns, list "
                "them as the profile's `renewables`."
            )
        return found
    columns = []
    for heading in settings.renewables:
        if not (found := table.called(heading)):
            raise InputError(
                f"{table.name}: no column {heading}. Choose the profile's `renewables` from "
                f"{', '.join(table.headings)}."
            )
        columns.append(found[0])
    return columns
