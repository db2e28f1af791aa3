"""Bathymetry in GeoTIFF or NetCDF, as height or depth, brought to one form."""

import logging
import re
import warnings
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
import rasterio
import shapely
import xarray as xr
from rasterio.enums import Resampling
from rasterio.vrt import WarpedVRT
from rasterio.windows import Window

from swellsite.core import limits
from swellsite.core.bathymetry import Bathymetry
from swellsite.core.boxes import Box
from swellsite.core.cells import between
from swellsite.core.conventions import Array, near_longitude
from swellsite.core.errors import InputError
from swellsite.readers import cf
from swellsite.readers.archives import Member, only_member
from swellsite.readers.options import GridOptions
from swellsite.readers.vectors import stated_crs

log = logging.getLogger(__name__)

_HEIGHTS = ("elevation", "z", "altitude", "height", "topo", "rose")
_DEPTHS = ("deptho", "depth", "wmb", "dpt", "h", "bathymetry", "bathy")
_METRES = {"ft": 0.3048, "feet": 0.3048, "foot": 0.3048, "fathom": 1.8288, "fathoms": 1.8288}
_METRES |= {"km": 1000, "cm": 0.01, "dm": 0.1}
_SENTINELS = (-9999, 9999)
_DEEPEST_M = 11_500


class _Piece(NamedTuple):
    lon: Array
    lat: Array
    values: Array
    positive: str | None  # up or down, if the file says


def read_bathymetry(
    paths: Sequence[str], name: str, settings: GridOptions, box: Box, land: shapely.Geometry
) -> Bathymetry:
    """The part of the tiles that covers the box. The land helps to tell height from depth."""
    pieces = []
    for path in paths:
        with only_member(path) as member:
            piece = (_from_netcdf if cf.is_netcdf(member.path) else _from_raster)(
                member, settings, box
            )
        pieces += [piece] * (piece.values.size > 0)
    lon, lat, values = _mosaic(pieces) if pieces else (np.empty(0),) * 3
    values[np.isin(values, _SENTINELS) | (np.abs(values) > _DEEPEST_M)] = np.nan
    if min(len(lon), len(lat)) < 2 or np.isnan(values).all():
        raise InputError(
            f"{name}: it has no depths in the study area {np.round(box, 2).tolist()}. Give "
            "`bathymetry` a grid of this coast, and check its CRS."
        )
    bathymetry = Bathymetry(lon, lat, values)
    if _positive(bathymetry, settings.positive, pieces[0].positive, land, name) == "up":
        np.negative(values, out=values)
    rows, columns = np.nonzero(np.isnan(values))  # blank land is given 0 m, so the sea reaches it
    ashore = shapely.contains_xy(land, lon[columns], lat[rows])
    values[rows[ashore], columns[ashore]] = 0
    return bathymetry


def _window(axis: Array, low: float, high: float) -> Array:
    """The indices, in ascending order of the axis, that cover a range with pixels to spare."""
    ordered, at = np.unique(axis.round(7), return_index=True)
    spare = 2.5 * np.median(np.diff(ordered)) if len(ordered) > 1 else 0
    return at[between(ordered, low - spare, high + spare)]


def _windows(lon: Array, lat: Array, box: Box, name: str) -> tuple[Array, Array, Array, Array]:
    lon = near_longitude(lon, (box[0] + box[2]) / 2)
    columns, rows = _window(lon, box[0], box[2]), _window(lat, box[1], box[3])
    fix = "Use coarser bathymetry, or narrow waves.bbox."
    limits.within("pixels of bathymetry in the study area", len(columns) * len(rows), name, fix)
    return lon[columns], lat[rows], columns, rows


def _runs(at: Array) -> Iterable[tuple[slice, Array]]:
    """Indices as slabs to read, each with the order to put it in. A box may span a file's seam."""
    for run in np.split(at, np.flatnonzero(np.abs(np.diff(at)) > 1) + 1):
        yield slice(run.min(), run.max() + 1), run - run.min()


def _from_netcdf(member: Member, settings: GridOptions, box: Box) -> _Piece:
    with cf.open_dataset(member) as data:
        lon, lat = cf.longitude(data), cf.latitude(data)
        name = _variable(data, settings, member.name)
        variable = data.variables[name]
        if lon is None or lat is None or np.abs(lat.values).max() > 90.01:
            lon, lat = data.variables.get("x"), data.variables.get("y")
            if lon is None or lat is None or np.abs(lat.values).max() > 90.01 or settings.crs:
                return _from_raster(
                    member, settings, box, f'NETCDF:"{member.path}":{name}', variable.attrs
                )
        if lon.ndim != 1 or lon.dims == lat.dims:
            raise InputError(
                f"{member.name}: {name} is not on a regular grid. Save it as a GeoTIFF."
            )
        lons, lats, columns, rows = _windows(lon.values, lat.values.astype(float), box, member.name)
        if not (len(columns) and len(rows)):
            return _Piece(lons, lats, np.empty(0), None)
        x, y = lon.dims[0], lat.dims[0]
        flat = variable.isel({dim: 0 for dim in variable.dims if dim not in (x, y)})
        band = slice(rows.min(), rows.max() + 1)
        slabs = [
            flat.isel({x: slab, y: band})
            .load()
            .transpose(y, x)
            .values[np.ix_(rows - rows.min(), order)]
            for slab, order in _runs(columns)
        ]
        values = cf.decoder(variable.dtype, variable.attrs)(np.concatenate(slabs, axis=1))
        values *= _METRES.get(str(variable.attrs.get("units", "")).lower(), 1)
        return _Piece(lons, lats, values, _declared(name, variable.attrs))


