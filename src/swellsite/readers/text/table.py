"""Tables with a row of headings, wherever in the file it stands."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice
from typing import NoReturn

import numpy as np

from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers.archives import Member
from swellsite.readers.options import TableOptions
from swellsite.readers.text import numbers
from swellsite.readers.text.decoding import key, unit_of
from swellsite.readers.text.rows import Row, Split, splits
from swellsite.readers.text.time_columns import joined, time_columns

Names = Mapping[str, Sequence[str]]  # what a column holds -> the headings it may have, best first

_PREAMBLE_ROWS = 1000


@dataclass
class Table:
    """Text cells, read as numbers or dates on demand. `options` are the study's for this file."""

    name: str
    headings: list[str]
    rows: list[Row]
    options: TableOptions
    separator: str = ""
    preamble: Sequence[list[str]] = ()
    units: Sequence[str] = ()  # a row of them under the headings

    def columns(self, names: Names) -> dict[str, int]:
        """Where each of the named things is, if it is there. The study's `columns` come first."""
        stated = self.options.columns
        found = {}
        for what, usual in names.items():
            matches = matching_columns(self.headings, [stated[what]] if what in stated else usual)
            if what in stated and not matches:
                raise InputError(
                    f"{self.name}: no column {stated[what]}. Set columns.{what} to one of "
                    f"{', '.join(filter(None, self.headings))}."
                )
            if len({tuple(self.texts(column)) for column in matches[1:] and matches}) > 1:
                raise InputError(
                    f"{self.name}: several columns could be {what} "
                    f"({', '.join(self.headings[c] for c in matches)}). Rename all but one, or "
                    f"name it in columns.{what}."
                )
            if matches:
                found[what] = matches[0]
        return found

    def unit(self, column: int) -> str:
        """The unit in a column's heading, or under it."""
        below = self.units[column] if column < len(self.units) else ""
        return unit_of(self.headings[column]) or below.strip("#()[] ")

    def counts_back(self, column: int) -> bool:
        """Whether a column of degrees is headed as west or south."""
        return re.sub("^(degrees|deg|o)", "", key(self.unit(column))) in ("w", "s", "west", "south")

    def texts(self, column: int) -> list[str]:
        """A column as it is written."""
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows]

    def numbers(self, column: int) -> Array:
        """A column of numbers, with NaN for blanks."""
        texts = self.texts(column)
        distinct = set(texts)
        mark = self.options.decimal or numbers.decimal_mark(distinct, self._sample, self.separator)
        values = {text: numbers.parse(text, mark or ".") for text in distinct}
        if not mark:
            self.refuse(
                column,
                next(row for row, text in enumerate(texts) if "," in text or "." in text),
                "and the decimal mark is unclear. Set `decimal` to '.' or ','.",
            )
        if None in values.values():
            row = next(row for row, text in enumerate(texts) if values[text] is None)
            self.refuse(
                column, row, "which is not a number like the others. Fix it, or leave it blank."
            )
        return np.array([values[text] for text in texts], float)

    def stamps(self) -> Array:
        """Each row's time, as minutes since 1970 in UTC."""
        from swellsite.readers.text import dates  # needs pandas, which matrices do without

        parts, clock = time_columns(self.headings, self.options)
        offset_h = self.options.utc_offset_h
        cells = zip(*(self.texts(column) for column in parts + clock), strict=True)
        texts = [joined(row[: len(parts)], row[len(parts) :]) for row in cells]
        order = self.options.date_order if len(parts) == 1 else "year_first"

        def refuse(row: int, fault: str) -> NoReturn:
            raise InputError(
                f"{self.name}, line {self.rows[row][0]}: the time {texts[row]!r} {fault}"
            )

        return dates.parse_dates(texts, order, offset_h, refuse)

    def require_one_series(self, stamps: Array, values: Array) -> None:
        """Refuse rows that often share a time and differ, of which all but one would be lost."""
        known = ~np.isnan(values)
        distinct = len(np.unique(stamps[known] + 1j * values[known]))
        if distinct - len(np.unique(stamps[known])) > max(2, 0.1 * distinct):
            raise InputError(
                f"{self.name}: many rows have the same time but different values. If it holds "
                "several places, give each its own file. If the time of day has a column of its "
                "own, head that `time` and the date's `date`."
            )

    def refuse(self, column: int, row: int, fault: str) -> NoReturn:
        """Stop at a cell."""
        raise InputError(
            f"{self.name}, line {self.rows[row][0]}: {self.headings[column]} is "
            f"{self.texts(column)[row]!r}, {fault}"
        )

    def forbid(self, column: int, where: Array, fault: str) -> None:
        """Stop at the first of these rows, if there is any."""
        for row in np.flatnonzero(where):
            self.refuse(column, int(row), fault)

    @cached_property
    def _sample(self) -> set[str]:
        return {cell for _, cells in self.rows[:2000] for cell in cells}


