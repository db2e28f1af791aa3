"""Find the unit of a column, wherever the table gives it."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from swellsite.readers.text.decoding import key, words
from swellsite.readers.text.table import Table, matching_columns

_PREFIXES = {"": 1e-6, "k": 1e-3, "m": 1.0, "g": 1e3, "t": 1e6}
_ELECTRIC = re.compile(
    r"(k|m|g|t|kilo|mega|giga|tera|)(?:w|watts?)[ -]?(h|hours?|)(?:p|e|el|ac|dc|avg)?"
    r"(?: ?(?:/|per) ?(\w+))?"
)
_YEAR_WORDS = ("year", "yr", "y", "a", "an", "ano", "año", "annum")
_ABOUT_UNITS = r"\bunit|unidad|einheit|values? (are )?in\b"
# A word that follows a number is the unit of that number.
_LONE_WORD = re.compile(r"(?<![\d/])(?<!\d )\b[^\W\d_]{2,}(?:/\w+)?")


class ElectricUnit(NamedTuple):
    """A unit of power or of energy."""

    factor: float  # This factor converts values to MW or MWh.
    is_energy: bool


def parse_electric_unit(unit: str) -> ElectricUnit | None:
    """Parse a unit such as `kW`, `MWh/year` or `megawatt hours`. Return None for anything else."""
    match = _ELECTRIC.fullmatch(unit.strip().casefold())
    if not match or (match[3] and not (match[2] and match[3] in (*_YEAR_WORDS, "h"))):
        return None
    return ElectricUnit(_PREFIXES[match[1][:1]], bool(match[2]) and match[3] != "h")


def unit_of(table: Table, column: int, is_unit: Callable[[str], object], topic: str = "") -> str:
    """Return the first text about a column that `is_unit` accepts as its unit, or else "".

    A line above the headings is searched too if it mentions units or matches the pattern `topic`.
    """
    return next(filter(is_unit, _unit_candidates(table, column, topic)), "")


def electric_unit_of(table: Table, column: int) -> str | None:
    """Return the text of a column's unit of power or energy, or "" if it names no unit.

    The result is None if the heading seems to name some other unit, such as kWh per person.
    """
    heading, remarks = table.headings[column], table.remarks(column)
    if any(
        re.search(r"Wh? ?(/|per)", text, re.IGNORECASE) and not parse_electric_unit(text)
        for text in remarks
    ):
        return None  # This is a rate such as kWh/day.
    if {"capita", "day", "month", "person"} & set(words(heading)) and "per" in words(heading):
        return None
    ending = re.search(r"[kmgt]wh?$", key(heading))
    unit = unit_of(table, column, parse_electric_unit) or (ending[0] if ending else "")
    return unit or (None if remarks else "")


def _unit_candidates(table: Table, column: int, topic: str) -> Iterator[str]:
    """Yield the texts that could be a column's unit, most likely first.

    They come from its heading, the row of units, the lines above, and any column of units.
    """
    heading = table.headings[column]
    yield from table.remarks(column)
    yield from (unit.replace(" ", "") for unit in re.findall(r"(?i)\b[kmg] ?w ?h?\b", heading)[:1])
    yield from re.findall(r"[^\W_]+", heading)[1:]
    yield from words(heading)[1:]
    described = table.described(column)
    yield from _LONE_WORD.findall(described)
    yield from re.findall(r"[;(\[] ?(\w)[)\]]?$", described)
    about = re.compile("|".join(filter(None, [_ABOUT_UNITS, topic])), re.IGNORECASE)
    for line in filter(about.search, table.lines_above()):
        yield from _LONE_WORD.findall(line)
    for units in matching_columns(table.headings, [f"{heading} units", "unit", "units"]):
        if len(distinct := set(table.texts(units)) - {""}) == 1:
            yield distinct.pop()
