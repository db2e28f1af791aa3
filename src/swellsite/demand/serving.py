"""Which demand points the existing plants serve, found without listing every pair.

The rule is that the closest pair of a plant and a point is served first, until the plant has no
energy left or the point has no demand left. A plant and a point that are each other's nearest can
be served at once, because no closer pair involves either of them. Such a pair is found by walking
from a plant to its nearest point, from there to its nearest plant, and so on. This is the
nearest-neighbour chain of hierarchical clustering, and it needs a few searches for each place.
"""

import numpy as np
import pandas as pd
from scipy.spatial import KDTree

from swellsite.core.conventions import Array, ratio
from swellsite.core.geodesy import earth_centred


def net_demand(points: pd.DataFrame, plants: pd.DataFrame) -> Array:
    """Return the GWh left at each point once each plant has served its nearest points.

    The order of the rows does not matter. Points at the same position are served in proportion to
    their demand.
    """
    demand_gwh = points["demand_gwh"].to_numpy(float, copy=True)
    if not (plants["gwh"].sum() > 0 and demand_gwh.sum() > 0):
        return demand_gwh
    sources, sinks = _Places(plants, plants["gwh"].to_numpy(float)), _Places(points, demand_gwh)
    whole_gwh = sinks.gwh.copy()
    _serve(sources, sinks)
    return np.asarray(demand_gwh * np.nan_to_num(ratio(sinks.gwh, whole_gwh))[sinks.of_row])


class _Places:
    """The distinct positions in a table, with the GWh that each has left to give or to take."""

    def __init__(self, table: pd.DataFrame, gwh: Array) -> None:
        """Merge the rows at each position. A place is open while it has some GWh left."""
        xyz_by_row = earth_centred(table["lon"], table["lat"]).T
        self.xyz, of_row = np.unique(xyz_by_row, axis=0, return_inverse=True)
        self.of_row, ascending = of_row.ravel(), np.argsort(gwh)
        self.gwh = np.bincount(self.of_row[ascending], gwh[ascending])
        self.open_count = int((self.gwh > 0).sum())
        self._index_open_places()

    def _index_open_places(self) -> None:
        """Build the search tree again, from only the places that have some GWh left."""
        self._indexed = np.flatnonzero(self.gwh > 0)
        self._tree, self._wasted_count = KDTree(self.xyz[self._indexed]), 0

    def nearest_open(self, xyz: Array) -> tuple[int, float]:
        """Return the nearest place that has some GWh left, and its distance in metres."""
        count = 8
        while True:
            if self._wasted_count > len(self._indexed):  # A new tree now costs less than the waste.
                self._index_open_places()
            metres, rows = map(np.atleast_1d, self._tree.query(xyz, min(count, len(self._indexed))))
            is_open = self.gwh[self._indexed[rows]] > 0
            if is_open[first := is_open.argmax()]:
                return int(self._indexed[rows[first]]), float(metres[first])
            self._wasted_count += count
            count *= 8

    def take(self, place: int, gwh: float) -> None:
        """Subtract this many GWh from a place, and count it as closed if it has none left."""
        self.gwh[place] -= gwh
        self.open_count -= int(self.gwh[place] <= 0)


def _serve(plants: _Places, points: _Places) -> None:
    """Pass energy from the plants to the points until either side has none left."""
    sides = (plants, points)
    for start in range(len(plants.gwh)):
        # Plants and points alternate, each with its distance from the one before it.
        chain = [(start, np.inf)]
        while plants.gwh[start] > 0 and points.open_count:
            side, other_side = sides[(len(chain) - 1) % 2], sides[len(chain) % 2]
            place, last_metres = chain[-1]
            neighbour, metres = other_side.nearest_open(side.xyz[place])
            if metres < last_metres:
                chain.append((neighbour, metres))
                continue
            previous = chain[-2][0]
            served_gwh = min(side.gwh[place], other_side.gwh[previous])
            side.take(place, served_gwh)
            other_side.take(previous, served_gwh)
            del chain[-1 if other_side.gwh[previous] > 0 else -2 :]