def matching_columns(headings: Sequence[str], wanted: Sequence[str]) -> list[int]:
    """The columns that bear the first of the wanted headings that any bears."""
    keys = [key(heading) for heading in headings]
    for heading in wanted:
        exact = [column for column, own in enumerate(headings) if own and own == heading]
        if found := exact or [c for c, own in enumerate(keys) if own and own == key(heading)]:
            return found
    return []


def has_columns(names: Names, options: TableOptions, headings: Sequence[str]) -> bool:
    """Whether these headings include each of the named things."""
    stated = options.columns
    return all(
        matching_columns(headings, [stated.get(what, ""), *usual]) for what, usual in names.items()
    )


def read_table(
    member: Member, options: TableOptions, names: Names, timed: bool = False, fix: str = ""
) -> Table:
    """The one table in a file that has the named columns, and a time if it is `timed`."""
    has_names = partial(has_columns, names, options)
    ways = splits(member, options)
    tables = (
        find_table(
            split,
            options,
            lambda h: has_names(h) and (not timed or bool(time_columns(h, options)[0])),
        )
        for split in ways
    )
    table = next(filter(None, tables), None)
    if not table:
        fix = fix or "Rename the columns, or name them under `columns`."
        wanted = " and ".join(["time"] * timed + list(names))
        seen = max(
            (cells for way in ways for _, cells in islice(way.rows(), 3)), key=len, default=[]
        )
        raise InputError(
            f"{member.name}: no row of headings has {wanted}. It starts with: "
            f"{', '.join(seen)[:200]}. {fix}"
        )
    if not table.separator and (other := next(filter(None, tables), None)):
        raise InputError(f"{table.name} and {other.name} both hold such a table. Set `sheet`.")
    if not table.rows:
        raise InputError(f"{table.name}: there are headings, but no rows. Fetch or save it again.")
    return table


def find_table(
    split: Split, options: TableOptions, is_header: Callable[[list[str]], bool]
) -> Table | None:
    """The table under the first row that passes as its headings, if any does."""
    rows = split.rows()
    preamble = []
    for _, headings in islice(rows, _PREAMBLE_ROWS):
        if is_header(headings):
            break
        preamble.append(headings)
    else:
        return None
    if headings[0] == "#":
        headings = headings[1:] if split.separator == " " else headings
    if split.separator == " ":  # "Hs (m)" is one heading
        headings = " ".join(headings).replace(" (", "(").replace(" [", "[").split()
    body = list(rows)
    units: list[str] = []
    first = body[0][1] if body else [""]
    if any(first[1:]) and not any(map(numbers.is_number, first)) and not _has_digits(first[0]):
        units = body.pop(0)[1]
    width = len(headings)
    records = []
    for line, cells in body:
        if cells in (headings, units) or _is_remark(cells):
            continue
        if any(cells[width:]) and any(map(numbers.is_number, cells[width:])):
            raise InputError(
                f"{split.name}, line {line}: {len(cells)} cells under {width} headings. If a name "
                "or a number holds the separator, put it in quotation marks."
            )
        records.append((line, cells))
    return Table(split.name, headings, records, options, split.separator, preamble, units)


def _has_digits(text: str) -> bool:
    return any(character.isdigit() for character in text)


def _is_remark(cells: list[str]) -> bool:
    """A comment, a rule of dashes, or a total."""
    first = next(filter(None, cells))
    if not first[0].isalpha():
        is_comment = re.match(r"//|#(?!\d)|#\d{4}", first)  # but #3 may name a plant
        return bool(is_comment) or not "".join(cells).strip("-=_+:`")
    return key(first) in ("total", "totals", "totales", "subtotal", "grandtotal", "sum", "average")
