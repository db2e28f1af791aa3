"""Write and read results as NetCDF files.

This module uses netCDF4 and h5py directly. Importing xarray, and the dask that it brings, takes
about a second, which is more than most of the many short jobs need for their work.
"""

from collections.abc import Container, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

import h5py
import netCDF4
import numpy as np

from swellsite.core.atomic import StrPath, atomic
from swellsite.core.conventions import Array
from swellsite.core.file_cache import is_small, while_unchanged
from swellsite.core.version import __version__
from swellsite.store.provenance import Provenance

_AUXILIARY_COORDINATES = ("lon", "lat", "station", "point_lon", "point_lat")
_LENGTH_SUFFIX = "_length"
_REAL_CALENDARS = ("standard", "proleptic_gregorian", "julian")


class Field(NamedTuple):
    """A NetCDF variable in memory, in a form that `xarray.Dataset` accepts too."""

    dims: tuple[str, ...]
    values: Array
    attrs: dict[str, Any]


Fields = dict[str, Field]


def field(dims: str, values: Any, long_name: str, units: str | None = "1", **attrs: Any) -> Field:
    """Return a variable with its long name and units. `dims` is a text such as "lat lon"."""
    all_attrs = {"long_name": long_name} | ({"units": units} if units else {}) | attrs
    return Field(tuple(dims.split()), np.asarray(values), all_attrs)


def positions(lon: Array, lat: Array, dims: tuple[str, str] = ("cell", "cell")) -> Fields:
    """Return the `lon` and `lat` coordinate variables, in degrees."""
    return {
        "lon": field(dims[0], lon, "longitude", "degrees_east", standard_name="longitude"),
        "lat": field(dims[1], lat, "latitude", "degrees_north", standard_name="latitude"),
    }


def cell_coordinates(cells: Mapping[str, Array], ids: Array) -> Fields:
    """Return the coordinate variables of the cells at positions `ids` in the study's cell list."""
    fields = positions(cells["lon"][ids], cells["lat"][ids])
    if "station" in cells:
        fields["station"] = field("cell", cells["station"][ids], "name of the station", None)
    return fields | {
        "cell_id": field("cell", ids.astype("i4"), "position in the study's list of cells")
    }


def months() -> Fields:
    """Return the `month` coordinate variable, which runs from 1 to 12."""
    return {"month": field("month", np.arange(1, 13, dtype="i4"), "calendar month")}


def years(numbers: Iterable[int]) -> Fields:
    """Return the `year` coordinate variable for these calendar years."""
    return {"year": field("year", np.array(list(numbers), dtype="i4"), "calendar year")}


@contextmanager
def create(
    path: StrPath, title: str, provenance: Provenance, **attrs: Any
) -> Iterator[netCDF4.Dataset]:
    """Create a NetCDF file, and yield it for the caller to fill.

    The provenance is written last, so it includes the notes that were added in the meantime.
    """
    with atomic(path) as scratch, netCDF4.Dataset(scratch, "w") as file:
        yield file
        for variable in file.variables.values():
            if getattr(variable, "calendar", None) in _REAL_CALENDARS:
                variable.units_metadata = "leap_seconds: none"
        cf_attrs = {"Conventions": "CF-1.11", "title": title, "history": f"Swellsite {__version__}"}
        file.setncatts(cf_attrs | attrs | provenance.attributes())


def put(file: netCDF4.Dataset, fields: Mapping[str, Field]) -> None:
    """Add variables to an open NetCDF file.

    A variable along the dimension of `lon`, `lat` or `station` names those as its coordinates.
    """
    auxiliary, to_fill = {n: fields[n].dims[0] for n in _AUXILIARY_COORDINATES if n in fields}, []
    for name, (dims, values, attrs) in fields.items():
        for dim, size in zip(dims, values.shape, strict=True):
            if dim not in file.dimensions:
                file.createDimension(dim, size)
        is_coordinate = name in dims or name in auxiliary
        is_text = values.dtype.kind in "OUT"
        if is_text and name in dims:
            _put_labels(file, name, values, attrs)
            continue
        fill_value = np.nan if values.dtype.kind == "f" and not is_coordinate else None
        kind: Any = str if is_text else values.dtype.str[1:]
        variable = file.createVariable(name, kind, dims, fill_value=fill_value)
        variable.setncatts(attrs)
        coordinate_names = [n for n, dim in auxiliary.items() if dim in dims and dim != n]
        if coordinate_names and not is_coordinate:
            variable.coordinates = " ".join(coordinate_names)
        if values.size:
            to_fill.append((variable, values.astype(object) if is_text else values))
    # Write the values last: NetCDF rewrites its header at each switch from defining to writing.
    for variable, values in to_fill:
        variable[...] = values


def _put_labels(file: netCDF4.Dataset, name: str, texts: Array, attrs: Mapping[str, Any]) -> None:
    """Add a coordinate variable of text labels, stored as an array of characters.

    The CF conventions allow no coordinate variable of strings. xarray reads both forms alike.
    """
    encoded = np.array([text.encode() for text in texts], "S")
    file.createDimension(name + _LENGTH_SUFFIX, encoded.itemsize)
    variable = file.createVariable(name, "S1", (name, name + _LENGTH_SUFFIX))
    if len(texts):
        variable[...] = encoded.view("S1").reshape(len(texts), -1)
    variable.setncatts({**attrs, "_Encoding": "utf-8"})


