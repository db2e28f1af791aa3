"""What the atlas's map draws: indicators as pixels, and shapes as GeoJSON."""

import json
import logging
import zlib
from base64 import b64encode
from typing import Any

import numpy as np
import shapely
from matplotlib import colormaps

from swellsite.classify.study_wide import NINE
from swellsite.core.boxes import Box
from swellsite.core.conventions import Array
from swellsite.core.titles import in_words
from swellsite.figures.colours import scale_of
from swellsite.figures.nearshore import LatticePower
from swellsite.figures.raster import cells_of, raster_of
from swellsite.store.netcdf import Fields

log = logging.getLogger(__name__)

MAIN = ("power_annual", "power_mean", "potential", *NINE)
# These keep the page small enough to send, however large the study.
_PIXELS_FOR_EVERY_INDICATOR, _MOST_PIXELS_A_SIDE = 60_000, 720
_MOST_SHAPES, _MOST_VERTICES = 4000, 40_000
_FINEST_DEGREES = 1e-4


def indicators(resource: Fields) -> dict[str, Any]:
    """Each indicator in 255 levels, 0 being missing: by pixel, or by station."""
    values = {name: found.values for name, found in resource.items()}
    own = [name for name, found in resource.items() if "references" in found.attrs]
    names = [name for name in own if resource[name].dims == resource["potential"].dims]
    frame: dict[str, Any] = {}
    if "station" not in resource:
        raster = raster_of(cells_of(values), _MOST_PIXELS_A_SIDE)
        frame = {"box": raster.box, "shape": raster.ids.shape}
        if raster.ids.size > _PIXELS_FOR_EVERY_INDICATOR:
            names = list(MAIN)
            log.warning("The map of so large a grid has only the main indicators of resource.nc.")
        values = {name: raster.of(values[name]) for name in names}
    attrs = {name: found.attrs for name, found in resource.items()}
    layers = [
        {"name": name, "main": name in MAIN, "scale": scale_of(name)}
        | {"words": in_words(attrs[name]["long_name"], attrs[name]["units"])}
        | {"better": attrs[name].get("better")}
        | _levels(values[name], (0, 360) if "direction" in name else None)
        for name in dict.fromkeys([*MAIN, *names])
        if np.isfinite(values[name]).any()
    ]
    scales = {
        name: colormaps[name](np.linspace(0, 1, 255), bytes=True)[:, :3].tolist()
        for name in sorted(set(map(scale_of, resource)))
    }
    return frame | {"layers": layers, "scales": scales}


def lattice(found: LatticePower) -> dict[str, Any] | None:
    """The mean power near the shore, as pixels of half the side of the lattice's squares."""
    if not len(found.power):
        return None
    low, high = found.boxes[:, :2].min(axis=0), found.boxes[:, 2:].max(axis=0)
    side = np.median(found.boxes[:, 2:] - found.boxes[:, :2], axis=0)
    size = np.minimum(np.rint(2 * (high - low) / side), 4 * _MOST_PIXELS_A_SIDE)
    pixels = np.full(size[::-1].astype(int), np.nan)
    edges = np.rint((found.boxes - np.tile(low, 2)) * np.tile(size / (high - low), 2)).astype(int)
    for (west, south, east, north), power in zip(edges, found.power, strict=True):
        pixels[south:north, west:east] = power
    frame = {"box": [*low.tolist(), *high.tolist()], "shape": pixels.shape}
    words = {"scale": "viridis", "words": "Mean wave power that reaches the shelf (kW/m)"}
    return frame | words | _levels(pixels, (0, float(found.power.max())))


def _levels(values: Array, ends: tuple[float, float] | None) -> dict[str, Any]:
    known = np.isfinite(values)
    low, high = ends or (float(values[known].min()), float(values[known].max()))
    levels = np.where(known, 1 + np.rint(254 * (values - low) / (high - low or 1)), 0)
    whole = bool((values[known] % 1 == 0).all())
    return {
        "low": low,
        "high": high,
        "whole": whole,
        "levels": packed(levels.astype("u1").tobytes()),
    }


def packed(contents: bytes) -> str:
    """Compressed, as text that the page unpacks."""
    return b64encode(zlib.compress(contents)).decode()


def geojson(shapes: Any, box: Box, what: str, names: Array | None = None) -> dict[str, Any]:
    """The shapes within the box as one collection, simplified until it is light enough to draw.

    If they have `names`, the collection lists that of each of its geometries.
    """
    clipped = shapely.clip_by_rect(np.asarray(shapes, object), *box)
    parts, owner = shapely.get_parts(clipped, return_index=True)
    parts, owner = parts[drawn := ~shapely.is_empty(parts)], owner[drawn]
    if len(parts) > _MOST_SHAPES:
        log.warning(f"The map shows only the {_MOST_SHAPES:,} largest shapes of {what}.")
        largest = np.argsort(-shapely.length(parts), kind="stable")[:_MOST_SHAPES]
        parts, owner = parts[largest], owner[largest]
    for tolerance in _FINEST_DEGREES * 3.0 ** np.arange(8):
        parts = shapely.simplify(parts, tolerance)
        if shapely.get_num_coordinates(parts).sum() <= _MOST_VERTICES:
            break
    rounded = shapely.transform(shapely.GeometryCollection(list(parts)), lambda xy: xy.round(4))
    listed = {} if names is None else {"names": names[owner].tolist()}
    return dict(json.loads(shapely.to_geojson(rounded))) | listed
