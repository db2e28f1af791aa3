"""Read one file of heights or depths: a NetCDF map, a raster, or a table of soundings."""

import logging
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from swellsite.core.boxes import Box
from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers import cf
from swellsite.readers.account import list_columns, warn_of_ignored_settings
from swellsite.readers.archives import Member
from swellsite.readers.lengths import metres_in
from swellsite.readers.options import GridOptions
from swellsite.readers.rasters import NoRaster, map_pixels, opened_raster, raster_pixels
from swellsite.readers.signatures import format_of, refuse_known
from swellsite.readers.soundings import has_many_columns, read_soundings

log = logging.getLogger(__name__)

_HEIGHT_NAMES = ("elevation", "z", "altitude", "height", "topo", "rose")
_DEPTH_NAMES = ("deptho", "depth", "wmb", "dpt", "h", "bathymetry", "bathy")
_CODE_GRID_NAME = re.compile(
    r"identifier|(?<![a-z])([ts]id|mask|source_?id)(?![a-z])", re.IGNORECASE
)
# These are the codes that GEBCO's type identifier grid may hold.
_GEBCO_TYPES = (0, *range(10, 18), *range(40, 47), 70, 71, 72)


class NoDepths(InputError):
    """The error raised when a file holds something other than heights or depths."""


class Piece(NamedTuple):
    """One file's heights or depths in metres, on ascending longitudes and latitudes."""

    lon: Array
    lat: Array
    values: Array
    positive: str | None  # This is "up" or "down" if the file declares it.


def read_piece(member: Member, settings: GridOptions, box: Box) -> Piece:
    """Read the heights or depths that cover a box from one file of any supported format."""
    if cf.is_netcdf(member.path):
        return _from_netcdf(member, settings, box)
    try:
        # GDAL would silently take the third column of a wide table as the depth.
        if not has_many_columns(member.path):
            piece = _from_raster(member, settings, box)
            warn_of_ignored_settings(settings, ["variable"], member.name, "a raster")
            return piece
    except NoRaster:
        if (known_format := format_of(member.path)) and known_format[0] == "a TIFF raster":
            raise
    refuse_known(member.path, member.name, "Save the depths as a GeoTIFF, or as x y z in text.")
    lon, lat, values, heading, unit = read_soundings(member, settings, box)
    scale = _metres_per_unit(unit, heading, settings, member.name)
    return Piece(lon, lat, values * np.float32(scale), _declared_direction(heading, {}))


def _from_netcdf(member: Member, settings: GridOptions, box: Box) -> Piece:
    """Read the heights or depths that cover a box from a NetCDF file or a Zarr store."""
    with cf.open_dataset(member) as stored:
        data = _from_old_gmt(stored) if {"x_range", "dimension", "z"} <= set(stored) else stored
        lon, lat = cf.longitude(data), cf.latitude(data)
        name = _depth_variable_name(data, settings, member.name)
        variable, attrs = data.variables[name], data[name].attrs
        list_columns(
            {name: "bathymetry"}, (str(n) for n in data.data_vars if n != name), "variables"
        )
        if "flag_values" in attrs or _CODE_GRID_NAME.search(f"{name} {attrs.get('long_name', '')}"):
            _refuse_codes(member.name, settings, name.lower() in ("tid", "sid"))
        if lon is None or lat is None or np.abs(lat.values).max() > 90.01:
            lon, lat = data.variables.get("x"), data.variables.get("y")
            if lon is None or lat is None or np.abs(lat.values).max() > 90.01 or settings.crs:
                return _from_raster(member, settings, box, f'NETCDF:"{member.path}":{name}', attrs)
        if lon.ndim != 1 or lon.dims == lat.dims:
            raise InputError(
                f"{member.name}: {name} is not on a regular grid. Save it as a GeoTIFF, or its "
                "nodes as x y z in text."
            )
        lons, lats, values = map_pixels(variable, lon, lat, box, member.name)
        unit, description = str(attrs.get("units", "")), str(attrs.get("long_name", ""))
        values *= _metres_per_unit(unit, description, settings, member.name)
        return Piece(lons, lats, values, _declared_direction(name, attrs))


def _from_old_gmt(stored: xr.Dataset) -> xr.Dataset:
    """Convert a grid in the format of GMT before version 4 to a dataset with x and y axes.

    That format stores the rows one after another in a flat array, starting from the north.
    """
    sizes, attrs = stored["dimension"].values, stored["z"].attrs
    axes = {}
    for axis, size in zip("xy", sizes, strict=True):
        low, high = stored[f"{axis}_range"].values
        inset = (high - low) / size / 2 * int(attrs.get("node_offset", 0))
        axes[axis] = np.linspace(low + inset, high - inset, size)
    values = stored["z"].values.reshape(sizes[::-1])[::-1]
    units = {"units": stored["z_range"].attrs.get("units", "")} if "z_range" in stored else {}
    return xr.Dataset({"z": (("y", "x"), values, units | attrs)}, axes)


