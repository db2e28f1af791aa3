"""The indices that choose converters and farms (Del Río-Gamero et al. 2024), and their cost."""

import numpy as np
import pandas as pd

from swellsite.core.conventions import Settings, ratio
from swellsite.wec.cost import costs_of

SUFFIXES = ("", "_optimised")
SCALES = ("", "_farm")
MEANS = {"energy_exploitable": "kW h m-1", "hs100": "m"} | {
    f"aep{scale}{suffix}": "MW h" for scale in SCALES for suffix in SUFFIXES
}


def study_means(sites: pd.DataFrame, candidates: pd.DataFrame) -> dict[str, float]:
    """What MCA divides by: means over all sites, and for energy over all converters there too."""
    return {name: float((sites if name in sites else candidates)[name].mean()) for name in MEANS}


def with_indices(
    candidates: pd.DataFrame, means: Settings, costs: Settings, settings: Settings
) -> pd.DataFrame:
    """With `mca`, `siwed` and `lcoe_to_shore`, of one device and of the farm, optimised or not."""
    c = candidates.copy()
    site = ratio(c["energy_exploitable"], means["energy_exploitable"]) * means["hs100"] / c["hs100"]
    site *= c["accessibility"] * c["availability"]
    for suffix in SUFFIXES:
        for scale in SCALES:
            energy = f"aep{scale}{suffix}"
            relative = ratio(c[energy], means[energy])
            c[f"mca{scale}{suffix}"] = site * ratio(relative, c[f"mvi_energy{suffix}"])
            built = c.assign(
                rated_power_nominal=c["rated_power"],
                rated_power=c[f"rated_power{suffix}"],
                aep_farm=c[energy],
                n_devices=c["n_devices"] if scale else 1,
            )
            c[f"lcoe_to_shore{scale}{suffix}"] = costs_of(built, c["coast_km"], costs, settings)[
                "lcoe"
            ]
        survival = c["hs_max"] / c["hs30"]
        c[f"siwed{suffix}"] = np.exp(-c["cov_hs"]) * c[f"capacity_factor{suffix}"] * survival
    return c


def merit_of(candidates: pd.DataFrame, index: str, optimised: bool, farm: bool) -> pd.Series:
    """An index as a number that is higher for the better, and NaN for what yields nothing."""
    suffix, scale = "_optimised" * optimised, "_farm" * farm
    energy = candidates[f"aep{scale}{suffix}"]
    if index == "edri":
        # Demand and distance are the site's, so this product is the farm's own part of ERDI.
        merit = candidates[f"capacity_factor{suffix}"] * energy
    elif index == "lcoe":
        merit = 1 / candidates[f"lcoe_to_shore{scale}{suffix}"]
    else:
        merit = candidates[index + scale * (index in ("aep", "mca")) + suffix]
    return merit.where(energy > 0)
