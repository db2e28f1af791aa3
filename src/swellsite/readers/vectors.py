"""Vector layers in any format and CRS, brought to longitude and latitude and cut to the study."""

import logging
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import geopandas as gpd
import pandas as pd
import pyogrio
import pyproj
import shapely
from pyogrio.errors import DataLayerError, DataSourceError

from swellsite.core import limits
from swellsite.core.boxes import Box
from swellsite.core.errors import InputError
from swellsite.readers.account import list_columns, note_idle
from swellsite.readers.crs import crs_of
from swellsite.readers.options import VectorFile
from swellsite.readers.shapes import LONGEST_CROSSING, cut_to, in_degrees
from swellsite.readers.signatures import format_of
from swellsite.readers.text.decoding import key
from swellsite.readers.vector_sources import sources
from swellsite.readers.where import check_columns, named_columns

log = logging.getLogger(__name__)

_FEATURES = "features of a layer in the study area"
_NAMES = ("name", "sitename", "nameeng", "objnam", "nombre", "nome", "nom", "navn", "title")


class NoGeometry(InputError):
    """GDAL finds no shapes in the file."""


def read_layer(
    settings: VectorFile,
    place: str,
    box: Box | None = None,
    whole: bool = False,
    name: str = "",
    named: bool = False,
) -> gpd.GeoDataFrame:
    """Valid, flat features, in the box's longitudes. `place` is the layer's key in the study.

    Features without a geometry are passed over, unless the layer must be `whole`. Messages call
    it by its `name`, or else by its path. If the features are `named`, their names count as used.
    """
    name, path = name or settings.path, Path(settings.path)
    with sources(path, settings.member, name, place) as found:
        if found == [str(path)] and name == settings.path:
            note_idle(settings, ["member"], name, "no archive")
        parts = [
            _read(source, layer, settings, name, place, box, whole)
            for source in found
            for layer in _layers(source, settings, name, place)
        ]
    features = parts[0] if len(parts) == 1 else pd.concat(parts, ignore_index=True)
    limits.within(_FEATURES, len(features), name, "Dissolve them first.")
    if not whole:  # the reader of places accounts for its own
        fields = [column for column in features if column != "geometry"]
        used = dict.fromkeys(named_columns(settings.where or "", fields), "where")
        if named and (title := name_field(fields)):
            used.setdefault(title, "name")
        list_columns(used, (f for f in fields if f not in used), "fields")
    return features


def name_field(fields: Iterable[str]) -> str | None:
    """The field that names a layer's features, if one is known by its heading."""
    by_key = {key(field): field for field in fields}
    return next((by_key[usual] for usual in _NAMES if usual in by_key), None)


def _layers(source: str, settings: VectorFile, name: str, place: str) -> list[str]:
    """The folders of a KML file are parts of one layer."""
    try:
        with warnings.catch_warnings(action="ignore"):
            layers = [layer for layer, kind in pyogrio.list_layers(source) if kind]
    except DataSourceError as error:
        known = format_of(Path(source))
        cause = f"it is {known[0]}" if known else str(error).splitlines()[0]
        fix = known[1] if known and known[1] else "Save it as a GeoPackage."
        raise NoGeometry(f"{name}: cannot be read as a vector layer ({cause}). {fix}") from None
    if not layers:
        raise NoGeometry(f"{name}: it holds no geometry. Give {place} a vector layer.")
    if settings.layer and settings.layer in layers:
        return [settings.layer]
    if settings.layer or (len(layers) > 1 and not source.lower().endswith((".kml", ".kmz"))):
        raise InputError(f"{name}: set {place}.layer to one of {', '.join(layers)}.")
    return layers


def _read(
    source: str,
    layer: str,
    settings: VectorFile,
    name: str,
    place: str,
    box: Box | None,
    whole: bool,
) -> gpd.GeoDataFrame:
    try:
        with warnings.catch_warnings(action="ignore"):
            info = pyogrio.read_info(source, layer=layer)
            crs = crs_of(info["crs"], settings.crs, name, place)
            where = settings.where if info["features"] else None
            check_columns(where or "", list(info["fields"]), name, place)
            features = pyogrio.read_dataframe(
                source,
                layer=layer,
                where=where,
                bbox=_filter(box, crs, info),
                max_features=limits.LIMITS[_FEATURES] + 1,
                on_invalid="fix",
            ).set_crs(None, allow_override=True)
    except (DataSourceError, DataLayerError, ValueError) as error:
        fix = f"Check {place}.where too." if settings.where else "Save it as a GeoPackage."
        raise InputError(
            f"{name}: cannot be read as a vector layer ({str(error).splitlines()[0]}). {fix}"
        ) from None
    if "KML" in info["driver"] and "icon" in features and features["icon"].notna().any():
        log.info("the frames of its overlaid pictures are passed over")
        features = features[features["icon"].isna()]
    blank = features.geometry.isna() | features.is_empty
    if whole and blank.any():
        raise InputError(f"{name}: feature {blank.argmax() + 1} has no geometry. Give it one.")
    features = features[~blank]
    shapes = in_degrees(shapely.force_2d(features.geometry.to_numpy()), crs, box, name, place)
    shapes = cut_to(shapes, box) if box else shapes
    features = features.set_geometry(gpd.GeoSeries(shapes, features.index, crs="EPSG:4326"))
    return features[~features.is_empty]


def _filter(box: Box | None, crs: pyproj.CRS, info: dict[str, Any]) -> Box | None:
    """The box, where it is safe to let GDAL skip what lies outside: a large layer in degrees."""
    bounds = info["total_bounds"]
    if not (box and bounds and crs.equals("EPSG:4326", ignore_axis_order=True)):
        return None
    may_cross = bounds[2] - bounds[0] > 360 - LONGEST_CROSSING
    reach = max(abs(box[0]), box[2]) + LONGEST_CROSSING * may_cross
    return box if max(reach, -bounds[0], bounds[2]) <= 180 else None
