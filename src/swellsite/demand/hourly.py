"""An island's balance of supply and demand, hour by hour."""

from collections.abc import Hashable
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from swellsite.core.conventions import YEAR_HOURS, Array
from swellsite.demand.pairing import paired, renewables_gwh_of
from swellsite.demand.storage import Dispatch, Flows, longest_shortfall
from swellsite.readers.profiles import mean_demand_mw
from swellsite.readers.waves.hourly import hourly_means
from swellsite.study.settings.demand import Storage

COLUMNS = [
    "annual_share_met",
    "hourly_share_met",
    "share_met_without_store",
    "share_met_without_waves",
]
COLUMNS += [
    "unserved_gwh",
    "spilled_gwh",
    "longest_shortfall_h",
    "store_for_90_mwh",
    "store_for_99_mwh",
]
# These are the notes for the user when a series is taken as constant, for lack of a profile.
FLAT = {
    "flat_demand": "Demand was taken as flat.",
    "flat_renewables": "Other renewables were taken as flat.",
}


class Load(NamedTuple):
    """An island's demand, and what serves it besides the waves."""

    demand_gwh: float  # the yearly demand
    renewables_gwh: float  # the yearly energy of the existing renewables
    profile: pd.DataFrame | None  # gives the shape of both, and the size of neither
    storage: Storage
    efficiency: float  # the round-trip efficiency to use if `storage` states none


class Hours:
    """An island's wave output, demand and other renewables, in MW for each hour of the record.

    The load gives the yearly energy of the demand and of the other renewables. Each follows the
    shape of the profile if that has it, and is flat otherwise. Hours without wave data are left
    out.
    """

    def __init__(self, waves: pd.DataFrame, load: Load) -> None:
        """Average the wave output by the hour, and pair the load with those hours.

        `waves` has a column of MW for each set of farms, and is indexed by minutes since 1970.
        """
        profile, self._storage = load.profile, load.storage
        self._efficiency = load.storage.efficiency or load.efficiency
        self.waves = hourly_means(waves).dropna()
        self.hours = self.waves.index.to_numpy()
        self.demand, self.renewables = (
            np.full(len(self.hours), 1000 * gwh / YEAR_HOURS)
            for gwh in (load.demand_gwh, load.renewables_gwh)
        )
        self.flat = {"flat_demand": profile is None, "flat_renewables": load.renewables_gwh > 0}
        if profile is not None:
            shapes = paired(profile, self.hours)
            scale = 1000 * load.demand_gwh / YEAR_HOURS / mean_demand_mw(profile)
            self.demand = scale * shapes["demand"].to_numpy()
            if profile_gwh := renewables_gwh_of(profile):
                self.renewables = (
                    load.renewables_gwh / profile_gwh * shapes["renewables"].to_numpy()
                )
                self.flat["flat_renewables"] = False

    def flows(self, supply: Array) -> Flows:
        """Return the hourly unserved, curtailed and stored energy for this supply in MW."""
        size_mwh, power_mw = self._storage.energy_mwh, self._storage.power_mw or np.inf
        surplus = supply - self.demand
        if not size_mwh:
            return Flows(
                (-surplus).clip(0), surplus.clip(0), 0 * surplus, np.zeros(len(supply) + 1)
            )
        return Dispatch(surplus, power_mw, self._efficiency).flows(size_mwh)

    @cached_property
    def unserved_without_waves(self) -> float:
        """Return the record's total MWh of demand that other renewables and storage leave unmet."""
        return float(self.flows(self.renewables).unserved.sum())

    def statistics(self, column: Hashable, with_renewables: bool) -> dict[str, float]:
        """Return the hourly balance's `COLUMNS` for one column of `waves`, and the `FLAT` flags.

        They are the shares of the demand that are met, the unserved and curtailed GWh a year, the
        longest shortfall, and the storage needed to meet 90 % and 99 % of the demand.
        """
        waves, renewables, demand = (
            self.waves[column].to_numpy(),
            self.renewables * with_renewables,
            self.demand,
        )
        total, surplus, years = demand.sum(), waves + renewables - demand, len(waves) / YEAR_HOURS
        if not total > 0:
            return dict.fromkeys(COLUMNS, np.nan) | self.flat
        flows, unlimited = (
            self.flows(waves + renewables),
            Dispatch(surplus, np.inf, self._efficiency),
        )
        values = [
            min(1, (waves + renewables).sum() / total),
            1 - flows.unserved.sum() / total,
            1 + surplus.clip(max=0).sum() / total,
            np.minimum(renewables, demand).sum() / total,
            flows.unserved.sum() / years / 1000,
            flows.curtailed.sum() / years / 1000,
            longest_shortfall(flows.unserved, self.hours),
            unlimited.size_for(0.10 * total),
            unlimited.size_for(0.01 * total),
        ]
        return dict(zip(COLUMNS, map(float, values), strict=True)) | self.flat


def hourly_balance(waves: pd.DataFrame, load: Load) -> pd.DataFrame:
    """Return the hourly balance, with a row for each basis (gross or net) in `waves`' columns.

    Only the net basis counts the other renewables.
    """
    hours = Hours(waves, load)
    return pd.DataFrame(
        {"basis": basis} | hours.statistics(basis, basis == "net") for basis in waves
    )
