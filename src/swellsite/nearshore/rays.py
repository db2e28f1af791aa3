"""Backward ray tracing (Longuet-Higgins 1957; O'Reilly and Guza 1991).

A point's *response* says what it receives of a spectrum that is 1 at every frequency and direction
offshore. It is by moment, frequency and offshore direction. The moments are the energy, and the
energy times the east and the north part of the direction that it comes from at the point.

A fan of rays leaves the point at each frequency. Along a ray, c · cg · E(f, θ) is constant, but for
bottom friction in JONSWAP's form, which takes the share C ω² / (g² sinh² kh) of the energy each
second. The rays are bent by the bed as `smoothing` describes it, and stopped by the land as it is.
A fan starts with few rays, and more are traced between any two that go different ways. On coarse
bathymetry one fan of straight rays serves all frequencies.
"""

from typing import NamedTuple

import numba
import numpy as np

from swellsite.core import dispersion
from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array
from swellsite.core.dispersion import DEEP
from swellsite.nearshore.points import DIRECTIONS, FREQUENCIES
from swellsite.nearshore.seabed import LEVELS_M, Seabed
from swellsite.nearshore.smoothing import SCALES_M

OPEN_SEA = np.array(
    [
        [moment(np.radians(DIRECTIONS))] * len(FREQUENCIES)
        for moment in (np.ones_like, np.sin, np.cos)
    ],
    "f4",
)
# Beyond the reach, land hides less and less. So no step appears where a cape comes within it.
FADED = 1.5  # times the reach
# A wedge between two rays is not halved if it is narrower than this, at a point in deep water.
FINE_DEGREES, ROUGH_DEGREES = 0.35, 3.0

_FIRST_RAYS = len(DIRECTIONS)
_HALVINGS = 6  # the most times that the wedge between two of the first rays is halved
_SLOTS = _FIRST_RAYS * 2**_HALVINGS  # the directions in which a bent ray can leave
_SLOT_DEGREES = 360 / _SLOTS
_SLOT_EAST = np.sin(np.radians(np.arange(_SLOTS + 1) * _SLOT_DEGREES))
_SLOT_NORTH = np.cos(np.radians(np.arange(_SLOTS + 1) * _SLOT_DEGREES))
_ALIKE_DEGREES = 4  # two rays have scattered if their turns differ by more,
_ALIKE_SPREADING = 3  # or if they end so many times further apart than straight rays would
_WIDEST_GAP = 30  # in degrees offshore: no energy is put between rays that arrive further apart
_TURN = 0.05  # the most, in radians, by which a ray should turn in one step
_MOST_WINDING = 6  # a ray whose path is so many times its furthest distance is trapped on a bank
_SHALLOWEST_M, _DEEPEST_M = LEVELS_M[0], LEVELS_M[-1]
_VARIANCES = SCALES_M**2

# These tables are by the shallowness, ω √(h/g). Speeds and wave numbers are over their values in
# deep water, for which the last entry stands.
_SHALLOWNESS = np.linspace(0, DEEP, 1025)
_GROUP_SPEEDS = dispersion.group_velocity_ratio(_SHALLOWNESS)
_NUMBERS = 1 / np.tanh(dispersion.relative_depth(_SHALLOWNESS))
_NUMBER_SLOPES = 1 / _GROUP_SPEEDS - _NUMBERS  # h dk/dh
_DAMPING = 1 / (np.sinh(dispersion.relative_depth(_SHALLOWNESS)) ** 2 * _GROUP_SPEEDS)
_NUMBER_SLOPES[-1] = _DAMPING[-1] = 0

# Straight rays leave at every degree, and each is shared between the two nearest of `DIRECTIONS`.
_DEGREES = np.arange(360)
_DEGREE_EAST, _DEGREE_NORTH = np.sin(np.radians(_DEGREES)), np.cos(np.radians(_DEGREES))
_DEGREE_SHARES = (5 - np.abs((_DEGREES[:, None] - DIRECTIONS + 180) % 360 - 180)).clip(0) / 25
_DEGREE_MOMENTS = np.array([np.ones(360), _DEGREE_EAST, _DEGREE_NORTH])[..., None] * _DEGREE_SHARES
_ROOT_DEPTHS = np.linspace(0, np.sqrt(_DEEPEST_M), 513)  # √h, by which their friction is tabled

