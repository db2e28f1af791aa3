"""Ten classes for each indicator, and the potential (Choupin et al. 2022, Appendix B)."""

import logging
from collections.abc import Mapping

import numpy as np

from swellsite.core.conventions import Array, bin_of, ratio
from swellsite.study.settings.method.classes import Classes, WindowClasses

log = logging.getLogger(__name__)

_MISFIT_SHARE = 0.25


def suitability(power: Array, roc: Array, mvi: Array) -> Array:
    """The suitability index `sip`, over all the study's cells."""
    trend = np.nan_to_num(ratio(roc, np.fmax.reduce(np.abs(roc))))
    return ratio(ratio(power, np.fmax.reduce(power)) * np.cos(trend), mvi)


def classes_of(values: Array, edges: Array) -> Array:
    """Classes from 1, by edges that run from the worst to the best. NaN stays NaN."""
    inner = np.sort(edges)[1:-1]
    rank = bin_of(values, inner)
    return np.where(
        np.isnan(values), np.nan, 1 + (rank if edges[0] < edges[-1] else len(inner) - rank)
    )


def classify(name: str, values: Array, settings: Classes, places: str = "cells") -> Array:
    """Classes by the configured edges, or by equal steps over the study's own range."""
    edges = np.array(dict(settings.edges)[name], float)
    known = values[~np.isnan(values)]
    if not len(known):
        return values.copy()
    if settings.scale == "domain":
        if known.min() == known.max():
            return np.where(np.isnan(values), np.nan, len(edges) - 1.0)
        steps = np.linspace(known.min(), known.max(), len(edges))
        return classes_of(values, steps if edges[0] < edges[-1] else steps[::-1])
    outside = np.mean((known < edges.min() - 1e-9) | (known > edges.max() + 1e-9))
    if outside >= _MISFIT_SHARE:
        log.warning(
            f"{name} lies outside its class edges ({edges.min():g} to {edges.max():g}) in "
            f"{outside:.0%} of the {places}, so its classes tell them apart poorly. Set "
            f"method.classes.scale to domain, or change method.classes.edges.{name}."
        )
    return classes_of(values, edges)


def window_class(nww: Array, wwp: Array, table: WindowClasses) -> Array:
    """The one class into which the number of windows and the wait between them merge."""
    row = bin_of(nww, table.nww_edges)
    column = len(table.wwp_edges) - bin_of(wwp, sorted(table.wwp_edges))
    return np.where(np.isnan(nww + wwp), np.nan, np.array(table.classes)[row, column])


def potential(classes: Mapping[str, Array], weights: Mapping[str, float]) -> Array:
    """The weighted mean of the classes, each over its largest in the study."""
    used = {name: weight for name, weight in weights.items() if weight}
    scores = [classes[name] / np.fmax.reduce(classes[name]) for name in used]
    return np.average(scores, axis=0, weights=list(used.values()))


def sweetspot_potential(score: Array, sheltered: Array, share: float) -> float:
    """The least potential of the top share of places, among those that are not sheltered."""
    eligible = score[~np.isnan(score) & (sheltered != 1)]
    return float(np.quantile(eligible, 1 - share)) if len(eligible) else np.nan


def sweetspots(score: Array, sheltered: Array, least: float) -> Array:
    """1 for the places that reach `least` and are not sheltered, else 0. NaN stays NaN."""
    return np.where(np.isnan(score), np.nan, (score >= least - 1e-12) & (sheltered != 1))
