"""Read time series of electricity demand and of the output of other renewables."""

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
from swellsite.readers.text.units import ElectricUnit, electric_unit_of, parse_electric_unit
from swellsite.readers.waves.hourly import hourly_means
from swellsite.readers.where import rows_where

log = logging.getLogger(__name__)

_UNITS = ("mw", "kw", "gw", "mwh", "kwh", "gwh")
_DEMAND_NAMES = (
    "demand",
    "load",
    "demanda",
    "consumption",
    "total demand",
    "total load",
    "consommation",
)
_DEMAND = {
    "demand": [f"{name} {unit}".strip() for name in _DEMAND_NAMES for unit in ("", *_UNITS)]
    + ["actual total load*"]  # ENTSO-E adds the area's name to this heading.
}
_RENEWABLES = ("renewables", "wind", "solar", "pv", "solar_pv")
_MISSING_VALUES = (-999, -999.9, -9999, -9999.9)
_MAX_USUAL_ZERO_SHARE = 0.005
_MAX_USUAL_GAP_SHARE = 0.1


def read_profile(settings: ProfileFile) -> pd.DataFrame:
    """Read a demand profile as hourly means in MW, indexed by time in UTC.

    The columns are `demand` and, if the file has any, `renewables`. Gaps are NaN. Rows with the
    same time, as when clocks go back, are averaged.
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
    demand, renewables = _demand_column(table), _renewable_columns(table, settings)
    table.used |= dict.fromkeys(renewables, "renewables") | {demand: "demand"}
    table.account()
    power = {c: table.numbers(c) for c in (demand, *renewables)}
    frame = pd.DataFrame(power, stamps).replace(_MISSING_VALUES, np.nan)
    frame[demand] = frame[demand].mask(frame[demand].isin(settings.missing))
    table.forbid(
        demand, frame[demand] < 0, "but demand cannot be negative. Fix it, or leave it blank."
    )
    fix = "If it holds several places, pick one with `where`."
    require_one_series(table, stamps, frame[demand].to_numpy(), fix)
    if (zeros := (frame[demand] == 0).mean()) > _MAX_USUAL_ZERO_SHARE:
        log.warning(
            f"{table.name}: {zeros:.0%} of the demand's values are 0, and count so. If they are "
            "gaps, set `missing: [0]`."
        )
    for column, unit in _column_units(table, demand, renewables, settings).items():
        frame[column] *= unit.factor / (hours_of_steps(stamps) if unit.is_energy else 1)
    frame = frame.groupby(level=0).mean()

    hourly = hourly_means(frame, hours_of_steps(frame.index.to_numpy()))
    profile = pd.DataFrame({"demand": hourly[demand]})
    if renewables := [column for column in renewables if hourly[column].notna().any()]:
        # An idle plant may draw a little power, which counts as zero output.
        profile["renewables"] = hourly[renewables].clip(lower=0).sum(axis=1, skipna=False)
        if (
            gaps := profile["renewables"][profile["demand"].notna()].isna().mean()
        ) > _MAX_USUAL_GAP_SHARE:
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
    """Return the mean demand in MW, weighting each calendar month in the profile by its length."""
    monthly = profile["demand"].groupby(profile.index.month).mean().dropna()
    return float(np.average(monthly, weights=MONTH_HOURS[monthly.index - 1]))


def _demand_column(table: Table) -> int:
    """Return the index of the demand column: by its heading, or else the only numeric one left."""
    if "demand" in (columns := table.columns(_DEMAND)):
        return columns["demand"]
    first_row = table.rows[0][1][: len(table.headings)]  # The table has no headings here.
    numeric = [c for c, cell in enumerate(first_row) if is_number(cell) and c not in table.used]
    if len(numeric) != 1:
        raise InputError(
            f"{table.name}: it has no headings. Set columns.demand to one of "
            f"{', '.join(table.headings[c] for c in numeric or range(len(first_row)))}."
        )
    return numeric[0]


def _column_units(
    table: Table, demand: int, renewables: list[int], settings: ProfileFile
) -> dict[int, ElectricUnit]:
    """Return the unit of the demand column and of each renewables column, by column index.

    A column without a unit has the same unit as the demand, which is MW by default.
    """
    written = {column: electric_unit_of(table, column) for column in renewables}
    written[demand] = settings.unit or electric_unit_of(table, demand)
    if written[demand] == "":
        log.warning(
            f"{table.name}: {table.headings[demand]} names no unit, so MW is assumed. If that is "
            "wrong, set `unit`."
        )
    units = {}
    for column, column_unit in written.items():
        unit = parse_electric_unit(column_unit or written[demand] or "MW")
        if not unit or (column_unit is None and not settings.unit):
            raise InputError(
                f"{table.name}: the unit of {table.headings[column]} is unclear. State it like "
                "`unit: MW`, or as an energy in each step, like kWh."
            )
        units[column] = unit
    if units[demand].is_energy:
        log.info(f"{table.headings[demand]} is the energy of each step, in {written[demand]}")
    return units


def _renewable_columns(table: Table, settings: ProfileFile) -> list[int]:
    """Return the indices of the renewables' columns: those the study lists, else the usual ones."""
    if settings.renewables is None:
        usual = ([f"{name} {unit}".strip() for unit in ("", *_UNITS)] for name in _RENEWABLES)
        total, *parts = (matching_columns(table.headings, names) for names in usual)
        matches = total or [column for part in parts for column in part]
        if matches and len(set(filter(None, table.headings))) > len(matches) + len(table.used) + 1:
            log.warning(
                f"{table.name}: other renewables are taken from "
                f"{', '.join(table.headings[c] for c in matches)} alone. To choose the columns, "
                "list them as the profile's `renewables`."
            )
        return matches
    columns = []
    for heading in settings.renewables:
        if not (matches := table.called(heading)):
            raise InputError(
                f"{table.name}: no column {heading}. Choose the profile's `renewables` from "
                f"{', '.join(table.headings)}."
            )
        columns.append(matches[0])
    return columns
