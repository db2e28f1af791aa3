"""Lay out the lattice, which is the set of points at which the waves are computed.

Each site is divided into small squares with one point each. The restrictions play no part.
"""

from typing import NamedTuple

import numpy as np
import shapely

from swellsite.core.conventions import Array
from swellsite.store.netcdf import Fields, field


class Lattice(NamedTuple):
    """The lattice's points. There is one for each small square that has usable sea."""

    site: Array  # the row of its site
    lon: Array
    lat: Array
    box: Array  # the west, south, east and north edges of its small square
    weight: Array  # the share of its square that is usable

    def to_write(self) -> Fields:
        """Return each point's site, box and weight as NetCDF variables. `Points` has the rest."""
        return {
            "point_site": field("point", self.site.astype("i4"), "position in the list of sites"),
            "point_box": field(
                "point edge", self.box, "west, south, east and north of its square", "degree"
            ),
            "point_weight": field("point", self.weight, "share of its square that is usable sea"),
        }


def lattice_of(site_squares: Array, usable: shapely.Geometry, per_side: int) -> Lattice:
    """Divide each site into `per_side` × `per_side` squares, and put a point in each usable one.

    The point is at the centroid of its square's usable sea. If the centroid lies outside that sea,
    another point inside it is taken.
    """
    site, row, column = np.indices((len(site_squares), per_side, per_side)).reshape(3, -1)
    west, south, east, north = shapely.bounds(site_squares)[site].T
    width, height = (east - west) / per_side, (north - south) / per_side
    west, south = west + column * width, south + row * height
    boxes = shapely.box(west, south, west + width, south + height)
    parts = shapely.intersection(boxes, shapely.intersection(site_squares, usable)[site])
    weight = shapely.area(parts) / shapely.area(boxes)
    parts, used = parts[weight > 0], weight > 0
    centres = shapely.centroid(parts)
    points = np.where(shapely.contains(parts, centres), centres, shapely.point_on_surface(parts))
    lon, lat = shapely.get_x(points), shapely.get_y(points)
    return Lattice(site[used], lon, lat, shapely.bounds(boxes[used]), weight[used])
