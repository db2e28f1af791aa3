"""Bounding boxes in degrees, in the form that download services need.

A box is (west, south, east, north). East exceeds 180 if the box crosses the antimeridian.
"""

import math
from collections.abc import Sequence

Box = tuple[float, float, float, float]

# An edge that is within this fraction of a step from a grid line counts as on the line.
_SNAP_TOLERANCE = 1e-6


def canonical(box: Sequence[float]) -> Box:
    """Return the box in its standard form: rounded floats, with west from -180 up to 180."""
    west, south, east, north = map(float, box)
    if east - west >= 360:
        west, east = -180.0, 180.0
    shift = 360 * math.floor((west + 180) / 360)
    edges = (west - shift, max(south, -90.0), east - shift, min(north, 90.0))
    west, south, east, north = (round(edge, 6) + 0.0 for edge in edges)
    return west, south, east, north


def snapped(box: Sequence[float], step: float) -> Box:
    """Return the smallest box that holds this one and has edges at multiples of `step` degrees."""
    west, south = (math.floor(edge / step + _SNAP_TOLERANCE) for edge in box[:2])
    east, north = (math.ceil(edge / step - _SNAP_TOLERANCE) for edge in box[2:])
    return canonical([n * step for n in (west, south, max(east, west + 1), max(north, south + 1))])


def halves(box: Box) -> list[Box]:
    """Return a canonical box as a list of one box, or of two if it crosses the antimeridian."""
    west, south, east, north = box
    if east <= 180:
        return [box]
    return [(west, south, 180.0, north), (-180.0, south, east - 360, north)]


def tiles(box: Sequence[float], size: int) -> list[Box]:
    """Return the squares of a fixed grid of `size` degrees that cover the box, each within ±180."""
    west, south, east, north = map(int, snapped(box, size))
    wests = [(lon + 180) % 360 - 180 for lon in range(west, east, size)]
    return [(x, y, x + size, y + size) for y in range(south, north, size) for x in wests]


def overlap(one: Box, other: Box) -> Box | None:
    """Return the intersection of two boxes within ±180, or None if they share no area."""
    west, south = max(one[0], other[0]), max(one[1], other[1])
    east, north = min(one[2], other[2]), min(one[3], other[3])
    return (west, south, east, north) if west < east and south < north else None


def spell(box: Sequence[float]) -> str:
    """Return a box as text for a message, such as "[-18, 27, -13, 30]"."""
    return "[" + ", ".join(f"{edge:g}" for edge in box) + "]"
