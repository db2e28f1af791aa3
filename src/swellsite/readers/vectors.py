"""Read vector layers in any format and CRS, in longitude and latitude and cut to a box."""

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
from swellsite.readers.account import list_columns, warn_of_ignored_settings
from swellsite.readers.crs import choose_crs
from swellsite.readers.options import VectorFile
from swellsite.readers.shapes import LONGEST_CROSSING, cut_to_box, in_degrees
from swellsite.readers.signatures import format_of
from swellsite.readers.text.decoding import key
from swellsite.readers.vector_sources import gdal_sources
from swellsite.readers.where import check_columns, named_columns

log = logging.getLogger(__name__)

_FEATURE_LIMIT = "features of a layer in the study area"
_NAME_FIELDS = ("name", "sitename", "nameeng", "objnam", "nombre", "nome", "nom", "navn", "title")


class NoGeometry(InputError):
    """The error raised when GDAL finds no shapes in a file."""


def read_layer(
    settings: VectorFile,
    study_key: str,
    box: Box | None = None,
    require_geometry: bool = False,
    name: str = "",
    uses_names: bool = False,
) -> gpd.GeoDataFrame:
    """Read a vector layer as valid 2D features in degrees, cut to the box if there is one.

    The longitudes are in the same range as the box's. `study_key` is the layer's key in the study's
    settings. Messages call the layer by `name`, or else by its path. Features without a geometry
    are skipped, or refused if `require_geometry` is set. If `uses_names` is set, the field of names
    is reported as used.
    """
    name, path = name or settings.path, Path(settings.path)
    with gdal_sources(path, settings.member, name, study_key) as paths:
        if paths == [str(path)] and name == settings.path:
            warn_of_ignored_settings(settings, ["member"], name, "no archive")
        parts = [
            _read_one_layer(source, layer, settings, name, study_key, box, require_geometry)
            for source in paths
            for layer in _layer_names(source, settings, name, study_key)
        ]
    features = parts[0] if len(parts) == 1 else pd.concat(parts, ignore_index=True)
    limits.within(_FEATURE_LIMIT, len(features), name, "Dissolve them first.")
    if not require_geometry:  # The reader of places reports the fields that it uses itself.
        fields = [column for column in features if column != "geometry"]
        used = dict.fromkeys(named_columns(settings.where or "", fields), "where")
        if uses_names and (title := name_field(fields)):
            used.setdefault(title, "name")
        list_columns(used, (f for f in fields if f not in used), "fields")
    return features


def name_field(fields: Iterable[str]) -> str | None:
    """Return the field that holds the features' names, or None if no heading is recognised."""
    by_key = {key(field): field for field in fields}
    return next((by_key[usual] for usual in _NAME_FIELDS if usual in by_key), None)


def _layer_names(source: str, settings: VectorFile, name: str, study_key: str) -> list[str]:
    """Return the names of the layers to read from a dataset.

    This is one layer, except that all folders of a KML file are read as parts of one layer.
    """
    try:
        with warnings.catch_warnings(action="ignore"):
            layers = [layer for layer, kind in pyogrio.list_layers(source) if kind]
    except DataSourceError as error:
        known_format = format_of(Path(source))
        cause = f"it is {known_format[0]}" if known_format else str(error).splitlines()[0]
        fix = known_format[1] if known_format and known_format[1] else "Save it as a GeoPackage."
        raise NoGeometry(f"{name}: cannot be read as a vector layer ({cause}). {fix}") from None
    if not layers:
        raise NoGeometry(f"{name}: it holds no geometry. Give {study_key} a vector layer.")
    if settings.layer and settings.layer in layers:
        return [settings.layer]
    if settings.layer or (len(layers) > 1 and not source.lower().endswith((".kml", ".kmz"))):
        raise InputError(f"{name}: set {study_key}.layer to one of {', '.join(layers)}.")
    return layers


def _read_one_layer(
    source: str,
    layer: str,
    settings: VectorFile,
    name: str,
    study_key: str,
    box: Box | None,
    require_geometry: bool,
) -> gpd.GeoDataFrame:
    """Read one layer of a dataset, apply `where`, convert it to degrees and cut it to the box."""
    try:
        with warnings.catch_warnings(action="ignore"):
            info = pyogrio.read_info(source, layer=layer)
            crs = choose_crs(info["crs"], settings.crs, name, study_key)
            where = settings.where if info["features"] else None
            check_columns(where or "", list(info["fields"]), name, study_key)
            features = pyogrio.read_dataframe(
                source,
                layer=layer,
                where=where,
                bbox=_safe_bbox_filter(box, crs, info),
                max_features=limits.LIMITS[_FEATURE_LIMIT] + 1,
                on_invalid="fix",
            ).set_crs(None, allow_override=True)
    except (DataSourceError, DataLayerError, ValueError) as error:
        fix = f"Check {study_key}.where too." if settings.where else "Save it as a GeoPackage."
        raise InputError(
            f"{name}: cannot be read as a vector layer ({str(error).splitlines()[0]}). {fix}"
        ) from None
    if "KML" in info["driver"] and "icon" in features and features["icon"].notna().any():
        log.info("the frames of its overlaid pictures are passed over")
        features = features[features["icon"].isna()]
    blank = features.geometry.isna() | features.is_empty
    if require_geometry and blank.any():
        raise InputError(f"{name}: feature {blank.argmax() + 1} has no geometry. Give it one.")
    features = features[~blank]
    shapes = in_degrees(shapely.force_2d(features.geometry.to_numpy()), crs, box, name, study_key)
    shapes = cut_to_box(shapes, box) if box else shapes
    features = features.set_geometry(gpd.GeoSeries(shapes, features.index, crs="EPSG:4326"))
    return features[~features.is_empty]


def _safe_bbox_filter(box: Box | None, crs: pyproj.CRS, info: dict[str, Any]) -> Box | None:
    """Return the box if GDAL can safely skip the features outside it, or else None.

    That speeds up a large layer. It is safe only if the layer is in degrees, and no longitude near
    the box can wrap around the antimeridian.
    """
    bounds = info["total_bounds"]
    if not (box and bounds and crs.equals("EPSG:4326", ignore_axis_order=True)):
        return None
    may_cross = bounds[2] - bounds[0] > 360 - LONGEST_CROSSING
    reach = max(abs(box[0]), box[2]) + LONGEST_CROSSING * may_cross
    return box if max(reach, -bounds[0], bounds[2]) <= 180 else None
