"""The grid of sites.

Rows are counted from the equator and columns from Greenwich, and each row has as many columns as
fit round the Earth. So squares are true in size on any coast, neighbouring islands never overlap,
and a site has the same name in every study.
"""

import geopandas as gpd
import numpy as np
import shapely

from swellsite.core.conventions import Array
from swellsite.core.geodesy import WGS84
from swellsite.store.geopackage import layer


def squares_over(area: shapely.Geometry, size_m: float) -> gpd.GeoDataFrame:
    """The squares that meet an area, with `site`, and the `lon` and `lat` of their centres."""
    names, boxes = [], [np.empty(0, object)]
    if not area.is_empty:
        west, south, east, north = area.bounds
        first, last = (int(np.floor(_from_equator(lat) / size_m)) for lat in (south, north))
        for row in range(first, last + 1):
            bottom, top = _latitude(row * size_m), _latitude((row + 1) * size_m)
            count = round(_parallel_m((bottom + top) / 2) / size_m)
            columns = np.arange(
                np.floor(west * count / 360), np.ceil(east * count / 360), dtype=int
            )
            boxes.append(
                shapely.box(columns * 360 / count, bottom, (columns + 1) * 360 / count, top)
            )
            names += [_name(row, (column + count // 2) % count - count // 2) for column in columns]
    squares = np.concatenate(boxes)
    centres = shapely.centroid(squares)
    found = {
        "site": np.array(names, object),
        "lon": shapely.get_x(centres),
        "lat": shapely.get_y(centres),
    }
    shapely.prepare(area)
    return layer(squares, found)[shapely.intersects(area, squares)].reset_index(drop=True)


def offset(lon: float, lat: float, east_m: Array, north_m: Array) -> tuple[Array, Array]:
    """Points so many metres from the centre of a square."""
    metres_per_degree = _from_equator(lat + 0.005) - _from_equator(lat - 0.005)
    return lon + east_m * 360 / _parallel_m(lat), lat + north_m * 0.01 / metres_per_degree


def _name(row: int, column: int) -> str:
    return f"{'N' if row >= 0 else 'S'}{abs(row)}{'E' if column >= 0 else 'W'}{abs(column)}"


def _from_equator(lat: float) -> float:
    return float(np.copysign(WGS84.inv(0, 0, 0, lat)[2], lat))


def _latitude(from_equator: float) -> float:
    return float(WGS84.fwd(0, 0, 0, from_equator)[1])


def _parallel_m(lat: float) -> float:
    sine, cosine = np.sin(np.radians(lat)), np.cos(np.radians(lat))
    return float(2 * np.pi * WGS84.a * cosine / np.sqrt(1 - WGS84.es * sine**2))