_PixelBox = tuple[int, int, int, int]  # the first column and row, and the last column and row


class _Ground(NamedTuple):
    """A `Seabed` in the form that compiled loops take. Positions on it are in pixels."""

    depth: Array
    smoothed: Array
    ashore: Array
    clearance: Array
    surveyed: _PixelBox  # the part that has depths
    columns_per_m: Array  # by row
    rows_per_m: float
    unit_m: float  # the least side of a pixel
    margin_m: float  # this is taken off a clearance, since a ray is seldom at a pixel's centre
    pixel_m: float  # the pixel size of the given bathymetry
    reach_m: float


class _Wave(NamedTuple):
    """The constants of one frequency."""

    scale: float  # ω / √g
    length_m: float  # the wavelength in deep water
    level: int  # the index in `LEVELS_M` of the depth beyond which the bed does not bend it
    friction: float  # 2 C ω³ / g³, which times `_DAMPING` is the share of energy lost per metre


class _Ray(NamedTuple):
    """What became of a bent ray."""

    slot: int  # the direction in which it left
    turn: float  # in degrees clockwise
    energy: float  # the factor on the spectrum offshore, which is 0 if the ray is lost
    east_m: float  # where it ended, from its point
    north_m: float


def responses(
    seabed: Seabed,
    lon: Array,
    lat: Array,
    depth: Array,
    reach_m: float,
    gravity: float,
    bottom_friction: float,
    narrow_degrees: float = FINE_DEGREES,
) -> Array:
    """Return the responses of points at sea. `bottom_friction` is JONSWAP's C, in m²/s³.

    A depth of NaN is deep water, from which the rays run straight. `narrow_degrees` may be
    `ROUGH_DEGREES` where only the mean of several points is wanted.
    """
    omega = 2 * np.pi * FREQUENCIES
    scales, wavelengths = omega / np.sqrt(gravity), 2 * np.pi * gravity / omega**2
    levels = np.searchsorted(LEVELS_M, wavelengths / 2).clip(max=len(LEVELS_M) - 1)
    frictions = 2 * bottom_friction * (omega / gravity) ** 3
    waves = list(map(_Wave, scales, wavelengths, levels, frictions))
    loss_rates = frictions * np.interp(_ROOT_DEPTHS[:, None] * scales, _SHALLOWNESS, _DAMPING)
    ground = _ground_of(seabed, reach_m)
    by_point = np.zeros((len(lon), *OPEN_SEA.shape), "f4")
    for response, x, y, h in zip(by_point, *seabed.in_pixels(lon, lat), depth, strict=True):
        unhidden = _straight_fan(ground, x, y)
        if seabed.refracts and h > 0:
            for index, wave in enumerate(waves):
                response[:, index] = _bent_fan(ground, wave, x, y, unhidden, narrow_degrees)
        else:
            arriving = unhidden * np.exp(-_straight_losses(ground, loss_rates, x, y, unhidden).T)
            shoaling = dispersion.group_velocity_ratio(np.fmin(scales * np.sqrt(h), DEEP))
            response[:] = (arriving / shoaling[:, None]) @ _DEGREE_MOMENTS
    return by_point


def _ground_of(seabed: Seabed, reach_m: float) -> _Ground:
    """Return the sea bed and the rays' reach in the form that the compiled loops take."""
    (widths, height), (rows, columns) = seabed.steps_m, seabed.surveyed
    return _Ground(
        depth=seabed.grid.depth,
        smoothed=seabed.smoothed,
        ashore=seabed.ashore,
        clearance=seabed.clearance,
        surveyed=(columns.start, rows.start, columns.stop - 1, rows.stop - 1),
        columns_per_m=1 / widths,
        rows_per_m=1 / height,
        unit_m=seabed.unit_m,
        margin_m=1.5 * max(float(widths.max()), height),
        pixel_m=seabed.pixel_m,
        reach_m=float(reach_m),
    )


