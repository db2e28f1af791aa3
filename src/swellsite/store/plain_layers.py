"""Reading and adding a GeoPackage's plain layers through SQLite itself.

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


def append(path: StrPath, layers: Mapping[str, pd.DataFrame]) -> list[str]:
    """Add layers without an index to a scratch file, and return the names of those it declined."""
    with closing(sqlite3.connect(path)) as file:
        file.executescript("PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY; BEGIN")
        declined = [name for name, table in layers.items() if not _added(file, name, table)]
        file.commit()
    return declined


def _added(file: sqlite3.Connection, name: str, table: pd.DataFrame) -> bool:
    columns = {str(heading): column.to_numpy() for heading, column in pd.DataFrame(table).items()}
    shapes = columns.pop("geometry", None)
    if columns.keys() & {"fid", "geom"} or not all(map(_is_plain, columns.values())):
        return False
    declared = [f"{_quoted(n)} {_TYPES[values.dtype.name]}" for n, values in columns.items()]
    values = [own.tolist() for own in columns.values()]
    about: tuple[object, ...] = ("attributes", 0, None, None, None, None)
    if shapes is not None:
        if not (kind := _kind_of(shapes)) or table.crs != _LON_LAT:
            return False
        declared, values = [f"geom {kind}", *declared], [_blobs(shapes), *values]
        about = ("features", _LON_LAT, *shapely.total_bounds(shapes).tolist())
        file.execute(
            "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)",
            (name, kind, _LON_LAT),
        )
    key = "fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL"
    file.execute(f"CREATE TABLE {_quoted(name)} ({', '.join([key, *declared])})")
    file.executemany(
        f"INSERT INTO {_quoted(name)} VALUES (NULL{', ?' * len(values)})", zip(*values, strict=True)
    )
    file.execute(
        "INSERT INTO gpkg_contents (table_name, identifier, data_type, srs_id, min_x, min_y, "
        "max_x, max_y) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        (name, name, *about),
    )
    return True


def _kind_of(shapes: Array) -> str | None:
    """None unless all are of one kind, in two dimensions, and none is empty."""
    kinds = np.unique(shapely.get_type_id(shapes)).tolist()
    if len(kinds) != 1 or kinds[0] < 0 or (shapely.is_empty(shapes) | shapely.has_z(shapes)).any():
        return None
    return str(shapes[0].geom_type).upper()


def _blobs(shapes: Array) -> list[bytes]:
    header = b"GP\0\1" + _LON_LAT.to_bytes(4, "little")  # little-endian, and with no envelope
    return [header + binary for binary in shapely.to_wkb(shapes, byte_order=1)]


def _is_plain(values: Array) -> bool:
    """SQLite stores NaN, like None, as NULL."""
    if values.dtype != object:
        return values.dtype.name in _TYPES
    is_text = pd.api.types.infer_dtype(values[pd.notna(values)]) in ("string", "empty")
    return is_text and not any(value is pd.NA for value in values)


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
