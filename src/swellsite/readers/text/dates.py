"""Dates and times in their common spellings, as minutes since 1970 in UTC."""

import re
import warnings
from collections.abc import Callable
from typing import NoReturn

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array

# Called with the row of a value and what is wrong with it.
Refuse = Callable[[int, str], NoReturn]

_CLOCK = (
    r"(?:[ T_,-]*(?P<hour>\d\d?)"
    r"(?:[:.h ]?(?P<minute>\d\d)(?:[:. ]?(?P<second>\d\d(?:[.,]\d+)?))?)?)?"
    r"\s*(?P<half>[AaPp]\.? ?[Mm]\.?)?\s*(?:Z|UTC|GMT)?"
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


def parse_dates(texts: list[str], order: str | None, offset_h: float, refuse: Refuse) -> Array:
    """`order` settles dates such as 01/02/2024. `offset_h` is for those that name no zone."""
    series = pd.Series(texts, dtype=object).str.replace("[\u00a0\u202f]", " ", regex=True)
    for pattern in (_SEPARATED, _COMPACT):
        if pattern.match(series[0]):
            return _from_parts(series.str.extract(pattern), order, offset_h, refuse)
    numbers = pd.to_numeric(series.str.replace(",", "."), errors="coerce").to_numpy(float)
    if ((numbers > 1e4) & (numbers < 1e5)).all():
        minutes = (numbers - _EXCEL_1970) * 1440 - 60 * offset_h
    elif ((numbers > 1e8) & (numbers < 1e13)).all():  # Unix time, in seconds or milliseconds
        minutes = numbers / (60_000 if numbers.min() > 1e11 else 60)
    else:
        with warnings.catch_warnings(action="ignore"):
            worded = series.where(series.str.contains("[A-Za-z]{3}"))
            times = pd.to_datetime(worded, format="mixed", dayfirst=True, utc=True, errors="coerce")
        zoned = series.str.contains(r"(?:GMT|UTC|:\d\d ?[+-]\d\d:?\d\d)$").to_numpy(bool)
        seconds = (times - pd.Timestamp(0, tz="UTC")).dt.total_seconds().to_numpy(float)
        minutes = seconds / 60 - 60 * offset_h * ~zoned
    return _whole(minutes, refuse)


def _from_parts(parts: pd.DataFrame, order: str | None, offset_h: float, refuse: Refuse) -> Array:
    def number(name: str) -> Array:
        return pd.to_numeric(parts[name].str.replace(",", ".")).to_numpy(float)

    hour, minute, second = (np.nan_to_num(number(name)) for name in ("hour", "minute", "second"))
    half = parts["half"].fillna("").str[:1].str.lower().to_numpy()
    hour = np.where(half == "", hour, hour % 12 + 12 * (half == "p"))
    zone = np.where(parts["sign"] == "-", -1, 1) * (
        60 * number("zone_hour") + np.nan_to_num(number("zone_minute"))
    )
    clock = 60 * hour + minute + second / 60
    clock = np.where((clock <= 1440) & (minute < 60), clock, np.nan)
    clock -= np.where(np.isnan(zone), 60 * offset_h, zone)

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
        return _whole(min(readings, key=lambda reading: np.isnan(reading).sum()), refuse)
    # Of several possible readings, one that spans a small part of the others' time is the record.
    best, *rivals = sorted(valid, key=np.ptp)
    for rival in rivals:
        if not np.array_equal(rival, best) and np.ptp(rival) <= 5 * np.ptp(best) + 1440:
            refuse(
                int((rival != best).argmax()),
                "could be read in more than one order. Set `date_order` to day_first, month_first "
                "or year_first.",
            )
    return _whole(best, refuse)


def days_since_1970(year: Array, month: Array, day: Array) -> Array:
    """NaN for a date that does not exist. Years of two digits lie between 1950 and 2049."""
    year = np.where(year < 100, year + np.where(year < 50, 2000, 1900), year)
    plausible = (year >= 1700) & (year <= 2400) & (month >= 1) & (month <= 12) & (day >= 1)
    months = np.where(plausible, (year - 1970) * 12 + month - 1, 0).astype("i8").astype("M8[M]")
    first, after = (
        m.astype("M8[D]").astype("i8") for m in (months, months + np.timedelta64(1, "M"))
    )
    return np.where(plausible & (day <= after - first), first + day - 1, np.nan)


def _whole(minutes: Array, refuse: Refuse) -> Array:
    for row in np.flatnonzero(np.isnan(minutes)):
        refuse(int(row), "is not a date like the others. Write it as 2024-01-31 18:00.")
    return np.rint(minutes).astype("i8")
