"""The energy and cost of a set of an island's farms, with full shading and real cables."""

from typing import NamedTuple

import pandas as pd

from swellsite.core.conventions import Array
from swellsite.plan.candidates import Candidates
from swellsite.plan.landing import DemandPoints
from swellsite.plan.shading import Shaded
from swellsite.plan.shadows import Obstacles


class Assessment(NamedTuple):
    """The energy, cables and costs of built farms. Arrays are by farm, in their landing order."""

    candidates: Candidates
    rows: Array  # each farm's row in the candidates' table
    counts: Array  # the number of devices
    lon_lat: Array  # the mean longitude and latitude of the devices
    shaded: Shaded
    point: Array  # the row of the demand point at which the cable lands
    km: Array  # the length of the cable
    costs: dict[str, Array]  # the columns of `cost_columns`
    supplied_mwh: Array  # by demand point

    @property
    def net_mwh(self) -> float:
        """Return the energy that all the farms deliver, in MWh a year."""
        return float(self.costs["net_mwh"].sum())

    @property
    def yearly_cost(self) -> float:
        """Return the yearly cost of all the farms."""
        return float(self.costs["yearly_cost"].sum())

    def table(self) -> pd.DataFrame:
        """Return a row for each farm, with its candidate's columns, its size and its costs."""
        farms = self.candidates.table.iloc[self.rows].reset_index(drop=True)
        as_built = self.costs | {
            "n_devices": self.counts,
            "lon": self.lon_lat[:, 0],
            "lat": self.lon_lat[:, 1],
            "aep_farm": farms["aep"] * self.counts,
            "shading_loss": 1 - self.shaded.by_farm,
            "point": self.point,
            "distance_km": self.km,
        }
        return farms.drop(columns=list(as_built), errors="ignore").join(pd.DataFrame(as_built))


class Assessor:
    """Works out the energy and cost of sets of an island's farms for one demand scenario."""

    def __init__(self, candidates: Candidates, points: DemandPoints) -> None:
        self.candidates, self.points = candidates, points
        self._obstacles: Obstacles | None = None
        self._cache: dict[bytes, Assessment] = {}
        self._last_met = candidates.sea.undisturbed()

    def set_obstacles(self, obstacles: Obstacles | None) -> None:
        """From now on, assess farms in the shadow of these rows of other islands' devices."""
        self._obstacles, self._cache = obstacles, {}

    def assess(self, rows: Array, counts: Array) -> Assessment:
        """Return the energy and costs of candidates in these `rows`, with `counts` devices each.

        Their cables land in the order of `rows`. Results are cached.
        """
        key = rows.tobytes() + counts.tobytes()
        if key not in self._cache:
            self._cache[key] = self._assess(rows, counts)
        return self._cache[key]

    def _assess(self, rows: Array, counts: Array) -> Assessment:
        """Shade the farms, land their cables and price them, without using the cache."""
        candidates, sea = self.candidates, self.candidates.sea
        shaded = sea.shade(rows, counts, self._obstacles, self._last_met)
        lon_lat = sea.layouts.middles(sea.layout[rows], counts)
        net_mwh = candidates.priced(rows, counts, shaded.by_farm, 0)["net_mwh"]
        point, km, supplied = self.points.landings(lon_lat, net_mwh)
        costs = candidates.priced(rows, counts, shaded.by_farm, km)
        return Assessment(candidates, rows, counts, lon_lat, shaded, point, km, costs, supplied)
