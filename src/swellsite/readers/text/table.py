"""A table of text cells, with functions that find its columns by their headings."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NoReturn

import numpy as np

from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers.account import list_columns
from swellsite.readers.options import TableOptions
from swellsite.readers.text import numbers
from swellsite.readers.text.decoding import bracketed, key
from swellsite.readers.text.rows import Row

# This maps a column's role, such as "demand", to the headings that it may have, best first.
Names = Mapping[str, Sequence[str]]


@dataclass
class Table:
    """A table of text cells, which are parsed as numbers on demand.

    `name` is used in messages, `options` holds the study's settings for this file, and `preamble`
    holds the rows above the headings.
    """

    name: str
    headings: list[str]
    rows: list[Row]
    options: TableOptions
    separator: str = ""
    preamble: Sequence[list[str]] = ()
    units: Sequence[str] = ()  # This is the row of units under the headings, if any.
    used: dict[int, str] = field(default_factory=dict)  # This holds the role of each used column.

    def columns(self, names: Names) -> dict[str, int]:
        """Return the column index for each role in `names` that the table has.

        A heading stated in the study's `columns` setting takes the place of the usual headings.
        """
        stated, indices = self.options.columns, {}
        for role, usual in names.items():
            if role in stated:
                matches = self.called(stated[role])
            else:
                matches = matching_columns(self.headings, usual)
            if role in stated and not matches:
                raise InputError(
                    f"{self.name}: no column {stated[role]}. Set {self.options.columns_key}.{role} "
                    f"to one of {', '.join(filter(None, self.headings))}."
                )
            if len({tuple(self.texts(column)) for column in matches[1:] and matches}) > 1:
                choices = ", ".join(map(self.label, matches))
                fix = "Rename all but one."
                if self.options.columns_key:
                    fix = f"Set {self.options.columns_key}.{role} to one of {choices}."
                raise InputError(
                    f"{self.name}: several columns could be {role} "
                    f"({', '.join(self.headings[c] for c in matches)}). {fix}"
                )
            if matches:
                indices[role] = matches[0]
        return indices

    def called(self, name: str) -> list[int]:
        """Return the indices of the columns that match a heading, or a number like `column 3`."""
        numbered = re.fullmatch(r"column ([1-9]\d*)", name)
        by_number = (
            [int(numbered[1]) - 1] if numbered and int(numbered[1]) <= len(self.headings) else []
        )
        return matching_columns(self.headings, [name]) or by_number

    def label(self, column: int) -> str:
        """Return a column's name for use in settings: its heading if unique, else `column N`."""
        heading = self.headings[column]
        return heading if self.headings.count(heading) == 1 else f"column {column + 1}"

    def under(self, column: int) -> str:
        """Return the text in the row of units under a column's heading, or "" if there is none."""
        return self.units[column].strip("#()[] ") if column < len(self.units) else ""

    def remarks(self, column: int) -> list[str]:
        """Return the texts that may give a column's unit: in its heading's brackets or under it."""
        return [text for text in (*bracketed(self.headings[column]), self.under(column)) if text]

    def lines_above(self) -> list[str]:
        """Return the lines of the file above the headings."""
        return [(self.separator or " ").join(cells) for cells in self.preamble]

    def values_above(self, names: Sequence[str]) -> list[str]:
        """Return the values that a small table of metadata above the headings has for `names`."""
        return [
            cells[column]
            for headings, cells in zip(self.preamble, self.preamble[1:], strict=False)
            for column in matching_columns(headings, names)
            if len(cells) == len(headings) > 3
        ]

    def described(self, column: int) -> str:
        """Return the text that follows a column's name in the lines above the headings, or ""."""
        name = re.escape(re.split(r" ?[(\[]", self.headings[column])[0])
        pattern = re.compile(rf"(?:^[#%/*\s]*|[:,] ){name}(?![\w/])(.*)", re.IGNORECASE)
        matches = (pattern.search(line) for line in self.lines_above() if name)
        return next((match[1] for match in matches if match), "")

    def texts(self, column: int) -> list[str]:
        """Return the cells of a column as text."""
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows]

    def numbers(self, column: int) -> Array:
        """Return a column as numbers, with NaN for blanks, and refuse any other text."""
        texts = self.texts(column)
        distinct = set(texts)
        mark = self.options.decimal or numbers.decimal_mark(distinct, self._sample, self.separator)
        parse = numbers.parse if mark else numbers.parse_either
        values = {text: parse(text, mark or ".") for text in distinct}
        if None in values.values():
            row = next(row for row, text in enumerate(texts) if values[text] is None)
            self.refuse(
                column, row, "which is not a number like the others. Fix it, or leave it blank."
            )
        if not mark:
            self.refuse(
                column,
                next(row for row, text in enumerate(texts) if "," in text or "." in text),
                "and the decimal mark is unclear. Set `decimal` to '.' or ','.",
            )
        return np.array([values[text] for text in texts], float)

    def part(self, rows: Iterable[int]) -> "Table":
        """Return a copy of the table with only the rows at these indices."""
        return replace(self, rows=[self.rows[row] for row in rows], used=dict(self.used))

    def account(self) -> None:
        """Log which columns were used, and which were not."""
        used = {self.label(column): role for column, role in sorted(self.used.items())}
        list_columns(used, (h for column, h in enumerate(self.headings) if column not in self.used))

    def refuse(self, column: int, row: int, fault: str) -> NoReturn:
        """Raise an error that names a cell's line, heading and text, followed by `fault`."""
        raise InputError(
            f"{self.name}, line {self.rows[row][0]}: {self.headings[column]} is "
            f"{self.texts(column)[row]!r}, {fault}"
        )

    def forbid(self, column: int, is_bad: Array, fault: str) -> None:
        """Raise an error for this column's cell in the first row where `is_bad` is true, if any."""
        for row in np.flatnonzero(is_bad):
            self.refuse(column, int(row), fault)

    @cached_property
    def _sample(self) -> set[str]:
        """Return the distinct cells of the first 2000 rows, as evidence of the decimal mark."""
        return {cell for _, cells in self.rows[:2000] for cell in cells}


def matching_columns(headings: Sequence[str], wanted: Sequence[str]) -> list[int]:
    """Return the indices of the columns that match the earliest wanted heading that is present.

    An exact match is preferred; otherwise case, accents, punctuation and bracketed units are
    ignored. A wanted heading that ends in `*` matches all headings that start with it.
    """
    keys = [key(heading) for heading in headings]
    for heading in filter(None, wanted):
        if heading in headings:
            return [column for column, actual in enumerate(headings) if actual == heading]
        start, is_prefix = key(heading), heading.endswith("*")
        if start and (start in keys or is_prefix):
            matches = [
                c for c, k in enumerate(keys) if (k[: len(start)] if is_prefix else k) == start
            ]
            if matches:
                return matches
    return []


def has_columns(names: Names, options: TableOptions, headings: Sequence[str]) -> bool:
    """Return whether the headings include a column for every role in `names`."""
    stated = options.columns
    return all(
        matching_columns(headings, [stated.get(role, ""), *usual]) for role, usual in names.items()
    )
