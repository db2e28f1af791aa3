"""Read the sea states in a table's columns: their units, missing values and quality flags."""

import logging
from collections.abc import Mapping
from functools import partial

import numpy as np

from swellsite.core.conventions import Array
from swellsite.readers.options import WaveOptions
from swellsite.readers.text.decoding import key
from swellsite.readers.text.table import Table, matching_columns
from swellsite.readers.text.units import unit_of
from swellsite.readers.waves import quantities
from swellsite.readers.waves.flags import flagged_rows
from swellsite.readers.waves.providers.declaration import Provider

log = logging.getLogger(__name__)

_SENTINELS = (
    *(-9, -9.9, -99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -32767),
    *(999, 999.9, 999.99, 999.999, 9999, 9999.9),
)
_SPLIT_REPORT_MINUTES = 10
_WORDS_THAT_ARE_NOT_UNITS = {key(name) for names in quantities.NAMES.values() for name in names} | {
    "h13",
    "mean",
}


def column_unit(table: Table, quantity: str, column: int, provider: Provider) -> str:
    """Return the unit of a column, or "" if none is given.

    A unit declared for the provider comes first. In `Hs (Hm0)(m)`, the unit is the second remark in
    brackets.
    """
    declared = {key(name): unit for name, unit in provider.units.items()}
    topic = "heights? (are |is )?in" if quantity in ("hs", "hmax") else ""
    recognised = unit_of(table, column, partial(quantities.is_unit, quantity), topic)
    unknown = (text for text in table.remarks(column) if key(text) not in _WORDS_THAT_ARE_NOT_UNITS)
    return declared.get(key(table.headings[column])) or recognised or next(unknown, "")


def screened_column(
    table: Table, quantity: str, column: int, provider: Provider, reading: WaveOptions
) -> Array:
    """Return a column's values as float32, in the table's unit, with NaN for those not valid.

    Those are the codes for a missing value, such as -999, and whatever the column's own quality
    flag rejects.
    """
    values, heading = table.numbers(column), key(table.headings[column])
    blank = np.isin(values, _SENTINELS)
    if quantity in quantities.DIRECTIONS:
        if len(np.unique(values[values < 0])) > 3:  # These directions run from -180 to 180 degrees.
            blank &= np.abs(values) > 180
        if provider.overshoots:
            values = np.where((values > 360) & (values < 400), values - 360, values)
    elif quantities.unit_factor(quantity, column_unit(table, quantity, column, provider)) == 1:
        blank |= np.isin(values, (99, 99.9, 99.99))
    else:
        blank &= values != 999
    blank |= np.isin(values, [v for name, v in provider.missing.items() if key(name) == heading])
    flag_headings = [
        f"{heading}{end}" for end in ("qc", "flag", "qcflag", "qualitycontrol", "qcagg")
    ]
    for flags in matching_columns(table.headings, [*flag_headings, f"qc{heading}"]):
        masks = [rows for rows, _ in flagged_rows(table, flags, reading, {}).values()]
        if (bad := np.any(masks, axis=0) & ~np.isnan(values)).any():
            log.info(f"{table.headings[flags]} rejects {bad.sum():,} value(s)")
        blank |= bad
    return np.where(blank, np.nan, values).astype("f4")


def reject_flagged(
    table: Table, column: int, values: Mapping[str, Array], provider: Provider, reading: WaveOptions
) -> None:
    """Set to NaN, in place, the values that each row's quality flag in `column` rejects."""
    for flag, (rows, rejected) in flagged_rows(table, column, reading, provider.rejects).items():
        if count := int(rows.sum()):
            description = ", ".join(rejected) or "the sea state"
            log.info(f"{table.headings[column]} {flag} rejects {description} in {count:,} row(s)")
            for quantity in values.keys() & (rejected or values):
                values[quantity][rows] = np.nan


def join_split_reports(stamps: Array, values: dict[str, Array]) -> None:
    """Merge, in place, each pair of rows that together report one sea state.

    NDBC's real-time files give a sea state in two rows: one with its period, and then one with its
    direction. The earlier row receives both, and the later one becomes NaN.
    """
    rows = np.flatnonzero(~np.isnan(values["hs"]))
    rows = rows[np.argsort(stamps[rows])]
    first, second = rows[:-1], rows[1:]
    others = [~np.isnan(v) for quantity, v in values.items() if quantity != "hs"]
    if not others:
        return
    has_first, has_second = np.array(others)[:, first], np.array(others)[:, second]
    split = stamps[second] - stamps[first] <= _SPLIT_REPORT_MINUTES
    split &= has_first.any(axis=0) & has_second.any(axis=0) & ~(has_first & has_second).any(axis=0)
    for series in values.values():
        earlier, later = series[first[split]], series[second[split]]
        series[first[split]] = np.where(np.isnan(earlier), later, earlier)
        series[second[split]] = np.nan
