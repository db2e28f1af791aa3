"""Mean wave power on the lattice, and how much of the offshore power reaches each site.

There are too many points for a series each, so every cell's record is first summed by the nodes of
the tables.
"""

from collections.abc import Mapping
from itertools import product
from typing import NamedTuple

import numpy as np

from swellsite.core.conventions import MONTH_HOURS, Array, ratio
from swellsite.core.dispersion import wave_power
from swellsite.nearshore.points import DIRECTIONS, Points
from swellsite.nearshore.site_states import SiteStates
from swellsite.nearshore.tables import Table
from swellsite.nearshore.transform import Transform
from swellsite.power.sea_states import Series
from swellsite.store.netcdf import Fields, field
from swellsite.study.settings.method.physics import Physics

SECTORS = np.arange(0, 360, 30.0)
# The share of each of the tables' directions that falls in each sector.
_IN_SECTOR = (3.5 - np.abs((DIRECTIONS[:, None] - SECTORS + 180) % 360 - 180) / 5).clip(0, 1)


class _Summed(NamedTuple):
    """A cell's record, by the nodes at which it has any energy."""

    nodes: Array  # flat indices
    energy: Array  # the share of the time × Hs²
    te: Array


def _summed(series: Series, prepared: Array, shape: tuple[int, ...]) -> _Summed:
    valid = ~np.isnan(prepared[:, 0])
    (square, te, _, *places), month = prepared[valid].T, series.month[valid]
    hours = series.hours[valid].astype(float)
    if (by_month := np.bincount(month, hours, 12)).all():
        hours *= (MONTH_HOURS / by_month)[month]
    energy, moment = np.zeros((2, np.prod(shape)))
    for corner in product(*(range(min(2, size)) for size in shape)):
        weight = square * hours / max(hours.sum(), 1e-9)
        for place, above in zip(places, corner, strict=True):
            weight *= place % 1 if above else 1 - place % 1
        at = [place.astype(int) + above for place, above in zip(places, corner, strict=True)]
        node = np.ravel_multi_index(at, shape, "wrap")
        energy += np.bincount(node, weight, len(energy))
        moment += np.bincount(node, weight * te, len(energy))
    nodes = np.flatnonzero(energy)
    return _Summed(nodes, energy[nodes], moment[nodes] / energy[nodes])


class _Powers:
    def __init__(
        self, transform: Transform, cells: Array, cell_depth: Array, physics: Physics
    ) -> None:
        self._transform, self._cell_depth, self._physics = transform, cell_depth, physics
        records = zip(cells.tolist(), transform.of_cells(cells), strict=True)
        self._cells = {cell: _summed(*record, transform.spectra.shape) for cell, record in records}

    def at(self, points: Points, weights: Array, rows: Array, offshore: bool = False) -> Array:
        """kW/m by offshore sector at some of the points, or `offshore` of them in their cells."""
        tables = self._transform.spectra.table(points.response[rows, :1])
        cells, shares = (
            np.where(weights[rows] > 0, points.cells[rows], -1),
            points.by_direction(weights, rows),
        )
        found = np.zeros((len(rows), len(SECTORS)))
        for cell in np.setdiff1d(cells, -1).tolist():
            at, choice = np.nonzero(cells == cell)
            (nodes, energy, te), depth = self._cells[cell], self._cell_depth[cell]
            if not offshore:
                table = self._transform.table(
                    Table(tables.energy[at], tables.period[at], tables.turn), cell
                )
                gain, stretch = (values.reshape(len(at), -1)[:, nodes] for values in table[:2])
                energy, te, depth = energy * gain, te * stretch, points.depth[rows[at], None]
            power = wave_power(
                np.sqrt(energy), te, depth, self._physics.density, self._physics.gravity
            )
            direction = nodes % len(DIRECTIONS)
            found[at] += (power * shares[at, choice][:, direction]) @ _IN_SECTOR[direction]
        return np.where(cells.max(axis=1, keepdims=True) >= 0, found, np.nan)


def mean_powers(
    sites: SiteStates,
    stored: Mapping[str, Array],
    power: Array,
    cell_depth: Array,
    physics: Physics,
) -> Fields:
    """`stored` has the lattice, and `power` the mean that each site's own series gives."""
    assert sites.transform
    lattice, site = Points.from_file(stored, "point"), stored["point_site"]
    weights, on_lattice = (own.weights(sites.cells) for own in (sites.points, lattice))
    cells = np.union1d(sites.points.cells[weights > 0], lattice.cells[on_lattice > 0])
    powers = _Powers(sites.transform, cells, cell_depth, physics)
    offshore, arrives = np.full((2, len(power), len(SECTORS)), np.nan)
    at_points = np.full(len(site), np.nan)
    for row in sites.wet:
        (offshore[row],) = powers.at(sites.points, weights, np.array([row]), offshore=True)
        (arrives[row],) = powers.at(sites.points, weights, np.array([row]))
        own = np.flatnonzero(site == row)
        at_points[own] = powers.at(lattice, on_lattice, own).sum(axis=1)
    # The series alone know of breaking and of the correction by buoys. Elsewhere this is near 1.
    scale = ratio(power, arrives.sum(axis=1))
    by_sector = "by the direction that it comes from offshore"
    return {
        "sector": field("sector", SECTORS, "direction that waves come from offshore", "degree"),
        "power_offshore": field(
            "cell", offshore.sum(axis=1), "Mean wave power of the site's cells", "kW m-1"
        ),
        "power_share": field(
            "cell",
            ratio(power, offshore.sum(axis=1)),
            "Mean wave power over that of the site's cells",
        ),
        "power_offshore_by_sector": field(
            "sector cell", offshore.T, f"Mean wave power of the site's cells, {by_sector}", "kW m-1"
        ),
        "power_by_sector": field(
            "sector cell", arrives.T * scale, f"Mean wave power at the site, {by_sector}", "kW m-1"
        ),
        "point_power": field("point", at_points * scale[site], "Mean wave power", "kW m-1"),
    }
