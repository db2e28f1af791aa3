"""Find the columns of a table that hold the date and the time, and join their cells."""

import re
from collections.abc import Sequence

from swellsite.readers.options import TableOptions
from swellsite.readers.text.decoding import key, words
from swellsite.readers.text.zones import ABBREVIATIONS

_DAY_ONLY = ("date", "fecha", "data", "datum", "date_utc", "day")
_DATE_TIME = ("datetime", "timestamp", "valid_time", "fechahora", "datetime_utc", *_DAY_ONLY)
_CLOCK = ("time", "time_utc", "time_gmt", "utc", "heure", "zeit", "uhrzeit")
_RARER = (
    *("time_index", "date and time", "dateheure", "datahora", "epoch time", "epoch", "mtu"),
    *("settlement date", "trading date", "delivery date", "operating day", "oper day"),
    *("interval start", "start time", "period start", "interval end", "end time", "period end"),
    *("interval ending", "period ending", "hour ending", "local time", "utc time"),
    *("utc timestamp", "timestamp utc", "hora", "date et heure"),
)
_YEAR, _MONTH, _DAY = (
    ("year", "yyyy", "yy", "yr", "aa", "ano"),
    ("month", "mm", "mo", "mes", "m"),
    ("day", "dd", "dy", "dia", "d"),
)
_HOUR = ("hour", "hh", "hr", "hora", "hour ending", "hr end", "he", "hour beginning")
_MINUTE = ("minute", "mm", "mn", "min")


def time_columns(headings: Sequence[str], options: TableOptions) -> tuple[list[int], list[int]]:
    """Return the indices of the date columns, and those of any columns with the time of day.

    The date is in one column, or in three for year, month and day.
    """
    stated = options.columns.get("time", "")
    others = {heading for role, heading in options.columns.items() if role != "time"}
    all_keys = ["" if heading in others else key(heading) for heading in headings]
    keys = list(all_keys)

    def take(wanted: Sequence[str]) -> list[int]:
        """Claim the free column with the earliest wanted heading, and return it in a list."""
        matches = [keys.index(key(name)) for name in wanted if key(name) and key(name) in keys][:1]
        for column in matches:
            keys[column] = ""
        return matches

    date = take(_YEAR) + take(_MONTH) + take(_DAY)
    if len(date) < 3 or (stated and key(stated) != all_keys[date[0]]):
        keys[:] = all_keys
        if stated in headings and stated:  # Two headings may differ only within brackets.
            keys[:] = ["" if k == key(stated) else k for k in keys]
            date = [headings.index(stated)]
        else:
            date = take([stated] if stated else (*_DATE_TIME, *_CLOCK, *_RARER))
        if not (date or stated):
            keys[:] = map(_without_zone, headings)
            date = take((*_DATE_TIME, *_CLOCK))
    hour = take(_HOUR + ("h",) * (len(date) == 3))
    return date, hour + take(_MINUTE) if hour else take(_CLOCK)


def is_day_only(heading: str) -> bool:
    """Return whether a heading names a date without a time of day."""
    return key(heading) in map(key, _DAY_ONLY)


def _without_zone(heading: str) -> str:
    """Return a heading's key without its time zone: `time` for `Time CET` or `time_utc+10`."""
    zone = (*ABBREVIATIONS, "LOCAL")
    return "".join(w for w in words(heading) if w.upper() not in zone and not w.isdigit())


def join_date_and_time(date: Sequence[str], clock: Sequence[str]) -> str:
    """Join one row's date cells and time-of-day cells into one text."""
    # These are decimal hours, so 1.25 is 01:15.
    if len(clock) == 1 and re.fullmatch(r"\d\d?[.,]\d+(e0)?", clock[0]):
        clock = [str(part) for part in divmod(round(60 * float(clock[0].replace(",", "."))), 60)]
    time = ":".join(part.zfill(2) for part in clock if part)
    # A workbook's dates carry a time of 00:00:00, even when another column gives the time.
    return f"{'-'.join(date).removesuffix(' 00:00:00')} {time}" if time else "-".join(date)
