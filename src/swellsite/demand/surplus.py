"""Passing energy from the point where it lands to the nearest points that still need it.

Only the distances from one position are ever held, so memory grows with the number of points and
not with the number of pairs. Points are ordered by the straight line through the Earth, which is
much quicker to find than the geodesic and gives the same order.
"""

import numpy as np

from swellsite.core.conventions import Array

_FIRST_BATCH = 256  # A surplus seldom passes through more points than this.


def nearest_among(positions: Array, candidates: Array, position: Array) -> int:
    """Return the candidate that is nearest to a position. Positions are `earth_centred`."""
    return int(candidates[_squared_distances(positions, candidates, position).argmin()])


def supply_from(point: int, energy: float, positions: Array, unmet: Array) -> None:
    """Take this energy off the `unmet` demand, at this point first and then at the next nearest."""
    waiting, batch = np.flatnonzero(unmet > 0), _FIRST_BATCH
    distances = _squared_distances(positions, waiting, positions[:, point])
    distances[waiting == point] = -1
    while batch < len(waiting):  # Sort no more points than the energy can reach.
        is_near = distances <= np.partition(distances, batch)[batch]
        if unmet[waiting[is_near]].sum() > energy:
            waiting, distances = waiting[is_near], distances[is_near]
            break
        batch *= 4
    served = waiting[np.argsort(distances, kind="stable")]
    unmet[served] = np.minimum(unmet[served], (unmet[served].cumsum() - energy).clip(0))


def _squared_distances(positions: Array, points: Array, position: Array) -> Array:
    """Return the squared straight-line distances from a position to these points, in m²."""
    offsets = positions.take(points, axis=1) - position[:, None]
    return np.asarray(np.square(offsets, out=offsets).sum(axis=0))
