"""Apply the study's `where` setting, an SQL condition that selects features or rows."""

import logging
import re
import sqlite3
from collections.abc import Collection
from contextlib import closing

from swellsite.core.errors import InputError
from swellsite.readers.text import numbers
from swellsite.readers.text.table import Table

log = logging.getLogger(__name__)

_STRING_LITERAL = re.compile(r"'[^']*'")
# Some drivers treat an unknown quoted column name as a string, so that the condition always holds.
_COMPARED = re.compile(
    r'"([^"]*)"\s*\)?\s*(?:[=<>!]|(?:is|in|not|i?like|between)\b)', re.IGNORECASE
)


def named_columns(where: str, columns: Collection[str]) -> list[str]:
    """Return the columns that an SQL condition mentions."""
    without_strings = _STRING_LITERAL.sub("''", where)
    return [
        c for c in columns if c and re.search(rf"(?i)(?<!\w){re.escape(c)}(?!\w)", without_strings)
    ]


def check_columns(where: str, columns: Collection[str], file: str, study_key: str) -> None:
    """Refuse an SQL condition that compares a quoted column which the file does not have."""
    known = {column.casefold() for column in columns} | {"fid"}
    for name in _COMPARED.findall(_STRING_LITERAL.sub("''", where)):
        if name.casefold() not in known:
            raise InputError(
                f"{file}: no column {name}. Write {study_key}.where with one of "
                f"{', '.join(columns)}."
            )


def rows_where(table: Table, where: str, study_key: str) -> Table:
    """Return a table with only the rows that meet an SQL condition."""
    check_columns(where, table.headings, table.name, study_key)
    headings = named_columns(where, table.headings)
    columns = [table.headings.index(heading) for heading in headings]
    table.used |= dict.fromkeys(columns, "where")
    names = ["_row", *('"' + heading.replace('"', '""') + '"' for heading in headings)]
    try:
        with closing(sqlite3.connect(":memory:")) as database:
            cells = [_sql_values(table, column) for column in columns]
            kinds = [
                "",
                *(
                    "text collate nocase" if str in map(type, values) else "real"
                    for values in cells
                ),
            ]
            typed = (f"{n} {kind}" for n, kind in zip(names, kinds, strict=True))
            database.execute(f"create table rows ({', '.join(typed)})")
            placeholders = ", ".join("?" * len(kinds))
            database.executemany(
                f"insert into rows values ({placeholders})",
                zip(range(len(table.rows)), *cells, strict=True),
            )
            selected = [
                row for (row,) in database.execute(f"select _row from rows where ({where})")
            ]
    except (sqlite3.Error, ValueError) as error:
        raise InputError(
            f"{table.name}: {study_key}.where cannot be applied ({error}). Write it like "
            f"\"fuel = 'Wind'\", with one of {', '.join(table.headings)}."
        ) from None
    log.info(f"`where` keeps {len(selected):,} of {len(table.rows):,} rows")
    return table.part(selected)


def _sql_values(table: Table, column: int) -> list[float | str | None]:
    """Return a column's values for SQLite: numbers if all are numeric or blank, else strings."""
    texts = table.texts(column)
    if all(numbers.is_number(text) or numbers.is_blank(text) for text in set(texts)):
        return list(table.numbers(column).tolist())  # SQLite stores NaN as NULL.
    return [text or None for text in texts]
