"""Backward ray tracing (Longuet-Higgins 1957; O'Reilly and Guza 1991).

A point's *response* says what it receives of a spectrum that is 1 at every frequency and direction
offshore. It is by moment, frequency and offshore direction. The moments are the energy, and the
energy times the east and the north part of the direction that it comes from at the point.
"""

from typing import Any

import numba
import numpy as np

from swellsite.core import dispersion
from swellsite.core.conventions import Array
from swellsite.core.dispersion import DEEP
from swellsite.nearshore.points import DIRECTIONS, FREQUENCIES
from swellsite.nearshore.seabed import LEVELS_M, Seabed

OPEN_SEA = np.array(
    [
        [moment(np.radians(DIRECTIONS))] * len(FREQUENCIES)
        for moment in (np.ones_like, np.sin, np.cos)
    ],
    "f4",
)
# Beyond the reach, land hides less and less. So no step appears where a cape comes within it.
FADED = 1.5  # times the reach
_RAYS, _STRIDE = 360, 5  # every fifth ray is traced first
_EVERY_STRIDE = np.ones(_RAYS // _STRIDE, bool)
_EAST, _NORTH = (part(np.arange(_RAYS) * 2 * np.pi / _RAYS) for part in (np.sin, np.cos))
_WIDEST_GAP = 30  # in degrees, between neighbours that went the same way
_TURN = 0.05  # the most, in radians, by which a ray should turn in one step
_GRAZING = 0.1  # the squared sine of the angle to the contours, under which a ray runs along them
_MOST_STEPS = 5000  # a ray that needs more is trapped over a bank
_SHALLOWEST_M = LEVELS_M[0]

_SHALLOWNESS = np.linspace(0, DEEP, 1025)
_SPEEDS = np.tanh(dispersion.relative_depth(_SHALLOWNESS))
_GROUP_SPEEDS = dispersion.group_velocity_ratio(_SHALLOWNESS)


def responses(
    seabed: Seabed, lon: Array, lat: Array, depth: Array, reach_m: float, gravity: float
) -> Array:
    """Those of points at sea. A depth of NaN is deep water, over which the rays run straight."""
    scales = dispersion.depth_scale(1, gravity) * FREQUENCIES
    found = np.zeros((len(lon), 3, len(FREQUENCIES), len(DIRECTIONS)), "f4")
    felt = np.searchsorted(LEVELS_M, gravity / (4 * np.pi * FREQUENCIES**2)).clip(
        max=len(LEVELS_M) - 1
    )
    widths, height = seabed.steps_m
    longest_m = max(2 * seabed.pixel_m, 500.0)
    ground = seabed.grid.depth, seabed.ashore, seabed.clearance, 1 / widths, 1 / height
    sizes = seabed.unit_m, max(float(widths.max()), height), longest_m, float(reach_m)
    for point, x, y, h in zip(found, *seabed.in_pixels(lon, lat), depth, strict=True):
        straight = _fan(ground, sizes, x, y, np.nan, 1.0, 0, _EVERY_STRIDE)
        if seabed.refracts and h > 0:
            # Where an edge of the land lies between two rays, those between them are needed too.
            clear = straight[:, 1].reshape(-1, _STRIDE)
            edges = (np.abs(clear - np.roll(clear[:, :1], -1, axis=0)) > 0.2).any(axis=1)
            for at, (scale, level) in enumerate(zip(scales, felt, strict=True)):
                point[:, at] = _binned(_fan(ground, sizes, x, y, h, scale, level, edges))
        else:
            shoaling = dispersion.group_velocity_ratio(np.fmin(scales * np.sqrt(h), DEEP))
            point[:] = _binned(straight)[:, None] / shoaling[:, None]
    return found


def load() -> None:
    """Load the loops from Numba's cache, or compile them."""
    ground = (
        np.ones((2, 2), "f4"),
        np.zeros((2, 2), bool),
        np.ones((1, 2, 2), "u2"),
        np.ones(2),
        1.0,
    )
    _binned(_fan(ground, (1.0, 1.0, 1.0, 1.0), 0.0, 0.0, 1.0, 1.0, 0, _EVERY_STRIDE))


_inline = numba.njit(inline="always", error_model="numpy")


@numba.njit(cache=True, error_model="numpy")
def _fan(
    ground: Any, sizes: Any, x: float, y: float, h: float, scale: float, level: int, needed: Array
) -> Array:
    """For each ray of one frequency: how far it has turned in degrees, and its factor on energy.

    `scale` is ω / √g. The rays within a stride are interpolated if those at its ends went alike,
    unless they are `needed`.
    """
    rays = np.zeros((_RAYS + 1, 2))
    for ray in range(0, _RAYS, _STRIDE):
        rays[ray] = _ray(ground, sizes, x, y, h, ray, scale, level)
    rays[_RAYS] = rays[0]
    for first in range(0, _RAYS, _STRIDE):
        turn, energy = rays[first, 0], rays[first, 1]
        more_turn, more_energy = rays[first + _STRIDE, 0] - turn, rays[first + _STRIDE, 1] - energy
        alike = abs(more_turn) <= _STRIDE and abs(more_energy) <= 0.1 * (2 * energy + more_energy)
        for ray in range(first + 1, first + _STRIDE):
            if alike and not needed[first // _STRIDE]:
                share = (ray - first) / _STRIDE
                rays[ray] = turn + share * more_turn, energy + share * more_energy
            else:
                rays[ray] = _ray(ground, sizes, x, y, h, ray, scale, level)
    return rays[:_RAYS]


@numba.njit(error_model="numpy", fastmath={"contract", "arcp", "reassoc", "nsz"})
def _ray(
    ground: Any, sizes: Any, x: float, y: float, h: float, ray: int, scale: float, level: int
) -> tuple[float, float]:
    """Along it, c · cg · E(f, θ) is constant."""
    east, north = _EAST[ray], _NORTH[ray]
    far_x, far_y, far_east, far_north, far_h = _trace(
        ground, sizes, x, y, h, east, north, scale, level
    )
    if far_h <= 0:
        return 0.0, 0.0
    turn = np.arctan2(far_east * north - far_north * east, far_east * east + far_north * north)
    gain = _speeds(far_h, scale) / _speeds(h, scale) if h > 0 else 1.0
    return np.degrees(turn), gain * _unhidden(ground, sizes, far_x, far_y, far_east, far_north)


@_inline
def _unhidden(ground: Any, sizes: Any, x: float, y: float, east: float, north: float) -> float:
    """The share that passes the land beyond where a ray has arrived. From there it is straight."""
    clearance, per_east, per_north = ground[2], ground[3], ground[4]
    unit, side, reach = sizes[0], sizes[1], sizes[3]
    gone, most = 0.0, (FADED - 1) * reach
    while gone < most and 0 <= x <= clearance.shape[2] - 1 and 0 <= y <= clearance.shape[1] - 1:
        row = int(y + 0.5)
        free = clearance[0, row, int(x + 0.5)]
        if not free:
            return gone / most
        step = max(free * unit - 1.5 * side, unit)
        x, y, gone = x + step * east * per_east[row], y + step * north * per_north, gone + step
    return 1.0


@numba.njit(cache=True)
def _binned(rays: Array) -> Array:
    """A fan's moments by offshore direction. Each ray is shared between the two nearest.

    In shallow water neighbouring rays come from directions far apart, and fill the gap between.
    """
    bins = len(DIRECTIONS)
    found = np.zeros((3, bins))
    for ray in range(_RAYS):
        before, after = _gap(rays, ray - 1, ray), _gap(rays, ray, (ray + 1) % _RAYS)
        parts = 1 + int((abs(before) + abs(after)) / _STRIDE)
        energy = rays[ray, 1] * bins / _RAYS / parts
        for part in range(parts):
            aside = (part + 0.5) / parts - 0.5
            turn = rays[ray, 0] + aside * (after if aside > 0 else before)
            place = (ray / _RAYS + turn / 360 + 1) * bins
            above = place - int(place)
            for at, share in ((int(place) % bins, 1 - above), ((int(place) + 1) % bins, above)):
                found[0, at] += share * energy
                found[1, at] += share * energy * _EAST[ray]
                found[2, at] += share * energy * _NORTH[ray]
    return found


@_inline
def _gap(rays: Array, first: int, second: int) -> float:
    """Degrees between where two neighbours arrive, or 0 if they did not go the same way."""
    gap = rays[second, 0] - rays[first, 0] + 360 / _RAYS
    return gap if rays[first, 1] * rays[second, 1] > 0 and abs(gap) < _WIDEST_GAP else 0.0


@_inline
def _trace(
    ground: Any,
    sizes: Any,
    x: float,
    y: float,
    h: float,
    east: float,
    north: float,
    scale: float,
    level: int,
) -> tuple[float, float, float, float, float]:
    """A ray's position, direction and depth where it arrives. The depth is 0 if it is lost."""
    depth, ashore, clearance, per_east, per_north = ground
    unit, side, longest, reach = sizes
    rows, columns = depth.shape
    bends = h > 0
    speed, slope = _speed(h, scale) if bends else (1.0, 0.0)
    _, to_east, to_north = _bed(depth, x, y, per_east, per_north)
    to_east, to_north = to_east * slope / speed, to_north * slope / speed  # the gradient of ln c
    gone_east = gone_north = 0.0
    for _ in range(_MOST_STEPS):
        row, column = min(max(int(y + 0.5), 0), rows - 1), min(max(int(x + 0.5), 0), columns - 1)
        if ashore[row, column]:
            return x, y, east, north, 0.0
        step = max(clearance[0, row, column] * unit - 1.5 * side, unit / 2)
        if bends:
            turning = np.sqrt(to_east**2 + to_north**2)
            gentle = min(max(_TURN / turning, unit / 4), longest) if turning > 0 else longest
            step = min(step, max(gentle, clearance[level, row, column] * unit - 1.5 * side))
        left = reach - np.sqrt(gone_east**2 + gone_north**2)
        step = min(step, max(left, unit / 4))
        x, y = x + step * east * per_east[row], y + step * north * per_north
        gone_east, gone_north = gone_east + step * east, gone_north + step * north
        beyond = not (0 <= x <= columns - 1 and 0 <= y <= rows - 1)
        here, next_east, next_north = _bed(depth, x, y, per_east, per_north)
        if here < _SHALLOWEST_M:
            return x, y, east, north, 0.0
        if bends and here == here:
            next_speed, slope = _speed(here, scale)
            next_east, next_north = next_east * slope / next_speed, next_north * slope / next_speed
            turned_east, turned_north = _turned(
                east,
                north,
                step * (to_east + next_east) / 2,
                step * (to_north + next_north) / 2,
                next_speed / speed,
            )
            h, speed = here, next_speed
            # The turn belongs in the middle of the step.
            x += step / 2 * (turned_east - east) * per_east[row]
            y += step / 2 * (turned_north - north) * per_north
            east, north, to_east, to_north = turned_east, turned_north, next_east, next_north
        else:  # beyond the bathymetry only the coastline counts
            bends = False
        if beyond or step >= left:
            return x, y, east, north, h
    return x, y, east, north, 0.0


@_inline
def _turned(
    east: float, north: float, to_east: float, to_north: float, faster: float
) -> tuple[float, float]:
    """The direction after a step, given the gradient of ln c times the step's length.

    Snell's law is exact for a step of any length across straight contours, but it cannot bend a
    ray that runs along them. That one turns by the gradient.
    """
    size = to_east**2 + to_north**2
    if not size > 1e-16:
        return east, north
    along, across = east * to_north - north * to_east, east * to_east + north * to_north
    left = size - (along * faster) ** 2
    if min(left, across**2) > _GRAZING * size:
        along, across = along * faster / size, np.copysign(np.sqrt(left), across) / size
        return across * to_east + along * to_north, across * to_north - along * to_east
    east, north = east + along * north, north - along * east
    length = np.sqrt(1 + along**2)
    return east / length, north / length


@_inline
def _bed(
    depth: Array, x: float, y: float, per_east: Array, per_north: float
) -> tuple[float, float, float]:
    """The bilinear depth and its gradient. Beyond the edge, they are those on the edge."""
    x, y = min(max(x, 0.0), depth.shape[1] - 1.000001), min(max(y, 0.0), depth.shape[0] - 1.000001)
    column, row = np.uint32(x), np.uint32(y)
    right, up = x - column, y - row
    lower_rise = depth[row, column + 1] - depth[row, column]
    upper_rise = depth[row + 1, column + 1] - depth[row + 1, column]
    lower, upper = (
        depth[row, column] + right * lower_rise,
        depth[row + 1, column] + right * upper_rise,
    )
    to_east = (lower_rise + up * (upper_rise - lower_rise)) * per_east[row]
    return lower + up * (upper - lower), to_east, (upper - lower) * per_north


@_inline
def _speed(h: float, scale: float) -> tuple[float, float]:
    """The phase speed over its deep-water value, and its rate of change with depth."""
    place = min(scale * np.sqrt(h) * ((len(_SPEEDS) - 1) / DEEP), len(_SPEEDS) - 1.000001)
    at = np.uint32(place)
    rise = _SPEEDS[at + 1] - _SPEEDS[at]
    return _SPEEDS[at] + (place - at) * rise, rise * place / (2 * h)


@_inline
def _speeds(h: float, scale: float) -> float:
    """c · cg over its deep-water value."""
    place = min(scale * np.sqrt(h) * ((len(_SPEEDS) - 1) / DEEP), len(_SPEEDS) - 1.000001)
    at = np.uint32(place)
    group = _GROUP_SPEEDS[at] + (place - at) * (_GROUP_SPEEDS[at + 1] - _GROUP_SPEEDS[at])
    return _speed(h, scale)[0] * group
