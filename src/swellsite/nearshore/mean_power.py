"""Compute the mean wave power on the lattice, and how much offshore power reaches each site.

The lattice has too many points to derive a time series for each. So every cell's record is first
summed at the nodes of the transfer tables (by spread, peak period and direction), and a point's
table is then applied to those sums.
"""

from collections.abc import Mapping
from itertools import product
from typing import NamedTuple

import numpy as np

from swellsite.core.conventions import MONTH_HOURS, Array, ratio
from swellsite.core.dispersion import wave_power
from swellsite.nearshore.points import DIRECTIONS, Points
from swellsite.nearshore.site_states import SiteStates
from swellsite.nearshore.transfer_tables import Table
from swellsite.nearshore.transform import Transform
from swellsite.power.sea_states import Series
from swellsite.store.netcdf import Fields, field
from swellsite.study.settings.method.physics import Physics

SECTORS = np.arange(0, 360, 30.0)
# This is the share of each of the tables' directions that falls in each sector.
_IN_SECTOR = (3.5 - np.abs((DIRECTIONS[:, None] - SECTORS + 180) % 360 - 180) / 5).clip(0, 1)


class _EnergyByNode(NamedTuple):
    """A cell's record, summed at those nodes of a transfer table where it has any energy."""

    nodes: Array  # indices into a flattened table
    energy: Array  # Hs² times the share of the time, in m²
    te: Array  # the energy-weighted mean energy period, in seconds


def _energy_by_node(series: Series, prepared: Array, table_shape: tuple[int, ...]) -> _EnergyByNode:
    """Sum a cell's sea states at the nodes of a transfer table, sharing each among the nearest.

    `prepared` comes from `blend.prepared`. If every calendar month has data, each month is weighted
    by its length.
    """
    valid = ~np.isnan(prepared[:, 0])
    (hs_squared, te, _, *positions), month = prepared[valid].T, series.month[valid]
    hours = series.hours[valid].astype(float)
    if (by_month := np.bincount(month, hours, 12)).all():
        hours *= (MONTH_HOURS / by_month)[month]
    energy, energy_times_te = np.zeros((2, np.prod(table_shape)))
    for corner in product(*(range(min(2, size)) for size in table_shape)):
        weight = hs_squared * hours / max(hours.sum(), 1e-9)
        for position, above in zip(positions, corner, strict=True):
            weight *= position % 1 if above else 1 - position % 1
        indices = [
            position.astype(int) + above for position, above in zip(positions, corner, strict=True)
        ]
        node = np.ravel_multi_index(indices, table_shape, "wrap")
        energy += np.bincount(node, weight, len(energy))
        energy_times_te += np.bincount(node, weight * te, len(energy))
    nodes = np.flatnonzero(energy)
    return _EnergyByNode(nodes, energy[nodes], energy_times_te[nodes] / energy[nodes])


class _SectorPowers:
    """A calculator of the mean wave power at points, by the sector that it comes from offshore."""

    def __init__(
        self, transform: Transform, cells: Array, cell_depth: Array, physics: Physics
    ) -> None:
        """Read the records of these cells, and sum each at the nodes of the transfer tables."""
        self._transform, self._cell_depth, self._physics = transform, cell_depth, physics
        records = zip(cells.tolist(), transform.cell_records(cells), strict=True)
        self._cells = {
            cell: _energy_by_node(*record, transform.spectra.shape) for cell, record in records
        }

    def at_points(
        self, points: Points, weights: Array, rows: Array, offshore: bool = False
    ) -> Array:
        """Return the mean wave power in kW/m at these rows of `points`, by offshore sector.

        With `offshore`, return the power in the points' cells, before the waves are transformed. A
        point without a wet cell gets NaN.
        """
        tables = self._transform.spectra.table(points.response[rows, :1])
        cells, shares = (
            np.where(weights[rows] > 0, points.cells[rows], -1),
            points.by_direction(weights, rows),
        )
        by_sector = np.zeros((len(rows), len(SECTORS)))
        for cell in np.setdiff1d(cells, -1).tolist():
            users, choice = np.nonzero(cells == cell)
            (nodes, energy, te), depth = self._cells[cell], self._cell_depth[cell]
            if not offshore:
                table = self._transform.table(
                    Table(tables.energy[users], tables.period[users], tables.turn), cell
                )
                energy_factor, period_factor = (
                    values.reshape(len(users), -1)[:, nodes] for values in table[:2]
                )
                energy, te, depth = (
                    energy * energy_factor,
                    te * period_factor,
                    points.depth[rows[users], None],
                )
            power = wave_power(
                np.sqrt(energy), te, depth, self._physics.density, self._physics.gravity
            )
            direction = nodes % len(DIRECTIONS)
            by_sector[users] += (power * shares[users, choice][:, direction]) @ _IN_SECTOR[
                direction
            ]
        return np.where(cells.max(axis=1, keepdims=True) >= 0, by_sector, np.nan)


def mean_powers(
    sites: SiteStates,
    rays_file: Mapping[str, Array],
    series_power: Array,
    cell_depth: Array,
    physics: Physics,
) -> Fields:
    """Return the mean wave power offshore of each site, by sector, and at each lattice point.

    `rays_file` holds the variables of `rays.nc`, which include the lattice. `series_power` is the
    mean power that each site's time series gives, in kW/m. The results near the shore are scaled to
    agree with it.
    """
    assert sites.transform
    lattice, site = Points.from_file(rays_file, "point"), rays_file["point_site"]
    site_weights, lattice_weights = (
        points.weights(sites.cells) for points in (sites.points, lattice)
    )
    cells = np.union1d(sites.points.cells[site_weights > 0], lattice.cells[lattice_weights > 0])
    powers = _SectorPowers(sites.transform, cells, cell_depth, physics)
    offshore, arriving = np.full((2, len(series_power), len(SECTORS)), np.nan)
    point_power = np.full(len(site), np.nan)
    for row in sites.wet:
        (offshore[row],) = powers.at_points(
            sites.points, site_weights, np.array([row]), offshore=True
        )
        (arriving[row],) = powers.at_points(sites.points, site_weights, np.array([row]))
        site_points = np.flatnonzero(site == row)
        point_power[site_points] = powers.at_points(lattice, lattice_weights, site_points).sum(
            axis=1
        )
    # Only the time series include breaking and the correction by buoys, so scale the powers to
    # match them. Where neither acts, this factor is near 1.
    scale = ratio(series_power, arriving.sum(axis=1))
    by_sector = "by the direction that it comes from offshore"
    return {
        "sector": field("sector", SECTORS, "direction that waves come from offshore", "degree"),
        "power_offshore": field(
            "cell", offshore.sum(axis=1), "Mean wave power of the site's cells", "kW m-1"
        ),
        "power_share": field(
            "cell",
            ratio(series_power, offshore.sum(axis=1)),
            "Mean wave power over that of the site's cells",
        ),
        "power_offshore_by_sector": field(
            "sector cell", offshore.T, f"Mean wave power of the site's cells, {by_sector}", "kW m-1"
        ),
        "power_by_sector": field(
            "sector cell", arriving.T * scale, f"Mean wave power at the site, {by_sector}", "kW m-1"
        ),
        "point_power": field("point", point_power * scale[site], "Mean wave power", "kW m-1"),
    }
