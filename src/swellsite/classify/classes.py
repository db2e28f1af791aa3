"""Rank each indicator in ten classes, and combine the classes into the potential.

The method is that of Choupin et al. 2022, Appendix B. A higher class is better. Each class is
divided by the highest that occurs in the study, and the potential is the weighted mean of those
shares. The places with the highest potential are the sweetspots.
"""

import logging
from collections.abc import Mapping

import numpy as np

from swellsite.core.conventions import Array, bin_of, ratio
from swellsite.study.settings.method.classes import Classes, WindowClasses

log = logging.getLogger(__name__)

_MISFIT_SHARE = 0.25  # A warning is given if this share of places lies outside the class edges.


def suitability(power: Array, roc: Array, mvi: Array) -> Array:
    """Return each cell's sustainability index `sip`, which is high for strong, steady wave power.

    It is the mean `power` times the cosine of its trend `roc`, divided by the monthly variability
    index `mvi`. The power and the trend are first divided by their largest sizes in the study.
    """
    trend = np.nan_to_num(ratio(roc, np.fmax.reduce(np.abs(roc))))
    return ratio(ratio(power, np.fmax.reduce(power)) * np.cos(trend), mvi)


def classes_of(values: Array, edges: Array) -> Array:
    """Return each value's class, from 1 for the worst, given edges from the worst to the best.

    A value beyond the outer edges falls in the nearest class. NaN stays NaN.
    """
    inner = np.sort(edges)[1:-1]
    rank = bin_of(values, inner)
    return np.where(
        np.isnan(values), np.nan, 1 + (rank if edges[0] < edges[-1] else len(inner) - rank)
    )


def classify(name: str, values: Array, settings: Classes, places: str = "cells") -> Array:
    """Return the classes of the indicator `name`, from 1 for the worst.

    The edges are those of the settings or, if their `scale` is "domain", equal steps over the
    study's own range. A warning is given if the settings' edges fit poorly, and `places` is its
    word for what is classified.
    """
    edges = np.array(dict(settings.edges)[name], float)
    valid = values[~np.isnan(values)]
    if not len(valid):
        return values.copy()
    if settings.scale == "domain":
        if valid.min() == valid.max():
            return np.where(np.isnan(values), np.nan, len(edges) - 1.0)
        steps = np.linspace(valid.min(), valid.max(), len(edges))
        return classes_of(values, steps if edges[0] < edges[-1] else steps[::-1])
    share_outside = np.mean((valid < edges.min() - 1e-9) | (valid > edges.max() + 1e-9))
    if share_outside >= _MISFIT_SHARE:
        log.warning(
            f"{name} lies outside its class edges ({edges.min():g} to {edges.max():g}) in "
            f"{share_outside:.0%} of the {places}, so its classes tell them apart poorly. Set "
            f"method.classes.scale to domain, or change method.classes.edges.{name}."
        )
    return classes_of(values, edges)


def window_class(nww: Array, wwp: Array, table: WindowClasses) -> Array:
    """Return one class for weather windows, from their number `nww` and the wait `wwp` between."""
    row = bin_of(nww, table.nww_edges)
    column = len(table.wwp_edges) - bin_of(wwp, sorted(table.wwp_edges))
    return np.where(np.isnan(nww + wwp), np.nan, np.array(table.classes)[row, column])


def potential(classes: Mapping[str, Array], weights: Mapping[str, float]) -> Array:
    """Return each place's potential, which is the weighted mean of its indicators' classes.

    Each class is first divided by the highest class of that indicator in the study.
    """
    used = {name: weight for name, weight in weights.items() if weight}
    scores = [classes[name] / np.fmax.reduce(classes[name]) for name in used]
    return np.average(scores, axis=0, weights=list(used.values()))


def sweetspot_potential(score: Array, sheltered: Array, share: float) -> float:
    """Return the least potential of a sweetspot, such that the top `share` of places reach it.

    `score` is each place's potential. Sheltered places are left out.
    """
    eligible = score[~np.isnan(score) & (sheltered != 1)]
    return float(np.quantile(eligible, 1 - share)) if len(eligible) else np.nan


def sweetspots(score: Array, sheltered: Array, least: float) -> Array:
    """Return 1 for places whose potential `score` reaches `least` and that are not sheltered.

    Other places get 0, and NaN stays NaN.
    """
    return np.where(np.isnan(score), np.nan, (score >= least - 1e-12) & (sheltered != 1))
