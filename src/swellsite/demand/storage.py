"""Supply against demand, hour by hour, with storage between them."""

from typing import NamedTuple

import numpy as np

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array

_NOISE_MW = 1e-9


class Flows(NamedTuple):
    """The energy flows of a balance with storage, in MWh for each hour."""

    unserved: Array  # the demand that is not met
    curtailed: Array  # the supply that can be neither used nor stored
    lost: Array  # the losses of the storage
    level: Array  # the energy in storage, before the first hour and after each


class Dispatch:
    """A simulation of storage that takes every surplus and covers every shortfall that it can.

    Its size is in energy delivered, so the losses of the round trip fall on charging.
    It starts at the level at which it would end had it started empty, so it brings no energy in.
    """

    def __init__(self, surplus_mw: Array, power_mw: float, efficiency: float) -> None:
        """Prepare for an hourly surplus of supply over demand, which is negative in a shortfall.

        `power_mw` limits charging and discharging, and `efficiency` is that of the round trip.
        """
        self._surplus, self._efficiency = surplus_mw, efficiency
        change = surplus_mw.clip(-power_mw, power_mw) * np.where(surplus_mw > 0, efficiency, 1)
        # While the sign holds, the level moves one way, so a whole run can be taken in one step.
        is_first = np.diff(surplus_mw > 0, prepend=surplus_mw[:1] <= 0)
        self._run, total = is_first.cumsum() - 1, change.cumsum()
        self._change_within_run = total - (total - change)[is_first][self._run]
        self._run_changes = np.add.reduceat(change, np.flatnonzero(is_first))

    def flows(self, energy_mwh: float) -> Flows:
        """Return the hourly flows with storage that holds this many MWh."""
        starts = _storage_levels(self._run_changes, float(energy_mwh))
        level = np.append(
            starts[0], (starts[self._run] + self._change_within_run).clip(0, energy_mwh)
        )
        change = np.diff(level)
        drawn = change.clip(0) / self._efficiency
        return Flows(
            unserved=(-self._surplus + change.clip(max=0)).clip(0),
            curtailed=(self._surplus - drawn).clip(0),
            lost=drawn - change.clip(0),
            level=level,
        )

    def size_for(self, unserved_mwh: float) -> float:
        """Return the least storage, in MWh, that leaves at most this unserved, or NaN if none."""
        shortfall = -self._surplus.clip(max=0).sum()

        def suffices(energy_mwh: float) -> bool:
            """Return whether storage of this size keeps the unserved energy within the limit."""
            delivered = (
                -np.diff(_storage_levels(self._run_changes, float(energy_mwh))).clip(max=0).sum()
            )
            return bool(shortfall - delivered <= unserved_mwh + _NOISE_MW)

        if suffices(0):
            return 0.0
        # Storage larger than any sum of surpluses would be filled by its own start.
        low, high = 1e-9 * shortfall, self._run_changes.clip(0).sum()
        if high <= 0 or not suffices(high):
            return np.nan
        while high > 1.002 * low:
            middle = (low * high) ** 0.5
            low, high = (low, middle) if suffices(middle) else (middle, high)
        return float(high)


@compiled()
def _storage_levels(run_changes: Array, energy_mwh: float) -> Array:
    """Return the MWh in storage before each run of surplus or shortfall, and after the last.

    `run_changes` is what each run would add to storage without a limit of size. The record is
    passed through twice, so that the second pass starts at the level at which the first ended.
    """
    levels = np.zeros(len(run_changes) + 1)
    for _ in range(2):
        levels[0] = levels[-1]
        for run, change in enumerate(run_changes):
            levels[run + 1] = min(max(levels[run] + change, 0.0), energy_mwh)
    return levels


def load() -> None:
    """Load the compiled loop from Numba's cache, or compile it."""
    _storage_levels(np.ones(1), 1.0)


def longest_shortfall(unserved: Array, hours: Array) -> int:
    """Return the most hours in a row with demand unserved. A gap in the record ends a run."""
    short = hours[unserved > 1e-6]
    ends = np.flatnonzero(np.diff(short, prepend=-np.inf, append=np.inf) > 1)
    return int(np.diff(ends).max(initial=0))
