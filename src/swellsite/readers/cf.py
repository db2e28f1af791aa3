"""Open NetCDF files and Zarr stores, find their coordinates and decode their values.

Names, packing and missing values follow the CF (Climate and Forecast) conventions.
"""

import re
import warnings
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
import xarray as xr

from swellsite.core.conventions import Array, just_above, just_below
from swellsite.core.errors import InputError
from swellsite.readers import WORTH_COMPILING
from swellsite.readers.archives import Member, head
from swellsite.readers.ranges import reaches_outside

# A larger valid limit on packed wave data must be in packed integers, not in physical units.
_MAX_PHYSICAL_LIMIT = 400


def is_netcdf(path: Path) -> bool:
    """Return whether a path is a NetCDF file or a Zarr store (a folder), whatever its name."""
    return path.is_dir() or head(path).startswith((b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF"))


def open_dataset(member: Member) -> xr.Dataset:
    """Open a NetCDF file or a Zarr store lazily, without decoding its stored values."""
    # The readers buffer their own data, and the default cache of 64 MB per variable would add up.
    netCDF4.set_chunk_cache(1 << 20)
    engine = "zarr" if member.path.is_dir() else "netcdf4"
    try:
        with warnings.catch_warnings(action="ignore"):
            data = xr.open_dataset(
                member.path,
                engine=engine,
                decode_cf=False,
                cache=False,
                create_default_indexes=False,
            )
    except (OSError, ValueError, KeyError) as error:
        raise InputError(f"{member.name}: cannot be opened ({error}). Fetch it again.") from None
    # The classic format silently reads zeros past the end of a truncated file.
    classic = engine == "netcdf4" and head(member.path).startswith(b"CDF")
    if classic and member.path.stat().st_size < data.nbytes:
        data.close()
        raise InputError(f"{member.name}: the file is cut short. Fetch it again.")
    return data


def named(data: xr.Dataset, names: Iterable[str]) -> str | None:
    """Return the name of the variable that matches the earliest of `names`, or None.

    A variable matches by its name or its CF standard name. The case of `names` does not matter.
    """
    by_name = {
        str(v.attrs.get("standard_name")): str(name)
        for name, v in reversed(list(data.variables.items()))
    }
    by_name |= {str(name).lower(): str(name) for name in data.variables}
    return next((by_name[name.lower()] for name in names if name.lower() in by_name), None)


def longitude_name(data: xr.Dataset, stated: str | None = None) -> str | None:
    """Return the name of the longitude variable, or None. `stated` is the user's name for it."""
    return _axis_name(data, [stated] if stated else ["longitude", "lon", "nav_lon"], "degrees?_?e")


def latitude_name(data: xr.Dataset, stated: str | None = None) -> str | None:
    """Return the name of the latitude variable, or None. `stated` is the user's name for it."""
    return _axis_name(data, [stated] if stated else ["latitude", "lat", "nav_lat"], "degrees?_?n")


def longitude(data: xr.Dataset, stated: str | None = None) -> xr.Variable | None:
    """Return a dataset's decoded longitudes in degrees, or None if it has none."""
    return _unpacked_variable(data, longitude_name(data, stated))


def latitude(data: xr.Dataset, stated: str | None = None) -> xr.Variable | None:
    """Return a dataset's decoded latitudes in degrees, or None if it has none."""
    return _unpacked_variable(data, latitude_name(data, stated))


def _axis_name(data: xr.Dataset, names: list[str], units_pattern: str) -> str | None:
    """Find a coordinate variable by one of `names`, or else by its units, and return its name."""
    by_units = (
        str(n)
        for n, v in data.variables.items()
        if re.match(units_pattern, str(v.attrs.get("units")).lower())
    )
    return named(data, names) or next(by_units, None)


def _unpacked_variable(data: xr.Dataset, name: str | None) -> xr.Variable | None:
    """Return the named variable with its values unpacked, or None if there is no name."""
    if not name:
        return None
    variable = data.variables[name]
    return xr.Variable(variable.dims, unpack(variable.values, variable.attrs))


def unpack(stored: Array, attrs: Mapping[str, Any], dtype: str = "f8") -> Array:
    """Apply the CF scale and offset to stored numbers, and turn missing values into NaN."""
    numbers = stored
    if str(attrs.get("_Unsigned")).lower() == "true":
        numbers = stored.view(stored.dtype.str.replace("i", "u"))
    scale, offset = (
        _intended_decimal(attrs.get("scale_factor", 1)),
        _intended_decimal(attrs.get("add_offset", 0)),
    )
    if (scale, offset) != (1, 0):
        numbers = numbers.astype(float) * scale + offset
    with np.errstate(over="ignore"):
        values = np.array(numbers, dtype)
    for fill in _fill_values(stored.dtype, attrs):
        values[stored == fill] = np.nan
    return values


def _fill_values(dtype: np.dtype, attrs: Mapping[str, Any]) -> set[Any]:
    """Return the stored numbers that mean "missing" in a variable with these attributes."""
    fills = {v for key in ("_FillValue", "missing_value") for v in np.ravel(attrs.get(key, []))}
    if "_FillValue" not in attrs and dtype.kind in "iu" and dtype.itemsize > 1:
        fills.add(netCDF4.default_fillvals[dtype.str[1:]])
    return {fill for fill in fills if not isinstance(fill, str)}


def decoder(dtype: np.dtype, attrs: Mapping[str, Any]) -> Callable[[Array], Array]:
    """Return a fast function that unpacks a variable's stored numbers to float32.

    It works like `unpack`, and also turns values outside the variable's valid range into NaN.
    """
    decode, (low, high) = _unpacker(dtype.newbyteorder("="), attrs), _valid_range(dtype, attrs)

    def decode_within_range(stored: Array) -> Array:
        values = decode(stored.astype(stored.dtype.newbyteorder("="), copy=False))
        if np.isfinite([low, high]).any() and reaches_outside(values, low, high):
            values[(values < low) | (values > high)] = np.nan
        return values

    return decode_within_range


def _valid_range(dtype: np.dtype, attrs: Mapping[str, Any]) -> tuple[float, float]:
    """Return the lowest and highest valid value of a variable, in physical (unpacked) units.

    CF asks for these limits as packed integers, but many files give them in physical units, so
    their type and size decide which is meant. Without usable limits, the range is infinite.
    """
    stated_range = attrs.get(
        "valid_range", [attrs.get("valid_min", -np.inf), attrs.get("valid_max", np.inf)]
    )
    try:
        low, high = np.ravel(stated_range).astype(float)
    except ValueError:
        return -np.inf, np.inf
    scale, offset = (
        _intended_decimal(attrs.get("scale_factor", 1)),
        _intended_decimal(attrs.get("add_offset", 0)),
    )
    ends = np.abs([end for end in (low, high) if np.isfinite(end)])
    has_integer_limits = all(
        np.asarray(attrs[k]).dtype.kind in "iu" for k in attrs if k.startswith("valid_")
    )
    if (
        dtype.kind in "iu"
        and has_integer_limits
        and ends.max(initial=0) > (0 if dtype.itemsize == 1 else _MAX_PHYSICAL_LIMIT)
    ):
        low, high = sorted((low * scale + offset, high * scale + offset))
    if not low < high:
        return -np.inf, np.inf
    slack = abs(scale) / 2 if dtype.kind in "iu" else 0
    return float(just_below(low) - slack), float(just_above(high) + slack)


def _unpacker(dtype: np.dtype, attrs: Mapping[str, Any]) -> Callable[[Array], Array]:
    """Return the fastest function that unpacks stored numbers of this type to float32."""
    if dtype.kind not in "iu" or dtype.itemsize != 2:
        return lambda stored: unpack(stored, attrs, "f4")
    scale, fills = _intended_decimal(attrs.get("scale_factor", 1)), _fill_values(dtype, attrs)

    fill: Any = next(iter(fills), None)
    is_usual = dtype == np.dtype("i2") and len(fills) == 1 and isinstance(fill, np.int16)

    def apply_scale(stored: Array) -> Array:
        """Multiply packed integers by the scale factor, and turn fill values into NaN."""
        if is_usual and stored.size >= WORTH_COMPILING:
            from swellsite.readers import compiled

            return compiled.scaled(stored.ravel(), np.float32(scale), fill).reshape(stored.shape)
        values = np.multiply(stored, np.float32(scale), dtype="f4")
        for fill_value in fills:
            np.copyto(values, np.float32("nan"), where=stored == fill_value)
        return values

    if not _intended_decimal(attrs.get("add_offset", 0)) and "_Unsigned" not in attrs:
        return apply_scale
    # Adding an offset in float32 would lose precision, and a lookup table is faster than float64.
    lookup = unpack(np.arange(2**16, dtype="u2").view(dtype), attrs, "f4")
    return lambda stored: lookup.take(stored.view("u2"))


def _intended_decimal(number: Any) -> float:
    """Undo the rounding error of a number stored as float32: return 0.01 for 0.009999999776."""
    value = float(np.ravel(number)[0])
    return float(str(np.float32(value))) if float(np.float32(value)) == value else value
