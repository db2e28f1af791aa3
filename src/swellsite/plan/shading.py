"""The output of farms that shade each other, by taking energy out of the waves.

A row of devices absorbs its output, divided by its efficiency, and lets the rest of the wave energy
through. `shadows.py` finds how much energy then reaches each row, and the tables of `responses.py`
give the row's output in those lower waves. The two steps repeat until they agree.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.plan.device_rows import Layouts, Rows
from swellsite.plan.responses import BEARINGS, LEVELS, Responses
from swellsite.plan.shadows import Obstacles, energy_reaching_rows, spreading

_SECTORS, _SECTORS_ALONE = 90, 36  # directions followed, for a plan and for a farm by itself
_SETTLED, _MOST_SWEEPS = 5e-4, 60  # The sweeps stop at this relative mismatch, or at this count.


class Shaded(NamedTuple):
    """The output of shaded rows and farms, as shares of their output in undisturbed waves."""

    rows: Rows
    by_row: Array
    by_farm: Array
    by_class: Array  # by farm and class of sea state
    passes: Array  # by row and class: the share of the energy that it lets through


class Sea:
    """The waves at an island's sites, and the farms that could stand in them.

    `farms` has `site`, `wec`, `generator`, `efficiency`, and the `layout` among the `layouts`.
    """

    def __init__(
        self,
        responses: Responses,
        farms: pd.DataFrame,
        layouts: Layouts,
        coast: Array,
        spread_degrees: float,
    ) -> None:
        self.layouts, self.coast = layouts, coast
        self.layout, self._efficiency = farms["layout"].to_numpy(), farms["efficiency"].to_numpy()
        self.step_class = responses.step_class
        self.site, wec, generator = responses.rows(farms)
        self._output = responses.output[self.site, wec, generator]
        self._time_share = responses.time_share[self.site]
        self._sector_shares = {
            count: np.ascontiguousarray(
                (responses.directions @ spreading(BEARINGS, count, spread_degrees).astype("f4")).mT
            )
            for count in (_SECTORS, _SECTORS_ALONE)
        }
        self._energy = energy = responses.time_share * responses.power
        # A site's rose is the share of its wave energy that comes from each sector.
        self.roses = np.nan_to_num(
            ratio(
                (self._sector_shares[_SECTORS] @ energy[..., None])[..., 0],
                energy.sum(axis=1)[:, None],
            )
        )

        # A row's front is its length across the waves: all of it when they come square on.
        sectors = np.arange(_SECTORS) * 360 / _SECTORS
        slant = np.abs(np.cos(np.radians(np.subtract.outer(BEARINGS, sectors))))
        slant = spreading(np.zeros(1), _SECTORS, spread_degrees)[0] @ slant.T
        facing = np.rint(layouts.facing[self.layout] / BEARINGS[1]).astype(int)
        turned = (slant / slant[0])[
            (np.arange(len(BEARINGS)) - facing.reshape(-1, 1)) % len(BEARINGS)
        ]
        front: Array = np.zeros(self._time_share.shape)
        for site in np.unique(self.site):
            front[self.site == site] = turned[self.site == site] @ responses.directions[site].T
        self._arriving_kw = responses.power[self.site] * front * layouts.spacing[self.layout, None]

    def absorbing_width(self) -> Array:
        """Return for each farm the metres of undisturbed wave front that one device absorbs."""
        absorbed = self._time_mean(self._output[..., -1]) / self._efficiency
        spacing = self.layouts.spacing[self.layout]
        return np.fmin(ratio(absorbed, self._time_mean(self._arriving_kw)), 1) * spacing

    def elasticity(self) -> Array:
        """Return for each farm the share of its output lost, per share of wave energy lost."""
        output_share = ratio(
            self._time_mean(self._output[..., -3]), self._time_mean(self._output[..., -1])
        )
        return np.nan_to_num((1 - output_share) / (1 - LEVELS[-3]), nan=1).clip(0.05)

    def _time_mean(self, by_class: Array) -> Array:
        """Return each farm's mean over time of values that are by farm and class of sea state."""
        return np.asarray((self._time_share * by_class).sum(axis=1))

    def undisturbed(self) -> Array:
        """Return the shares of the waves that reach unshaded rows of devices, which are all 1.

        They are by kind of share (of the energy, and of its flux), row and class of sea state.
        """
        return np.ones((2, self.layouts.row_count, self._time_share.shape[1]), "f4")

    def share_hidden(self, farms: Array, counts: Array, obstacles: Obstacles) -> Array:
        """Return the share of each farm's wave energy that the obstacles alone would take."""
        rows = self.layouts.rows(self.layout[farms], counts)
        facing, sites = self.layouts.facing[self.layout[farms]], self.site[farms]
        energy = self._energy[sites[rows.farm]] * rows.devices[:, None]
        waves = self._sector_shares[_SECTORS][sites]
        met = energy_reaching_rows(
            rows, np.ones(energy.shape), facing, waves, self.coast, obstacles
        )[0]
        hidden, total = (
            np.bincount(rows.farm, part.sum(axis=1)) for part in ((1 - met) * energy, energy)
        )
        return np.nan_to_num(ratio(hidden, total))

    def shade(
        self,
        farms: Array,
        counts: Array,
        obstacles: Obstacles | None = None,
        last_met: Array | None = None,
        alone: bool = False,
    ) -> Shaded:
        """Return the share of their output that these farms keep, with `counts` devices each.

        The farms shade each other, and the `obstacles` shade them too. With `alone`, each farm is
        shaded only by its own rows, and the result is rougher.

        What a row lets through depends on the energy that reaches it, so the two are computed in
        turn (a sweep) until they agree. A row never yields more than the shadow that it cast in the
        last sweep accounts for.

        A search can save sweeps by passing the same `last_met` each time, which starts as
        `undisturbed()`. The sweeps start from it, and it is updated.
        """
        rows = self.layouts.rows(self.layout[farms], counts)
        row_farms = farms[rows.farm]
        facing = self.layouts.facing[self.layout[farms]]
        waves = self._sector_shares[_SECTORS_ALONE if alone else _SECTORS][self.site[farms]]
        time_share, undisturbed = self._time_share[row_farms], self._output[row_farms, :, -1]
        most_kw = self._arriving_kw[row_farms] * self._efficiency[row_farms, None]
        weight = time_share * rows.devices[:, None]

        met, coast = np.ones((2, *most_kw.shape)), None if alone else self.coast
        if last_met is not None:
            met = last_met[:, rows.number]
        wanted_kw = self._output_at_level(row_farms, met[0])
        for _ in range(2 if alone else _MOST_SWEEPS):
            share_absorbed = np.fmin(ratio(wanted_kw, met[1] * most_kw), 1)
            met = energy_reaching_rows(rows, 1 - share_absorbed, facing, waves, coast, obstacles)
            wanted_kw = np.minimum(self._output_at_level(row_farms, met[0]), met[1] * most_kw)
            accounted_kw = share_absorbed * met[1] * most_kw
            if (weight * np.abs(wanted_kw - accounted_kw)).sum() <= _SETTLED * (
                weight * wanted_kw
            ).sum():
                break
        output = wanted_kw if alone else np.minimum(wanted_kw, accounted_kw)

        if last_met is not None:
            last_met[:, rows.number] = met
        farm_totals = np.zeros((2, len(farms), most_kw.shape[1]))
        for total, kw in zip(farm_totals, (output, undisturbed), strict=True):
            np.add.at(total, rows.farm, weight * kw)
        shares = (
            ratio((time_share * output).sum(axis=1), (time_share * undisturbed).sum(axis=1)),
            ratio(*farm_totals.sum(axis=2)),
            ratio(*farm_totals),
        )
        by_row, by_farm, by_class = (np.nan_to_num(share, nan=1).clip(0, 1) for share in shares)
        return Shaded(rows, by_row, by_farm, by_class, 1 - share_absorbed)

    def _output_at_level(self, farms: Array, level: Array) -> Array:
        """Return a device's kW by farm and class, when the share `level` of wave energy is left.

        Shade is never taken to raise the output, as it could in a storm.
        """
        position = np.interp(level, LEVELS, np.arange(len(LEVELS)))
        below = np.minimum(position.astype(int), len(LEVELS) - 2)
        farm_and_class = farms[:, None], np.arange(level.shape[1])
        low, high = self._output[*farm_and_class, below], self._output[*farm_and_class, below + 1]
        return np.asarray(
            np.minimum(low + (position - below) * (high - low), self._output[*farm_and_class, -1])
        )
