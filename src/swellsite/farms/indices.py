"""The indices that choose converters and farms (Del Río-Gamero et al. 2024), and their cost."""

from collections.abc import Mapping
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.core.variants import Generator, Scale, rows_of
from swellsite.store.names import public_name
from swellsite.store.netcdf import Fields, field
from swellsite.wec.cost import Prices, costs_of

_VARIANTS = list(product(Scale, Generator))


class Means(NamedTuple):
    """What MCA divides by: means over all sites, and for energy over all converters there too."""

    energy_exploitable: float
    hs100: float
    aep: dict[tuple[Scale, Generator], float]

    @classmethod
    def of(cls, sites: pd.DataFrame, candidates: pd.DataFrame) -> "Means":
        """Those of a whole study."""
        aep = {own: _mean(rows_of(candidates, *own)["aep"]) for own in _VARIANTS}
        return cls(_mean(sites["energy_exploitable"]), _mean(sites["hs100"]), aep)

    @classmethod
    def of_one(cls) -> "Means":
        """Return means of 1, which rank farms as any means do but depend on no other site."""
        return cls(1, 1, dict.fromkeys(_VARIANTS, 1))

    @classmethod
    def from_file(cls, stored: Mapping[str, Array]) -> "Means":
        """The reverse of `to_write`."""
        aep = {own: float(stored[public_name("aep", *own)]) for own in _VARIANTS}
        return cls(float(stored["energy_exploitable"]), float(stored["hs100"]), aep)

    def to_write(self) -> Fields:
        """As variables of a result."""
        means = [
            ("energy_exploitable", self.energy_exploitable, "kW h m-1"),
            ("hs100", self.hs100, "m"),
        ]
        means += [(public_name("aep", *own), mean, "MW h") for own, mean in self.aep.items()]
        return {
            name: field("", mean, f"mean {name} of all sites", unit) for name, mean, unit in means
        }


def _mean(values: pd.Series) -> float:
    """Return the mean, summed in ascending order so that the order of the rows cannot round it."""
    return float(values.sort_values().mean())


def with_indices(options: pd.DataFrame, means: Means, prices: Prices | None) -> pd.DataFrame:
    """With `mca`, `siwed`, the converter's `rated_power_nominal`, and `lcoe_to_shore` if priced."""
    nominal = rows_of(options, Generator.RATED).groupby("wec")["rated_power"].first()
    c = options.assign(rated_power_nominal=options["wec"].map(nominal).astype(float))
    site = ratio(c["energy_exploitable"], means.energy_exploitable) * means.hs100 / c["hs100"]
    site *= c["accessibility"] * c["availability"]
    mean_aep = [means.aep[own] for own in zip(c["scale"], c["generator"], strict=True)]
    built = c.assign(aep_farm=c["aep"], n_devices=c["n_devices"].where(c["scale"] == Scale.FARM, 1))
    return c.assign(
        mca=site * ratio(ratio(c["aep"], mean_aep), c["mvi_energy"]),
        lcoe_to_shore=costs_of(built, c["coast_km"], prices)["lcoe"] if prices else np.nan,
        siwed=np.exp(-c["cov_hs"]) * c["capacity_factor"] * (c["hs_max"] / c["hs30"]),
    )


def merit_of(candidates: pd.DataFrame, index: str) -> pd.Series:
    """An index as a number that is higher for the better, and NaN for what yields nothing."""
    if index == "edri":
        # Demand and distance are the site's, so this product is the farm's own part of ERDI.
        merit = candidates["capacity_factor"] * candidates["aep"]
    elif index == "lcoe":
        merit = 1 / candidates["lcoe_to_shore"]
    else:
        merit = candidates[index]
    return merit.where(candidates["aep"] > 0)
