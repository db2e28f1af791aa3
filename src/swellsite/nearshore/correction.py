"""Correct the modelled Hs with buoy measurements, by quantile mapping.

At each buoy, the quantiles of the modelled Hs are mapped onto those of the measured Hs. That gives
a factor on Hs for every time step. A site takes the factors of the buoys near it, and each buoy's
effect fades with distance.
"""

import logging
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from swellsite.core import timeline
from swellsite.core.cells import on_sphere
from swellsite.core.conventions import KM_PER_DEGREE, Array
from swellsite.power.sea_states import SeaStates
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field
from swellsite.study.settings.method.nearshore import Correction

log = logging.getLogger(__name__)

_LEAST_PAIRS = 500
_QUANTILES = np.concatenate([np.arange(1, 100) / 100, [0.995, 0.998, 0.999]])
_LEAST_PAIRS_ABOVE = 10  # a quantile is used only if so many pairs lie above it


def factors(modelled: Array, observed: Array, hs: Array) -> Array:
    """Return the quantile-mapping factor for each of `hs`, fitted to paired wave heights.

    The factors are NaN if there are too few pairs. They stay constant beyond the first and the last
    quantile.
    """
    paired = ~np.isnan(modelled + observed)
    if paired.sum() < _LEAST_PAIRS:
        return np.full(len(hs), np.nan)
    quantiles = _QUANTILES[paired.sum() * (1 - _QUANTILES) >= _LEAST_PAIRS_ABOVE]
    model, buoy = (
        np.quantile(values[paired].astype(float), quantiles) for values in (modelled, observed)
    )
    return np.interp(hs, model, buoy / np.maximum(model, 0.01))


def left_out(modelled: Array, observed: Array, year: Array) -> Array:
    """Return the factor on each modelled Hs, fitted without its year, for cross-validation."""
    factor_by_step = np.full(len(year), np.nan)
    for in_year in (year == number for number in np.unique(year)):
        factor_by_step[in_year] = factors(modelled[~in_year], observed[~in_year], modelled[in_year])
    return factor_by_step


class Factors(NamedTuple):
    """Each buoy's factor on Hs at each step of the hindcast."""

    places: Array  # the buoys' positions, as unit vectors from the Earth's centre
    by_step: Array  # the factors, by buoy and time step
    distance_km: float  # the distance at which a buoy's correction has faded to nothing

    @classmethod
    def read(cls, path: str, settings: Correction) -> "Factors":
        """Read the factors from `correction.nc`, leaving out the buoys that have none."""
        stored = netcdf.read(path)
        # Sort the buoys by position, so that rounding does not depend on their order in the study.
        order = np.lexsort([stored["lat"], stored["lon"]])
        used = order[~np.isnan(stored["factor"][order]).all(axis=1)]
        by_step = np.nan_to_num(stored["factor"][used], nan=1)
        return cls(on_sphere(stored["lon"], stored["lat"])[used], by_step, settings.distance_km)

    def at(self, lon: float, lat: float) -> Array:
        """Return the factor on Hs at a position, for each time step.

        Each buoy's weight fades as cos² of its distance. Where the weights of several buoys add up
        to more than 1, they are scaled down to 1.
        """
        chords = np.linalg.norm(self.places - on_sphere(np.array([lon]), np.array([lat])), axis=1)
        share_of_range = np.minimum(np.degrees(chords) * KM_PER_DEGREE / self.distance_km, 1)
        weights = np.where(share_of_range < 1, np.cos(np.pi / 2 * share_of_range) ** 2, 0)
        return (1 + (weights / max(1, weights.sum())) @ (self.by_step - 1)).astype("f4")


def correction_fields(pairs: Mapping[str, tuple[Array, Array]], states: SeaStates) -> Fields:
    """Return the variables of `correction.nc`, which hold each buoy's factor on Hs by step.

    `pairs` maps a buoy's name to its modelled and measured Hs at the steps of the hindcast. A
    warning names each buoy that has too little data.
    """
    buoy_factors = []
    for name, (modelled, observed) in pairs.items():
        buoy_factors.append(factors(modelled, observed, modelled))
        if np.isnan(buoy_factors[-1]).all():
            log.warning(
                f"Buoy {name} shares under {_LEAST_PAIRS} sea states with the hindcast, "
                "so it corrects nothing."
            )
        elif np.isnan(left_out(modelled, observed, states.year) + observed).all():
            log.warning(
                f"Buoy {name} corrects the waves, but has too few years for that to be judged."
            )
    return {
        "buoy": field("buoy", list(pairs), "name of the buoy", None),
        "time": field(
            "time",
            states.stamps.astype(float),
            "time",
            timeline.UNITS,
            calendar=states.calendar,
            standard_name="time",
        ),
        "factor": field("buoy time", np.array(buoy_factors, "f4"), "Factor on Hs at the buoy"),
    }
