"""NetCDF results.

These use netCDF4 directly. Importing xarray, and the dask that it brings, takes about a second,
which is more than most of the many short jobs need for their work.
"""

from collections.abc import Container, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

import h5py
import netCDF4
import numpy as np

from swellsite.core.atomic import StrPath, atomic
from swellsite.core.conventions import Array
from swellsite.core.recent import is_small, while_unchanged
from swellsite.core.version import __version__
from swellsite.store.provenance import Provenance

_AUXILIARY = ("lon", "lat", "station", "point_lon", "point_lat")
_LENGTH = "_length"
_REAL_CALENDARS = ("standard", "proleptic_gregorian", "julian")


class Field(NamedTuple):
    """A variable, in the form that `xarray.Dataset` accepts too."""

    dims: tuple[str, ...]
    values: Array
    attrs: dict[str, Any]


Fields = dict[str, Field]


def field(dims: str, values: Any, long_name: str, units: str | None = "1", **attrs: Any) -> Field:
    """A described variable. `dims` holds the dimensions' names, separated by spaces."""
    described = {"long_name": long_name} | ({"units": units} if units else {}) | attrs
    return Field(tuple(dims.split()), np.asarray(values), described)


def positions(lon: Array, lat: Array, dims: tuple[str, str] = ("cell", "cell")) -> Fields:
    """The `lon` and `lat` coordinates."""
    return {
        "lon": field(dims[0], lon, "longitude", "degrees_east", standard_name="longitude"),
        "lat": field(dims[1], lat, "latitude", "degrees_north", standard_name="latitude"),
    }


def some_cells(cells: Mapping[str, Array], ids: Array) -> Fields:
    """The coordinates of these entries in the study's list of cells."""
    fields = positions(cells["lon"][ids], cells["lat"][ids])
    if "station" in cells:
        fields["station"] = field("cell", cells["station"][ids], "name of the station", None)
    return fields | {
        "cell_id": field("cell", ids.astype("i4"), "position in the study's list of cells")
    }


def months() -> Fields:
    """The `month` coordinate."""
    return {"month": field("month", np.arange(1, 13, dtype="i4"), "calendar month")}


def years(numbers: Iterable[int]) -> Fields:
    """The `year` coordinate."""
    return {"year": field("year", np.array(list(numbers), dtype="i4"), "calendar year")}


@contextmanager
def create(
    path: StrPath, title: str, provenance: Provenance, **attrs: Any
) -> Iterator[netCDF4.Dataset]:
    """A new file to fill. Provenance is written last, so it holds the notes taken meanwhile."""
    with atomic(path) as scratch, netCDF4.Dataset(scratch, "w") as file:
        yield file
        for variable in file.variables.values():
            if getattr(variable, "calendar", None) in _REAL_CALENDARS:
                variable.units_metadata = "leap_seconds: none"
        about = {"Conventions": "CF-1.11", "title": title, "history": f"Swellsite {__version__}"}
        file.setncatts(about | attrs | provenance.attributes())


def put(file: netCDF4.Dataset, fields: Mapping[str, Field]) -> None:
    """Add variables. Those along a position or a `station` name it as their coordinates."""
    auxiliary, filled = {n: fields[n].dims[0] for n in _AUXILIARY if n in fields}, []
    for name, (dims, values, attrs) in fields.items():
        for dim, size in zip(dims, values.shape, strict=True):
            if dim not in file.dimensions:
                file.createDimension(dim, size)
        is_coordinate = name in dims or name in auxiliary
        is_text = values.dtype.kind in "OUT"
        if is_text and name in dims:
            _put_labels(file, name, values, attrs)
            continue
        missing = np.nan if values.dtype.kind == "f" and not is_coordinate else None
        kind: Any = str if is_text else values.dtype.str[1:]
        variable = file.createVariable(name, kind, dims, fill_value=missing)
        variable.setncatts(attrs)
        along = [n for n, dim in auxiliary.items() if dim in dims and dim != n]
        if along and not is_coordinate:
            variable.coordinates = " ".join(along)
        if values.size:
            filled.append((variable, values.astype(object) if is_text else values))
    for variable, values in filled:  # NetCDF rewrites its header at each change from describing
        variable[...] = values


def _put_labels(file: netCDF4.Dataset, name: str, texts: Array, attrs: Mapping[str, Any]) -> None:
    """As characters: CF allows no coordinate variable of strings. xarray reads both alike."""
    encoded = np.array([text.encode() for text in texts], "S")
    file.createDimension(name + _LENGTH, encoded.itemsize)
    variable = file.createVariable(name, "S1", (name, name + _LENGTH))
    if len(texts):
        variable[...] = encoded.view("S1").reshape(len(texts), -1)
    variable.setncatts({**attrs, "_Encoding": "utf-8"})


