"""The indices that rank converters and farms (Del Río-Gamero et al. 2024), and the cost of energy.

MCA is the index of the multi-criteria approach, and SIWED is the selection index for wave energy
deployments. The index `edri` is the part of the paper's ERDI that depends on the farm alone. AEP is
the annual energy production, and LCoE is the levelised cost of energy.
"""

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
    """The study-wide means by which the MCA index scales its terms.

    `energy_exploitable` (kWh/m) and the 100-year wave height `hs100` (m) are means over all sites.
    `aep` (MWh) is the mean over all sites and converters, for each scale and generator.
    """

    energy_exploitable: float
    hs100: float
    aep: dict[tuple[Scale, Generator], float]

    @classmethod
    def of(cls, sites: pd.DataFrame, candidates: pd.DataFrame) -> "Means":
        """Compute the means from the sites and candidate farms of a whole study."""
        aep = {variant: _sorted_mean(rows_of(candidates, *variant)["aep"]) for variant in _VARIANTS}
        return cls(_sorted_mean(sites["energy_exploitable"]), _sorted_mean(sites["hs100"]), aep)

    @classmethod
    def all_ones(cls) -> "Means":
        """Return means of 1, which rank farms as any means do but depend on no other site."""
        return cls(1, 1, dict.fromkeys(_VARIANTS, 1))

    @classmethod
    def from_file(cls, stored: Mapping[str, Array]) -> "Means":
        """Return the means from the variables of a stored file, as `to_write` named them."""
        aep = {variant: float(stored[public_name("aep", *variant)]) for variant in _VARIANTS}
        return cls(float(stored["energy_exploitable"]), float(stored["hs100"]), aep)

    def to_write(self) -> Fields:
        """Return the means as variables that can be written to a NetCDF file."""
        means = [
            ("energy_exploitable", self.energy_exploitable, "kW h m-1"),
            ("hs100", self.hs100, "m"),
        ]
        means += [
            (public_name("aep", *variant), mean, "MW h") for variant, mean in self.aep.items()
        ]
        return {
            name: field("", mean, f"mean {name} of all sites", unit) for name, mean, unit in means
        }


def _sorted_mean(values: pd.Series) -> float:
    """Return the mean, summed in ascending order so that the order of the rows cannot round it."""
    return float(values.sort_values().mean())


def with_indices(options: pd.DataFrame, means: Means, prices: Prices | None) -> pd.DataFrame:
    """Return the options with the indices that rank them added as columns.

    These are `mca`, `siwed` and `lcoe_to_shore`, the cost per kWh with a cable to the nearest
    shore, which is NaN without prices. The converter's `rated_power_nominal`, in kW, is added too.
    """
    nominal = rows_of(options, Generator.RATED).groupby("wec")["rated_power"].first()
    table = options.assign(rated_power_nominal=options["wec"].map(nominal).astype(float))
    site_term = (
        ratio(table["energy_exploitable"], means.energy_exploitable) * means.hs100 / table["hs100"]
    )
    site_term *= table["accessibility"] * table["availability"]
    mean_aep = [
        means.aep[variant] for variant in zip(table["scale"], table["generator"], strict=True)
    ]
    to_price = table.assign(
        aep_farm=table["aep"], n_devices=table["n_devices"].where(table["scale"] == Scale.FARM, 1)
    )
    return table.assign(
        mca=site_term * ratio(ratio(table["aep"], mean_aep), table["mvi_energy"]),
        lcoe_to_shore=costs_of(to_price, table["coast_km"], prices)["lcoe"] if prices else np.nan,
        siwed=np.exp(-table["cov_hs"])
        * table["capacity_factor"]
        * (table["hs_max"] / table["hs30"]),
    )


def merit_of(candidates: pd.DataFrame, index: str) -> pd.Series:
    """Return each candidate's merit by the named index, as a number where higher is better.

    The merit is NaN for a candidate that yields no energy.
    """
    if index == "edri":
        # Demand and distance are the site's, so this product is the farm's own part of ERDI.
        merit = candidates["capacity_factor"] * candidates["aep"]
    elif index == "lcoe":
        merit = 1 / candidates["lcoe_to_shore"]
    else:
        merit = candidates[index]
    return merit.where(candidates["aep"] > 0)
