"""The study's regions, land and coasts."""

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
    """The layers `regions`, `coasts` and `land`. An island with no outline spans the waves.

    There is a margin round the study where stations stand for the open sea.
    """
    shapes = [_region(name, outline, waves) for name, outline in islands.items()]
    regions = layer(shapes, {"island": list(islands)})
    box = widened(study_box(regions, waves), _MAP_MARGIN_M + margin_m)
    ground = shapely.MultiPolygon()
    if land:
        ground = polygons_of(read_layer(land, "land", box).union_all())
        if ground.is_empty:
            raise InputError(
                f"{land.path}: no polygon lies in the study area {_spelled(box)}. Give "
                "land.path a layer of land polygons (not coastlines) for this coast."
            )
    for name, shape in zip(islands, shapes, strict=True):
        if land and not shape.intersects(ground):
            log.warning(f"{land.path}: none of its land lies in {name}. Check the outline.")
        if not margin_m and not shape.intersects(shapely.box(*waves)):
            log.warning(
                f"{name} lies outside the waves, which span {_spelled(waves)}. Its outline runs "
                "west, south, east, north."
            )
    return with_land(regions, ground)


def with_land(regions: gpd.GeoDataFrame, land: shapely.MultiPolygon) -> dict[str, gpd.GeoDataFrame]:
    """The three layers."""
    return {
        "regions": regions,
        "coasts": layer(coasts_of(regions, land), {"island": regions["island"]}),
        "land": layer(land.geoms),
    }


def study_box(regions: gpd.GeoDataFrame, waves: Box) -> Box:
    """The box round the islands and the waves."""
    return tuple(shapely.total_bounds([*regions.geometry, shapely.box(*waves)]).tolist())


def _region(name: str, outline: Outline, waves: Box) -> shapely.MultiPolygon:
    if outline.path:
        shape = read_layer(outline.part(VectorFile), f"islands.{name}").union_all()
    elif outline.wkt:
        shape = shapely.from_wkt(outline.wkt)
    else:
        shape = shapely.box(*outline.bbox or waves)
    parts = polygons_of(shape).geoms
    if not len(parts):
        raise InputError(f"{outline.path}: no polygon for {name}. Fix islands.{name}.")
    # Each part moves by whole turns to where the waves are, which matters at the antimeridian.
    centre = (waves[0] + waves[2]) / 2
    turns = [near_longitude(part.centroid.x, centre) - part.centroid.x for part in parts]
    moved = [
        shapely.affinity.translate(p, round(float(t))) for p, t in zip(parts, turns, strict=True)
    ]
    return polygons_of(shapely.union_all(moved))


def _spelled(box: Box) -> str:
    return "[" + ", ".join(f"{edge:.2f}" for edge in box) + "]"
