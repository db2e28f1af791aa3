"""Read tables with one row for each value, as Copernicus Marine exports its moorings."""

from dataclasses import replace

from swellsite.readers.archives import Member
from swellsite.readers.options import TableOptions
from swellsite.readers.text.headings import NoHeadings, read_table
from swellsite.readers.text.table import Table, matching_columns
from swellsite.readers.text.time_columns import time_columns

_PAIR = {"variable": ("variable", "parameter"), "value": ("value",)}
_PLACE = ("platform_id", "station", "station_id", "longitude", "lon", "latitude", "lat")


def read_long_table(member: Member, options: TableOptions) -> Table | None:
    """Read a table with `variable` and `value` columns, and give each variable its own column.

    Each variable also gets a column for its quality flag. The result is None if the file holds no
    such table.
    """
    try:
        table = read_table(member, options, _PAIR, timed=True)
    except NoHeadings:
        return None
    names, values = (table.texts(column) for column in table.columns(_PAIR).values())
    flag_columns = matching_columns(table.headings, ["value_qc", "qc", "flag"])
    flags = table.texts(flag_columns[0]) if flag_columns else [""] * len(names)
    key_columns = [column for part in time_columns(table.headings, options) for column in part]
    key_columns += [
        column for name in _PLACE for column in matching_columns(table.headings, [name])
    ]
    column_of = {
        name: 2 * index + len(key_columns) for index, name in enumerate(dict.fromkeys(names))
    }
    rows: dict[tuple[str, ...], tuple[int, list[str]]] = {}
    row_keys = zip(*map(table.texts, key_columns), strict=True)
    for (line, _), row_key, name, *value_and_flag in zip(
        table.rows, row_keys, names, values, flags, strict=True
    ):
        _, cells = rows.setdefault(row_key, (line, [*row_key, *[""] * 2 * len(column_of)]))
        if not cells[column_of[name]]:
            cells[column_of[name] : column_of[name] + 2] = value_and_flag
    headings = [table.headings[column] for column in key_columns]
    headings += [
        heading for name in column_of for heading in (name, f"{name}_qc" * bool(flag_columns))
    ]
    return replace(table, headings=headings, rows=list(rows.values()), units=())
