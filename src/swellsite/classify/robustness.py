"""How much the sweetspots owe to the weights."""

from collections.abc import Mapping

import numpy as np

from swellsite.core.conventions import Array
from swellsite.study.settings.method import Method
from swellsite.study.settings.method.weights import Weights


def class_shares(classes: Mapping[str, Array], weights: Weights) -> Array:
    """Each weighted class over its best in the study, with the classes on the last axis."""
    used = [np.ravel(classes[f"class_{name}"]) for name in weights.in_use()]
    return np.column_stack([rank / np.fmax.reduce(rank) for rank in used])


def robustness(shares: Array, sheltered: Array, method: Method) -> Array:
    """For each place, the share of trials with perturbed weights in which it is a sweetspot."""
    settings, top = method.robustness, method.classes.sweetspot_share
    weights = np.array(list(method.weights.in_use().values()), float)
    known = ~np.isnan(shares).any(axis=1)
    eligible = known & (sheltered != 1)
    found = np.where(known, 0.0, np.nan)
    if eligible.any():
        kinds, kind, count = np.unique(
            shares[eligible], axis=0, return_inverse=True, return_counts=True
        )
        random, hits = np.random.default_rng(settings.seed), np.zeros(len(kinds))
        factors = random.uniform(
            1 - settings.spread, 1 + settings.spread, (settings.trials, len(weights))
        )
        for trial in factors * weights:
            score = (kinds * trial).sum(axis=1)
            order = np.argsort(score)
            # The value that `np.quantile` would round up to, had the places been listed one by one.
            rank = np.ceil((1 - top) * (count.sum() - 1) - 1e-9)
            hits += (
                score >= score[order[np.searchsorted(count[order].cumsum(), rank, "right")]] - 1e-12
            )
        found[eligible] = hits[kind] / settings.trials
    return found
