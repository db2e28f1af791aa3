"""Farms as rows of devices, on a plane in which a bearing is the same everywhere."""

from typing import NamedTuple

import numpy as np
import shapely

from swellsite.core.conventions import KM_PER_DEGREE, Array
from swellsite.core.geodesy import degrees_per_metre, widened

_MOST_COAST_VERTICES = 1500


class Rows(NamedTuple):
    """Unbroken rows of devices, farm after farm, and within a farm from the front to the back."""

    farm: Array  # the index of the row's farm
    ends: Array  # x and y of one end and then of the other, in metres on the `Plane`
    devices: Array  # the number of devices in the row
    number: Array  # the row's index among the rows of all layouts


class Plane:
    """Mercator's projection, in metres that are true at one latitude."""

    def __init__(self, lat: float) -> None:
        self.radius_m = 1000 * KM_PER_DEGREE * np.degrees(1) * np.cos(np.radians(lat))

    def __call__(self, lon_lat: Array) -> Array:
        """Project pairs of longitude and latitude to x and y in metres."""
        lon, lat = np.radians(lon_lat).T
        return self.radius_m * np.column_stack([lon, np.arcsinh(np.tan(lat))])

    def coast(self, land: shapely.Geometry, area: shapely.Geometry) -> Array:
        """Return the ends of straight pieces that follow the coast within an area."""
        rings = shapely.get_rings(shapely.get_parts(shapely.get_parts(land)))
        inside = shapely.get_parts(shapely.intersection(rings, area))
        inside = shapely.multilinestrings(inside[shapely.length(inside) > 0])
        # The pieces must not depend on where a ring starts, which distant land can decide.
        lines = shapely.get_parts(shapely.normalize(shapely.line_merge(inside)))
        for tolerance in 0.002 * 2.0 ** np.arange(8):
            lines = shapely.simplify(lines[shapely.length(lines) > 4 * tolerance], tolerance)
            if shapely.get_num_coordinates(lines).sum() <= _MOST_COAST_VERTICES:
                break
        points, line = shapely.get_coordinates(shapely.segmentize(lines, 0.03), return_index=True)
        points = self(points)
        return np.hstack([points[:-1], points[1:]])[line[:-1] == line[1:]]


class Layouts:
    """The devices of each option, in the order in which a growing farm takes them.

    That is row by row from the front, so a farm of any size is the least shaded that it can be.
    """

    def __init__(self, devices: Array, facing: Array, spacing: Array, row_spacing: Array) -> None:
        """Sort each option's devices into rows.

        Each argument has an entry for each option: a multipoint of its devices, the direction that
        its rows face in degrees, and the metres between devices and between rows.
        """
        positions, owner = shapely.get_coordinates(devices, return_index=True)
        self.facing, self.spacing = facing, spacing
        self.first = np.searchsorted(owner, np.arange(len(devices) + 1))
        self.plane = Plane(float(positions[:, 1].mean()) if len(positions) else 0)

        origin = positions[self.first[:-1]]
        per_metre = degrees_per_metre(shapely.get_y(shapely.centroid(devices)))
        east, north = ((positions - origin[owner]) / per_metre[owner]).T
        sine, cosine = np.sin(np.radians(facing)), np.cos(np.radians(facing))
        down_wave_m = -east * sine[owner] - north * cosine[owner]
        across_m = east * cosine[owner] - north * sine[owner]

        by_depth, row = np.lexsort((down_wave_m, owner)), np.empty(len(owner), int)
        starts_row = np.diff(down_wave_m[by_depth], prepend=-np.inf) > row_spacing[owner] / 2
        row[by_depth] = np.cumsum(starts_row | (np.diff(owner, prepend=-1) > 0))
        order = np.lexsort((across_m, row))
        self.positions = positions[order]
        is_break = np.diff(row[order], prepend=-1) > 0
        is_break |= np.diff(across_m[order], prepend=0) > 1.5 * spacing[owner]
        self._starts = np.append(np.flatnonzero(is_break), len(owner))
        self.row_count = len(self._starts) - 1
        self._first_row = np.searchsorted(self._starts, self.first)
        half_spacing = (np.column_stack([cosine, -sine]) * per_metre * spacing[:, None] / 2)[owner]
        self._edges = (
            self.plane(self.positions - half_spacing),
            self.plane(self.positions + half_spacing),
        )

    def box(self, margin_m: float) -> shapely.Polygon:
        """Return a box in degrees that holds every device, with this margin."""
        if not len(self.positions):
            return shapely.Polygon()
        (west, south), (east, north) = self.positions.min(axis=0), self.positions.max(axis=0)
        return shapely.box(*widened((west, south, east, north), margin_m))

    def rows(self, options: Array, counts: Array) -> Rows:
        """Return the rows of devices of farms that build the first `counts` of these options."""
        farm, row = ranges(self._first_row[options], self._first_row[options + 1])
        start = self._starts[row]
        stop = np.minimum(self._starts[row + 1], (self.first[options] + counts)[farm])
        farm, row, start, stop = (values[stop > start] for values in (farm, row, start, stop))
        ends = np.hstack([self._edges[0][start], self._edges[1][stop - 1]])
        return Rows(farm, ends, stop - start, row)

    def devices(self, options: Array, counts: Array) -> tuple[Array, Array]:
        """Return each device's farm, and its longitude and latitude, for farms of these sizes."""
        farm, indices = ranges(self.first[options], self.first[options] + counts)
        return farm, self.positions[indices]

    def middles(self, options: Array, counts: Array) -> Array:
        """Return the mean longitude and latitude of the devices of each farm, at these sizes."""
        farm, positions = self.devices(options, counts)
        sums = [np.bincount(farm, values, len(options)) for values in positions.T]
        return np.column_stack(sums) / counts[:, None]


def ranges(starts: Array, stops: Array) -> tuple[Array, Array]:
    """Join the integer ranges from each start to its stop, end to end.

    Return two arrays: the index of the range that each value comes from, and the values.
    """
    counts = stops - starts
    owner = np.repeat(np.arange(len(starts)), counts)
    return owner, np.arange(len(owner)) + (stops - counts.cumsum())[owner]
