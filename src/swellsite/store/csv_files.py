"""Write and read results as CSV tables."""

import re

import pandas as pd

from swellsite.core.atomic import StrPath, atomic
from swellsite.store.provenance import Provenance

_NAME_COLUMNS = (
    "island",
    "restrictions",
    "scenario",
    "wec",
    "station",
    "place",
    "buoy",
    "demand_point",
)
_FORMULA = r"(?:\s*[-=+@]|[\t\r])"
_RISKY = re.compile(f"'*{_FORMULA}")


def write_csv(path: StrPath, table: pd.DataFrame, provenance: Provenance) -> None:
    """Write a table to a CSV file, with an added column that says whether it is `synthetic`.

    The column is there because a table is often passed on alone. Text that a spreadsheet would run
    as a formula gets an apostrophe before it.
    """
    with atomic(path) as scratch:
        marked = table.assign(synthetic=provenance.synthetic)
        for name in marked.select_dtypes(["object", "string"]):
            marked[name] = marked[name].map(_escape_formula)
        marked.to_csv(scratch, index=False, float_format="%.10g")


def _escape_formula(value: object) -> object:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    is_risky = isinstance(value, str) and _RISKY.match(value)
    return f"'{value}" if is_risky else value


def read_csv(path: StrPath) -> pd.DataFrame:
    """Read a CSV result. Names stay text, even if they look like numbers or `NA`."""
    table = pd.read_csv(
        path, dtype=dict.fromkeys(_NAME_COLUMNS, str), keep_default_na=False, na_values=[""]
    )
    for name in table.columns.intersection(_NAME_COLUMNS):
        table[name] = table[name].str.replace(f"^'('*{_FORMULA})", r"\1", regex=True)
    return table
