"""Time stamps, which are whole minutes since 1970 in the calendar of the wave record."""

from itertools import pairwise

import cftime
import numpy as np

from swellsite.core import limits
from swellsite.core.conventions import Array

UNITS = "minutes since 1970-01-01 00:00:00"
DAY = 1440  # This is a day in minutes.
_STANDARD = ("standard", "gregorian", "proleptic_gregorian")
_ALIASES = {"365_day": "noleap", "366_day": "all_leap"} | dict.fromkeys(_STANDARD, "standard")

# This many equal intervals in a row are taken as the record's time step. Fewer may be gaps.
_STEADY_RUN = 8


def calendar_name(calendar: str) -> str:
    """Return the one name used here for a CF calendar that has several, such as "standard"."""
    return _ALIASES.get(calendar.lower(), calendar.lower())


def decode(values: Array, units: str, calendar: str) -> Array:
    """Convert the values of a CF time axis to time stamps, in whole minutes since 1970."""
    first = np.floor(values[0]) if len(values) else 0.0
    start, later = cftime.num2date([first, first + 1], units, calendar)
    minutes_per_unit = (later - start).total_seconds() / 60
    start = cftime.date2num(start, UNITS, calendar)
    return np.rint(start + (np.asarray(values, float) - first) * minutes_per_unit).astype("i8")


def month_starts(year: int, calendar: str) -> Array:
    """Return 13 time stamps: the start of each month of a year, and the start of the next year."""
    if calendar == "standard" and year > 1582:  # NumPy gives the same stamps faster.
        return (12 * (year - 1970) + np.arange(13)).astype("M8[M]").astype("M8[m]").astype("i8")
    firsts = [cftime.datetime(year + m // 12, m % 12 + 1, 1, calendar=calendar) for m in range(13)]
    return np.rint(cftime.date2num(firsts, UNITS, calendar)).astype("i8")


def spell(stamp: int, calendar: str) -> str:
    """Return a time stamp as text for a message, such as "2001-03-15 06:00"."""
    return str(cftime.num2date(stamp, UNITS, calendar).strftime("%Y-%m-%d %H:%M"))


def steps_by_year(stamps: Array, calendar: str) -> dict[int, int]:
    """Return the number of time stamps in each year that has any."""
    if not len(stamps):
        return {}
    first, last = (d.year for d in cftime.num2date([stamps.min(), stamps.max()], UNITS, calendar))
    starts = [month_starts(year, calendar)[0] for year in range(first, last + 1)]
    counts = np.bincount(np.searchsorted(starts, stamps, side="right") - 1)
    return {first + int(year): int(counts[year]) for year in np.flatnonzero(counts)}


def step_hours(stamps: Array, lone_step_h: float) -> Array:
    """Return the duration in hours that each sea state stands for.

    This is the record's time step at that point, at most a day, and never includes a gap that
    follows. The step is that of the latest steady run of equal intervals, or the median interval if
    there is no such run. A single time stamp stands for `lone_step_h` hours.
    """
    if len(stamps) < 2:
        return np.full(len(stamps), lone_step_h)
    intervals = np.diff(stamps)
    if intervals.min() == intervals.max():
        return np.full(len(stamps), min(intervals[0], DAY) / 60)
    steady = np.zeros(len(intervals), bool)
    for start, stop in pairwise([0, *(np.flatnonzero(np.diff(intervals)) + 1), len(intervals)]):
        steady[start:stop] = stop - start >= _STEADY_RUN and intervals[start] <= DAY
    if steady.any():
        steady_indices = np.flatnonzero(steady)
        latest = np.searchsorted(steady_indices, np.arange(len(stamps)), side="right") - 1
        step = intervals[steady_indices[latest.clip(0)]]
    else:
        step = np.full(len(stamps), min(np.quantile(intervals, 0.5, method="lower"), DAY))
    return np.minimum(step, np.append(intervals, step[-1])) / 60


def check_span(stamps: Array, file: str) -> None:
    """Refuse a time axis that spans too many years, as a wrong unit or a stray value can cause."""
    years = np.ptp(stamps) / DAY / 365 if len(stamps) else 0
    limits.within("years of a wave record", years, file, "Look for a stray time, or wrong units.")
