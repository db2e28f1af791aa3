"""Tables of places: towns, substations and plants."""

from collections.abc import Sequence

import pandas as pd

from swellsite.errors import InputError


def read_places(path: str, numbers: Sequence[str], key: str) -> pd.DataFrame:
    """`name`, `lon`, `lat` and those of `numbers` that it has. `key` is its place in the study."""
    table = pd.read_csv(path)
    for column in ("name", "lon", "lat"):
        if column not in table:
            raise InputError(f"{path}: no column {column}, which {key} needs. Add it.")
    return table[["name", "lon", "lat", *(column for column in numbers if column in table)]]
