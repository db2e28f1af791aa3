"""Lay out the options: every farm that could stand at each of an island's sites.

A site has an option for each converter and each number of blocks that fits there.
"""

import logging
from collections.abc import Iterator, Mapping
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from swellsite.core.depth_grid import Bathymetry
from swellsite.farms.fitted import Arrangement, SiteArea, arrangements
from swellsite.farms.layout import aligned_with_square, fill_square
from swellsite.farms.wakes import PlacedFarm, outlines_and_closed_areas
from swellsite.store.geopackage import layer
from swellsite.study.settings.device import Siting
from swellsite.study.settings.method import Method

log = logging.getLogger(__name__)

_COLUMNS = {"site": str, "wec": str, "blocks": int, "n_devices": int}
_COLUMNS |= {"depth_m": float, "depth_mean": float}


def options_of(
    sites: gpd.GeoDataFrame,
    patches: gpd.GeoDataFrame,
    bathymetry: Bathymetry,
    land: shapely.Geometry,
    devices: Mapping[str, Siting],
    method: Method,
) -> dict[str, gpd.GeoDataFrame]:
    """Lay out every possible farm at these sites, and return the result as three map layers.

    `options` has the devices of each farm, `outlines` the outline of each block, and `closed` the
    areas that other farms must keep out of. `patches` are the pieces of free area in each site. The
    `cell` layout has one option for each converter, and closes nothing.
    """
    is_fitted, side_m = method.farms.layout == "fitted", 1000 * method.sites.size_km
    sites_with_waves = sites[sites["cell_id"] >= 0]
    if is_fitted and sites_with_waves["direction_mean"].isna().any():
        log.warning(
            "Where there is no wave direction, farms are laid out for waves from the north."
        )
    shapely.prepare(land)
    rows: list[tuple[Any, ...]] = []
    placed, points = [], []
    patches_by_site = dict(list(patches.groupby("site")))
    for site in sites_with_waves.itertuples():
        site_patches, direction = (
            patches_by_site[site.site],
            float(np.nan_to_num(site.direction_mean)),
        )
        site_area = SiteArea(
            site.lon,
            site.lat,
            side_m,
            shapely.MultiPolygon(list(site_patches.geometry)),
            bathymetry,
        )
        for wec, depth_m in _installable_converters(site_patches, devices):
            layout, (least_depth, greatest_depth) = devices[wec].layout, devices[wec].depth_m
            if is_fitted:
                farms = list(
                    arrangements(site_area, layout, devices[wec].depth_m, depth_m, direction)
                )
            else:
                positions, block = fill_square(layout, side_m, depth_m)
                east, north = aligned_with_square(positions, direction)
                farms = [Arrangement(east, north, block, site_area.depth(east, north))] * bool(
                    len(block)
                )
            for farm in farms:
                placed.append(PlacedFarm(farm, site_area, layout, depth_m, direction))
                device_depths = np.where(np.isnan(farm.depth), depth_m, farm.depth).clip(
                    least_depth, greatest_depth
                )
                rows.append(
                    (site.site, wec, farm.blocks, len(farm.block), depth_m, device_depths.mean())
                )
                points.append(np.column_stack(site_area.degrees(farm.east, farm.north)))
    table = pd.DataFrame(rows, columns=list(_COLUMNS)).astype(_COLUMNS)
    option_of_device = np.repeat(np.arange(len(table)), table["n_devices"])
    positions = (
        shapely.multipoints(np.concatenate(points), indices=option_of_device) if points else []
    )
    outlines, closed = (
        layer(shapes, {"option": farm_numbers})
        for shapes, farm_numbers in outlines_and_closed_areas(placed if is_fitted else [], land)
    )
    options = layer(positions, table.rename_axis("option").reset_index())
    return {"options": options, "outlines": outlines, "closed": closed}


def _installable_converters(
    patches: pd.DataFrame, devices: Mapping[str, Siting]
) -> Iterator[tuple[str, float]]:
    """Yield each converter that has free area in its depth range, and the greatest such depth.

    That depth is rounded up to a whole metre. It sets the spacing, where spacing grows with depth.
    """
    shallowest, deepest = patches["depth_min"].to_numpy(), patches["depth_max"].to_numpy()
    for wec, device in sorted(devices.items()):  # The order of the options settles later ties.
        least_depth, greatest_depth = device.depth_m
        fits = (deepest >= least_depth) & (shallowest <= greatest_depth)
        if fits.any():
            yield wec, float(min(np.ceil(deepest[fits].max()), greatest_depth))
