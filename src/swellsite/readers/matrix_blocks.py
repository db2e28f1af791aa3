"""Find power matrices among whatever else a sheet or a text file holds.

The rows are scanned from the top. A header is a row of two or more adjacent axis values that rise
or fall steadily, above a row that starts with an axis value. Its block runs down to the first row
without such a value. Rows that look like a damaged part of a matrix are refused, so that no power
is lost unnoticed.
"""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers.options import TableFormat
from swellsite.readers.text import numbers
from swellsite.readers.text.decoding import key
from swellsite.readers.text.rows import Layout, Row

_LABEL = re.compile(
    r"(?:[HT]\w*\s*=\s*)?([\d.,]+(?:e0)?)(?:\s*(?:-|–|to)\s*([\d.,]+))?\s*(?:m|s|sec)?"
)
_INTERVAL = re.compile(r"[(\[]([\d.]+), ?([\d.]+)[)\]]")
_NO_VALUE = re.compile(r"(?i)^\W*\d|^\w{1,5} ?[<>≤≥]|^(over|under|above|below|about) |^#|^inf$")
_SUMMARY_WORDS = ("total", "sum", "max", "mean", "average", "grandtotal", "source", "note")


@dataclass(frozen=True)
class Block:
    """A matrix as the file has it, before its axes and its unit are identified."""

    name: str
    rows: Array
    columns: Array
    values: Array  # Blank cells are 0.
    caption: str  # This is the text above the block and in its corner.
    # This is the first to hold a digit of: the line above, the corner, and the sheet's title.
    label: str
    rows_hold: str = ""  # This is "hs" or "period" if that is certain.


def find_blocks(layout: Layout, settings: TableFormat) -> list[Block]:
    """Return every matrix in a sheet or a text file, from top to bottom."""
    rows = [row for row in layout.rows() if not row[1][0].startswith("#")]
    distinct = {cell for _, cells in rows for cell in cells if numbers.is_number(cell)}
    mark = settings.decimal or numbers.decimal_mark(distinct, (), layout.separator)
    reader = _BlockReader(layout, mark or ".")
    blocks: list[Block] = []
    previous_end = index = 0
    while index < len(rows) - 1:
        span = reader.header_span(rows[index][1], rows[index + 1][1])
        if span is None:
            if (
                blocks
                and sum(map(numbers.is_number, rows[index][1])) > 2
                and not _is_summary(rows[index][1])
            ):
                raise InputError(
                    f"{layout.name}, line {rows[index][0]}: these numbers have no Hs or period in "
                    "front. Fix the row, or take it out."
                )
            index += 1
            continue
        if index > previous_end and sum(map(numbers.is_number, rows[index - 1][1])) >= max(
            3, len(span[0])
        ):
            raise InputError(
                f"{layout.name}, line {rows[index][0]}: this row has no Hs or period in front. "
                "Fix it."
            )
        if not mark and any(
            numbers.parse(t, ".") not in (None, numbers.parse_either(t, ",")) for t in distinct
        ):
            raise InputError(
                f"{layout.name}: its decimal mark is unclear. Set performance.decimal."
            )
        block, count = reader.read_block(
            rows[previous_end:index], rows[index], rows[index + 1 :], span
        )
        blocks.append(block)
        previous_end = index = index + 1 + count
        if index == len(rows) - 1:
            rows.append((0, [""]))  # Add a blank row, so that the last row is checked too.
    return blocks


def _is_summary(cells: list[str]) -> bool:
    """Return whether a row is a total, an average or a note, rather than a row of the matrix."""
    return any(key(cell).startswith(_SUMMARY_WORDS) for cell in cells[:2])