def labels(variable: h5py.Dataset | netCDF4.Variable) -> list[str]:
    """Those of a dimension. Format version 1 has them as strings."""
    return [bytes(row).rstrip(b"\0").decode() for row in variable[:]]


def write(
    path: StrPath, fields: Mapping[str, Field], title: str, provenance: Provenance, **attrs: Any
) -> None:
    """Write a whole result."""
    with create(path, title, provenance, **attrs) as file:
        put(file, fields)


def opened(path: StrPath) -> h5py.File:
    """A result for reading in parts. Missing values come as NaN.

    netCDF4 reads 4 MB and every variable's description to open a file, which takes it fifteen
    times as long as h5py. That counts where each job opens every year.
    """
    return h5py.File(path, "r", locking=False)


def attribute(item: h5py.HLObject, name: str) -> Any:
    """An attribute of an opened file or of a variable in it, as netCDF4 would give it."""
    stored = h5py.h5a.open(item.id, name.encode())
    if stored.shape is None:
        return ""
    stored.read(values := np.empty(stored.shape, stored.dtype))
    value = values.ravel()[0] if values.size == 1 else values
    return value.decode() if isinstance(value, bytes) else value


def part(file: h5py.File, name: str, along: slice = slice(None)) -> Array:
    """A stretch of the last axis of a numeric variable in an opened file, or all of it.

    Indexing the file is slower where the variable is small.
    """
    stored = h5py.h5d.open(file.id, name.encode())
    *lead, length = (space := stored.get_space()).shape
    span = range(length)[along]
    values = np.empty((*lead, len(span)), stored.dtype)
    if values.size:
        space.select_hyperslab((*[0] * len(lead), span.start), values.shape)
        stored.read(h5py.h5s.create_simple(values.shape), space, values)
    return values


def read_fields(path: StrPath) -> Fields:
    """A whole result."""
    with netCDF4.Dataset(path) as file:
        file.set_auto_mask(False)
        file.set_auto_chartostring(False)
        return {name: _field_of(variable) for name, variable in file.variables.items()}


def _field_of(variable: netCDF4.Variable) -> Field:
    own = ("_FillValue", "_Encoding", "coordinates")
    attrs = {key: value for key, value in variable.__dict__.items() if key not in own}
    if variable.dimensions[-1:] == (variable.name + _LENGTH,):
        return Field(variable.dimensions[:1], np.array(labels(variable), object), attrs)
    return Field(variable.dimensions, variable[...], attrs)


def read(path: StrPath, names: Container[str] | None = None) -> dict[str, Array]:
    """The values of a whole result, or of those of these variables that it has."""
    if not is_small(path):
        return _read(path, names)
    kept = _read_once(path).items()
    return {name: values.copy() for name, values in kept if names is None or name in names}


def _read(path: StrPath, names: Container[str] | None = None) -> dict[str, Array]:
    with opened(path) as file:
        every = [name.decode() for name in file.id]
        wanted = [name for name in every if names is None or name in names]
        found = {name: h5py.h5d.open(file.id, name.encode()) for name in wanted}
        return {
            name: _values(stored, name + _LENGTH in every)
            for name, stored in found.items()
            if not _is_bare_dimension(stored)
        }


_read_once = while_unchanged(most=128)(_read)


def _is_bare_dimension(stored: h5py.h5d.DatasetID) -> bool:
    """NetCDF keeps a dimension that has no variable as a dataset with this mark."""
    name = h5py.h5ds.get_scale_name(stored) if h5py.h5ds.is_scale(stored) else b""
    return bool(name.startswith(b"This is a netCDF dim"))


def _values(stored: h5py.h5d.DatasetID, is_labels: bool) -> Array:
    if is_labels:
        return np.array(labels(h5py.Dataset(stored)), object)
    values = np.empty(stored.shape, stored.dtype)
    if values.dtype == object:
        return np.asarray(h5py.Dataset(stored).asstr()[...])
    if values.size:
        stored.read(h5py.h5s.ALL, h5py.h5s.ALL, values)
    return values


def attributes(path: StrPath, names: Iterable[str] | None = None) -> dict[str, Any]:
    """A result's global attributes, or those of these that it has."""
    with opened(path) as file:
        if names is None:
            names = [name for name in file.attrs if not name.startswith("_")]
        return {n: attribute(file, n) for n in names if h5py.h5a.exists(file.id, n.encode())}


def read_some(path: StrPath, starts: tuple[str, ...]) -> dict[str, Array]:
    """The values of the variables whose names start with any of these."""
    with opened(path) as file:
        names = [name for name in file if name.startswith(starts)]
    return read(path, names)


def renamed(fields: Fields, old: str, new: str) -> Fields:
    """The variables with another name for one of their dimensions."""
    return {
        name: found._replace(dims=tuple(new if dim == old else dim for dim in found.dims))
        for name, found in fields.items()
    }
