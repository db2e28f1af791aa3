"""Find when each time step of a demand profile starts.

Grid operators label a step by its start, by its end, or by a date and the number of a period within
that day. All three forms are converted to the start of the step in UTC.
"""

import logging
import re

import numpy as np
import pandas as pd

from swellsite.core import timeline
from swellsite.core.conventions import Array
from swellsite.readers.text import times
from swellsite.readers.text.dates import to_utc
from swellsite.readers.text.decoding import words
from swellsite.readers.text.table import Table
from swellsite.readers.text.zones import Zone

log = logging.getLogger(__name__)

_PERIOD = {"period": ("period", "settlement period", "trading period", "periodo", "interval", "sp")}
_PERIODS_A_DAY = np.array([24, 48, 96, 144, 288])
_ENDING = re.compile(r"\b(end|he)\b|ending|intervalend|endtime")


def step_starts(table: Table, time_label: str | None) -> Array:
    """Return the start of each row's time step, in minutes since 1970 in UTC.

    `time_label` is the study's setting for whether a time marks the "start" or the "end" of its
    step. If it is None, the table's headings and times decide.
    """
    date, clock = times.date_and_clock(table)
    period_column = _period_column(table, date, clock, time_label)
    # Australia's market operator labels each interval by its end, in the market's own time.
    is_aemo = {"SETTLEMENTDATE", "TOTALDEMAND"} <= set(table.headings)
    zone = times.zone_of(table, date + clock, "AEST" * is_aemo)
    if period_column is not None:
        return _starts_from_periods(table, date, period_column, zone or 0)
    stamps = _fix_rounding_errors(times.stamps_from_columns(table, date, clock, zone))
    texts = times.written_times(table, date, clock)
    heading_says_end = any(_ENDING.search(" ".join(words(table.headings[c]))) for c in date + clock)
    runs_to_24 = any(re.search(r"[ T]24:00", t) for t in texts) and not any(
        re.search(r"[ T]0?0:00", text) for text in texts
    )
    if time_label == "end" or (not time_label and (heading_says_end or runs_to_24 or is_aemo)):
        log.info("each time marks the end of its step; else set `time_label` to start")
        return stamps - np.rint(60 * hours_of_steps(stamps, ending=True)).astype("i8")
    return stamps


def hours_of_steps(stamps: Array, ending: bool = False) -> Array:
    """Return the length of each row's time step in hours, from times in minutes.

    A gap in the record does not lengthen a step, but a step may be as long as a month. Set `ending`
    if the times mark the ends of the steps.
    """
    distinct, step_index = np.unique(-stamps if ending else stamps, return_inverse=True)
    intervals = np.diff(distinct)
    if len(intervals) and np.median(intervals) > 1.5 * timeline.DAY:
        usual = np.median(intervals)
        return (
            np.append(np.where(intervals < 1.5 * usual, intervals, usual), usual)[step_index] / 60
        )
    return timeline.step_hours(distinct, 1)[step_index]


def _period_column(
    table: Table, date: list[int], clock: list[int], time_label: str | None
) -> int | None:
    """Return the column that numbers the steps of each day from 1, or None if there is none."""
    period = table.columns(_PERIOD).get("period")
    if "period" in table.options.columns:
        return period
    if clock and (len(clock) > 1 or time_label == "start"):
        return None
    column = clock[0] if clock else period
    if column is None or any(":" in t.removesuffix(" 00:00:00") for t in table.texts(date[0])):
        return None
    texts = {text.rstrip("X*") for text in table.texts(column)}
    if not all(re.fullmatch(r"0*[1-9]\d{0,2}([.,]0+)?", text, re.ASCII) for text in texts):
        return None
    return (
        column if not clock or max(int(re.split("[.,]", text)[0]) for text in texts) > 23 else None
    )


def _starts_from_periods(table: Table, date: list[int], period_column: int, zone: Zone) -> Array:
    """Convert dates and period numbers to start times, in minutes since 1970 in UTC."""
    # The hour that repeats when clocks go back may be marked, as in 02X.
    for _, cells in table.rows:
        cells[period_column : period_column + 1] = [
            cell.rstrip("X*") for cell in cells[period_column : period_column + 1]
        ]
    number = table.numbers(period_column)
    is_count = (number >= 1) & (number <= 300) & (number % 1 == 0)
    table.forbid(period_column, ~is_count, "but the periods of a day count from 1. Fix it.")
    midnight = times.stamps_from_columns(table, date, [], 0)
    table.used[period_column] = "period"
    last_period = pd.Series(number).groupby(midnight).transform("max").to_numpy()
    # The day on which clocks go back has one extra hour.
    count = _PERIODS_A_DAY[np.searchsorted(_PERIODS_A_DAY * 25 / 24, number.max())]
    log.info(f"{table.headings[period_column]} counts {count} periods a day from 1")
    elapsed = ((number - 1) * timeline.DAY / count).astype("i8")
    days, day = np.unique(midnight, return_inverse=True)
    # When clocks change, some operators count the elapsed periods and others follow the clock.
    return np.where(
        last_period == count, to_utc(midnight + elapsed, zone), to_utc(days, zone)[day] + elapsed
    )


def _fix_rounding_errors(stamps: Array) -> Array:
    """Add a minute to times that fall one minute short of a step, such as 00:59 for 01:00.

    Such times come from rounding errors in a spreadsheet that adds up hours.
    """
    intervals = np.diff(np.unique(stamps))
    step = 5 * round(np.median(intervals) / 5) if len(intervals) else 0
    if step < 10 or (stamps % 5).all():
        return stamps
    return stamps + ((stamps + 1) % min(step, 60) == 0)
