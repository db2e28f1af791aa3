"""Reading a GeoPackage's plain layers, and adding tables to it, through SQLite itself.

GDAL takes several times as long to open a file as these take to write or read, and a study has
thousands. Whatever is not plain is declined, and left to GDAL.
"""

import sqlite3
from collections.abc import Mapping, Sequence
from contextlib import closing, suppress
from itertools import repeat
from pathlib import Path

import numpy as np
import pandas as pd
import shapely

from swellsite.core.atomic import StrPath
from swellsite.core.conventions import Array

_TYPES = {"bool": "BOOLEAN", "int64": "INTEGER", "int32": "MEDIUMINT", "float64": "REAL"}
_TYPES |= {"float32": "FLOAT", "object": "TEXT"}
_DTYPES = {declared: dtype for dtype, declared in _TYPES.items()}
_LON_LAT = 4326
_ENVELOPE_BYTES = (0, 32, 48, 48, 64)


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


def _is_plain(values: Array) -> bool:
    """SQLite stores NaN, like None, as NULL."""
    if values.dtype == object:
        return pd.api.types.infer_dtype(values[pd.notna(values)]) in (
            "string",
            "empty",
        ) and not any(value is pd.NA for value in values)
    return values.dtype.name in _TYPES


def read(
    path: StrPath,
    name: str,
    geometry: bool,
    names: Sequence[str] | None,
    keys: Mapping[str, str],
) -> dict[str, Array] | None:
    """Columns of the rows that have these `keys`, and any `geometry`. None if it is declined."""
    with suppress(sqlite3.Error), connect(path) as file:
        query = "SELECT column_name, srs_id FROM gpkg_geometry_columns WHERE table_name = ?"
        shapes = dict(file.execute(query, (name,)))
        query = "SELECT name, type FROM pragma_table_info(?) WHERE NOT pk"
        types = {n: kind for n, kind in file.execute(query, (name,)) if n not in shapes}
        types = {n: kind for n, kind in types.items() if names is None or n in names}
        if set(types.values()) - _DTYPES.keys() or set(shapes.values()) - {_LON_LAT}:
            return None
        wanted = [*types, *(shapes if geometry else ())]
        where = " AND ".join(["1", *(f"{_quoted(key)} = ?" for key in keys)])
        query = f"SELECT {', '.join(map(_quoted, wanted))} FROM {_quoted(name)} WHERE {where}"
        rows = file.execute(query, tuple(keys.values())).fetchall()
        stored = dict(zip(wanted, zip(*rows, strict=True) if rows else repeat(()), strict=False))
        dtypes = {column: np.dtype(_DTYPES[kind]) for column, kind in types.items()}
        if not any(dtype.kind in "bi" and None in stored[n] for n, dtype in dtypes.items()):
            found = {n: np.array(stored.pop(n), dtype) for n, dtype in dtypes.items()}
            return found | ({"geometry": _shapes(*stored.values())} if stored else {})
    return None


def _shapes(blobs: Sequence[bytes | None]) -> Array:
    """Each is well-known binary, after a header whose flags give the size of its envelope."""
    binary = [blob and blob[8 + _ENVELOPE_BYTES[blob[3] >> 1 & 7] :] for blob in blobs]
    return np.asarray(shapely.from_wkb(np.array(binary, object)))


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
