"""Read points from a table with columns of coordinates."""

import numpy as np

from swellsite.core.conventions import Array
from swellsite.readers.account import warn_of_ignored_settings
from swellsite.readers.archives import only_member
from swellsite.readers.crs import degrees_transformer, stated_crs
from swellsite.readers.options import FeatureFile, PlacesFile, TableOptions
from swellsite.readers.text.decoding import key
from swellsite.readers.text.headings import read_table
from swellsite.readers.text.positions import POSITION, coordinates
from swellsite.readers.text.table import Table
from swellsite.readers.where import rows_where


def read_points(settings: PlacesFile | FeatureFile, study_key: str) -> tuple[Table, Array, Array]:
    """Return the table rows that the `where` setting selects, and their longitudes and latitudes.

    `study_key` is the file's key in the study's settings, for error messages.
    """
    options = settings.part(TableOptions, columns_key=f"{study_key}.columns")
    with only_member(settings.path, settings.member, f"{study_key}.member") as member:
        table = read_table(member, options, POSITION)
    ignored = ["layer", *["member"] * (member.name == settings.path)]
    warn_of_ignored_settings(settings, ignored, table.name, "one table")
    columns = table.columns(POSITION)
    table.used |= {column: axis for axis, column in columns.items()}
    table.rows = [row for row in table.rows if not _is_footer(row[1], columns)]
    if settings.where:
        table = rows_where(table, settings.where, study_key)
    x, y = (coordinates(table, columns[axis]) for axis in ("lon", "lat"))
    if settings.crs:
        transformer = degrees_transformer(
            stated_crs(settings.crs, study_key), table.name, study_key
        )
        x, y = map(np.array, transformer.transform(x.tolist(), y.tolist()))
    for axis, values, limit in (("lon", x, 360), ("lat", y, 90)):
        fix = f"Give it in degrees, or state the coordinates' CRS as {study_key}.crs."
        table.forbid(
            columns[axis], ~(np.abs(values) <= limit), f"which is no position on Earth. {fix}"
        )
    return table, x, y


def _is_footer(cells: list[str], columns: dict[str, int]) -> bool:
    """Return whether a row is a total or a line of prose, such as a source, and not a point."""
    filled = [cell for cell in cells if cell]
    positions = [cells[column] for column in columns.values() if column < len(cells)]
    is_total = key(filled[0]).startswith(("total", "sum", "grandtotal")) and not all(positions)
    return is_total or (len(filled) == 1 and (":" in filled[0] or len(filled[0].split()) > 4))
