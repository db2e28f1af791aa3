"""The worldwide grid of squares, each of which may be a site.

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
    """Return the grid's squares that meet an area, with each one's name and centre.

    The columns are `site`, `lon` and `lat`. `size_m` is the length of a square's side.
    """
    names, boxes = [], [np.empty(0, object)]
    if not area.is_empty:
        west, south, east, north = area.bounds
        first, last = (int(np.floor(_metres_from_equator(lat) / size_m)) for lat in (south, north))
        for row in range(first, last + 1):
            bottom, top = _latitude_at(row * size_m), _latitude_at((row + 1) * size_m)
            n_columns = round(_parallel_length_m((bottom + top) / 2) / size_m)
            columns = np.arange(
                np.floor(west * n_columns / 360), np.ceil(east * n_columns / 360), dtype=int
            )
            boxes.append(
                shapely.box(columns * 360 / n_columns, bottom, (columns + 1) * 360 / n_columns, top)
            )
            names += [
                _site_name(row, (column + n_columns // 2) % n_columns - n_columns // 2)
                for column in columns
            ]
    squares = np.concatenate(boxes)
    centres = shapely.centroid(squares)
    attributes = {
        "site": np.array(names, object),
        "lon": shapely.get_x(centres),
        "lat": shapely.get_y(centres),
    }
    shapely.prepare(area)
    return layer(squares, attributes)[shapely.intersects(area, squares)].reset_index(drop=True)


def offset(lon: float, lat: float, east_m: Array, north_m: Array) -> tuple[Array, Array]:
    """Return the longitude and latitude of points given in metres from the centre of a square."""
    metres_per_degree = _metres_from_equator(lat + 0.005) - _metres_from_equator(lat - 0.005)
    return lon + east_m * 360 / _parallel_length_m(lat), lat + north_m * 0.01 / metres_per_degree


def _site_name(row: int, column: int) -> str:
    """Return a site's name from its row and column in the grid, such as N620W305."""
    return f"{'N' if row >= 0 else 'S'}{abs(row)}{'E' if column >= 0 else 'W'}{abs(column)}"


def _metres_from_equator(lat: float) -> float:
    """Return the distance along a meridian from the equator, in metres, negative southwards."""
    return float(np.copysign(WGS84.inv(0, 0, 0, lat)[2], lat))


def _latitude_at(north_m: float) -> float:
    """Return the latitude in degrees that lies this many metres north of the equator."""
    return float(WGS84.fwd(0, 0, 0, north_m)[1])


def _parallel_length_m(lat: float) -> float:
    """Return the length of the circle around the Earth at this latitude, in metres."""
    sine, cosine = np.sin(np.radians(lat)), np.cos(np.radians(lat))
    return float(2 * np.pi * WGS84.a * cosine / np.sqrt(1 - WGS84.es * sine**2))
