"""Find the convention that a file's directions follow, in datasets and in tables.

A convention is "from" or "to", both clockwise from north, or "cartesian": the direction in which
the waves travel, anticlockwise from east.
"""

import logging
import re

import numpy as np
import xarray as xr

from swellsite.readers.options import WaveReading
from swellsite.readers.text.table import Table, matching_columns
from swellsite.readers.waves.providers.declaration import Provider

log = logging.getLogger(__name__)

# These words state a convention in a variable's attributes, and in the text around a heading.
_DATASET_WORDS = {"to": r"to_direction|going to|towards?\b", "from": r"from[_ ]dir|coming"}
_TABLE_WORDS = {
    "to": r"to[ _]?direction|going to|\btowards?\b",
    "from": r"from[ _]?direction|coming from",
}
_WIND_AND_ITS_SEA = (["wind_direction_10m"], ["thq_sea", "thq"])


def choose_convention(
    file_convention: str | None, provider: Provider, reading: WaveReading, file: str
) -> str:
    """Return the study's convention, or else the file's, or else the provider's.

    A warning names the file if the provider's convention is used and is uncertain.
    """
    stated = reading.direction_convention or file_convention
    if provider.doubt and not stated:
        log.warning(f"{file}: {provider.doubt}. If that is wrong, set `direction_convention`.")
    return stated or provider.directions


def variable_convention(data: xr.Dataset, name: str) -> str | None:
    """Return the convention that a dataset states for one of its variables, or None."""
    attrs, of_file = data[name].attrs, str(data.attrs.get("Directional_convention", "")).lower()
    if "cartesian" in of_file:
        return "cartesian"
    description = f"{attrs.get('standard_name', '')} {attrs.get('long_name', '')}"
    return _stated_in(description, _DATASET_WORDS) or ("from" if "nautical" in of_file else None)


def column_convention(table: Table, column: int, provider: Provider) -> str | None:
    """Return the convention that a table shows for one of its columns, or None."""
    # Some tools reverse a provider's "to" directions. The wind sea then agrees with the wind.
    pair = [matching_columns(table.headings, names) for names in _WIND_AND_ITS_SEA]
    if provider.directions == "to" and all(pair):
        angle_between = np.radians(table.numbers(pair[0][0]) - table.numbers(pair[1][0]))
        if np.nansum(np.cos(angle_between)) > 0:
            return "from"
    description = f"{table.headings[column]} {table.under(column)} {table.described(column)}"
    return _stated_in(description, _TABLE_WORDS)


def _stated_in(description: str, words: dict[str, str]) -> str | None:
    """Return the first convention whose words occur in the description, or None."""
    return next((name for name in words if re.search(words[name], description.casefold())), None)
