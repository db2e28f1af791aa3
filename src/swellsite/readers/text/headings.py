"""Find a table and its row of headings, wherever they are in a file.

Each sheet, or each possible separator, is tried in turn until a row has the wanted headings. The
rows above it are kept as the preamble, and a row of text just below it holds the units. Comments,
totals and repeated headings are dropped. If no row has the headings, the file is either read as a
table without headings, or refused with a suggested setting.
"""

import re
from collections.abc import Callable
from functools import partial
from itertools import islice

from swellsite.core.errors import InputError
from swellsite.readers.archives import Member
from swellsite.readers.options import TableOptions
from swellsite.readers.text import numbers
from swellsite.readers.text.decoding import key, words
from swellsite.readers.text.rows import Layout, Row, splits
from swellsite.readers.text.table import Names, Table, has_columns
from swellsite.readers.text.time_columns import time_columns

_PREAMBLE_ROWS = 1000
_DATE = re.compile(r"\d{1,4}[-/. ](\d\d?|[A-Za-z]{3,9})[-/. ]\d{2,4}|(19|20)\d{6}")


class NoHeadings(InputError):
    """The error raised when a file holds no table with the wanted columns."""


def read_table(
    member: Member,
    options: TableOptions,
    names: Names,
    timed: bool = False,
    may_be_headless: bool = False,
) -> Table:
    """Read the one table in a file that has the columns in `names`, and a time if `timed` is set.

    If `may_be_headless` is set, a table without headings is accepted too. Its columns are called
    `column 1`, `column 2` and so on.
    """
    has_names = partial(has_columns, names, options)

    def is_header(cells: list[str]) -> bool:
        """Return whether a row has all the required headings."""
        return has_names(cells) and (not timed or bool(time_columns(cells, options)[0]))

    layouts = splits(member, options)
    candidates = (find_table(layout, options, is_header) for layout in layouts)
    # The headings are checked again, because `find_table` may have rejoined them.
    tables = (candidate for candidate in candidates if candidate and is_header(candidate.headings))
    table = next(tables, None)
    if not table:
        return _headless_table_or_error(member, layouts, options, names, timed, may_be_headless)
    if not table.separator and (other := next(tables, None)):
        raise InputError(
            f"{table.name} and {other.name} both hold such a table. Set `sheet` to one of "
            f"{', '.join(s.title for s in layouts if s.name in (table.name, other.name))}."
        )
    while timed and table.rows and _is_footer(table.rows[-1][1]):
        table.rows.pop()
    if not table.rows:
        raise InputError(f"{table.name}: there are headings, but no rows. Fetch or save it again.")
    return table


def find_table(
    layout: Layout, options: TableOptions, is_header: Callable[[list[str]], bool]
) -> Table | None:
    """Return the table under the first row that `is_header` accepts, or None if there is none."""
    rows = layout.rows()
    preamble = []
    for _, headings in islice(rows, _PREAMBLE_ROWS):
        if is_header(headings):
            break
        preamble.append(headings)
    else:
        return None
    body = list(rows)
    if layout.separator == " " and _has_another_separator(layout, headings, body):
        return None
    headings, units = _rejoin_brackets(headings, layout.separator), list[str]()
    first = body[0][1] if body else [""]
    if any(first[1:]) and not any(map(numbers.is_number, first)) and not _has_digits(first[0]):
        units = body.pop(0)[1]
    records = _data_rows(layout, [row for row in body if row[1] != units], headings)
    units = _rejoin_brackets(units, layout.separator, are_units=True)
    return Table(layout.name, headings, records, options, layout.separator, preamble, units)


def _has_another_separator(layout: Layout, headings: list[str], body: list[Row]) -> bool:
    """Return whether a table that was split at spaces really uses another separator."""
    above, below = " ".join(headings), [cells for _, cells in body[:5]]
    if any(mark in above and any(mark in "".join(row) for row in below) for mark in ",;|"):
        return True
    widths = {len(cells) for cells in below}
    return (
        bool(below)
        and "\t" in layout.text[:5000]
        and max(widths) < len(_rejoin_brackets(headings, " "))
    )


def _rejoin_brackets(cells: list[str], separator: str, are_units: bool = False) -> list[str]:
    """Rejoin headings or units that the separator has cut inside or just before their brackets."""
    if separator == " " and cells[:1] in (["#"], ["%"]):
        cells = cells[1:]
    joined: list[str] = []
    for index, cell in enumerate(cells):
        last = joined[-1] if joined else ""
        is_open = bool(re.search(r"[(\[][^)\]]*$", last))
        is_open &= bool(re.match(r"[^(\[]*[)\]]", "".join(cells[index : index + 3])))
        if is_open:
            joined[-1] += separator.strip() + " " + cell
        # A bracket belongs to the heading before it, as in `Hs (m)`.
        elif joined and separator == " " and cell[:1] in "([" and not are_units:
            joined[-1] += cell
        else:
            joined.append(cell)
    return joined


def _data_rows(layout: Layout, body: list[Row], headings: list[str]) -> list[Row]:
    """Return the rows without comments, totals or repeated headings, and refuse overlong rows."""
    width, records = len(headings), []
    for line, cells in body:
        if cells == headings or _is_remark(cells):
            continue
        if any(cells[width:]) and any(map(numbers.is_number, cells[width:])):
            raise InputError(
                f"{layout.name}, line {line}: {len(cells)} cells under {width} headings. If a name "
                "or a number holds the separator, put it in quotation marks."
            )
        records.append((line, cells))
    return records


