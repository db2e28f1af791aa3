"""Find the time of each row of a table, in UTC."""

import logging
import re
from typing import NoReturn

import numpy as np

from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers.text import dates, numbers
from swellsite.readers.text.table import Table, matching_columns
from swellsite.readers.text.time_columns import is_day_only, join_date_and_time, time_columns
from swellsite.readers.text.zones import ABBREVIATIONS, Zone, zone_in

log = logging.getLogger(__name__)

_ZONE_COLUMNS = ("time zone", "tz", "gmt offset", "utc offset")
_ABOUT_TIMES = re.compile(
    r"(time ?zone|\btimes? (are|is|in|given)\b|huso|zona horaria|fuseau|zeitzone)(.*)",
    re.IGNORECASE,
)
_ENDS_IN_A_ZONE = re.compile(r"(:\d\d(\.\d+)? ?([+-]\d\d(:?\d\d)?|Z)|[A-Z]{3}\)?([+-][\d:]+)?)$")


def date_and_clock(table: Table) -> tuple[list[int], list[int]]:
    """Return the indices of the date columns, and those of any columns with the time of day.

    A column that gives the whole time with its zone is preferred.
    """
    date, clock = time_columns(table.headings, table.options)
    if (zoned := _column_with_a_zone(table, date + clock)) is not None:
        return [zoned], []
    if len(date) == 1:
        texts = {text.removesuffix(" 00:00:00") for text in table.texts(date[0])}
        dates_repeat = len(texts) <= 0.6 * len(table.rows)
        if any(":" in text for text in texts) or not (
            dates_repeat or is_day_only(table.headings[date[0]])
        ):
            return date, []
        if dates_repeat and not clock:
            clock = [
                c for c, cell in _first_row(table) if re.fullmatch(r"\d\d?:\d\d(:\d\d)?", cell)
            ][:1]
    return date, clock


def _first_row(table: Table) -> list[tuple[int, str]]:
    """Return the column index and the text of each cell in a table's first row."""
    return list(enumerate(table.rows[0][1][: len(table.headings)])) if table.rows else []


def _column_with_a_zone(table: Table, usual: list[int]) -> int | None:
    """Return a column that gives the time with its zone, to use instead of the `usual` columns.

    Grid operators often give the time twice, and only once with its zone. The result is None if
    there is no better column, or if the study states the time column or the zone.
    """
    options = table.options
    if "time" in options.columns or {"time_zone", "utc_offset_h"} & options.model_fields_set:
        return None
    zoned = [
        column
        for column, cell in _first_row(table)
        if re.match(r"\d+[-/.]\w+[-/.]\d+.\d\d?:\d\d", cell)
        if _ENDS_IN_A_ZONE.search(cell) or re.search("UTC|GMT", table.headings[column].upper())
        if not re.search("publi|creat|updat|issue|receiv", table.headings[column].casefold())
    ]
    starts = [c for c in zoned if "end" not in table.headings[c].casefold()] or zoned
    return starts[0] if starts and not set(zoned) & set(usual) else None


def written_times(table: Table, date: list[int], clock: list[int]) -> list[str]:
    """Return each row's date and time of day, joined into one text."""
    cells = zip(*(table.texts(column) for column in date + clock), strict=True)
    return [join_date_and_time(row[: len(date)], row[len(date) :]) for row in cells]


def stamps_of(table: Table, usual_zone: str = "", usual_order: str | None = None) -> Array:
    """Return the time of each row, in minutes since 1970 in UTC.

    `usual_zone` and `usual_order` are the time zone and the date order of the table's provider.
    """
    date, clock = date_and_clock(table)
    return stamps_from_columns(
        table, date, clock, zone_of(table, date + clock, usual_zone), usual_order
    )


