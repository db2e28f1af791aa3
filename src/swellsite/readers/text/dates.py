"""Parse dates and times in their common spellings, as minutes since 1970 in UTC.

The first row decides the format of a column: numeric dates, Excel day numbers, Unix time, or dates
with the month in words. If the order of day and month is not stated, each order is tried on the
whole column. The valid order that gives by far the shortest record is taken, and a column that
stays ambiguous is refused.
"""

import re
import warnings
from collections.abc import Callable
from typing import NoReturn

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array
from swellsite.readers.text.zones import ABBREVIATIONS, OFFSET, Zone, zone_in

# This callback raises an error, given the row of a value and what is wrong with it.
Refuse = Callable[[int, str], NoReturn]

_CLOCK = (
    r"(?:[ T_,-]*(?P<hour>\d\d?)"
    r"(?:[:.h ]?(?P<minute>\d\d)(?:[:. ]?(?P<second>\d\d(?:[.,]\d+)?))?)?)?"
    r"\s*(?P<half>[AaPp]\.? ?[Mm]\.?)?\s*"
    r"(?:(?P<sign>[+-])(?P<zone_hour>\d\d):?(?P<zone_minute>\d\d)?)?$"
)
_SEPARATED = re.compile(
    r"^(?P<a>\d{4}|\d\d?)[-/. ]+(?P<b>\d\d?)[-/. ]+(?P<c>\d{4}|\d\d?)\.?(?!\d)" + _CLOCK
)
_COMPACT = re.compile(
    r"^(?P<a>(?:18|19|20|21)\d\d)(?P<b>[01]\d)(?P<c>[0-3]\d)" + _CLOCK.replace("_,-", "_,.-")
)
_ORDERS = {"year_first": "abc", "day_first": "cba", "month_first": "cab"}
_EXCEL_1970 = 25569
_ZONE = re.compile(
    rf"(?<![A-Za-z])\(?(?:{OFFSET}|Z|{'|'.join(ABBREVIATIONS)})\)?(?![A-Za-z])(?: \([\w ]+\))?"
)
_OTHER_ZONE = re.compile(r"(?<=:\d\d) \(?(?![AP]M)[A-Z]{2,5}\)?$")
_INTERVAL = re.compile(r"(?<=:\d\d)(\D*?)(?: ?[-–] ?| to |/)(?=.*\d:\d\d)(.*)$")
_REPEATED_HOUR = re.compile(r"(?<=\d)[ABX](?=:\d\d|$)|(?<=:\d\d) ?DST$")


def parse_dates(texts: list[str], order: str | None, zone: Zone | None, refuse: Refuse) -> Array:
    """Convert a column of date texts to minutes since 1970 in UTC.

    `order` settles dates such as 01/02/2024. `zone` applies to times that name no zone, and is UTC
    if None. An interval gives its start. `refuse` is called for a text that cannot be read.
    """
    texts, utc_offsets = _strip_zones(_interval_starts(texts), zone is not None, refuse)
    minutes, offsets = _parse_local_times(pd.Series(texts, dtype=object), order, refuse)
    utc_offsets = np.where(np.isnan(utc_offsets), offsets, utc_offsets)
    for row in np.flatnonzero(~(np.abs(minutes) < 1e9)):
        refuse(int(row), "is not a date like the others. Write it as 2024-01-31 18:00.")
    minutes = np.rint(minutes).astype("i8")
    return np.where(
        np.isnan(utc_offsets), to_utc(minutes, zone or 0), minutes - utc_offsets
    ).astype("i8")


def to_utc(minutes: Array, zone: Zone) -> Array:
    """Convert local clock times in a zone to UTC, both in minutes since 1970.

    When clocks go back and an hour occurs twice, its earlier rows are taken as summer time.
    """
    if not isinstance(zone, str):
        return minutes - round(60 * zone)
    clock = pd.DatetimeIndex(minutes.astype("M8[m]").astype("M8[s]"))
    is_summer = ~clock.duplicated(keep="first" if minutes[0] <= minutes[-1] else "last")
    times = clock.tz_localize(zone, ambiguous=is_summer, nonexistent=pd.Timedelta(hours=1))
    return np.asarray(times.tz_convert(None).to_numpy().astype("M8[m]").astype("i8"))


def _interval_starts(texts: list[str]) -> list[str]:
    """Cut intervals such as `00:00-01:00` down to their start. Other texts keep their time."""
    texts = [text.replace("\u00a0", " ").replace("\u202f", " ") for text in texts]
    ends = {match[2] for text in texts[:50] if (match := _INTERVAL.search(text))}
    # In 00:00-01:00 the second part could be a UTC offset, but a record has at most two offsets.
    if len(ends) > 2 or any(len(end) > 5 for end in ends):
        return [_INTERVAL.sub(r"\1", text).strip() for text in texts]
    return texts


def _strip_zones(texts: list[str], has_zone: bool, refuse: Refuse) -> tuple[list[str], Array]:
    """Remove zone names such as CET from the texts, and return the texts and their UTC offsets.

    An offset is in minutes ahead of UTC, and is NaN where a text names no zone in letters.
    """
    utc_offsets = np.full(len(texts), np.nan)
    if not re.search("[A-SU-Z]", "".join(texts)):
        return texts, utc_offsets
    plain, zone_offsets = [], {"Z": 0.0}
    for row, text in enumerate(texts):
        if match := _ZONE.search(text):
            if match[0] not in zone_offsets:
                zone_offsets[match[0]] = 60 * float((zone_in(match[0]) or [0])[0])
            utc_offsets[row], text = zone_offsets[match[0]], text.replace(match[0], " ")
        text = _REPEATED_HOUR.sub("", text)
        if _OTHER_ZONE.search(text) and not has_zone:
            refuse(row, "names a zone that is unknown or has several meanings. Set `time_zone`.")
        plain.append(" ".join(_OTHER_ZONE.sub("", text).split()))
    return plain, utc_offsets


