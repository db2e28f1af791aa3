"""Read longitudes and latitudes from the columns of a table."""

import re

import numpy as np

from swellsite.core.conventions import Array
from swellsite.readers.text import numbers
from swellsite.readers.text.decoding import key
from swellsite.readers.text.table import Table

POSITION = {
    "lon": ("lon", "longitude", "long", "lng", "longitud", "lon_deg", "x", "easting"),
    "lat": ("lat", "latitude", "latitud", "lat_deg", "y", "northing"),
}
_SPELLED = re.compile(r"(?i)^[NSEW]|[NSEWO]$|\d ?[°º˚d:] ?\d|^-?\d{1,3} \d\d?(?!\d)")


def coordinates(table: Table, column: int) -> Array:
    """Return a column of coordinates as decimal numbers, with west and south negative.

    The cells may be plain numbers, or degrees with minutes, seconds or a hemisphere letter.
    """
    texts = table.texts(column)
    spelled = {t for t in set(texts) if _SPELLED.search(t) and not numbers.is_blank(t)}
    if not spelled:
        values = table.numbers(column)
    else:
        parsed = {text: _parse_coordinate(text) for text in set(texts)}
        table.forbid(
            column,
            np.array([parsed[text] is None for text in texts]),
            "which is no angle. Write it like -9.85 or 9°51'00\"W, with N, S, E or W.",
        )
        values = np.array([parsed[text] for text in texts], float)
    return -np.abs(values) if is_west_or_south(table, column) else values


def is_west_or_south(table: Table, column: int) -> bool:
    """Return whether a column's heading says that its values are degrees west or south."""
    units = (re.sub("^(degrees?|deg|o)", "", key(text)) for text in table.remarks(column))
    return any(unit in ("w", "s", "west", "south") for unit in units)


def _parse_coordinate(text: str) -> float | None:
    """Parse a plain number or an angle such as 9°51'W, and return None if it is neither."""
    value = numbers.parse_either(text, ".")
    return numbers.parse_degrees(text, ".") if value is None else value
