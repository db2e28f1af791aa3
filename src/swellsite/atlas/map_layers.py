"""Encode the layers of the atlas's map: indicators as pixels, and shapes as GeoJSON."""

import json
import logging
import zlib
from base64 import b64encode
from typing import Any

import numpy as np
import shapely
from matplotlib import colormaps

from swellsite.classify.study_wide import CLASSIFIED_INDICATORS
from swellsite.core.boxes import Box
from swellsite.core.conventions import Array
from swellsite.core.titles import in_words
from swellsite.figures.colours import scale_of
from swellsite.figures.nearshore import LatticePower
from swellsite.figures.raster import cells_of, raster_of
from swellsite.store.netcdf import Fields

log = logging.getLogger(__name__)

MAIN = ("power_annual", "power_mean", "potential", *CLASSIFIED_INDICATORS)
# These limits keep the page small enough to send, however large the study.
_PIXELS_FOR_EVERY_INDICATOR, _MOST_PIXELS_A_SIDE = 60_000, 720
_MOST_SHAPES, _MOST_VERTICES = 4000, 40_000
_FINEST_DEGREES = 1e-4


def indicators(resource: Fields) -> dict[str, Any]:
    """Return a map layer for each indicator of the resource, and the colour scales to draw them.

    A layer holds a level from 1 to 255 for each pixel or station, and 0 where the value is missing.
    A large grid gets only the main indicators.
    """
    values = {name: field.values for name, field in resource.items()}
    indicator_names = [name for name, field in resource.items() if "references" in field.attrs]
    names = [name for name in indicator_names if resource[name].dims == resource["potential"].dims]
    frame: dict[str, Any] = {}
    if "station" not in resource:
        raster = raster_of(cells_of(values), _MOST_PIXELS_A_SIDE)
        frame = {"box": raster.box, "shape": raster.ids.shape}
        if raster.ids.size > _PIXELS_FOR_EVERY_INDICATOR:
            names = list(MAIN)
            log.warning("The map of so large a grid has only the main indicators of resource.nc.")
        values = {name: raster.of(values[name]) for name in names}
    attrs = {name: field.attrs for name, field in resource.items()}
    layers = [
        {"name": name, "main": name in MAIN, "scale": scale_of(name)}
        | {"words": in_words(attrs[name]["long_name"], attrs[name]["units"])}
        | {"better": attrs[name].get("better")}
        | _encoded_levels(values[name], (0, 360) if "direction" in name else None)
        for name in dict.fromkeys([*MAIN, *names])
        if np.isfinite(values[name]).any()
    ]
    scales = {
        name: colormaps[name](np.linspace(0, 1, 255), bytes=True)[:, :3].tolist()
        for name in sorted(set(map(scale_of, resource)))
    }
    return frame | {"layers": layers, "scales": scales}


def lattice(squares: LatticePower) -> dict[str, Any] | None:
    """Return the map layer of the mean nearshore wave power (kW/m), or None if there is none.

    The side of a pixel is half that of a square of the nearshore lattice, or more in a large study.
    """
    if not len(squares.power):
        return None
    low, high = squares.boxes[:, :2].min(axis=0), squares.boxes[:, 2:].max(axis=0)
    side = np.median(squares.boxes[:, 2:] - squares.boxes[:, :2], axis=0)
    size = np.minimum(np.rint(2 * (high - low) / side), 4 * _MOST_PIXELS_A_SIDE)
    pixels = np.full(size[::-1].astype(int), np.nan)
    edges = np.rint((squares.boxes - np.tile(low, 2)) * np.tile(size / (high - low), 2)).astype(int)
    for (west, south, east, north), power in zip(edges, squares.power, strict=True):
        pixels[south:north, west:east] = power
    frame = {"box": [*low.tolist(), *high.tolist()], "shape": pixels.shape}
    legend = {"scale": "viridis", "words": "Mean wave power that reaches the shelf (kW/m)"}
    return frame | legend | _encoded_levels(pixels, (0, float(squares.power.max())))


def _encoded_levels(values: Array, value_range: tuple[float, float] | None) -> dict[str, Any]:
    """Encode values as compressed levels from 1 to 255, with 0 for a missing value.

    The levels span `value_range`, or the range of the values themselves if that is None.
    """
    is_finite = np.isfinite(values)
    low, high = value_range or (float(values[is_finite].min()), float(values[is_finite].max()))
    levels = np.where(is_finite, 1 + np.rint(254 * (values - low) / (high - low or 1)), 0)
    are_integers = bool((values[is_finite] % 1 == 0).all())
    return {
        "low": low,
        "high": high,
        "whole": are_integers,
        "levels": packed(levels.astype("u1").tobytes()),
    }


def packed(contents: bytes) -> str:
    """Return the bytes compressed with zlib and encoded as base64 text, which the page unpacks."""
    return b64encode(zlib.compress(contents)).decode()


def geojson(shapes: Any, box: Box, description: str, names: Array | None = None) -> dict[str, Any]:
    """Return the shapes within the box as one GeoJSON collection, simplified to draw quickly.

    If the shapes have `names`, the collection lists the name of each of its geometries.
    `description` names the shapes in the warning that is given when there are too many to show.
    """
    clipped = shapely.clip_by_rect(np.asarray(shapes, object), *box)
    parts, shape_index = shapely.get_parts(clipped, return_index=True)
    parts, shape_index = parts[has_geometry := ~shapely.is_empty(parts)], shape_index[has_geometry]
    if len(parts) > _MOST_SHAPES:
        log.warning(f"The map shows only the {_MOST_SHAPES:,} largest shapes of {description}.")
        largest = np.argsort(-shapely.length(parts), kind="stable")[:_MOST_SHAPES]
        parts, shape_index = parts[largest], shape_index[largest]
    for tolerance in _FINEST_DEGREES * 3.0 ** np.arange(8):
        parts = shapely.simplify(parts, tolerance)
        if shapely.get_num_coordinates(parts).sum() <= _MOST_VERTICES:
            break
    rounded = shapely.transform(shapely.GeometryCollection(list(parts)), lambda xy: xy.round(4))
    name_entry = {} if names is None else {"names": names[shape_index].tolist()}
    return dict(json.loads(shapely.to_geojson(rounded))) | name_entry