def load() -> None:
    """Load the ray-tracing loops from Numba's cache, or compile them."""
    depth, smoothed = np.ones((2, 2), "f4"), np.ones((len(SCALES_M), 4, 4), "f4")
    ashore, clearance = np.zeros((2, 2), bool), np.ones((1, 2, 2), "u2")
    ground = _Ground(depth, smoothed, ashore, clearance, (0, 0, 1, 1), np.ones(2), *[1.0] * 5)
    unhidden = _straight_fan(ground, 0.0, 0.0)
    _straight_losses(ground, np.ones((len(_ROOT_DEPTHS), 1)), 0.0, 0.0, unhidden)
    _bent_fan(ground, _Wave(1.0, 1.0, 0, 0.0), 0.0, 0.0, unhidden, FINE_DEGREES)


_FAST_MATH = {"contract", "arcp", "reassoc", "nsz"}
_inline = numba.njit(inline="always", error_model="numpy")


@compiled(error_model="numpy")
def _straight_fan(ground: _Ground, x: float, y: float) -> Array:
    """Return the share of the waves that land does not hide from a point, for each degree."""
    unhidden = np.empty(360)
    for ray in range(360):
        east, north = _DEGREE_EAST[ray], _DEGREE_NORTH[ray]
        unhidden[ray] = _unhidden(ground, x, y, east, north, ground.reach_m)
    return unhidden


@compiled(error_model="numpy", fastmath=_FAST_MATH)
def _straight_losses(
    ground: _Ground, loss_rates: Array, x: float, y: float, unhidden: Array
) -> Array:
    """Return the exponent of the loss to friction along straight rays, by degree and frequency.

    `loss_rates` are per metre, by `_ROOT_DEPTHS` and frequency.
    """
    losses = np.zeros((360, loss_rates.shape[1]))
    for ray in np.flatnonzero(unhidden):
        east, north = _DEGREE_EAST[ray], _DEGREE_NORTH[ray]
        columns_per_m = ground.columns_per_m[_nearest_pixel(ground, x, y)[0]]
        per_x, per_y = east * columns_per_m, north * ground.rows_per_m
        length = min(ground.reach_m, _metres_to_edge(ground.surveyed, x, y, per_x, per_y))
        gone = last_step = 0.0
        while gone < length or last_step > 0:
            h, rise_east, rise_north = _unsmoothed_bed(ground, x + gone * per_x, y + gone * per_y)
            step = min(ground.pixel_m / 2, max(length - gone, 0.0))
            rise = abs(rise_east * east + rise_north * north)
            if rise * step > 0.2 * h:  # a step changes the depth by a fifth at most
                step = min(step, max(0.2 * h / (rise + 1e-30), ground.unit_m / 8))
            if h < _DEEPEST_M:  # which is false off the bathymetry
                place = np.sqrt(max(h, _SHALLOWEST_M)) / _ROOT_DEPTHS[1]
                metres = (last_step + step) / 2
                below = np.uint32(place)
                for index in range(loss_rates.shape[1]):
                    rate, deeper_rate = loss_rates[below, index], loss_rates[below + 1, index]
                    losses[ray, index] += metres * (rate + (place - below) * (deeper_rate - rate))
            gone, last_step = gone + step, step
    return losses


