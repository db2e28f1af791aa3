"""Which columns hold the time, and how they join into one text."""

import re
from collections.abc import Sequence

from swellsite.readers.options import TableOptions
from swellsite.readers.text.decoding import key

_DAY_ONLY = ("date", "fecha", "data", "datum", "date_utc", "day")
_WHEN = ("datetime", "timestamp", "valid_time", "fechahora", "datetime_utc", *_DAY_ONLY)
_CLOCK = ("time", "time_utc", "time_gmt", "utc", "heure", "zeit", "uhrzeit")
_YEAR, _MONTH, _DAY = (
    ("year", "yyyy", "yy", "yr", "aa", "ano"),
    ("month", "mm", "mo", "mes"),
    ("day", "dd", "dy", "dia"),
)
_HOUR, _MINUTE = ("hour", "hh", "hr", "hora"), ("minute", "mm", "mn", "min")


def time_columns(headings: Sequence[str], options: TableOptions) -> tuple[list[int], list[int]]:
    """The columns of the date (one, or year, month and day) and those of the time of day."""
    keys = [key(heading) for heading in headings]

    def take(wanted: Sequence[str]) -> list[int]:
        found = [keys.index(key(name)) for name in wanted if key(name) in keys][:1]
        for column in found:
            keys[column] = ""
        return found

    stated = options.columns.get("time")
    date = [] if stated else take(_YEAR) + take(_MONTH) + take(_DAY)
    if len(date) < 3:
        keys[:] = map(key, headings)
        date = take([stated] if stated else (*_WHEN, *_CLOCK, "time_index"))
        if not date or key(headings[date[0]]) not in map(key, _DAY_ONLY):
            return date, []
    hour = take(_HOUR)
    return date, hour + take(_MINUTE) if hour else take(_CLOCK)


def joined(date: Sequence[str], clock: Sequence[str]) -> str:
    """One row's cells as one text."""
    if len(clock) == 1 and re.fullmatch(r"\d\d?[.,]\d+(e0)?", clock[0]):  # 1.25 is 01:15
        clock = [str(part) for part in divmod(round(60 * float(clock[0].replace(",", "."))), 60)]
    time = ":".join(part.zfill(2) for part in clock if part)
    # A workbook's dates have a time of their own, even beside a column of times.
    return f"{'-'.join(date).removesuffix(' 00:00:00')} {time}" if time else "-".join(date)
