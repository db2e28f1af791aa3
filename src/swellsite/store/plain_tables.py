"""A GeoPackage's tables without geometry, through SQLite itself.

GDAL takes several times as long to open a file as these take to write or read, and a study has
thousands. Whatever is not plain is declined, and left to GDAL.
"""

import sqlite3
from collections.abc import Mapping, Sequence
from contextlib import closing, suppress
from pathlib import Path

import numpy as np
import pandas as pd

from swellsite.core.atomic import StrPath

_TYPES = {"bool": "BOOLEAN", "int64": "INTEGER", "int32": "MEDIUMINT", "float64": "REAL"}
_TYPES |= {"float32": "FLOAT", "object": "TEXT"}
_DTYPES = {declared: dtype for dtype, declared in _TYPES.items()}


def connect(path: StrPath) -> closing[sqlite3.Connection]:
    """For reading."""
    return closing(sqlite3.connect(Path(path).absolute().as_uri() + "?mode=ro", uri=True))


def append(path: StrPath, tables: Mapping[str, pd.DataFrame]) -> list[str]:
    """Add tables to a scratch file, and return the names of those that it declined."""
    declined = []
    with closing(sqlite3.connect(path)) as file:
        file.executescript("PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY; BEGIN")
        for name, table in tables.items():
            columns = {str(heading): column.to_numpy() for heading, column in table.items()}
            if not (columns and "fid" not in columns and all(map(_is_plain, columns.values()))):
                declined.append(name)
                continue
            declared = (
                f"{_quoted(n)} {_TYPES[values.dtype.name]}" for n, values in columns.items()
            )
            file.execute(
                f"CREATE TABLE {_quoted(name)} "
                f"(fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {', '.join(declared)})"
            )
            rows = zip(*(values.tolist() for values in columns.values()), strict=True)
            file.executemany(
                f"INSERT INTO {_quoted(name)} VALUES (NULL{', ?' * len(columns)})", rows
            )
            file.execute(
                "INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) "
                "VALUES (?, 'attributes', ?, 0)",
                (name, name),
            )
        file.commit()
    return declined


def _is_plain(values: np.ndarray) -> bool:
    """SQLite stores NaN, like None, as NULL."""
    if values.dtype == object:
        return pd.api.types.infer_dtype(values[pd.notna(values)]) in (
            "string",
            "empty",
        ) and not any(value is pd.NA for value in values)
    return values.dtype.name in _TYPES


def read(
    path: StrPath, name: str, geometry: bool, names: Sequence[str] | None
) -> pd.DataFrame | None:
    """A table, or a layer if its `geometry` is not wanted. None if it is declined."""
    with suppress(sqlite3.Error), connect(path) as file:
        query = "SELECT column_name FROM gpkg_geometry_columns WHERE table_name = ?"
        shapes = [column for (column,) in file.execute(query, (name,))]
        described = file.execute(
            "SELECT name, type FROM pragma_table_info(?) WHERE NOT pk", (name,)
        )
        types = {n: kind for n, kind in described if n not in shapes and (not names or n in names)}
        if (geometry and shapes) or not types or not set(types.values()) <= _DTYPES.keys():
            return None
        rows = file.execute(f"SELECT {', '.join(map(_quoted, types))} FROM {_quoted(name)}")
        columns = dict(zip(types, zip(*rows, strict=True), strict=False))
        dtypes = {column: np.dtype(_DTYPES[kind]) for column, kind in types.items()}
        if not any(dtypes[n].kind in "bi" and None in values for n, values in columns.items()):
            return pd.DataFrame({n: np.array(columns.get(n, ()), dtypes[n]) for n in types})
    return None


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