def _variable(data: xr.Dataset, settings: GridOptions, file: str) -> str:
    maps = [str(name) for name, variable in data.data_vars.items() if variable.ndim >= 2]
    if settings.variable:
        known = [name for name in maps if name == settings.variable]
    else:
        known = [name for usual in _HEIGHTS + _DEPTHS for name in maps if name.lower() == usual]
        known = known or maps * (len(maps) == 1)
    if not known:
        raise InputError(f"{file}: set bathymetry.variable to one of its maps: {', '.join(maps)}.")
    return known[0]


def _declared(name: str, attrs: Any) -> str | None:
    if str(attrs.get("positive", "")).lower() in ("up", "down"):
        return str(attrs["positive"]).lower()
    words = f"{attrs.get('standard_name', '')} {name} {attrs.get('long_name', '')}".lower()
    found = re.search(r"depth|height|elevation|altitude", words)
    return found and ("down" if found[0] == "depth" else "up")


def _from_raster(
    member: Member, settings: GridOptions, box: Box, source: str = "", attrs: Any = None
) -> _Piece:
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            rasterio.open(source or member.path) as raster,
        ):
            crs = stated_crs(settings.crs, "bathymetry") if settings.crs else raster.crs
            if not crs or raster.transform.is_identity:
                raise InputError(
                    f"{member.name}: the bathymetry has no CRS. State it as bathymetry.crs."
                )
            scale = raster.scales[0] * (unit := _METRES.get((raster.units[0] or "").lower(), 1))
            offset = raster.offsets[0] * unit
            positive = _declared(raster.descriptions[0] or "", attrs or raster.tags(1))
            if crs.is_geographic and raster.transform.is_rectilinear:
                lon, lat, values = _read_raster(raster, box, member.name)
            else:
                warp = {"src_crs": crs, "crs": "EPSG:4326", "resampling": Resampling.bilinear}
                with WarpedVRT(
                    raster, dtype="float32", nodata=np.nan, tolerance=0.01, **warp
                ) as warped:
                    lon, lat, values = _read_raster(warped, box, member.name)
    except rasterio.errors.RasterioError as error:
        raise InputError(
            f"{member.name}: cannot be read as bathymetry ({error}). Save it as a GeoTIFF."
        ) from None
    return _Piece(lon, lat, values * np.float32(scale) + np.float32(offset), positive)


def _read_raster(raster: Any, box: Box, name: str) -> tuple[Array, Array, Array]:
    step = raster.transform
    lon = step.c + step.a * (np.arange(raster.width) + 0.5)
    lat = step.f + step.e * (np.arange(raster.height) + 0.5)
    lon, lat, columns, rows = _windows(lon, lat, box, name)
    if not (len(columns) and len(rows)):
        return lon, lat, np.empty(0, "f4")
    band = slice(rows.min(), rows.max() + 1)
    slabs = [
        raster.read(
            1, window=Window.from_slices(band, slab), masked=True, out_dtype="float32"
        ).filled(np.nan)[np.ix_(rows - rows.min(), order)]
        for slab, order in _runs(columns)
    ]
    return lon, lat, np.concatenate(slabs, axis=1)


def _mosaic(pieces: list[_Piece]) -> tuple[Array, Array, Array]:
    if len(pieces) == 1:
        return pieces[0][:3]
    axes, places = [], []
    for own in ([piece.lon for piece in pieces], [piece.lat for piece in pieces]):
        longest = max(own, key=len)
        step, first = np.ptp(longest) / (len(longest) - 1), min(axis[0] for axis in own)
        places.append([np.rint((axis - first) / step).astype(int) for axis in own])
        axes.append(first + step * np.arange(max(at[-1] for at in places[-1]) + 1))
    size = len(axes[0]) * len(axes[1])
    limits.within(
        "pixels of bathymetry in the study area", size, "bathymetry", "Narrow waves.bbox."
    )
    values = np.full((len(axes[1]), len(axes[0])), np.nan, "f4")
    for piece, columns, rows in zip(pieces, *places, strict=True):
        at = np.ix_(rows, columns)
        values[at] = np.where(np.isnan(piece.values), values[at], piece.values)
    return axes[0], axes[1], values


def _positive(
    bathymetry: Bathymetry,
    stated: str | None,
    declared: str | None,
    land: shapely.Geometry,
    name: str,
) -> str:
    """Which way the values count: as the study states, else as the file and its values agree."""
    rows, columns = (slice(None, None, 1 + size // 300) for size in bathymetry.depth.shape)
    sample = bathymetry.depth[rows, columns]
    afloat = ~shapely.contains_xy(land, bathymetry.lon[None, columns], bathymetry.lat[rows, None])
    below, above = ((afloat & side).sum() for side in (sample < 0, sample > 0))
    # With no land to leave out, only a grid that is all of one sign speaks for itself.
    margin = 0 if land.is_empty else 0.25
    evident = "up" if above <= margin * below else "down" if below <= margin * above else None
    if stated or (declared and evident in (None, declared)):
        if stated and evident not in (None, stated):
            log.warning(f"{name}: with bathymetry.positive {stated}, most of the sea is dry land.")
        return str(stated or declared)
    if evident and not declared:
        log.info(f"{name}: its values show that it counts positive {evident}.")
        return evident
    if (declared, evident) == ("down", "up"):
        log.warning(
            f"{name}: it is called a depth, but is negative at sea, so it is read as a height."
        )
        return "up"
    raise InputError(
        f"{name}: it is unclear whether it holds heights or depths. Set bathymetry.positive to up "
        "(the sea is negative) or down."
    )
