"""Where each farm's cable lands.

Farms land one after another, each at the nearest point that still has unmet demand, and any
surplus passes to the points that are next nearest to that one. `DemandPoints` does this for any
number of points. The compiled functions do the same for the search, from tables of a few points.
"""

import numpy as np
import pandas as pd

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array
from swellsite.core.geodesy import earth_centred, pairs_km
from swellsite.demand.surplus import nearest_among, supply_from

_MET_MWH = 1e-6  # A point with no more unmet demand than this counts as supplied.


class DemandPoints:
    """The points at which an island's cables may land, in one demand scenario."""

    def __init__(self, table: pd.DataFrame) -> None:
        self.table = table
        self.lon, self.lat = (table[name].to_numpy(float) for name in ("lon", "lat"))
        self.mwh = 1000 * table["net_demand_gwh"].to_numpy(float)
        self._positions = earth_centred(self.lon, self.lat)

    def landings(self, lon_lat: Array, mwh: Array) -> tuple[Array, Array, Array]:
        """Land the cables of farms at these positions, with these yearly MWh, one after another.

        Return each farm's demand point, its km of cable, and the MWh supplied to each point.
        """
        unmet, points = self.mwh.copy(), np.zeros(len(mwh), int)
        for farm, position in enumerate(earth_centred(*lon_lat.T).T):
            is_open = unmet > _MET_MWH
            candidates = np.flatnonzero(is_open if is_open.any() else self.mwh > 0)
            points[farm] = nearest_among(self._positions, candidates, position)
            supply_from(points[farm], mwh[farm], self._positions, unmet)
        km = pairs_km(lon_lat[:, 0], lon_lat[:, 1], self.lon[points], self.lat[points])
        return points, km, self.mwh - unmet

    def merged(self, max_points: int) -> pd.DataFrame:
        """Return the `lon`, `lat` and `mwh` of at most `max_points` that stand for the demand.

        If more points than that have a demand, those in each square of a grid are merged at their
        centre of demand. The squares are made just large enough.
        """
        points = pd.DataFrame({"lon": self.lon, "lat": self.lat, "mwh": self.mwh})[self.mwh > 0]
        square, side_degrees = np.arange(len(points)), 0.001
        while square.max(initial=0) >= max_points:
            column, row = (points[name].to_numpy() // side_degrees for name in ("lon", "lat"))
            square = pd.factorize(column + 1j * row)[0]
            side_degrees *= 1.25
        if square.max(initial=-1) + 1 == len(points):
            return points
        mwh = np.bincount(square, points["mwh"])
        centres = {x: np.bincount(square, points[x] * points["mwh"]) / mwh for x in ("lon", "lat")}
        return pd.DataFrame(centres | {"mwh": mwh})


@compiled()
def nearest_unmet_point(nearest: Array, unmet: Array) -> int:
    """Return the first point in `nearest` that has unmet demand, or the very first if none has."""
    for point in nearest:
        if unmet[point] > _MET_MWH:
            return int(point)
    return int(nearest[0])


@compiled()
def land_cable(mwh: float, nearest: Array, onward: Array, unmet: Array) -> int:
    """Land a farm's cable at its nearest point with unmet demand, and return that point.

    The farm's energy is taken off `unmet` in place, there first and then at the points `onward`.
    """
    point = nearest_unmet_point(nearest, unmet)
    for served in onward[point]:
        used = min(mwh, unmet[served])
        unmet[served] -= used
        mwh -= used
        if mwh <= 0:
            break
    return point
