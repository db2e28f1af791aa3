"""Read and add a GeoPackage's plain layers directly through SQLite, without GDAL.

A layer is plain if its columns hold only numbers, booleans or text, and any geometry is in
longitude and latitude. GDAL takes several times as long to open a file as such a layer takes to
write or read, and a study has thousands. A layer that is not plain is declined, and left to GDAL.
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
    """Open a GeoPackage as a read-only SQLite database, for use in a `with` block."""
    return closing(sqlite3.connect(Path(path).absolute().as_uri() + "?mode=ro", uri=True))


def append(path: StrPath, layers: Mapping[str, pd.DataFrame]) -> list[str]:
    """Add layers to a GeoPackage that is being written, and return the names of those declined.

    The layers get no spatial index.
    """
    with closing(sqlite3.connect(path)) as file:
        file.executescript("PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY; BEGIN")
        declined = [name for name, table in layers.items() if not _try_add_layer(file, name, table)]
        file.commit()
    return declined


def _try_add_layer(file: sqlite3.Connection, name: str, table: pd.DataFrame) -> bool:
    """Add one layer to the database and return True, or return False if the layer is not plain."""
    columns = {str(heading): column.to_numpy() for heading, column in pd.DataFrame(table).items()}
    shapes = columns.pop("geometry", None)
    if columns.keys() & {"fid", "geom"} or not all(map(_is_plain, columns.values())):
        return False
    declared = [f"{_quoted(n)} {_TYPES[values.dtype.name]}" for n, values in columns.items()]
    values = [column_values.tolist() for column_values in columns.values()]
    contents_row: tuple[object, ...] = ("attributes", 0, None, None, None, None)
    if shapes is not None:
        if not (kind := _geometry_type(shapes)) or table.crs != _LON_LAT:
            return False
        declared, values = [f"geom {kind}", *declared], [_encode_geometries(shapes), *values]
        contents_row = ("features", _LON_LAT, *shapely.total_bounds(shapes).tolist())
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
        (name, name, *contents_row),
    )
    return True


def _geometry_type(shapes: Array) -> str | None:
    """Return the type that all the geometries share, such as "POINT".

    Return None if they differ in type, or if any is missing, empty or three-dimensional.
    """
    kinds = np.unique(shapely.get_type_id(shapes)).tolist()
    if len(kinds) != 1 or kinds[0] < 0 or (shapely.is_empty(shapes) | shapely.has_z(shapes)).any():
        return None
    return str(shapes[0].geom_type).upper()


def _encode_geometries(shapes: Array) -> list[bytes]:
    """Encode geometries in the binary form in which a GeoPackage stores them."""
    header = b"GP\0\1" + _LON_LAT.to_bytes(4, "little")  # It means little-endian, no envelope.
    return [header + binary for binary in shapely.to_wkb(shapes, byte_order=1)]


def _is_plain(values: Array) -> bool:
    """Return whether a column holds numbers, booleans or text that SQLite can store directly.

    Missing values may be NaN or None, both of which SQLite stores as NULL.
    """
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
    """Read a layer as arrays by column name, or return None if it must be left to GDAL.

    `names` selects the columns, and `geometry` adds the geometries, if the layer has any. Only the
    rows whose columns hold the texts in `keys` are read.
    """
    with suppress(sqlite3.Error), connect(path) as file:
        query = "SELECT column_name, srs_id FROM gpkg_geometry_columns WHERE table_name = ?"
        geometry_columns = dict(file.execute(query, (name,)))
        query = "SELECT name, type FROM pragma_table_info(?) WHERE NOT pk"
        types = {n: kind for n, kind in file.execute(query, (name,)) if n not in geometry_columns}
        types = {n: kind for n, kind in types.items() if names is None or n in names}
        if set(types.values()) - _DTYPES.keys() or set(geometry_columns.values()) - {_LON_LAT}:
            return None
        wanted = [*types, *(geometry_columns if geometry else ())]
        where = " AND ".join(["1", *(f"{_quoted(key)} = ?" for key in keys)])
        query = f"SELECT {', '.join(map(_quoted, wanted))} FROM {_quoted(name)} WHERE {where}"
        rows = file.execute(query, tuple(keys.values())).fetchall()
        stored = dict(zip(wanted, zip(*rows, strict=True) if rows else repeat(()), strict=False))
        dtypes = {column: np.dtype(_DTYPES[kind]) for column, kind in types.items()}
        if not any(dtype.kind in "bi" and None in stored[n] for n, dtype in dtypes.items()):
            arrays = {n: np.array(stored.pop(n), dtype) for n, dtype in dtypes.items()}
            return arrays | ({"geometry": _decode_geometries(*stored.values())} if stored else {})
    return None


def _decode_geometries(blobs: Sequence[bytes | None]) -> Array:
    """Decode geometries from the binary form in which a GeoPackage stores them.

    Each is well-known binary (WKB), after a header whose flags give the size of its envelope.
    """
    binary = [blob and blob[8 + _ENVELOPE_BYTES[blob[3] >> 1 & 7] :] for blob in blobs]
    return np.asarray(shapely.from_wkb(np.array(binary, object)))


def _quoted(name: str) -> str:
    """Return the name of a table or a column, quoted for SQL."""
    return '"' + name.replace('"', '""') + '"'
