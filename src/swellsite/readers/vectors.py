"""Vector layers in any format and CRS, brought to longitude and latitude and cut to the study."""

import warnings
import zipfile
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pyogrio
import pyproj
import shapely
from pyogrio.errors import DataLayerError, DataSourceError

from swellsite.core import limits
from swellsite.core.boxes import Box
from swellsite.core.conventions import Array, near_longitude
from swellsite.core.errors import InputError
from swellsite.readers.archives import head
from swellsite.readers.options import VectorFile

_SUFFIXES = {".gpkg", ".shp", ".geojson", ".json", ".kml", ".kmz", ".gml", ".fgb", ".gpx", ".tab"}
_VERTEX_SPACING_M = 500  # a line that is straight in its own projection bends in degrees


def is_vector(path: Path) -> bool:
    """Whether a file of places is a layer, rather than a table."""
    if path.is_dir() or _SUFFIXES & {suffix.lower() for suffix in path.suffixes[-2:]}:
        return path.suffix.lower() != ".tab" or head(path).startswith(b"!table")
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            return any(Path(name).suffix.lower() in _SUFFIXES for name in archive.namelist())
    return head(path).startswith((b"SQLite", b"{"))


def stated_crs(crs: str, place: str) -> pyproj.CRS:
    """The study's `crs` for a file."""
    try:
        return pyproj.CRS.from_user_input(crs)
    except pyproj.exceptions.CRSError:
        raise InputError(f"{place}.crs is {crs}. Write it like EPSG:32628.") from None


def read_layer(
    settings: VectorFile, place: str, box: Box | None = None, whole: bool = False, name: str = ""
) -> gpd.GeoDataFrame:
    """Valid, flat features, in the box's longitudes. `place` is the layer's key in the study.

    Features without a geometry are passed over, unless the layer must be `whole`. Messages call
    it by its `name`, or else by its path.
    """
    name = name or settings.path
    try:
        with warnings.catch_warnings(action="ignore"):
            features, crs = _read(settings, name, place, box)
    except (DataSourceError, DataLayerError, ValueError) as error:
        fix = f"Check {place}.where too." if settings.where else "Save it as a GeoPackage."
        raise InputError(
            f"{name}: cannot be read as a vector layer ({str(error).splitlines()[0]}). {fix}"
        ) from None
    blank = features.geometry.isna() | features.is_empty
    if whole and blank.any():
        raise InputError(f"{name}: feature {blank.argmax() + 1} has no geometry. Give it one.")
    features = features[~blank]
    shapes = _in_degrees(shapely.force_2d(features.geometry.to_numpy()), crs, name, place)
    if box:
        shapes = _cut(shapes, box)
    features = features.set_geometry(gpd.GeoSeries(shapes, features.index, crs="EPSG:4326"))
    return features[~features.is_empty]


def _read(
    settings: VectorFile, name: str, place: str, box: Box | None
) -> tuple[gpd.GeoDataFrame, pyproj.CRS]:
    source = _source(Path(settings.path), settings, name, place)
    layers = [layer for layer, kind in pyogrio.list_layers(source) if kind]
    layer = settings.layer or (layers[0] if len(layers) == 1 else None)
    if layer not in layers:
        raise InputError(
            f"{name}: set {place}.layer to one of {', '.join(layers)}."
            if layers
            else f"{name}: it holds no geometry. Give {place} a vector layer."
        )
    info = pyogrio.read_info(source, layer=layer)
    if not settings.crs and (not info["crs"] or "undefined" in info["crs"].lower()):
        raise InputError(f"{name}: the layer has no CRS. State it as {place}.crs, like EPSG:4326.")
    crs = stated_crs(settings.crs, place) if settings.crs else pyproj.CRS(info["crs"])
    what = "features of a layer in the study area"
    features = pyogrio.read_dataframe(
        source,
        layer=layer,
        where=settings.where if info["features"] else None,
        bbox=_filter(box, crs, info),
        max_features=limits.LIMITS[what] + 1,
        on_invalid="fix",
    )
    limits.within(what, len(features), name, "Dissolve them first.")
    return features.set_crs(None, allow_override=True), crs


def _source(path: Path, settings: VectorFile, name: str, place: str) -> str:
    """What GDAL must open, which for an archive is the one dataset inside."""
    if path.is_file() and head(path).startswith(b"\x1f\x8b"):
        return f"/vsigzip/{path}"
    if path.suffix.lower() == ".kmz" or not zipfile.is_zipfile(path):
        return str(path)
    with zipfile.ZipFile(path) as archive:
        names = [n for n in archive.namelist() if not Path(n).name.startswith(".")]
    inside = {n for n in names if Path(n).suffix.lower() in _SUFFIXES}
    inside |= {n[: n.index(".gdb/") + 4] for n in names if ".gdb/" in n}
    chosen = [n for n in inside if (settings.member or n) in (n, Path(n).name)]
    if len(chosen) != 1:
        raise InputError(
            f"{name}: set {place}.member to one of {', '.join(sorted(inside or names))}."
        )
    return f"/vsizip/{path}/{chosen[0]}"


def _filter(box: Box | None, crs: pyproj.CRS, info: dict[str, Any]) -> Box | None:
    """The box, where it is safe to let GDAL skip what lies outside: a large layer in degrees."""
    bounds = info["total_bounds"]
    plain = box and bounds and max(abs(box[0]), box[2], -bounds[0], bounds[2]) <= 180
    return box if plain and crs.equals("EPSG:4326", ignore_axis_order=True) else None


def _in_degrees(shapes: Array, crs: pyproj.CRS, name: str, place: str) -> Array:
    shapes = shapely.make_valid(shapes, method="structure")
    west, south, east, north = shapely.total_bounds(shapes) if len(shapes) else (0, 0, 0, 0)
    if crs.is_geographic and (max(-west, east) > 361 or max(-south, north) > 90.1):
        raise InputError(
            f"{name}: its coordinates reach {east:g}, {north:g}, which are not degrees. State its "
            f"true CRS as {place}.crs, like EPSG:32628."
        )
    if crs.equals("EPSG:4326", ignore_axis_order=True) or not len(shapes):
        return shapes
    to_degrees = pyproj.Transformer.from_crs(crs, "EPSG:4326", always_xy=True)
    centre = to_degrees.transform((west + east) / 2, (south + north) / 2)[0]

    def unbroken(x: Array, y: Array) -> tuple[Array, Array]:
        lon, lat = to_degrees.transform(x, y)
        if not np.isfinite([lon, lat]).all():
            raise InputError(f"{name}: it lies outside its CRS, {crs.name}. Set {place}.crs.")
        return (near_longitude(lon, centre) if crs.is_projected else lon), lat

    if crs.is_projected:
        shapes = shapely.segmentize(
            shapes, _VERTEX_SPACING_M / crs.axis_info[0].unit_conversion_factor
        )
    return shapely.make_valid(
        shapely.transform(shapes, unbroken, interleaved=False), method="structure"
    )


def _cut(shapes: Array, box: Box) -> Array:
    """What lies in the box, whichever turn of the Earth its longitudes are written in."""
    frame = shapely.box(*box)
    cut = shapely.intersection(shapes, frame)
    west, _, east, _ = shapely.bounds(shapes).T
    for turn in (-360, 360):
        reach = (west + turn < box[2]) & (east + turn > box[0])
        moved = shapely.transform(shapes[reach], lambda xy, turn=turn: xy + np.array([turn, 0]))
        cut[reach] = shapely.union(cut[reach], shapely.intersection(moved, frame))
    return cut
