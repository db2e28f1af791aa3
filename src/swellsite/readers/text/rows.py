"""Split a text file or a workbook into rows of text cells."""

import csv
import io
import re
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from swellsite.core import limits
from swellsite.core.errors import InputError
from swellsite.readers.account import warn_of_ignored_settings
from swellsite.readers.archives import Member, head
from swellsite.readers.options import TableFormat
from swellsite.readers.signatures import refuse_known
from swellsite.readers.text.decoding import decode

Row = tuple[int, list[str]]  # A row is its line number and its cells.

_WORKBOOK_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    KeyError,
    ValueError,
    OSError,
    SyntaxError,
)
SEPARATORS = {"tab": "\t", ";": ";", "|": "|", ",": ",", "space": " "}


@dataclass(frozen=True)
class Layout:
    """One way to see a file as rows: a sheet of a workbook, or text split at one separator."""

    name: str  # This names the file or the sheet in messages.
    separator: str = ""
    text: str = ""
    cells: tuple[Row, ...] = ()
    title: str = ""  # This is the title of the sheet, if any.

    def rows(self) -> Iterator[Row]:
        """Yield the rows that are not empty, with the spaces around each cell removed."""
        for line, cells in self.cells or self._split_text():
            trimmed = [cell.strip() for cell in cells]
            if any(trimmed):
                yield line, trimmed

    def _split_text(self) -> Iterator[Row]:
        """Yield each row of the text as its line number and its cells, split at the separator."""
        lines = io.StringIO(self.text)
        if self.separator == " ":
            yield from enumerate(map(_split_at_spaces, lines), 1)
        elif self.separator:
            reader = csv.reader(lines, delimiter=self.separator, skipinitialspace=True)
            try:
                for cells in reader:
                    if len(cells) > 1 and any(self.separator in c and "\n" in c for c in cells):
                        raise csv.Error
                    yield reader.line_num, cells
            except csv.Error:
                raise InputError(
                    f"{self.name}: a quotation mark before line {reader.line_num} is never closed. "
                    "Close it, or take it out."
                ) from None


def _split_at_spaces(line: str) -> list[str]:
    """Split a line at spaces and tabs, keeping text in quotation marks together."""
    if '"' in line and line.count('"') % 2 == 0:
        return [quoted or plain for quoted, plain in re.findall(r'"([^"]*)"|([^ \t\n]+)', line)]
    if line.isascii():
        return line.split()
    return [word for word in re.split(r"[ \t\n]+", line) if word]


def splits(member: Member, options: TableFormat) -> list[Layout]:
    """Return the ways to split a file into rows: each sheet, or each plausible separator.

    The most likely comes first. The caller takes one in which it finds its table.
    """
    start, size = head(member.path), member.path.stat().st_size
    limits.within("bytes of a text file or workbook", size, member.name, "Split it.")
    refuse_known(member.path, member.name, "Save the table as CSV.")
    if start.startswith(b"PK\x03\x04"):
        warn_of_ignored_settings(options, ("separator", "encoding"), member.name, "a workbook")
        return _read_sheets(member, options.sheet)
    warn_of_ignored_settings(options, ["sheet"], member.name, "a text file")
    text = decode(member.path.read_bytes(), member.name, options.encoding)
    if not text.strip():
        raise InputError(f"{member.name}: the file is empty. Fetch or save it again.")
    sample = text[:200_000]
    separators = [mark for mark in SEPARATORS.values() if mark in sample or mark == " "]
    # Excel may state the separator in the first line.
    if stated := re.match(r'"?sep=(.)"?\n', text):
        separators, text = [stated[1]], text[stated.end() - 1 :]
    if options.separator:
        separators = [SEPARATORS[options.separator]]
    return [Layout(member.name, separator, text) for separator in separators]


def _read_sheets(member: Member, wanted: str | None) -> list[Layout]:
    """Read the wanted sheet of a workbook, or else all its visible sheets, as rows of text."""
    import openpyxl  # This is slow to import, and seldom needed.

    try:
        with member.path.open("rb") as file, warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(file, read_only=True, data_only=True)
            titles = [s.title for s in book.worksheets if s.sheet_state == "visible" or wanted]
            if wanted and wanted not in titles:
                raise InputError(
                    f"{member.name}: no sheet {wanted}. Set `sheet` to one of {', '.join(titles)}."
                )
            layouts = []
            for title in [wanted] if wanted else titles:
                book[title].reset_dimensions()
                rows = (
                    [_cell_text(v) for v in row] for row in book[title].iter_rows(values_only=True)
                )
                name = f"{member.name}, sheet {title}"
                layouts.append(Layout(name, cells=tuple(enumerate(rows, 1)), title=title))
            return layouts
    except _WORKBOOK_ERRORS as error:
        raise InputError(f"{member.name}: not a whole workbook ({error}). Save it again.") from None


def _cell_text(value: Any) -> str:
    """Return a workbook cell's value as text.

    A fractional number gets an exponent, so that its point is not taken for a thousands separator.
    """
    if isinstance(value, float):
        return (
            str(int(value)) if value.is_integer() else repr(value) + "e0" * ("e" not in repr(value))
        )
    return "" if value is None else str(value)
