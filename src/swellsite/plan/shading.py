"""What farms yield once each has taken its energy out of the sea."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.plan.responses import BEARINGS, LEVELS, Responses
from swellsite.plan.rows import Layouts, Rows
from swellsite.plan.shadows import Obstacles, energy_met, spreading

_SECTORS, _SECTORS_ALONE = 90, 36
_SETTLED, _MOST_SWEEPS = 5e-4, 60


class Shaded(NamedTuple):
    """Shares of what a device would yield in undisturbed waves."""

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
        self._time = responses.time_share[self.site]
        self._waves = {
            count: np.ascontiguousarray(
                (responses.directions @ spreading(BEARINGS, count, spread_degrees).astype("f4")).mT
            )
            for count in (_SECTORS, _SECTORS_ALONE)
        }
        self._energy = energy = responses.time_share * responses.power
        self.roses = np.nan_to_num(
            ratio((self._waves[_SECTORS] @ energy[..., None])[..., 0], energy.sum(axis=1)[:, None])
        )

        # A row's front is its length across the waves: all of it when they come square on.
        sectors = np.arange(_SECTORS) * 360 / _SECTORS
        slant = np.abs(np.cos(np.radians(np.subtract.outer(BEARINGS, sectors))))
        slant = spreading(np.zeros(1), _SECTORS, spread_degrees)[0] @ slant.T
        facing = np.rint(layouts.facing[self.layout] / BEARINGS[1]).astype(int)
        turned = (slant / slant[0])[
            (np.arange(len(BEARINGS)) - facing.reshape(-1, 1)) % len(BEARINGS)
        ]
        front: Array = np.zeros(self._time.shape)
        for site in np.unique(self.site):
            front[self.site == site] = turned[self.site == site] @ responses.directions[site].T
        self._arriving = responses.power[self.site] * front * layouts.spacing[self.layout, None]

    def absorbing_width(self) -> Array:
        """For one device of each farm: the metres of undisturbed wave front that it absorbs."""
        absorbed = self._mean(self._output[..., -1]) / self._efficiency
        most = self.layouts.spacing[self.layout]
        return np.fmin(ratio(absorbed, self._mean(self._arriving)), 1) * most

    def elasticity(self) -> Array:
        """For each farm: the share of its output that it loses for each share of its waves."""
        kept = ratio(self._mean(self._output[..., -3]), self._mean(self._output[..., -1]))
        return np.nan_to_num((1 - kept) / (1 - LEVELS[-3]), nan=1).clip(0.05)

    def _mean(self, by_class: Array) -> Array:
        return np.asarray((self._time * by_class).sum(axis=1))

    def undisturbed(self) -> Array:
        """Return the shares of `energy_met` for every row of every layout, in an empty sea."""
        return np.ones((2, self.layouts.row_count, self._time.shape[1]), "f4")

    def share_hidden(self, farms: Array, counts: Array, obstacles: Obstacles) -> Array:
        """Return the share of each farm's wave energy that the obstacles alone would take."""
        rows = self.layouts.rows(self.layout[farms], counts)
        facing, sites = self.layouts.facing[self.layout[farms]], self.site[farms]
        energy = self._energy[sites[rows.farm]] * rows.devices[:, None]
        waves = self._waves[_SECTORS][sites]
        met = energy_met(rows, np.ones(energy.shape), facing, waves, self.coast, obstacles)[0]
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
        """Some of the farms with so many devices, as they stand together, or roughly each `alone`.

        What a row passes depends on what it meets, so the two are swept until they agree. A row
        never yields more than the shadow that it cast in the last sweep accounts for.

        A search can save sweeps by passing the same `last_met` each time, which starts as
        `undisturbed()`. The sweeps start from it, and it is updated.
        """
        rows = self.layouts.rows(self.layout[farms], counts)
        of = farms[rows.farm]
        facing = self.layouts.facing[self.layout[farms]]
        waves = self._waves[_SECTORS_ALONE if alone else _SECTORS][self.site[farms]]
        time, undisturbed = self._time[of], self._output[of, :, -1]
        most = self._arriving[of] * self._efficiency[of, None]
        weight = time * rows.devices[:, None]

        met, coast = np.ones((2, *most.shape)), None if alone else self.coast
        if last_met is not None:
            met = last_met[:, rows.number]
        wanted = self._at_level(of, met[0])
        for _ in range(2 if alone else _MOST_SWEEPS):
            taken = np.fmin(ratio(wanted, met[1] * most), 1)
            met = energy_met(rows, 1 - taken, facing, waves, coast, obstacles)
            wanted = np.minimum(self._at_level(of, met[0]), met[1] * most)
            accounted = taken * met[1] * most
            if (weight * np.abs(wanted - accounted)).sum() <= _SETTLED * (weight * wanted).sum():
                break
        output = wanted if alone else np.minimum(wanted, accounted)

        if last_met is not None:
            last_met[:, rows.number] = met
        kept = np.zeros((2, len(farms), most.shape[1]))
        for total, kw in zip(kept, (output, undisturbed), strict=True):
            np.add.at(total, rows.farm, weight * kw)
        shares = (
            ratio((time * output).sum(axis=1), (time * undisturbed).sum(axis=1)),
            ratio(*kept.sum(axis=2)),
            ratio(*kept),
        )
        by_row, by_farm, by_class = (np.nan_to_num(share, nan=1).clip(0, 1) for share in shares)
        return Shaded(rows, by_row, by_farm, by_class, 1 - taken)

    def _at_level(self, farms: Array, level: Array) -> Array:
        """A device's kW by class. Shade is never taken to help, as it could in a storm."""
        place = np.interp(level, LEVELS, np.arange(len(LEVELS)))
        below = np.minimum(place.astype(int), len(LEVELS) - 2)
        at = farms[:, None], np.arange(level.shape[1])
        low, high = self._output[*at, below], self._output[*at, below + 1]
        return np.asarray(np.minimum(low + (place - below) * (high - low), self._output[*at, -1]))