def stamps_from_columns(
    table: Table, date: list[int], clock: list[int], zone: Zone | None, order: str | None = None
) -> Array:
    """Return each row's time from the given columns, in minutes since 1970 in UTC.

    If `zone` is None, a column of time zones is used if the table has one.
    """
    table.used |= dict.fromkeys(date + clock, "time")
    texts = written_times(table, date, clock)
    for column in matching_columns(table.headings, _ZONE_COLUMNS) if zone is None else []:
        table.used[column] = "time zone"
        texts = [
            f"{t} {_zone_text(z)}".strip() for t, z in zip(texts, table.texts(column), strict=True)
        ]

    def refuse(row: int, fault: str) -> NoReturn:
        """Raise an error that names a row's line and its time, followed by `fault`."""
        raise InputError(
            f"{table.name}, line {table.rows[row][0]}: the time {texts[row]!r} {fault}"
        )

    order = (table.options.date_order or order) if len(date) == 1 else "year_first"
    return dates.parse_dates(texts, order, zone, refuse)


def _zone_text(cell: str) -> str:
    """Convert a cell of a time zone column to text such as `UTC+1` or `CET`, or "" if unknown."""
    if re.fullmatch(r"[+-]?\d\d?(:\d\d)?", cell):
        return f"UTC{'' if cell[0] in '+-' else '+'}{cell}"
    return cell if cell in ABBREVIATIONS else ""


def zone_of(table: Table, columns: list[int], usual: str = "") -> Zone | None:
    """Return the time zone of a table's time columns, or None if no single zone is named.

    The study's setting comes first, then the headings, then the lines above them, and last the
    provider's `usual` zone.
    """
    options = table.options
    if options.time_zone or "utc_offset_h" in options.model_fields_set:
        return options.time_zone or options.utc_offset_h
    headings = [f"{table.headings[c]} {table.under(c)}".strip() for c in columns]
    remarks = [match[3] for line in table.lines_above() if (match := _ABOUT_TIMES.search(line))]
    named_zone = next(filter(None, map(zone_in, headings + remarks)), None) or _offset_above(table)
    # Australian files write EST for AEST.
    if usual and (not named_zone or usual.endswith(named_zone[1])):
        named_zone = ABBREVIATIONS[usual], f"{usual}, its provider's zone"
    if not named_zone:
        first = dict(_first_row(table))
        if matching_columns(table.headings, _ZONE_COLUMNS) or any(
            _ENDS_IN_A_ZONE.search(first.get(column, "")) for column in columns
        ):
            log.info("each time is in the zone that its row names")
        elif any(re.search("local", heading, re.IGNORECASE) for heading in headings):
            log.warning(f"{table.name}: its times are local, but are read as UTC. Set `time_zone`.")
        else:
            log.info("times that name no zone are taken as UTC; else set `time_zone`")
        return None
    zone, written = named_zone
    if written in ("CET", "MEZ", "WET", "EET", "EST", "CST", "MST", "PST"):
        log.warning(
            f"{table.name}: {written} is read as UTC{zone:+g} all year. If its clock follows "
            "daylight saving, set `time_zone`."
        )
    elif zone:
        log.info(f"times are in {written}")
    return zone


def _offset_above(table: Table) -> tuple[Zone, str] | None:
    """Return the UTC offset that metadata above the headings gives, in hours and as text."""
    for heading, per_hour in (("utc_offset_seconds", 3600), ("time zone", 1)):
        for text in table.values_above([heading]):
            if abs(hours := (numbers.parse(text, ".") or 0) / per_hour) <= 14 and numbers.is_number(
                text
            ):
                return hours, f"UTC{hours:+g}"
    return None


def require_one_series(table: Table, stamps: Array, values: Array, fix: str) -> None:
    """Refuse a table in which many rows share a time but differ in value.

    Such a table mixes several series, of which all but one would be lost. `fix` is the advice.
    """
    has_value = ~np.isnan(values)
    distinct = len(np.unique(stamps[has_value] + 1j * values[has_value]))
    if distinct - len(np.unique(stamps[has_value])) > max(1, 0.1 * distinct):
        raise InputError(
            f"{table.name}: many rows have the same time but different values. {fix} If the time "
            "of day has a column of its own, head that `time` and the date's `date`."
        )
