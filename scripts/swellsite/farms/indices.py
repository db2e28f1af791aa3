"""MCA and SIWED (Del Río-Gamero et al. 2024)."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from swellsite.conventions import ratio

SUFFIXES = ("", "_optimised")
SCALES = ("", "_farm")
MEANS = {"energy_exploitable": "kW h m-1", "hs100": "m"} | {
    f"aep{scale}{suffix}": "MW h" for scale in SCALES for suffix in SUFFIXES
}


def study_means(sites: pd.DataFrame, candidates: pd.DataFrame) -> dict[str, float]:
    """What MCA divides by: means over all sites, and for energy over all converters there too."""
    return {name: float((sites if name in sites else candidates)[name].mean()) for name in MEANS}


def with_indices(candidates: pd.DataFrame, means: Mapping[str, float]) -> pd.DataFrame:
    """The candidates with `mca`, `mca_farm` and `siwed`, each in its `_optimised` form too."""
    c = candidates.copy()
    site = ratio(c["energy_exploitable"], means["energy_exploitable"]) * means["hs100"] / c["hs100"]
    site *= c["accessibility"] * c["availability"]
    for suffix in SUFFIXES:
        for scale in SCALES:
            energy = f"aep{scale}{suffix}"
            relative = ratio(c[energy], means[energy])
            c[f"mca{scale}{suffix}"] = site * ratio(relative, c[f"mvi_energy{suffix}"])
        survival = c["hs_max"] / c["hs30"]
        c[f"siwed{suffix}"] = np.exp(-c["cov_hs"]) * c[f"capacity_factor{suffix}"] * survival
    return c