def _parse_local_times(series: pd.Series, order: str | None, refuse: Refuse) -> tuple[Array, Array]:
    """Return the times in minutes since 1970 on the file's own clock, and their UTC offsets.

    An offset is in minutes ahead of UTC. It is NaN unless the text implies one, as +01:00 does.
    """
    for pattern in (_SEPARATED, _COMPACT):
        if pattern.match(series[0]):
            return _from_parts(series.str.extract(pattern), order, refuse)
    numbers = pd.to_numeric(series.str.replace(",", "."), errors="coerce").to_numpy(float)
    if 1e4 < numbers[0] < 1e5:
        days = np.where((numbers > 1e4) & (numbers < 1e5), numbers - _EXCEL_1970, np.nan)
        return days * 1440, np.full(len(series), np.nan)
    if 1e8 < numbers[0] < 1e13:  # This is Unix time, in seconds or milliseconds.
        minutes = np.where(numbers > 1e8, numbers, np.nan) / (60_000 if numbers[0] > 1e11 else 60)
        return minutes, np.zeros(len(series))
    with warnings.catch_warnings(action="ignore"):
        worded = series.where(series.str.contains("[A-Za-z]{3}"))
        times = pd.to_datetime(worded, format="mixed", dayfirst=True, utc=True, errors="coerce")
    zoned = series.str.contains(r":\d\d ?[+-]\d\d:?\d\d$").to_numpy(bool)
    minutes = times.dt.tz_convert(None).to_numpy().astype("M8[s]").astype(float) / 60
    return np.where(times.dt.year.between(1700, 2400), minutes, np.nan), np.where(zoned, 0, np.nan)


def _from_parts(parts: pd.DataFrame, order: str | None, refuse: Refuse) -> tuple[Array, Array]:
    """Build times from the extracted parts of numeric dates, choosing the order of day and month.

    Return minutes since 1970 on the file's own clock, and UTC offsets in minutes (NaN if none).
    """

    def number(name: str) -> Array:
        """Return one named part of every date as numbers, with NaN where it is absent."""
        codes, distinct = pd.factorize(parts[name])
        return np.array([*(float(text.replace(",", ".")) for text in distinct), np.nan])[codes]

    hour, minute, second = (np.nan_to_num(number(name)) for name in ("hour", "minute", "second"))
    half = parts["half"].fillna("").str[:1].str.lower().to_numpy()
    hour = np.where(half == "", hour, hour % 12 + 12 * (half == "p"))
    zone = np.where(parts["sign"] == "-", -1, 1) * (
        60 * number("zone_hour") + np.nan_to_num(number("zone_minute"))
    )
    clock = 60 * hour + minute + second / 60
    clock = np.where((clock <= 1440) & (minute < 60), clock, np.nan)

    date = {name: number(name) for name in "abc"}
    if date["a"][0] > 999:
        orders = ["year_first"]
    elif order:
        orders = [order]
    else:
        orders = ["day_first", "month_first"] + ["year_first"] * bool(date["c"][0] < 100)
    readings = [1440 * days_since_1970(*(date[n] for n in _ORDERS[o])) + clock for o in orders]
    valid = [reading for reading in readings if not np.isnan(reading).any()]
    if not valid:
        _refuse_a_change_of_order(readings[:2], refuse)
        return min(readings, key=lambda reading: np.isnan(reading).sum()), zone
    # If several orders are valid, take the one whose dates span much less time than the others'.
    best, *rivals = sorted(valid, key=np.ptp)
    for rival in rivals:
        # Twelve rows on twelve days may well be the firsts of twelve months.
        is_close = np.ptp(rival) <= 5 * np.ptp(best) + 1440 or (len(best), np.ptp(best)) == (
            12,
            11 * 1440,
        )
        if is_close and not np.array_equal(rival, best):
            refuse(
                int((rival != best).argmax()),
                "could be read in more than one order. Set `date_order` to day_first, month_first "
                "or year_first.",
            )
    return best, zone


def _refuse_a_change_of_order(readings: list[Array], refuse: Refuse) -> None:
    """Refuse a column that switches between day-first and month-first dates.

    The error names the row after the last one that only the order of the first rows can read.
    """
    fails = np.isnan(readings)
    decisive_rows = np.flatnonzero(fails.sum(axis=0) == 1)
    if len(readings) == 2 and not fails.all(axis=0).any():
        last = decisive_rows[np.flatnonzero(np.diff(fails[0, decisive_rows]))[0]]
        refuse(
            int(last) + 1,
            "is where the order of day and month changes, or soon after. Write all dates in one "
            "order, best as 2024-01-31 18:00.",
        )


def days_since_1970(year: Array, month: Array, day: Array) -> Array:
    """Return dates as days since 1970, with NaN for a date that does not exist.

    Two-digit years are taken to lie between 1950 and 2049.
    """
    year = np.where(year < 100, year + np.where(year < 50, 2000, 1900), year)
    plausible = (year >= 1700) & (year <= 2400) & (month >= 1) & (month <= 12) & (day >= 1)
    months = np.where(plausible, (year - 1970) * 12 + month - 1, 0).astype("i8").astype("M8[M]")
    first, after = (
        m.astype("M8[D]").astype("i8") for m in (months, months + np.timedelta64(1, "M"))
    )
    return np.where(plausible & (day <= after - first), first + day - 1, np.nan)
