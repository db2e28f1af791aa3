"""Measure distances and areas on the Earth, for positions that are stored in degrees."""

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
    """An equal-area map projection around the centre of a box.

    Lengths are true to 0.1 % within 500 km of the centre.
    """

    def __init__(self, bounds: Box) -> None:
        self._lon, lat = (bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2
        self._projection = pyproj.Proj(proj="laea", lon_0=self._lon, lat_0=lat, ellps="WGS84")

    def to_metres(self, geometry: Any) -> Any:
        """Project geometries from longitude and latitude to metres in this plane."""
        dense = shapely.segmentize(geometry, _VERTEX_SPACING_DEGREES)
        return shapely.transform(dense, self._projection, interleaved=False)

    def to_degrees(self, geometry: Any) -> Any:
        """Convert geometries from metres to degrees, without a jump at the antimeridian."""

        def inverse(x: Array, y: Array) -> tuple[Array, Array]:
            """Return the longitudes and latitudes of points given in metres in this plane."""
            lon, lat = self._projection(x, y, inverse=True)
            return near_longitude(lon, self._lon), lat

        return shapely.transform(geometry, inverse, interleaved=False)

    def area_km2(self, geometry: Any) -> Any:
        """Return the area, in km², of geometries that are given in longitude and latitude."""
        return shapely.area(self.to_metres(geometry)) / 1e6

    def buffer(self, geometry: Any, metres: float) -> Any:
        """Return geometries, in longitude and latitude, grown by this many metres on all sides."""
        grown = shapely.buffer(self.to_metres(geometry), metres, quad_segs=16)
        return shapely.make_valid(self.to_degrees(grown))


def widened(bounds: Box, metres: float) -> Box:
    """Return a box in degrees, widened by at least this many metres on every side."""
    west, south, east, north = bounds
    south, north = max(south - metres / 110_000, -90), min(north + metres / 110_000, 90)
    margin = metres / (111_000 * np.cos(np.radians(min(max(-south, north), 89))))
    margin = min(margin, (360 - east + west) / 2)
    return float(west - margin), float(south), float(east + margin), float(north)


def degrees_per_metre(lat: Array) -> Array:
    """Return the degrees of longitude per metre east, and of latitude per metre north.

    The result has a row for each of the latitudes, and these two columns.
    """
    flattened = 1 - WGS84.es * np.sin(np.radians(lat)) ** 2
    parallel_radius = WGS84.a * np.cos(np.radians(lat)) / np.sqrt(flattened)
    meridian_radius = WGS84.a * (1 - WGS84.es) / flattened**1.5
    return np.asarray(np.degrees(1 / np.column_stack([parallel_radius, meridian_radius])))


def earth_centred(lon: Array, lat: Array) -> Array:
    """Return the x, y and z of points at sea level, in metres from the centre of the Earth."""
    lon, lat = np.radians(np.asarray(lon, float)), np.radians(np.asarray(lat, float))
    radius = WGS84.a / np.sqrt(1 - WGS84.es * np.sin(lat) ** 2)
    x, y = np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon)
    return np.asarray(radius * np.array([x, y, (1 - WGS84.es) * np.sin(lat)]))


def nearest(lon: Array, lat: Array, to_lon: Array, to_lat: Array) -> tuple[Array, Array]:
    """Return, for each point, the index of the nearest `to_` point and the distance to it in km."""
    from scipy.spatial import KDTree  # It is slow to import.

    to_lon, to_lat = np.asarray(to_lon, float), np.asarray(to_lat, float)
    # Of several target points at the same position, keep the first.
    distinct = np.unique(to_lon + 1j * to_lat, return_index=True)[1]
    tree = KDTree(earth_centred(to_lon[distinct], to_lat[distinct]).T)
    index = distinct[tree.query(earth_centred(lon, lat).T)[1]]
    return index, pairs_km(lon, lat, to_lon[index], to_lat[index])


def distances_km(lon: float, lat: float, to_lon: Array, to_lat: Array) -> Array:
    """Return the geodesic distance from one point to each of the `to_` points, in km."""
    starts = np.full(len(to_lon), lon).tolist(), np.full(len(to_lon), lat).tolist()
    return np.array(WGS84.inv(*starts, list(to_lon), list(to_lat))[2]) / 1000


def between_km(places: Any, others: Any) -> Array:
    """Return a matrix of geodesic distances in km, from `places` (rows) to `others` (columns).

    Both are tables with the columns `lon` and `lat`.
    """
    starts = [np.repeat(np.asarray(places[x], float), len(others)) for x in ("lon", "lat")]
    ends = [np.tile(np.asarray(others[x], float), len(places)) for x in ("lon", "lat")]
    return pairs_km(*starts, *ends).reshape(len(places), len(others))


def pairs_km(lon: Array, lat: Array, to_lon: Array, to_lat: Array) -> Array:
    """Return the geodesic distance in km from each point to the `to_` point of the same index."""
    # pyproj takes an array of one value for a scalar, which NumPy warns about.
    lon, lat, to_lon, to_lat = (np.append(values, [0, 0]) for values in (lon, lat, to_lon, to_lat))
    return np.asarray(WGS84.inv(lon, lat, to_lon, to_lat)[2][:-2] / 1000)


def polygons_of(geometry: Any) -> shapely.MultiPolygon:
    """Return the polygons in a geometry as one multipolygon, without its points and lines."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return shapely.MultiPolygon(list(parts[shapely.area(parts) > 0]))


def to_coast_km(lon: Array, lat: Array, land: Array) -> Array:
    """Return the distance in km from each point to the nearest land, or 0 for a point on land."""
    km = np.empty(len(lon))
    points = np.column_stack([lon, lat])
    # Within one degree of latitude, a single factor makes longitude comparable with latitude.
    for band in np.unique(points[:, 1].round()):
        rows, scale = (
            points[:, 1].round() == band,
            np.array([np.cos(np.radians(min(abs(band), 89))), 1]),
        )
        scaled_land, band_points = (
            shapely.transform(land, scale.__mul__),
            shapely.points(points[rows] * scale),
        )
        lines = shapely.shortest_line(
            band_points, scaled_land[shapely.STRtree(scaled_land).nearest(band_points)]
        )
        ends = (shapely.get_coordinates(lines) / scale).reshape(-1, 4)
        km[rows] = np.array(WGS84.inv(*(column.tolist() for column in ends.T))[2]) / 1000
    return km
