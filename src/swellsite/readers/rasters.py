"""Read the part of a raster or a NetCDF map that covers a box, on longitudes and latitudes."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import rasterio
import xarray as xr
from rasterio.enums import Resampling
from rasterio.vrt import WarpedVRT
from rasterio.windows import Window

from swellsite.core import limits
from swellsite.core.boxes import Box
from swellsite.core.cells import between
from swellsite.core.conventions import Array, near_longitude
from swellsite.core.errors import InputError
from swellsite.readers import cf
from swellsite.readers.crs import choose_crs

# These are ascending longitudes, ascending latitudes, and values by latitude and longitude.
Pixels = tuple[Array, Array, Array]


class NoRaster(InputError):
    """The error raised when GDAL finds no raster in a file."""


@contextmanager
def opened_raster(source: object, name: str) -> Iterator[Any]:
    """Open a raster for a `with` block, and turn GDAL's errors into `NoRaster`."""
    try:
        with warnings.catch_warnings(action="ignore"), rasterio.open(source) as raster:
            yield raster
    except rasterio.errors.RasterioError as error:
        raise NoRaster(
            f"{name}: cannot be read as a raster ({error}). Save it as a GeoTIFF."
        ) from None


def raster_pixels(
    raster: Any, stated_crs: str | None, box: Box, name: str, study_key: str, smooth: bool = True
) -> Pixels:
    """Return the longitudes, latitudes and scaled values of a raster's first band within a box.

    A projected or rotated raster is resampled: bilinearly if `smooth`, and otherwise by taking the
    largest value.
    """
    if not raster.count or raster.transform.is_identity:
        raise InputError(f"{name}: it does not say where it lies. Save it as a GeoTIFF with a CRS.")
    crs = choose_crs(raster.crs and raster.crs.to_wkt(), stated_crs, name, study_key)
    if crs.is_geographic and raster.transform.is_rectilinear:
        lon, lat, values = _read_band(raster, box, name)
    else:
        resampling = Resampling.bilinear if smooth else Resampling.max
        warp = {"src_crs": crs, "crs": "EPSG:4326", "resampling": resampling, "tolerance": 0.01}
        with WarpedVRT(raster, dtype="float32", nodata=np.nan, **warp) as warped:
            lon, lat, values = _read_band(warped, box, name)
    return lon, lat, values * np.float32(raster.scales[0]) + np.float32(raster.offsets[0])


def map_pixels(
    variable: xr.Variable, lon: xr.Variable, lat: xr.Variable, box: Box, name: str
) -> Pixels:
    """Return the longitudes, latitudes and unpacked values of a NetCDF variable within a box."""
    lons, lats, columns, rows = _axes_within_box(lon.values, lat.values.astype(float), box, name)
    if not (len(columns) and len(rows)):
        return lons, lats, np.empty(0, "f4")
    x, y = lon.dims[0], lat.dims[0]
    flat = variable.isel({dim: 0 for dim in variable.dims if dim not in (x, y)})
    band = slice(rows.min(), rows.max() + 1)
    slabs = [
        flat.isel({x: slab, y: band})
        .load()
        .transpose(y, x)
        .values[np.ix_(rows - rows.min(), order)]
        for slab, order in _contiguous_slices(columns)
    ]
    return lons, lats, cf.decoder(variable.dtype, variable.attrs)(np.concatenate(slabs, axis=1))


def _read_band(raster: Any, box: Box, name: str) -> Pixels:
    """Read the first band within a box from a raster whose axes are longitude and latitude."""
    transform = raster.transform
    lon = transform.c + transform.a * (np.arange(raster.width) + 0.5)
    lat = transform.f + transform.e * (np.arange(raster.height) + 0.5)
    lon, lat, columns, rows = _axes_within_box(lon, lat, box, name)
    if not (len(columns) and len(rows)):
        return lon, lat, np.empty(0, "f4")
    band = slice(rows.min(), rows.max() + 1)
    slabs = [
        raster.read(
            1, window=Window.from_slices(band, slab), masked=True, out_dtype="float32"
        ).filled(np.nan)[np.ix_(rows - rows.min(), order)]
        for slab, order in _contiguous_slices(columns)
    ]
    return lon, lat, np.concatenate(slabs, axis=1)


def _indices_covering(axis: Array, low: float, high: float) -> Array:
    """Return the indices of an axis that cover a range plus a margin, by ascending axis value."""
    ordered, indices = np.unique(axis.round(7), return_index=True)
    margin = 2.5 * np.median(np.diff(ordered)) if len(ordered) > 1 else 0
    return indices[between(ordered, low - margin, high + margin)]


def _axes_within_box(
    lon: Array, lat: Array, box: Box, name: str
) -> tuple[Array, Array, Array, Array]:
    """Return the longitudes and latitudes that cover a box, and their column and row indices."""
    lon = near_longitude(lon, (box[0] + box[2]) / 2)
    columns, rows = _indices_covering(lon, box[0], box[2]), _indices_covering(lat, box[1], box[3])
    fix = "Use a coarser grid, or narrow waves.bbox."
    limits.within("pixels of a raster in the study area", len(columns) * len(rows), name, fix)
    return lon[columns], lat[rows], columns, rows


def _contiguous_slices(indices: Array) -> Iterable[tuple[slice, Array]]:
    """Split indices into contiguous slices to read, each with the order in which to put its values.

    There are several slices if a box spans the longitude at which a global file starts and ends.
    """
    for run in np.split(indices, np.flatnonzero(np.abs(np.diff(indices)) > 1) + 1):
        yield slice(run.min(), run.max() + 1), run - run.min()