@dataclass(frozen=True)
class _BlockReader:
    """A reader of the matrices in one sheet or text, whose decimal mark is `mark`."""

    layout: Layout
    mark: str

    def axis_value(self, cells: list[str], index: int) -> float | None:
        """Return the axis value in a cell, or None if it holds none.

        The cell may read `1.5` or `1.5 m`. A range such as `1-2` or `(1, 2]` gives its middle.
        """
        text = cells[index] if 0 <= index < len(cells) else ""
        match = _LABEL.fullmatch(text) or _INTERVAL.fullmatch(text)
        ends = [
            numbers.parse_either(end, self.mark)
            for end in filter(None, match.groups() if match else [text])
        ]
        valid_ends = [end for end in ends if end is not None and not np.isnan(end)]
        return float(np.mean(valid_ends)) if valid_ends and len(valid_ends) == len(ends) else None

    def header_span(self, cells: list[str], below: list[str]) -> tuple[range, int] | None:
        """Return the columns of a header row's axis values, and the column of the row labels.

        `below` is the next row. The result is None if `cells` is not the header of a matrix.
        """
        indices = [
            index for index in range(len(cells)) if self.axis_value(cells, index) is not None
        ]
        if indices[:1] == [0] and cells[0].strip("0.,") == "" and len(cells) == len(below):
            indices = indices[1:]  # The corner cell is filled with 0.
        if len(indices) < 2 or indices[-1] - indices[0] + 1 != len(indices):
            return None
        before = (
            cells[indices[0] - 1]
            if indices[0] and not self._has_labels(below, indices[0] - 1)
            else ""
        )
        if re.match(r"\d(?![\d.]*\s*(°|deg))", before.lstrip("0.,")):
            return None  # This is a data row whose label is mistyped.
        steps = [
            (self.axis_value(cells, b) or 0) - (self.axis_value(cells, a) or 0)
            for a, b in pairwise(indices)
        ]
        if not (min(steps) > 0 or max(steps) < 0):
            return None
        span = range(indices[0], indices[-1] + 1)
        cornerless = span.start == 0 and len(below) == len(span) + 1
        column = 0 if self.layout.separator == " " or cornerless else span.start - 1
        return (span, column) if self.axis_value(below, column) is not None else None

    def _has_labels(self, cells: list[str], before: int) -> bool:
        """Return whether any cell to the left of column `before` holds an axis value."""
        return any(self.axis_value(cells, index) is not None for index in range(before))

    def _refuse_a_bad_end(self, header: Row, below: list[str], span: range, column: int) -> None:
        """Refuse a header whose first or last heading is not an axis value, such as `<6` or `>10`.

        Otherwise that column would be left out, or be mistaken for the other axis.
        """
        line, cells = header
        ends = [span.start - 1] * self._has_labels(below, column) + [span.stop]
        for index in (index for index in ends if 0 <= index < min(len(cells), len(below))):
            is_missing = numbers.is_blank(cells[index]) and (
                cells[index] or (any(cells[:index]) and index < span.start)
            )
            if (is_missing or _NO_VALUE.search(cells[index])) and numbers.parse_either(
                below[index], "."
            ) is not None:
                raise InputError(
                    f"{self.layout.name}, line {line}: the heading {cells[index]!r} is no value "
                    "of an axis. Write the middle of its bin there."
                )

    def read_block(
        self, above: list[Row], header: Row, below: list[Row], header_columns: tuple[range, int]
    ) -> tuple[Block, int]:
        """Read the matrix under a header row, and return it with its number of rows.

        `header_columns` is the result of `header_span`.
        """
        span, column = header_columns
        self._refuse_a_bad_end(header, below[0][1], span, column)
        labels, values = [], []
        for line, cells in below:
            label = self.axis_value(cells, column)
            if label is None:
                break
            texts, beyond = cells[column + 1 :][: len(span)], cells[column + 1 + len(span) :]
            ragged = self.layout.separator == " " and len(texts) != len(span)
            if ragged or (any(map(numbers.is_number, beyond)) and not any(header[1][span.stop :])):
                raise InputError(
                    f"{self.layout.name}, line {line}: {len(cells) - column - 1} values under "
                    f"{len(span)} headings. Give every row a value or a blank cell for each."
                )
            row = [numbers.parse_either(text, self.mark) for text in texts]
            if None in row:
                raise InputError(
                    f"{self.layout.name}, line {line}: {texts[row.index(None)]!r} is not a number. "
                    "Fix it, or leave it blank."
                )
            labels.append(label)
            values.append(row + [0.0] * (len(span) - len(row)))
        lines = [" ".join(filter(None, cells)) for _, cells in above]
        corner = " ".join(header[1][: span.start])
        titles = [*lines[-1:], corner, self.layout.title]
        block = Block(
            name=self.layout.name,
            rows=np.array(labels),
            columns=np.array([self.axis_value(header[1], index) for index in span]),
            values=np.nan_to_num(np.array(values, float)),
            caption="\n".join([*lines[-2:], corner]),
            label=next((title for title in titles if re.search(r"\d", title)), ""),
        )
        return block, len(labels)