@compiled(error_model="numpy")
def _bent_fan(
    ground: _Ground, wave: _Wave, x: float, y: float, unhidden: Array, narrow_degrees: float
) -> Array:
    """Trace a fan of refracted rays at one frequency, and return its moments by direction.

    The direction is the one offshore. The wedge between two rays is halved until they go alike.
    Where rays scatter, two may go alike by chance, so a wedge is also halved once if its parent or
    its neighbour scattered. `unhidden` is the straight fan, which shows the islets and the gaps
    that lie between two bent rays.
    """
    rays = [_bent_ray(ground, wave, x, y, slot) for slot in range(0, _SLOTS, 2**_HALVINGS)]
    rays.append(_Ray(_SLOTS, rays[0].turn, rays[0].energy, rays[0].east_m, rays[0].north_m))
    scatters = [_have_scattered(rays[index], rays[index + 1]) for index in range(_FIRST_RAYS)]
    wedges = [
        (rays[index], rays[index + 1], scatters[index - 1] or scatters[(index + 1) % _FIRST_RAYS])
        for index in range(_FIRST_RAYS)
    ]
    # In shallow water a ray both carries more energy and fans out more offshore.
    gain = 1 / _speeds_product(max(_unsmoothed_bed(ground, x, y)[0], _SHALLOWEST_M), wave.scale)
    narrow_slots = max(narrow_degrees / _SLOT_DEGREES / max(gain, 1) ** 2, 1)
    moments = np.zeros((3, len(DIRECTIONS)))
    while wedges:
        left, right, is_doubted = wedges.pop()
        has_scattered = _have_scattered(left, right)
        has_edge = abs(right.energy - left.energy) > 0.1 * (right.energy + left.energy)
        if right.slot - left.slot > narrow_slots and (
            is_doubted or has_scattered or has_edge or _skips_land(unhidden, left, right)
        ):
            middle = _bent_ray(ground, wave, x, y, (left.slot + right.slot) // 2)
            wedges.append((left, middle, has_scattered))
            wedges.append((middle, right, has_scattered))
        else:
            _add_wedge(moments, left, right)
    return moments


@_inline
def _have_scattered(left: _Ray, right: _Ray) -> bool:
    """Return whether refraction has parted two rays, so that those between may go anywhere."""
    if max(abs(left.turn), abs(right.turn)) < _ALIKE_DEGREES / 2:
        return False
    if left.energy + right.energy > 0 and abs(right.turn - left.turn) > _ALIKE_DEGREES:
        return True
    apart = np.sqrt((right.east_m - left.east_m) ** 2 + (right.north_m - left.north_m) ** 2)
    distance = np.sqrt((right.east_m + left.east_m) ** 2 + (right.north_m + left.north_m) ** 2) / 2
    degrees = max((right.slot - left.slot) * _SLOT_DEGREES, 1)
    return bool(apart > _ALIKE_SPREADING * np.radians(degrees) * distance)


@_inline
def _skips_land(unhidden: Array, left: _Ray, right: _Ray) -> bool:
    """Return whether the straight fan has an islet or a gap between these two rays."""
    first, last = int(left.slot * _SLOT_DEGREES), int(np.ceil(right.slot * _SLOT_DEGREES))
    for degree in range(first + 1, last):
        share = unhidden[degree]
        if min(abs(share - unhidden[first]), abs(share - unhidden[last % 360])) > 0.2:
            return True
    return False


@_inline
def _add_wedge(moments: Array, left: _Ray, right: _Ray) -> None:
    """Add the energy between two rays, in parts that go to the two nearest offshore directions.

    If the rays did not go the same way, each stands for its half of the wedge.
    """
    if left.energy == right.energy == 0:
        return
    bins, slots = len(DIRECTIONS), right.slot - left.slot
    gap = abs(slots * _SLOT_DEGREES + right.turn - left.turn)
    is_joined = left.energy * right.energy > 0 and gap < _WIDEST_GAP
    parts = 2 + 2 * int(gap / 6) if is_joined else 2
    for part in range(parts):
        across = (part + 0.5) / parts
        right_share = across if is_joined else float(part)
        energy = (
            _interpolate(left.energy, right.energy, right_share) * slots / parts * bins / _SLOTS
        )
        turn = _interpolate(left.turn, right.turn, right_share)
        east = _interpolate(_SLOT_EAST[left.slot], _SLOT_EAST[right.slot], across)
        north = _interpolate(_SLOT_NORTH[left.slot], _SLOT_NORTH[right.slot], across)
        place = ((left.slot + across * slots) / _SLOTS + turn / 360 + 1) * bins
        below, above = int(place), place - int(place)
        for index, weight in ((below % bins, 1 - above), ((below + 1) % bins, above)):
            moments[0, index] += weight * energy
            moments[1, index] += weight * energy * east
            moments[2, index] += weight * energy * north


@numba.njit(error_model="numpy", fastmath=_FAST_MATH)
def _bent_ray(ground: _Ground, wave: _Wave, x: float, y: float, slot: int) -> _Ray:
    """Trace one ray until it arrives or is lost. Beyond the bathymetry it runs straight.

    Its wave number follows dk/ds = ∇|k|, by the leapfrog scheme: half a turn, a straight step and
    half a turn. The scheme has no cases, so two rays that leave together stay together.
    """
    east, north = start_east, start_north = _SLOT_EAST[slot], _SLOT_NORTH[slot]
    h, rise_east, rise_north = _smooth_bed(ground, 0, x, y)
    h = start_depth = max(h, _SHALLOWEST_M)
    number, number_slope, damping = _wave_at_depth(h, wave.scale)
    # The Fresnel zone is a disc, whose variance along an axis is a quarter of its squared radius.
    variance_per_m = wave.length_m / 4
    east_m = north_m = distance = furthest = path = loss = energy = 0.0
    while path <= _MOST_WINDING * furthest:
        row, column = _nearest_pixel(ground, x, y)
        if _is_on_land(ground, x, y, row, column):
            break
        # A step resolves the smoothed bed and the ray's curve, unless the water is too deep to
        # bend it. It never leaps over land.
        smoothing_m = np.sqrt(min(variance_per_m * distance, _VARIANCES[-1]))
        curvature = abs(number_slope) * np.sqrt(rise_east**2 + rise_north**2) / number
        bending_step = max(_TURN / (curvature + 1e-30), ground.unit_m / 8)
        bending_step = min(bending_step, 2 * max(ground.pixel_m, smoothing_m))
        step = max(bending_step, _clear_m(ground, wave.level, row, column))
        step = min(step, max(_clear_m(ground, 0, row, column), ground.unit_m / 2))
        columns_per_m = ground.columns_per_m[row]
        remaining_m = _metres_to_edge(
            ground.surveyed, x, y, east * columns_per_m, north * ground.rows_per_m
        )
        remaining_m = min(remaining_m, max(ground.reach_m - distance, 0.0))
        step = min(step, remaining_m)
        turning_m = min(step, bending_step) / 2

        k_east = number * east + turning_m * number_slope * rise_east
        k_north = number * north + turning_m * number_slope * rise_north
        east, north = _unit_vector(k_east, k_north)
        x, y = x + step * east * columns_per_m, y + step * north * ground.rows_per_m
        east_m, north_m, path = east_m + step * east, north_m + step * north, path + step
        distance, last_damping = np.sqrt(east_m**2 + north_m**2), damping
        furthest = max(furthest, distance)

        h, rise_east, rise_north = _felt_bed(ground, x, y, east_m, north_m, variance_per_m)
        h = max(h, _SHALLOWEST_M)
        number, number_slope, damping = _wave_at_depth(h, wave.scale)
        k_east += turning_m * number_slope * rise_east
        k_north += turning_m * number_slope * rise_north
        east, north = _unit_vector(k_east, k_north)
        loss += wave.friction * step * (last_damping + damping) / 2
        if step >= remaining_m:
            gain = _speeds_product(h, wave.scale) / _speeds_product(start_depth, wave.scale)
            unhidden = _unhidden(ground, x, y, east, north, ground.reach_m - distance)
            energy = gain * np.exp(-loss) * unhidden
            break
    sine, cosine = east * start_north - north * start_east, east * start_east + north * start_north
    return _Ray(slot, np.degrees(np.arctan2(sine, cosine)), energy, east_m, north_m)


@_inline
def _unhidden(
    ground: _Ground, x: float, y: float, east: float, north: float, to_reach_m: float
) -> float:
    """Return the share of the waves that passes the land along a straight line.

    Land within `to_reach_m` hides all, and land beyond that hides less and less.
    """
    rows, columns = ground.depth.shape
    gone, fading_m = 0.0, (FADED - 1) * ground.reach_m
    while gone < to_reach_m + fading_m and -0.5 <= x <= columns - 0.5 and -0.5 <= y <= rows - 0.5:
        row, column = _nearest_pixel(ground, x, y)
        if _is_on_land(ground, x, y, row, column):
            return (gone - to_reach_m) / fading_m if gone > to_reach_m else 0.0
        step = max(_clear_m(ground, 0, row, column), ground.unit_m / 2)
        x, y = x + step * east * ground.columns_per_m[row], y + step * north * ground.rows_per_m
        gone += step
    return 1.0


@_inline
def _nearest_pixel(ground: _Ground, x: float, y: float) -> tuple[np.uint32, np.uint32]:
    """Return the row and the column of the pixel nearest to a position, kept within the grid."""
    rows, columns = ground.depth.shape
    return np.uint32(min(max(y + 0.5, 0), rows - 1)), np.uint32(min(max(x + 0.5, 0), columns - 1))


@_inline
def _is_on_land(ground: _Ground, x: float, y: float, row: np.uint32, column: np.uint32) -> bool:
    """Return whether the coastline or the bathymetry puts a position in this pixel on land."""
    if _clear_m(ground, 0, row, column) > 0:
        return False
    return bool(ground.ashore[row, column] or _unsmoothed_bed(ground, x, y)[0] < _SHALLOWEST_M)


@_inline
def _clear_m(ground: _Ground, level: int, row: np.uint32, column: np.uint32) -> float:
    """Return how far a ray can go from a pixel and meet no water as shallow as the level."""
    return float(ground.clearance[level, row, column] * ground.unit_m - ground.margin_m)


@_inline
def _metres_to_edge(box: _PixelBox, x: float, y: float, per_x: float, per_y: float) -> float:
    """Return the metres to a box's edge, for a ray that crosses so many pixels in each metre.

    The edge is taken a hair inside, where the depth is still known.
    """
    west, south, east, north = box
    across = ((east - x if per_x > 0 else x - west) - 1e-6) / (abs(per_x) + 1e-30)
    along = ((north - y if per_y > 0 else y - south) - 1e-6) / (abs(per_y) + 1e-30)
    return max(min(across, along), 0.0)


@_inline
def _felt_bed(
    ground: _Ground, x: float, y: float, east_m: float, north_m: float, variance_per_m: float
) -> tuple[float, float, float]:
    """Return the depth and its gradient, smoothed as befits this offset from the ray's point."""
    distance = np.sqrt(east_m**2 + north_m**2)
    variance = variance_per_m * distance
    if variance >= _VARIANCES[-1]:
        return _smooth_bed(ground, len(_VARIANCES) - 1, x, y)
    scale = 0
    while variance >= _VARIANCES[scale + 1]:
        scale += 1
    fine, fine_east, fine_north = _smooth_bed(ground, scale, x, y)
    coarse, coarse_east, coarse_north = _smooth_bed(ground, scale + 1, x, y)
    span = _VARIANCES[scale + 1] - _VARIANCES[scale]
    share = (variance - _VARIANCES[scale]) / span
    # The smoothing grows outwards, and that is part of the gradient too.
    outwards = (coarse - fine) * variance_per_m / (span * distance + 1e-30)
    return (
        _interpolate(fine, coarse, share),
        _interpolate(fine_east, coarse_east, share) + outwards * east_m,
        _interpolate(fine_north, coarse_north, share) + outwards * north_m,
    )


@_inline
def _smooth_bed(ground: _Ground, scale: int, x: float, y: float) -> tuple[float, float, float]:
    """Return the depth and its gradient at one of `SCALES_M`, by a quadratic B-spline.

    A bilinear bed's gradient would jump at the side of each pixel, and part neighbouring rays.
    """
    west, south, east, north = ground.surveyed
    x, y = min(max(x, west), east), min(max(y, south), north)
    row, column = int(y + 0.5), int(x + 0.5)
    right, up = x - column, y - row
    lower, lower_rise = _along_row(ground.smoothed, scale, row - south, column - west, right)
    middle, middle_rise = _along_row(ground.smoothed, scale, row - south + 1, column - west, right)
    upper, upper_rise = _along_row(ground.smoothed, scale, row - south + 2, column - west, right)
    h, rise_north = _spline(lower, middle, upper, up)
    rise_east = _spline(lower_rise, middle_rise, upper_rise, up)[0]
    return h, rise_east * ground.columns_per_m[row], rise_north * ground.rows_per_m


@_inline
def _along_row(
    smoothed: Array, scale: int, row: int, first_column: int, right: float
) -> tuple[float, float]:
    """Return the spline through three pixels of a row. Indices are unsigned, for speed."""
    layer, line = np.uint64(scale), np.uint64(row)
    return _spline(
        smoothed[layer, line, np.uint64(first_column)],
        smoothed[layer, line, np.uint64(first_column + 1)],
        smoothed[layer, line, np.uint64(first_column + 2)],
        right,
    )


@_inline
def _spline(before: float, middle: float, after: float, offset: float) -> tuple[float, float]:
    """Return the value and the slope of a quadratic B-spline, at an offset from its middle node."""
    slope, curvature = (after - before) / 2, (after - middle) - (middle - before)
    return middle + offset * slope + curvature * (offset**2 / 2 + 1 / 8), slope + offset * curvature


@_inline
def _unsmoothed_bed(ground: _Ground, x: float, y: float) -> tuple[float, float, float]:
    """Return the bilinear depth and its gradient, unsmoothed. They are NaN off the bathymetry."""
    depth, (rows, columns) = ground.depth, ground.depth.shape
    x, y = min(max(x, 0.0), columns - 1.000001), min(max(y, 0.0), rows - 1.000001)
    column, row = np.uint32(x), np.uint32(y)
    right, up = x - column, y - row
    lower_rise = depth[row, column + 1] - depth[row, column]
    upper_rise = depth[row + 1, column + 1] - depth[row + 1, column]
    lower = depth[row, column] + right * lower_rise
    upper = depth[row + 1, column] + right * upper_rise
    rise_east = _interpolate(lower_rise, upper_rise, up) * ground.columns_per_m[row]
    return _interpolate(lower, upper, up), rise_east, (upper - lower) * ground.rows_per_m


@_inline
def _wave_at_depth(h: float, scale: float) -> tuple[float, float, float]:
    """Return the wave number, its change per metre of depth, and the damping at depth `h`.

    The wave number is over its deep-water value, and the damping is from `_DAMPING`. `scale` is ω /
    √g.
    """
    shallowness = scale * np.sqrt(h)
    number_slope = _look_up(_NUMBER_SLOPES, shallowness) / h
    return _look_up(_NUMBERS, shallowness), number_slope, _look_up(_DAMPING, shallowness)


@_inline
def _speeds_product(h: float, scale: float) -> float:
    """Return the phase speed times the group speed at depth `h`, over its deep-water value."""
    return _look_up(_GROUP_SPEEDS, scale * np.sqrt(h)) / _look_up(_NUMBERS, scale * np.sqrt(h))


@_inline
def _look_up(table: Array, shallowness: float) -> float:
    """Interpolate linearly in one of the tables by shallowness, which is ω √(h/g)."""
    place = min(shallowness * ((len(table) - 1) / DEEP), len(table) - 1)
    below = np.uint32(min(place, len(table) - 2))
    return _interpolate(table[below], table[below + 1], place - below)


@_inline
def _interpolate(first: float, second: float, share: float) -> float:
    """Return the value that lies this share of the way from `first` to `second`."""
    return first + share * (second - first)


@_inline
def _unit_vector(east: float, north: float) -> tuple[float, float]:
    length = np.sqrt(east**2 + north**2)
    return east / length, north / length
