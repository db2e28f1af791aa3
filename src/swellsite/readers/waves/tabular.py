"""Waves at one point, in a text file or a workbook."""

import re
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from swellsite.core import timeline
from swellsite.core.cells import Cells
from swellsite.core.conventions import Array, near_longitude
from swellsite.readers.archives import Member
from swellsite.readers.options import TableOptions, WaveOptions
from swellsite.readers.text import numbers
from swellsite.readers.text.decoding import key
from swellsite.readers.text.table import Table, matching_columns, read_table
from swellsite.readers.waves import quantities

_SENTINELS = (-9, -9.9, -99, -99.9, -99.99, -999, -999.9, -9999, -9999.9, -32767, 999, 999.9, 9999)
_PLACE = {
    "lon": ("longitude", "longitud", "lon"),
    "lat": ("latitude", "latitud", "lat"),
    "depth": ("water depth", "profundidad", "depth"),
}
_SPLIT_REPORT_MINUTES = 10
_LEAST_WATER_DEPTH_M = 5


@dataclass
class PointRecord:
    """A `WaveFile` that is held in memory."""

    path: str
    stamps: Array
    cells: Cells
    variables: dict[str, str]
    units: dict[str, str]
    notes: list[str]
    values: dict[str, Array]
    calendar: str = "standard"

    def read(
        self, steps: Array, wanted: Collection[str], cells: Array | None = None
    ) -> dict[str, Array]:
        """Float32 values by step, for its one cell."""
        return {quantity: self.values[quantity][steps, None] for quantity in wanted}

    def chunking(self) -> tuple[int, Array]:
        """It has none."""
        return 0, np.empty(0, int)

    def close(self) -> None:
        """There is no file to let go of."""


def read_point(member: Member, reading: WaveOptions) -> PointRecord:
    """A table with a time and Hs. Providers' own forms are recognised from their headings."""
    options = reading.part(TableOptions, columns=reading.variables.stated())
    fix = "Name its columns under `variables`, like {time: ..., hs: ..., tp: ...}."
    table = read_table(member, options, {"hs": quantities.NAMES["hs"]}, timed=True, fix=fix)
    table.rows = [
        row for row in table.rows if sum(map(bool, row[1])) > 1 or row[1][0][:1].isdigit()
    ]
    notes: list[str] = []
    found = table.columns(_names(table, notes))
    screened = {q: _screened(table, q, column).astype("f4") for q, column in found.items()}
    filled = [q for q in found if q == "hs" or not np.isnan(screened[q]).all()]
    columns = {quantity: found[quantity] for quantity in quantities.worth_reading(filled)}
    usual = _convention(table, reading, notes)
    units = {quantity: table.unit(column) for quantity, column in columns.items()}
    values = {}
    for quantity, column in columns.items():
        name = table.headings[column]
        convention = "to" if "todirection" in key(name) else usual
        convert = quantities.converter(
            quantity, name, units[quantity], convention, reading, table.name
        )
        values[quantity] = convert(screened[quantity])
    stamps = table.stamps()
    timeline.check_span(stamps, table.name)
    table.require_one_series(stamps, values["hs"])
    if key(table.headings[columns["hs"]]) == "wvht":
        _join_split_reports(stamps, values)
    lon, lat, depth = (_stated(table, names) for names in _PLACE.values())
    if depth < _LEAST_WATER_DEPTH_M:
        notes.append(
            f"its depth of {depth:g} m is taken as a sensor's, not the sea's; else set depth_m"
        )
        depth = np.nan
    cells = Cells.of_point(float(near_longitude(lon, 0)), lat, depth)
    variables = {quantity: table.headings[column] for quantity, column in columns.items()}
    return PointRecord(member.name, stamps, cells, variables, units, notes, values)


def _names(table: Table, notes: list[str]) -> dict[str, tuple[str, ...]]:
    """The usual names, less those that mean something else in this table's company."""
    keys = {key(heading) for heading in table.headings}
    stated = table.options.columns
    doubtful = {key(name) for name in stated.values()}
    names = dict(quantities.NAMES)
    if {"thq", "tmp"} <= keys:  # NORA3
        names["te"] += ("tmp",)
    if "swh" in keys:  # ERA5, whose `tp` is rain
        rain = matching_columns(table.headings, ["tp"])
        doubtful |= {"tp" for column in rain if np.mean(table.numbers(column) > 1) < 0.05}
    else:
        doubtful.add("mwp")
        names["mean_period"] += ("mwp",)
    if any(re.match("wind|wspd|wsp$|ws$", heading) for heading in keys):
        unclear = keys & {"dir", "direction"} - doubtful
        notes += [f"its column {h} could be the wind's, and is not used" for h in unclear]
        doubtful |= unclear
    return {
        quantity: tuple(
            n for n in usual if key(n) not in doubtful or (quantity, n) == ("mean_period", "mwp")
        )
        for quantity, usual in names.items()
    }


def _convention(table: Table, reading: WaveOptions, notes: list[str]) -> str:
    """NORA3 gives where waves go to, but some tools turn that round. Its wind sea tells which."""
    if reading.direction_convention or not matching_columns(table.headings, ["thq"]):
        return "from"
    pair = table.columns({"wind": ("wind_direction_10m",), "sea": ("thq_sea", "thq")})
    if len(pair) == 2:
        apart = table.numbers(pair["wind"]) - table.numbers(pair["sea"])
        if np.nanmean(np.cos(np.radians(apart))) > 0:
            return "from"
    notes.append(
        "its directions are read as where waves go to, as in NORA3; else set direction_convention"
    )
    return "to"


def _screened(table: Table, quantity: str, column: int) -> Array:
    values = table.numbers(column)
    blank = np.isin(values, _SENTINELS)
    if quantity in quantities.DIRECTIONS:
        if len(np.unique(values[values < 0])) > 3:  # they run from -180
            blank &= np.abs(values) > 180
    elif quantities.factor(quantity, table.unit(column)) == 1:
        blank |= np.isin(values, (99, 99.9, 99.99))
    else:
        blank &= values != 999
    heading = key(table.headings[column])
    for flags in matching_columns(
        table.headings, [f"{heading}qc", f"{heading}flag", f"qc{heading}"]
    ):
        blank |= np.isin(table.numbers(flags), quantities.BAD_FLAGS)
    return np.where(blank, np.nan, values)


def _join_split_reports(stamps: Array, values: dict[str, Array]) -> None:
    """NDBC's live files give one sea state in two rows: with its period, then its direction."""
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


def _stated(table: Table, names: tuple[str, ...]) -> float:
    """A number that the file gives about its place: in a column, or above the headings."""
    given = [
        "-" + text.lstrip("-") if table.counts_back(column) else text
        for column in matching_columns(table.headings, names)
        for text in table.texts(column)[:1]
    ]
    for headings, cells in zip(table.preamble, table.preamble[1:], strict=False):
        given += [
            cells[c] for c in matching_columns(headings, names) if len(cells) == len(headings) > 3
        ]
    words = "\n".join(" ".join(cells) for cells in table.preamble)
    pattern = rf"\b(?:{'|'.join(names)})\b[ :=]+([-+]?\d+(?:\.\d+)?)(?![\d.]|,\d| ?°? ?[NSEWO]\b)"
    given += re.findall(pattern, words, re.IGNORECASE)
    values = (numbers.parse_either(text, "," if "," in text else ".") for text in given)
    return next((value for value in values if value is not None), np.nan)
