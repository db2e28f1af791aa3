"""Measuring in metres what is stored in degrees."""

from typing import Any

import numpy as np
import pyproj
import shapely

from swellsite.core.boxes import Box
from swellsite.core.conventions import Array, near_longitude

WGS84 = pyproj.Geod(ellps="WGS84")

# A straight line in one projection bends in another, so long edges get vertices this far apart.
_VERTEX_SPACING_DEGREES = 0.005


class LocalPlane:
    """An equal-area projection about a place. Lengths are true to 0.1 % within 500 km of it."""

    def __init__(self, bounds: Box) -> None:
        self._lon, lat = (bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2
        self._projection = pyproj.Proj(proj="laea", lon_0=self._lon, lat_0=lat, ellps="WGS84")

    def to_metres(self, geometry: Any) -> Any:
        """From longitude and latitude."""
        dense = shapely.segmentize(geometry, _VERTEX_SPACING_DEGREES)
        return shapely.transform(dense, self._projection, interleaved=False)

    def to_degrees(self, geometry: Any) -> Any:
        """To longitude and latitude, without a jump at the antimeridian."""

        def inverse(x: Array, y: Array) -> tuple[Array, Array]:
            lon, lat = self._projection(x, y, inverse=True)
            return near_longitude(lon, self._lon), lat

        return shapely.transform(geometry, inverse, interleaved=False)

    def area_km2(self, geometry: Any) -> Any:
        """The area of geometries in longitude and latitude."""
        return shapely.area(self.to_metres(geometry)) / 1e6

    def buffer(self, geometry: Any, metres: float) -> Any:
        """All within so many metres of geometries in longitude and latitude."""
        grown = shapely.buffer(self.to_metres(geometry), metres, quad_segs=16)
        return shapely.make_valid(self.to_degrees(grown))


def widened(bounds: Box, metres: float) -> Box:
    """A box with at least this margin on every side."""
    west, south, east, north = bounds
    south, north = max(south - metres / 110_000, -90), min(north + metres / 110_000, 90)
    margin = metres / (111_000 * np.cos(np.radians(min(max(-south, north), 89))))
    margin = min(margin, (360 - east + west) / 2)
    return float(west - margin), float(south), float(east + margin), float(north)


def degrees_per_metre(lat: Array) -> Array:
    """Of longitude eastwards and of latitude northwards, for each of these latitudes."""
    flattened = 1 - WGS84.es * np.sin(np.radians(lat)) ** 2
    parallel = WGS84.a * np.cos(np.radians(lat)) / np.sqrt(flattened)
    meridian = WGS84.a * (1 - WGS84.es) / flattened**1.5
    return np.asarray(np.degrees(1 / np.column_stack([parallel, meridian])))


def earth_centred(lon: Array, lat: Array) -> Array:
    """Return the x, y and z of points at sea level, in metres from the centre of the Earth."""
    lon, lat = np.radians(np.asarray(lon, float)), np.radians(np.asarray(lat, float))
    radius = WGS84.a / np.sqrt(1 - WGS84.es * np.sin(lat) ** 2)
    x, y = np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon)
    return np.asarray(radius * np.array([x, y, (1 - WGS84.es) * np.sin(lat)]))


def nearest(lon: Array, lat: Array, to_lon: Array, to_lat: Array) -> tuple[Array, Array]:
    """For each point, the index of the nearest of the other points, and the distance in km."""
    from scipy.spatial import KDTree  # slow to import

    to_lon, to_lat = np.asarray(to_lon, float), np.asarray(to_lat, float)
    distinct = np.unique(to_lon + 1j * to_lat, return_index=True)[1]  # the first of equals wins
    tree = KDTree(earth_centred(to_lon[distinct], to_lat[distinct]).T)
    index = distinct[tree.query(earth_centred(lon, lat).T)[1]]
    return index, pairs_km(lon, lat, to_lon[index], to_lat[index])


def distances_km(lon: float, lat: float, to_lon: Array, to_lat: Array) -> Array:
    """Geodesic distances from one point."""
    starts = np.full(len(to_lon), lon).tolist(), np.full(len(to_lon), lat).tolist()
    return np.array(WGS84.inv(*starts, list(to_lon), list(to_lat))[2]) / 1000


def between_km(places: Any, others: Any) -> Array:
    """Geodesic distances by place and other place, for tables that have `lon` and `lat`."""
    starts = [np.repeat(np.asarray(places[x], float), len(others)) for x in ("lon", "lat")]
    ends = [np.tile(np.asarray(others[x], float), len(places)) for x in ("lon", "lat")]
    return pairs_km(*starts, *ends).reshape(len(places), len(others))


def pairs_km(lon: Array, lat: Array, to_lon: Array, to_lat: Array) -> Array:
    """Return the geodesic distance from each point to the other point of the same index."""
    # pyproj takes an array of one value for a scalar, which NumPy warns about.
    lon, lat, to_lon, to_lat = (np.append(values, [0, 0]) for values in (lon, lat, to_lon, to_lat))
    return np.asarray(WGS84.inv(lon, lat, to_lon, to_lat)[2][:-2] / 1000)


def polygons_of(geometry: Any) -> shapely.MultiPolygon:
    """Just the parts that have an area."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return shapely.MultiPolygon(list(parts[shapely.area(parts) > 0]))


def to_coast_km(lon: Array, lat: Array, land: Array) -> Array:
    """The distance from each point to the nearest land, or 0 on it."""
    km = np.empty(len(lon))
    points = np.column_stack([lon, lat])
    for band in np.unique(points[:, 1].round()):  # within a degree, longitudes shrink alike
        rows, shrink = (
            points[:, 1].round() == band,
            np.array([np.cos(np.radians(min(abs(band), 89))), 1]),
        )
        shapes, own = shapely.transform(land, shrink.__mul__), shapely.points(points[rows] * shrink)
        lines = shapely.shortest_line(own, shapes[shapely.STRtree(shapes).nearest(own)])
        ends = (shapely.get_coordinates(lines) / shrink).reshape(-1, 4)
        km[rows] = np.array(WGS84.inv(*(column.tolist() for column in ends.T))[2]) / 1000
    return km
