"""Correcting Hs by buoys: the quantiles of the model at a buoy are mapped onto the buoy's."""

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
_SHARES = np.concatenate([np.arange(1, 100) / 100, [0.995, 0.998, 0.999]])
_LEAST_BEYOND = 10  # pairs above a quantile, for it to be used


def factors(modelled: Array, observed: Array, hs: Array) -> Array:
    """The factor on each of `hs`, from paired heights. It is NaN if there are too few pairs.

    Beyond the first and the last quantile the factor is held.
    """
    paired = ~np.isnan(modelled + observed)
    if paired.sum() < _LEAST_PAIRS:
        return np.full(len(hs), np.nan)
    shares = _SHARES[paired.sum() * (1 - _SHARES) >= _LEAST_BEYOND]
    model, buoy = (
        np.quantile(values[paired].astype(float), shares) for values in (modelled, observed)
    )
    return np.interp(hs, model, buoy / np.maximum(model, 0.01))


def left_out(modelled: Array, observed: Array, year: Array) -> Array:
    """The factor on each modelled height, fitted to all the other years."""
    found = np.full(len(year), np.nan)
    for own in (year == number for number in np.unique(year)):
        found[own] = factors(modelled[~own], observed[~own], modelled[own])
    return found


class Factors(NamedTuple):
    """Each buoy's factor on Hs at each step of the hindcast."""

    places: Array  # unit vectors
    by_step: Array
    distance_km: float

    @classmethod
    def read(cls, path: str, settings: Correction) -> "Factors":
        """Those of the buoys that have any."""
        stored = netcdf.read(path)
        # They are sorted by position, so that no sum is rounded by the order of the study's list.
        order = np.lexsort([stored["lat"], stored["lon"]])
        used = order[~np.isnan(stored["factor"][order]).all(axis=1)]
        by_step = np.nan_to_num(stored["factor"][used], nan=1)
        return cls(on_sphere(stored["lon"], stored["lat"])[used], by_step, settings.distance_km)

    def at(self, lon: float, lat: float) -> Array:
        """The factor at a place. Each buoy's fades as cos² of its distance, and several share."""
        chords = np.linalg.norm(self.places - on_sphere(np.array([lon]), np.array([lat])), axis=1)
        away = np.minimum(np.degrees(chords) * KM_PER_DEGREE / self.distance_km, 1)
        weights = np.where(away < 1, np.cos(np.pi / 2 * away) ** 2, 0)
        return (1 + (weights / max(1, weights.sum())) @ (self.by_step - 1)).astype("f4")


def correction_fields(pairs: Mapping[str, tuple[Array, Array]], states: SeaStates) -> Fields:
    """From each buoy's modelled and measured Hs at the steps of the hindcast."""
    found = []
    for name, (modelled, observed) in pairs.items():
        found.append(factors(modelled, observed, modelled))
        if np.isnan(found[-1]).all():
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
        "factor": field("buoy time", np.array(found, "f4"), "Factor on Hs at the buoy"),
    }