def _from_raster(
    member: Member,
    settings: GridOptions,
    box: Box,
    source: str = "",
    attrs: Mapping[str, Any] | None = None,
) -> Piece:
    """Read the heights or depths that cover a box through GDAL, and refuse pictures and codes.

    For a NetCDF variable, `source` is GDAL's name for it and `attrs` holds its attributes.
    """
    with opened_raster(source or member.path, member.name) as raster:
        colours = {colour.name for colour in raster.colorinterp}
        is_bytes = set(raster.dtypes) <= {"uint8", "int8"}
        is_integer, named_as_codes = (
            "int" in raster.dtypes[0],
            bool(_CODE_GRID_NAME.search(member.path.name)),
        )
        if is_bytes and (raster.count >= 3 or "palette" in colours):
            kind = "with a palette" if raster.count < 3 else f"of {raster.count} bands"
            raise NoDepths(
                f"{member.name}: it is a colour picture {kind}, not a grid of depths. Give "
                "bathymetry.path the grid that it was drawn from."
            )
        lon, lat, values = raster_pixels(raster, settings.crs, box, member.name, "bathymetry")
        tags = {key.lower(): value for key, value in (attrs or raster.tags(1)).items()}
        unit = raster.units[0] or tags.get("units") or raster.tags().get("units", "")
        description = raster.descriptions[0] or ""
    codes = np.unique(values[~np.isnan(values)]) if is_integer or named_as_codes else np.empty(0)
    if (
        len(codes)
        and np.isin(codes, _GEBCO_TYPES).all()
        and (is_bytes or named_as_codes or len(codes) > 2)
    ):
        _refuse_codes(member.name, settings, named_as_codes)
    elif is_bytes and len(codes) and not settings.unit:
        log.warning(
            f"{member.name}: it holds only whole numbers up to 255, as a shaded relief or a map of "
            "classes would. If they are depths, say so with bathymetry.unit."
        )
    scale = np.float32(_metres_per_unit(str(unit), description, settings, member.name))
    return Piece(lon, lat, values * scale, _declared_direction(description, tags))


def _refuse_codes(file: str, settings: GridOptions, named_as_codes: bool) -> None:
    """Refuse a grid that seems to hold data-source codes instead of depths.

    The study can overrule this by stating a unit, unless the grid's name says that it holds codes.
    """
    if named_as_codes or not settings.unit:
        raise NoDepths(
            f"{file}: it holds source codes, like GEBCO's type identifier grid, not depths. Give "
            "bathymetry.path the grid of elevations."
            + " If these are depths, set bathymetry.unit."
            * (not named_as_codes)
        )


def _metres_per_unit(unit: str, description: str, settings: GridOptions, file: str) -> float:
    """Return the factor that converts a file's values to metres, which is 1 if no unit is known.

    The study's setting comes first, then the file's unit, then its description. The unit may
    include other words, as in `feet below MLLW`.
    """
    candidates = [settings.unit or "", unit, *re.findall(r"[^\W_]+", unit)]
    candidates += re.findall(r"[^\W_]{2,}", description)
    name = next(filter(metres_in, candidates), None)
    if not name and unit.strip() and not re.fullmatch(r"(?i)unknown|none|z|-|1|user_z_unit", unit):
        log.warning(f"{file}: its unit {unit!r} is read as metres; else set bathymetry.unit.")
    elif not name:
        log.info("it names no unit, so metres are assumed; else set bathymetry.unit")
    elif metres_in(name) != 1:
        log.info(f"its values are converted from {name}")
    return metres_in(name or "m") or 1.0


def _depth_variable_name(data: xr.Dataset, settings: GridOptions, file: str) -> str:
    """Return the name of the NetCDF variable that holds the heights or depths."""
    maps = [str(name) for name, variable in data.data_vars.items() if variable.ndim >= 2]
    if settings.variable:
        matches = [name for name in maps if name == settings.variable]
    else:
        matches = [
            name for usual in _HEIGHT_NAMES + _DEPTH_NAMES for name in maps if name.lower() == usual
        ]
        matches = matches or maps * (len(maps) == 1)
    if not matches:
        fix = f"Set bathymetry.variable to one of {', '.join(maps)}." if maps else "Give a grid."
        raise (InputError if maps else NoDepths)(f"{file}: no map of depths is recognised. {fix}")
    return matches[0]


def _declared_direction(name: str, attrs: Any) -> str | None:
    """Return "up" or "down" if a variable's name or attributes say height or depth, else None."""
    if str(attrs.get("positive", "")).lower() in ("up", "down"):
        return str(attrs["positive"]).lower()
    words = f"{attrs.get('standard_name', '')} {name} {attrs.get('long_name', '')}".lower()
    match = re.search(r"depth|height|elevation|altitude", words)
    return match and ("down" if match[0] == "depth" else "up")