def labels(variable: h5py.Dataset | netCDF4.Variable) -> list[str]:
    """Return the text labels that a coordinate variable holds.

    They are stored as arrays of characters, or as strings in format version 1.
    """
    return [bytes(row).rstrip(b"\0").decode() for row in variable[:]]


def write(
    path: StrPath, fields: Mapping[str, Field], title: str, provenance: Provenance, **attrs: Any
) -> None:
    """Write a complete NetCDF file with these variables, a title and the provenance."""
    with create(path, title, provenance, **attrs) as file:
        put(file, fields)


def opened(path: StrPath) -> h5py.File:
    """Open a NetCDF result with h5py, in order to read parts of it. Missing values come as NaN.

    To open a file, netCDF4 reads 4 MB and every variable's description, which takes fifteen times
    as long as h5py does. That matters where each job opens the file of every year.
    """
    return h5py.File(path, "r", locking=False)


def attribute(item: h5py.HLObject, name: str) -> Any:
    """Return an attribute of an opened file or of a variable in it, as netCDF4 would give it."""
    stored = h5py.h5a.open(item.id, name.encode())
    if stored.shape is None:
        return ""
    stored.read(values := np.empty(stored.shape, stored.dtype))
    value = values.ravel()[0] if values.size == 1 else values
    return value.decode() if isinstance(value, bytes) else value


def part(file: h5py.File, name: str, along: slice = slice(None)) -> Array:
    """Read a numeric variable from an opened file: all of it, or a slice `along` its last axis.

    For a small variable, this is faster than indexing the file.
    """
    stored = h5py.h5d.open(file.id, name.encode())
    *leading_shape, length = (space := stored.get_space()).shape
    span = range(length)[along]
    values = np.empty((*leading_shape, len(span)), stored.dtype)
    if values.size:
        space.select_hyperslab((*[0] * len(leading_shape), span.start), values.shape)
        stored.read(h5py.h5s.create_simple(values.shape), space, values)
    return values


def read_fields(path: StrPath) -> Fields:
    """Read all the variables of a NetCDF result, with their dimensions and attributes."""
    with netCDF4.Dataset(path) as file:
        file.set_auto_mask(False)
        file.set_auto_chartostring(False)
        return {name: _field_of(variable) for name, variable in file.variables.items()}


def _field_of(variable: netCDF4.Variable) -> Field:
    """Read a netCDF4 variable into a `Field`, without the attributes that `put` adds itself."""
    storage_attrs = ("_FillValue", "_Encoding", "coordinates")
    attrs = {key: value for key, value in variable.__dict__.items() if key not in storage_attrs}
    if variable.dimensions[-1:] == (variable.name + _LENGTH_SUFFIX,):
        return Field(variable.dimensions[:1], np.array(labels(variable), object), attrs)
    return Field(variable.dimensions, variable[...], attrs)


def read(path: StrPath, names: Container[str] | None = None) -> dict[str, Array]:
    """Read the values of a NetCDF result's variables: all, or those in `names` that it has."""
    if not is_small(path):
        return _read_uncached(path, names)
    cached = _read_cached(path).items()
    return {name: values.copy() for name, values in cached if names is None or name in names}


def _read_uncached(path: StrPath, names: Container[str] | None = None) -> dict[str, Array]:
    """Read the values of all variables, or of those in `names`, without using the cache."""
    with opened(path) as file:
        all_names = [name.decode() for name in file.id]
        wanted = [name for name in all_names if names is None or name in names]
        datasets = {name: h5py.h5d.open(file.id, name.encode()) for name in wanted}
        return {
            name: _read_values(stored, name + _LENGTH_SUFFIX in all_names)
            for name, stored in datasets.items()
            if not _is_bare_dimension(stored)
        }


_read_cached = while_unchanged(most=128)(_read_uncached)


def _is_bare_dimension(stored: h5py.h5d.DatasetID) -> bool:
    """Return whether an HDF5 dataset only stands for a NetCDF dimension that has no variable."""
    name = h5py.h5ds.get_scale_name(stored) if h5py.h5ds.is_scale(stored) else b""
    return bool(name.startswith(b"This is a netCDF dim"))


def _read_values(stored: h5py.h5d.DatasetID, is_labels: bool) -> Array:
    """Read all the values of an HDF5 dataset, and decode any text."""
    if is_labels:
        return np.array(labels(h5py.Dataset(stored)), object)
    values = np.empty(stored.shape, stored.dtype)
    if values.dtype == object:
        return np.asarray(h5py.Dataset(stored).asstr()[...])
    if values.size:
        stored.read(h5py.h5s.ALL, h5py.h5s.ALL, values)
    return values


def attributes(path: StrPath, names: Iterable[str] | None = None) -> dict[str, Any]:
    """Return a result's global attributes: all of them, or those in `names` that it has."""
    with opened(path) as file:
        if names is None:
            names = [name for name in file.attrs if not name.startswith("_")]
        return {n: attribute(file, n) for n in names if h5py.h5a.exists(file.id, n.encode())}


def read_by_prefix(path: StrPath, starts: tuple[str, ...]) -> dict[str, Array]:
    """Read the values of the variables whose names begin with any of the prefixes in `starts`."""
    with opened(path) as file:
        names = [name for name in file if name.startswith(starts)]
    return read(path, names)


def renamed(fields: Fields, old: str, new: str) -> Fields:
    """Return the variables, with the dimension `old` renamed to `new`."""
    return {
        name: variable._replace(dims=tuple(new if dim == old else dim for dim in variable.dims))
        for name, variable in fields.items()
    }
