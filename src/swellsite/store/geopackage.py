"""Write and read results as GeoPackage files, in longitude and latitude."""

from collections.abc import Container, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio

from swellsite.core.atomic import StrPath, atomic
from swellsite.core.conventions import Array
from swellsite.core.file_cache import is_small, while_unchanged
from swellsite.store.provenance import Provenance

LON_LAT = "EPSG:4326"
# Older QGIS and GDAL warn about version 1.4, and nothing here needs it. Stored counts and spatial
# indices come with triggers, which slow every opening of the file.
_FILE_OPTIONS = {"VERSION": "1.2", "ADD_GPKG_OGR_CONTENTS": "NO"}
_INDEXED_ROWS = 10_000  # A layer with at least this many rows gets a spatial index.


def layer(geometry: Any, columns: Any = None) -> gpd.GeoDataFrame:
    """Return a GeoDataFrame of geometries in longitude and latitude, with these columns."""
    table = pd.DataFrame(columns).reset_index(drop=True)
    return gpd.GeoDataFrame(table, geometry=gpd.GeoSeries(list(geometry), crs=LON_LAT))


@contextmanager
def _gdal_options(**options: bool | str) -> Iterator[None]:
    """Set GDAL configuration options for the length of a block or of a decorated function."""
    before = {name: pyogrio.get_gdal_config_option(name) for name in options}
    pyogrio.set_gdal_config_options(options)
    try:
        yield
    finally:
        pyogrio.set_gdal_config_options(before)


# GDAL copies the metadata of a file that it reads to an .aux.xml, which outlives a rerun.
_no_sidecar = _gdal_options(GDAL_PAM_ENABLED=False)


# A scratch file need not reach the disk after every layer.
@_gdal_options(OGR_SQLITE_SYNCHRONOUS=False, OGR_SQLITE_JOURNAL="MEMORY")
def write(path: StrPath, layers: Mapping[str, pd.DataFrame], provenance: Provenance) -> None:
    """Write layers, and tables without geometry, to one GeoPackage file with its provenance."""
    metadata = {"dataset_metadata": provenance.attributes(), "dataset_options": _FILE_OPTIONS}
    with atomic(path) as scratch:
        for name, table in layers.items():
            pyogrio.write_dataframe(
                table,
                scratch,
                layer=name,
                driver="GPKG",
                layer_options={"SPATIAL_INDEX": "YES" if len(table) >= _INDEXED_ROWS else "NO"},
                **{} if scratch.exists() else metadata,  # The first layer creates the file.
            )


def read(
    path: StrPath, name: str, geometry: bool = True, columns: Sequence[str] | None = None
) -> gpd.GeoDataFrame:
    """Read one layer or table from a GeoPackage, with all its columns or only the named ones."""
    if columns is None and is_small(path):
        return _read_cached(path, name, geometry).copy()
    return _read_layer(path, name, geometry, columns)


@_no_sidecar
def _read_layer(
    path: StrPath,
    name: str,
    geometry: bool,
    columns: Sequence[str] | None = None,
    where: str | None = None,
) -> gpd.GeoDataFrame:
    """Read a layer without the cache. `where` is a condition on its rows, in SQL."""
    return pyogrio.read_dataframe(path, name, columns=columns, read_geometry=geometry, where=where)


_read_cached = while_unchanged(most=128)(_read_layer)


def shapes_in(path: StrPath, name: str) -> Array:
    """Read the geometries of a layer, as an array of Shapely objects."""
    return np.asarray(read(path, name, columns=[]).geometry)


def read_where(path: StrPath, name: str, keys: Mapping[str, str]) -> gpd.GeoDataFrame:
    """Read the rows of a layer that match `keys`, which maps column names to the required texts."""
    quoted = {column: text.replace("'", "''") for column, text in keys.items()}
    where = " AND ".join(f"{column} = '{text}'" for column, text in quoted.items())
    return _read_layer(path, name, True, where=where)


def read_all(paths: list[str], name: str, geometry: bool = True) -> gpd.GeoDataFrame:
    """Read the named layer from each of several files, and return all the rows as one table."""
    return joined([read(path, name, geometry) for path in paths])


def joined(tables: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """Concatenate tables. Empty ones are left out, so that they do not affect a column's type."""
    return pd.concat([t for t in tables if len(t)] or tables[:1], ignore_index=True)


@_no_sidecar
def attributes(path: StrPath, names: Container[str] | None = None) -> dict[str, str]:
    """Return a GeoPackage's metadata: all of it, or the entries in `names` that it has."""
    metadata = pyogrio.read_info(path, layer=0)["dataset_metadata"] or {}
    return {name: text for name, text in metadata.items() if names is None or name in names}
