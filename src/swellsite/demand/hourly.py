"""An island's balance hour by hour, beside the annual one."""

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
FLAT = {
    "flat_demand": "Demand was taken as flat.",
    "flat_renewables": "Other renewables were taken as flat.",
}


class Load(NamedTuple):
    """An island's demand, and what serves it besides the waves."""

    demand_gwh: float
    renewables_gwh: float
    profile: pd.DataFrame | None  # gives the shape of both, and the size of neither
    storage: Storage
    efficiency: float  # of storage that states none


class Hours:
    """Sums of farms against a load, in MW by the hour.

    The load gives the yearly energy of the demand and of the other renewables. Each follows the
    shape of the profile if that has it, and is flat otherwise. Hours without wave data are left
    out.
    """

    def __init__(self, waves: pd.DataFrame, load: Load) -> None:
        """`waves` has a column for each sum, by minutes since 1970."""
        profile, self._storage = load.profile, load.storage
        self._efficiency = load.storage.efficiency or load.efficiency
        self.waves = hourly_means(waves).dropna()
        self.hours = self.waves.index.to_numpy()
        self.demand, self.others = (
            np.full(len(self.hours), 1000 * gwh / YEAR_HOURS)
            for gwh in (load.demand_gwh, load.renewables_gwh)
        )
        self.flat = {"flat_demand": profile is None, "flat_renewables": load.renewables_gwh > 0}
        if profile is not None:
            shapes = paired(profile, self.hours)
            scale = 1000 * load.demand_gwh / YEAR_HOURS / mean_demand_mw(profile)
            self.demand = scale * shapes["demand"].to_numpy()
            if profile_gwh := renewables_gwh_of(profile):
                self.others = load.renewables_gwh / profile_gwh * shapes["renewables"].to_numpy()
                self.flat["flat_renewables"] = False

    def flows(self, supply: Array) -> Flows:
        """With this supply and the storage."""
        size, power = self._storage.energy_mwh, self._storage.power_mw or np.inf
        surplus = supply - self.demand
        if not size:
            return Flows(
                (-surplus).clip(0), surplus.clip(0), 0 * surplus, np.zeros(len(supply) + 1)
            )
        return Dispatch(surplus, power, self._efficiency).flows(size)

    @cached_property
    def unserved_without_waves(self) -> float:
        """The MWh that the other renewables and the storage leave."""
        return float(self.flows(self.others).unserved.sum())

    def figures(self, column: Hashable, with_others: bool) -> dict[str, float]:
        """The `COLUMNS` for one of the sums, and what was taken as flat."""
        waves, others, demand = (
            self.waves[column].to_numpy(),
            self.others * with_others,
            self.demand,
        )
        total, surplus, years = demand.sum(), waves + others - demand, len(waves) / YEAR_HOURS
        if not total > 0:
            return dict.fromkeys(COLUMNS, np.nan) | self.flat
        flows, unlimited = self.flows(waves + others), Dispatch(surplus, np.inf, self._efficiency)
        values = [
            min(1, (waves + others).sum() / total),
            1 - flows.unserved.sum() / total,
            1 + surplus.clip(max=0).sum() / total,
            np.minimum(others, demand).sum() / total,
            flows.unserved.sum() / years / 1000,
            flows.curtailed.sum() / years / 1000,
            longest_shortfall(flows.unserved, self.hours),
            unlimited.size_for(0.10 * total),
            unlimited.size_for(0.01 * total),
        ]
        return dict(zip(COLUMNS, map(float, values), strict=True)) | self.flat


def hourly_balance(waves: pd.DataFrame, load: Load) -> pd.DataFrame:
    """A row for each basis, which is a column of `waves`. The net one has the other renewables."""
    hours = Hours(waves, load)
    return pd.DataFrame({"basis": basis} | hours.figures(basis, basis == "net") for basis in waves)
