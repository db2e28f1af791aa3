"""Build the study's map layers: each island's region and coast, and the land."""

import logging
from collections.abc import Mapping

import geopandas as gpd
import shapely
import shapely.affinity

from swellsite.core.boxes import Box
from swellsite.core.conventions import near_longitude
from swellsite.core.errors import InputError
from swellsite.core.geodesy import polygons_of, widened
from swellsite.readers.options import VectorFile
from swellsite.readers.vectors import read_layer
from swellsite.sites.islands import coasts_of
from swellsite.store.geopackage import layer
from swellsite.study.settings.islands import Outline

log = logging.getLogger(__name__)

_MAP_MARGIN_M = 30_000


def geography_of(
    islands: Mapping[str, Outline], land: VectorFile | None, waves: Box, margin_m: float = 0
) -> dict[str, gpd.GeoDataFrame]:
    """Return the map layers `regions`, `coasts` and `land` of a study.

    `waves` is the box that the wave data cover, and an island with no outline takes all of it.
    `margin_m` widens the study's area, where stations stand for the open sea.
    """
    shapes = [_read_region(name, outline, waves) for name, outline in islands.items()]
    regions = layer(shapes, {"island": list(islands)})
    box = widened(study_box(regions, waves), _MAP_MARGIN_M + margin_m)
    land_shape = shapely.MultiPolygon()
    if land:
        land_shape = polygons_of(read_layer(land, "land", box).union_all())
        if land_shape.is_empty:
            raise InputError(
                f"{land.path}: no polygon lies in the study area {_format_box(box)}. Give "
                "land.path a layer of land polygons (not coastlines) for this coast."
            )
    for name, shape in zip(islands, shapes, strict=True):
        if land and not shape.intersects(land_shape):
            log.warning(f"{land.path}: none of its land lies in {name}. Check the outline.")
        if not margin_m and not shape.intersects(shapely.box(*waves)):
            log.warning(
                f"{name} lies outside the waves, which span {_format_box(waves)}. Its outline runs "
                "west, south, east, north."
            )
    return with_land(regions, land_shape)


def with_land(regions: gpd.GeoDataFrame, land: shapely.MultiPolygon) -> dict[str, gpd.GeoDataFrame]:
    """Return the layers `regions`, `coasts` and `land`, with each region's land as its coast."""
    return {
        "regions": regions,
        "coasts": layer(coasts_of(regions, land), {"island": regions["island"]}),
        "land": layer(land.geoms),
    }


def study_box(regions: gpd.GeoDataFrame, waves: Box) -> Box:
    """Return the west, south, east and north edges of the box around the islands and the waves."""
    return tuple(shapely.total_bounds([*regions.geometry, shapely.box(*waves)]).tolist())


def _read_region(name: str, outline: Outline, waves: Box) -> shapely.MultiPolygon:
    """Return an island's region from its file, WKT text or box, or else the box of the waves."""
    if outline.path:
        shape = read_layer(outline.part(VectorFile), f"islands.{name}").union_all()
    elif outline.wkt:
        shape = shapely.from_wkt(outline.wkt)
    else:
        shape = shapely.box(*outline.bbox or waves)
    parts = polygons_of(shape).geoms
    if not len(parts):
        raise InputError(f"{outline.path}: no polygon for {name}. Fix islands.{name}.")
    # Move each part by multiples of 360° to the waves' longitudes. This matters at the
    # antimeridian.
    centre = (waves[0] + waves[2]) / 2
    shifts = [near_longitude(part.centroid.x, centre) - part.centroid.x for part in parts]
    moved = [
        shapely.affinity.translate(part, round(float(shift)))
        for part, shift in zip(parts, shifts, strict=True)
    ]
    return polygons_of(shapely.union_all(moved))


def _format_box(box: Box) -> str:
    """Return a box as text for a message, with its edges to two decimals."""
    return "[" + ", ".join(f"{edge:.2f}" for edge in box) + "]"
