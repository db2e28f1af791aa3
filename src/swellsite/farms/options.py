"""Every farm that could stand at each of an island's sites: by converter and number of blocks."""

import logging
from collections.abc import Iterator, Mapping
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from swellsite.core.bathymetry import Bathymetry
from swellsite.farms.fitted import Arrangement, Ground, arrangements
from swellsite.farms.layout import facing, fill_square
from swellsite.farms.wakes import Placed, zones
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
    """The layers `options` (their devices), and each option's `outlines` and `closed` areas.

    The `cell` layout has one option for each converter, and closes nothing.
    """
    is_fitted, side_m = method.farms.layout == "fitted", 1000 * method.sites.size_km
    wet = sites[sites["cell_id"] >= 0]
    if is_fitted and wet["direction_mean"].isna().any():
        log.warning(
            "Where there is no wave direction, farms are laid out for waves from the north."
        )
    shapely.prepare(land)
    rows: list[tuple[Any, ...]] = []
    placed, points = [], []
    by_site = dict(list(patches.groupby("site")))
    for site in wet.itertuples():
        own, direction = by_site[site.site], float(np.nan_to_num(site.direction_mean))
        ground = Ground(
            site.lon, site.lat, side_m, shapely.MultiPolygon(list(own.geometry)), bathymetry
        )
        for wec, depth_m in _installable(own, devices):
            layout, (least, most) = devices[wec].layout, devices[wec].depth_m
            if is_fitted:
                farms = list(arrangements(ground, layout, devices[wec].depth_m, depth_m, direction))
            else:
                positions, block = fill_square(layout, side_m, depth_m)
                east, north = facing(positions, direction)
                farms = [Arrangement(east, north, block, ground.depth(east, north))] * bool(
                    len(block)
                )
            for farm in farms:
                placed.append(Placed(farm, ground, layout, depth_m, direction))
                under = np.where(np.isnan(farm.depth), depth_m, farm.depth).clip(least, most)
                rows.append((site.site, wec, farm.blocks, len(farm.block), depth_m, under.mean()))
                points.append(np.column_stack(ground.degrees(farm.east, farm.north)))
    table = pd.DataFrame(rows, columns=list(_COLUMNS)).astype(_COLUMNS)
    owner = np.repeat(np.arange(len(table)), table["n_devices"])
    positions = shapely.multipoints(np.concatenate(points), indices=owner) if points else []
    outlines, closed = (
        layer(shapes, {"option": own}) for shapes, own in zones(placed if is_fitted else [], land)
    )
    options = layer(positions, table.rename_axis("option").reset_index())
    return {"options": options, "outlines": outlines, "closed": closed}


def _installable(
    patches: pd.DataFrame, devices: Mapping[str, Siting]
) -> Iterator[tuple[str, float]]:
    """The converters that find free area of their depth, each with the deepest that it may meet.

    That depth is rounded up to a metre. It sets the spacing, where spacing grows with depth.
    """
    shallowest, deepest = patches["depth_min"].to_numpy(), patches["depth_max"].to_numpy()
    for wec, device in sorted(devices.items()):  # The order of the options settles later ties.
        least, most = device.depth_m
        fits = (deepest >= least) & (shallowest <= most)
        if fits.any():
            yield wec, float(min(np.ceil(deepest[fits].max()), most))
