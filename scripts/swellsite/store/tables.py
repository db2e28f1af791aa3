"""CSV results."""

import pandas as pd

from swellsite.store.atomic import StrPath, atomic
from swellsite.store.provenance import Provenance

_NAMES = ("island", "restrictions", "scenario", "wec", "station", "place", "buoy")


def write_csv(path: StrPath, table: pd.DataFrame, provenance: Provenance) -> None:
    """Each row says whether it is `synthetic`, since a table is often passed on alone."""
    with atomic(path) as scratch:
        marked = table.assign(synthetic=provenance.synthetic)
        marked.to_csv(scratch, index=False, float_format="%.10g")


def read_csv(path: StrPath) -> pd.DataFrame:
    """A result, with names kept as text even if they look like numbers or `NA`."""
    return pd.read_csv(
        path, dtype=dict.fromkeys(_NAMES, str), keep_default_na=False, na_values=[""]
    )
