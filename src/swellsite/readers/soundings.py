"""Read scattered depth soundings from a table, and interpolate them to a regular grid."""

import logging
import re
from pathlib import Path

import numpy as np

from swellsite.core.boxes import Box
from swellsite.core.conventions import Array, near_longitude
from swellsite.core.errors import InputError
from swellsite.core.geodesy import widened
from swellsite.readers.archives import Member
from swellsite.readers.crs import choose_crs, degrees_transformer
from swellsite.readers.lengths import metres_in
from swellsite.readers.options import GridOptions, TableOptions
from swellsite.readers.text.headings import NoHeadings, read_table
from swellsite.readers.text.positions import POSITION, coordinates
from swellsite.readers.text.units import unit_of

log = logging.getLogger(__name__)

_NAMES = POSITION | {
    "z": ("z", "elevation*", "depth*", "height", "altitude", "bathy*", "sounding*", "profundidad")
}
_MAX_PIXELS = 4_000_000
# A triangle longer than this many times the usual spacing spans unsurveyed sea or land.
_LONGEST_EDGE = 20


def has_many_columns(path: Path) -> bool:
    """Return whether a file starts with a line of five or more numbers, and so is not a raster."""
    with path.open("rb") as file:
        return bool(re.match(rb"[-+\d.]+(?:(?:[;,]| +|\t)[-+\d.]*){4,40}\r?\n", file.read(1000)))


def read_soundings(
    member: Member, settings: GridOptions, box: Box
) -> tuple[Array, Array, Array, str, str]:
    """Read a table of soundings, and interpolate those within 20 km of a box to a grid.

    Return the grid's longitudes, latitudes and values, then the heading and unit of the values.
    """
    names = _NAMES | ({"z": (settings.variable,)} if settings.variable else {})
    try:
        table = read_table(member, TableOptions(columns_key=""), names, may_be_headless=True)
    except NoHeadings:
        table = None
    if not table or len(table.headings) < 3:
        raise NoHeadings(
            f"{member.name}: it is neither a raster nor soundings. Save it as a GeoTIFF, or as "
            "three columns: lon, lat and depth."
        )
    columns = {"lon": 0, "lat": 1} | table.columns(names)
    if "z" not in columns and (settings.variable or len(table.headings) > 4):
        raise InputError(
            f"{member.name}: any of its columns could be the depth. Set bathymetry.variable to one "
            f"of {', '.join(table.headings[2:])}."
        )
    columns.setdefault("z", 2)
    table.used = {column: role for role, column in columns.items()}
    table.account()
    x, y, z = (coordinates(table, columns[role]) for role in _NAMES)
    is_valid = ~np.isnan(x + y + z) & (np.abs(z) < 9999)
    x, y, z = x[is_valid], y[is_valid], z[is_valid]
    are_degrees = np.abs(x).max(initial=0) <= 360 and np.abs(y).max(initial=0) <= 90
    crs = choose_crs("EPSG:4326" * bool(are_degrees), settings.crs, member.name, "bathymetry")
    lon, lat = degrees_transformer(crs, member.name, "bathymetry").transform(x, y)
    west, south, east, north = widened(box, 20_000)
    lon = near_longitude(lon, (west + east) / 2)
    near = (lon >= west) & (lon <= east) & (lat >= south) & (lat <= north)
    grid = _interpolate_to_grid(lon[near], lat[near], z[near])
    return *grid, table.headings[columns["z"]], unit_of(table, columns["z"], metres_in)


def _interpolate_to_grid(lon: Array, lat: Array, z: Array) -> tuple[Array, Array, Array]:
    """Interpolate soundings to a grid, and return its longitudes, latitudes and values.

    The interpolation is linear within Delaunay triangles, on pixels of half the soundings' usual
    spacing. Pixels in very long triangles are NaN.
    """
    from scipy.interpolate import LinearNDInterpolator  # This is slow to import.
    from scipy.spatial import Delaunay, QhullError

    if not len(z):
        return (np.empty(0, "f4"),) * 3
    lon_scale = np.cos(np.radians(lat.mean()))
    try:
        mesh = Delaunay(np.column_stack([(lon - lon.min()) * lon_scale, lat - lat.min()]))
    except QhullError:  # The soundings lie on one line.
        return (np.empty(0, "f4"),) * 3
    corners = mesh.points[mesh.simplices]
    longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
    usual_edge, spans = np.median(longest), np.ptp(mesh.points, axis=0)
    step = max(usual_edge / 2, np.sqrt(spans.prod() / _MAX_PIXELS))
    x, y = (np.linspace(0, span, max(2, round(span / step) + 1)) for span in spans)
    nodes = np.stack(np.meshgrid(x, y), axis=-1)
    values = LinearNDInterpolator(mesh, z)(nodes).astype("f4")
    # Surveys are sparser offshore, so a gap must also be large compared with the whole survey.
    widest = max(_LONGEST_EDGE * usual_edge, spans.max() / 10)
    values[longest[mesh.find_simplex(nodes)] > widest] = np.nan
    log.info(f"{len(z):,} soundings are gridded")
    return lon.min() + x / lon_scale, lat.min() + y, values
