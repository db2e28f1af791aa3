"""Find an island's shelf before any restriction: its depth bands and every site it could have."""

import logging

import geopandas as gpd
import numpy as np
import shapely

from swellsite.core import limits
from swellsite.core.geodesy import LocalPlane, polygons_of
from swellsite.sites.depth import Contours
from swellsite.sites.islands import owners
from swellsite.sites.squares import squares_over
from swellsite.store.geopackage import layer
from swellsite.store.stored_depths import load_bathymetry
from swellsite.study.settings.method.sites import Sites

log = logging.getLogger(__name__)

# Coarse bathymetry may put sea above sea level. It still counts as shallow sea.
_ANY_HEIGHT = -1e4
SLIVER_KM2 = 1e-6


def require_few_squares(island: str, region: shapely.Geometry, settings: Sites) -> None:
    """Raise an error if an island's region is too large to cover with the squares of sites."""
    most_squares = (region.envelope.area * 111**2) / settings.size_km**2
    limits.within(
        "squares in the box round one island", most_squares, island, "Split it in `islands`."
    )


def shelf_of(
    island: str, geography: dict[str, gpd.GeoDataFrame], bathymetry: str, settings: Sites
) -> dict[str, gpd.GeoDataFrame]:
    """Return an island's shelf as the map layers `usable`, `bands` and `sites`.

    `usable` is the sea within the study's range of depth, `bands` is the sea from the shore down to
    each depth of the area table, and `sites` is the squares that have usable sea. Where regions
    overlap, the sea in another island's squares is left out. `bathymetry` is the stored file's
    path.
    """
    regions, coasts = geography["regions"], geography["coasts"]
    region = regions.geometry[regions["island"] == island].item()
    land = geography["land"].union_all()
    require_few_squares(island, region, settings)
    contours = Contours(load_bathymetry(bathymetry, region.bounds))
    sea = region - land
    plane = LocalPlane(region.bounds)
    if (
        unknown_km2 := plane.area_km2(sea - contours.between(_ANY_HEIGHT, 2e4))
    ) > 0.01 * plane.area_km2(sea):
        log.warning(f"{island}: {unknown_km2:,.0f} km² of sea have no depth, and are left out.")

    usable = contours.between(*settings.depth_m) & sea
    bands = [contours.between(_ANY_HEIGHT, depth) & sea for depth in settings.area_depths_m]
    squares = squares_over(shapely.union_all([usable, *bands]), 1000 * settings.size_km)
    owner = owners(squares.geometry.to_numpy(), regions, coasts)
    ceded = shapely.union_all(
        [
            squares[owner == other].union_all() & shape
            for other, shape in sorted(zip(regions["island"], regions.geometry, strict=True))
            if other != island and (owner == other).any()
        ]
    )
    usable = polygons_of(polygons_of(usable) - polygons_of(ceded))
    bands = [polygons_of(polygons_of(band) - polygons_of(ceded)) for band in bands]
    island_squares = squares[owner == island]
    touches = (
        plane.area_km2(shapely.intersection(island_squares.geometry.to_numpy(), usable))
        > SLIVER_KM2
    )
    return {
        "usable": layer(usable.geoms),
        "bands": layer(bands, {"depth_m": np.array(settings.area_depths_m, float)}),
        "sites": island_squares[touches],
    }
