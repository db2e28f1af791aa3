"""Supply against demand, hour by hour, with storage between them."""

from typing import NamedTuple

import numpy as np

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array

_NOISE_MW = 1e-9


class Flows(NamedTuple):
    """MWh in each hour."""

    unserved: Array
    curtailed: Array
    lost: Array
    level: Array  # of the storage, before the first hour and after each


class Dispatch:
    """The storage takes every surplus that it can, and covers every shortfall that it can.

    Its size is in energy delivered, so the losses of the round trip fall on charging.
    It starts at the level at which it would end had it started empty, so it brings no energy in.
    """

    def __init__(self, surplus_mw: Array, power_mw: float, efficiency: float) -> None:
        self._surplus, self._efficiency = surplus_mw, efficiency
        wish = surplus_mw.clip(-power_mw, power_mw) * np.where(surplus_mw > 0, efficiency, 1)
        # While the sign holds, the level moves one way, so a whole run can be taken in one step.
        is_first = np.diff(surplus_mw > 0, prepend=surplus_mw[:1] <= 0)
        self._run, total = is_first.cumsum() - 1, wish.cumsum()
        self._within = total - (total - wish)[is_first][self._run]
        self._wishes = np.add.reduceat(wish, np.flatnonzero(is_first))

    def flows(self, energy_mwh: float) -> Flows:
        """With storage of this size."""
        starts = _levels(self._wishes, float(energy_mwh))
        level = np.append(starts[0], (starts[self._run] + self._within).clip(0, energy_mwh))
        change = np.diff(level)
        drawn = change.clip(0) / self._efficiency
        return Flows(
            unserved=(-self._surplus + change.clip(max=0)).clip(0),
            curtailed=(self._surplus - drawn).clip(0),
            lost=drawn - change.clip(0),
            level=level,
        )

    def size_for(self, unserved_mwh: float) -> float:
        """The least storage that leaves no more than this unserved, or NaN if none does."""
        shortfall = -self._surplus.clip(max=0).sum()

        def suffices(energy_mwh: float) -> bool:
            delivered = -np.diff(_levels(self._wishes, float(energy_mwh))).clip(max=0).sum()
            return bool(shortfall - delivered <= unserved_mwh + _NOISE_MW)

        if suffices(0):
            return 0.0
        # Storage larger than any sum of surpluses would be filled by its own start.
        low, high = 1e-9 * shortfall, self._wishes.clip(0).sum()
        if high <= 0 or not suffices(high):
            return np.nan
        while high > 1.002 * low:
            middle = (low * high) ** 0.5
            low, high = (low, middle) if suffices(middle) else (middle, high)
        return float(high)


@compiled()
def _levels(wishes: Array, energy_mwh: float) -> Array:
    """Before each run, and after the last."""
    levels = np.zeros(len(wishes) + 1)
    for _ in range(2):
        levels[0] = levels[-1]
        for run, wish in enumerate(wishes):
            levels[run + 1] = min(max(levels[run] + wish, 0.0), energy_mwh)
    return levels


def load() -> None:
    """Load the loop from Numba's cache, or compile it."""
    _levels(np.ones(1), 1.0)


def longest_shortfall(unserved: Array, hours: Array) -> int:
    """The most hours in a row with demand unserved. A gap in the record ends a run."""
    short = hours[unserved > 1e-6]
    ends = np.flatnonzero(np.diff(short, prepend=-np.inf, append=np.inf) > 1)
    return int(np.diff(ends).max(initial=0))
