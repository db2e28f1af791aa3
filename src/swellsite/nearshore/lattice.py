"""The points at which the waves are found: several to a site, whatever the restrictions."""

from typing import NamedTuple

import numpy as np
import shapely

from swellsite.core.conventions import Array
from swellsite.store.netcdf import Fields, field


class Lattice(NamedTuple):
    """A point for each small square that has usable sea."""

    site: Array  # the row of its site
    lon: Array
    lat: Array
    box: Array  # of its square: west, south, east, north
    weight: Array  # the share of its square that is usable

    def to_write(self) -> Fields:
        """What `Points` do not hold of it."""
        return {
            "point_site": field("point", self.site.astype("i4"), "position in the list of sites"),
            "point_box": field(
                "point edge", self.box, "west, south, east and north of its square", "degree"
            ),
            "point_weight": field("point", self.weight, "share of its square that is usable sea"),
        }


def lattice_of(squares: Array, usable: shapely.Geometry, per_side: int) -> Lattice:
    """A point is at the centre of its square's usable sea, or elsewhere in it if that is not."""
    site, row, column = np.indices((len(squares), per_side, per_side)).reshape(3, -1)
    west, south, east, north = shapely.bounds(squares)[site].T
    width, height = (east - west) / per_side, (north - south) / per_side
    west, south = west + column * width, south + row * height
    boxes = shapely.box(west, south, west + width, south + height)
    parts = shapely.intersection(boxes, shapely.intersection(squares, usable)[site])
    weight = shapely.area(parts) / shapely.area(boxes)
    parts, used = parts[weight > 0], weight > 0
    centres = shapely.centroid(parts)
    points = np.where(shapely.contains(parts, centres), centres, shapely.point_on_surface(parts))
    lon, lat = shapely.get_x(points), shapely.get_y(points)
    return Lattice(site[used], lon, lat, shapely.bounds(boxes[used]), weight[used])