def _is_footer(cells: list[str]) -> bool:
    """Return whether a row at the end is only prose, such as a disclaimer or a count of lines."""
    filled = [cell for cell in cells if cell]
    is_prose = not any(numbers.is_number(cell) or _DATE.search(cell) for cell in filled)
    return len(filled) <= 2 and is_prose and any(" " in cell for cell in filled)


def _has_digits(text: str) -> bool:
    return any(character.isdigit() for character in text)


def _is_remark(cells: list[str]) -> bool:
    """Return whether a row is a comment, a line of dashes, or a total."""
    first = next(filter(None, cells))
    if not first[0].isalpha():
        is_comment = re.match(r"//|%|#(?!\d)|#\d{4}", first)  # A cell such as #3 may name a plant.
        return bool(is_comment) or not "".join(cells).strip("-=_+:`")
    return key(first) in ("total", "totals", "totales", "subtotal", "grandtotal", "sum", "average")


def _headless_table_or_error(
    member: Member,
    layouts: list[Layout],
    options: TableOptions,
    names: Names,
    timed: bool,
    may_be_headless: bool,
) -> Table:
    """Handle a file in which no row has the wanted headings.

    Return a table with numbered columns if that is allowed. Otherwise raise `NoHeadings`, with a
    message that shows how the file starts and suggests a setting.
    """
    layout, above, first = _first_data_row(layouts)
    width, filled = (
        len(first),
        max((index + 1 for index, cell in enumerate(first) if cell), default=0),
    )
    wide = [cells for cells in reversed(above) if len(cells) >= filled > 1]
    # Prefer a row whose first cell is filled, since a row of units often starts with a blank.
    headings_row = next((cells for cells in wide if cells[0]), wide[0] if wide else None)
    stated = options.columns
    is_numbered = all(re.fullmatch(r"column \d+", stated.get(role, "")) for role in names)
    if layout and (is_numbered or (may_be_headless and not headings_row)):
        headings = [f"column {number + 1}" for number in range(width)]
        records = _data_rows(layout, list(layout.rows())[len(above) :], headings)
        table = Table(layout.name, headings, records, options, layout.separator, above)
        if timed and "time" not in stated and (date_heading := _column_of_dates(table)):
            table.options = options.part(TableOptions, columns=stated | {"time": date_heading})
        if records and (not timed or time_columns(headings, table.options)[0]):
            return table
    headings_row = (
        _rejoin_brackets(headings_row, layout.separator)
        if headings_row and layout
        else headings_row
    )
    start = (
        f"It starts with: {', '.join(headings_row or above[0])[:200]}"
        if above
        else "It has no headings"
    )
    example = _suggested_columns(headings_row, first, options, names, timed)
    fix = f"Set `{options.columns_key}`, like {{{example}}}."
    raise NoHeadings(
        f"{member.name}: no row of headings has {' and '.join(['time'] * timed + list(names))}. "
        f"{start}. "
        f"{fix if layout else 'Give it a row of headings, and a column for each of these.'}"
    )


def _suggested_columns(
    headings: list[str] | None,
    first_row: list[str],
    options: TableOptions,
    names: Names,
    timed: bool,
) -> str:
    """Return an example `columns` setting for the unrecognised columns, for an error message.

    A heading is filled in wherever exactly one looks right.
    """
    absent = [
        role for role in names if not has_columns({role: names[role]}, options, headings or [])
    ]
    absent = ["time"] * (timed and not time_columns(headings or [], options)[0]) + absent
    parts = []
    for role in absent or names:
        usual = {name.lower() for name in names.get(role, ())}
        alike = [
            f"'{heading}'"
            for heading, cell in zip(headings or [], first_row, strict=False)
            if (
                _DATE.match(cell)
                if role == "time"
                else _is_nonzero_number(cell) and usual & set(words(heading))
            )
        ]
        parts.append(
            f"{role}: {alike[0] if len(alike) == 1 else '...' if headings else 'column N'}"
        )
    return ", ".join(parts)


def _is_nonzero_number(cell: str) -> bool:
    return numbers.is_number(cell) and bool(cell.strip("0.,"))


def _first_data_row(layouts: list[Layout]) -> tuple[Layout | None, list[list[str]], list[str]]:
    """Return the first layout that shows a row of data, the rows above that row, and the row."""
    above: list[list[str]] = []
    for layout in layouts:
        above = []
        for _, cells in islice(layout.rows(), 100):
            if len(cells) > 1 and not _is_remark(cells) and _looks_like_data(cells):
                return layout, above, cells
            above.append(cells)
    return None, above, []


def _looks_like_data(cells: list[str]) -> bool:
    """Return whether a row holds several numbers, or one number and a date."""
    count = sum(map(numbers.is_number, cells))
    return count > 1 or (count == 1 and any(_DATE.match(cell) for cell in cells))


def _column_of_dates(table: Table) -> str | None:
    """Return the heading of the first column that starts with a date, or None.

    If the next column holds a time of day, its heading is changed to `time`.
    """
    first = table.rows[0][1] if table.rows else []
    for column, cell in enumerate(first[: len(table.headings)]):
        if _DATE.match(cell):
            if re.fullmatch(r"\d\d?:\d\d(:\d\d)?", "".join(first[column + 1 : column + 2])):
                table.headings[column + 1] = "time"
            return table.headings[column]
    return None
