"""Test how much the sweetspots depend on the weights of the indicators.

In each trial, every weight is multiplied by a random factor and the sweetspots are found again.
Places with the same classes always score alike, so each distinct set of classes is scored once.
"""

from collections.abc import Mapping

import numpy as np

from swellsite.core.conventions import Array
from swellsite.study.settings.method import Method
from swellsite.study.settings.method.weights import Weights


def class_shares(classes: Mapping[str, Array], weights: Weights) -> Array:
    """Return each class divided by its best in the study, by place and weighted indicator."""
    used = [np.ravel(classes[f"class_{name}"]) for name in weights.in_use()]
    return np.column_stack([rank / np.fmax.reduce(rank) for rank in used])


def robustness(shares: Array, sheltered: Array, method: Method) -> Array:
    """Return the share of trials with perturbed weights in which each place is a sweetspot.

    `shares` comes from `class_shares`. A sheltered place gets 0, and one that lacks a class NaN.
    """
    settings, top_share = method.robustness, method.classes.sweetspot_share
    weights = np.array(list(method.weights.in_use().values()), float)
    has_classes = ~np.isnan(shares).any(axis=1)
    eligible = has_classes & (sheltered != 1)
    share_of_trials = np.where(has_classes, 0.0, np.nan)
    if eligible.any():
        distinct, distinct_of_place, count = np.unique(
            shares[eligible], axis=0, return_inverse=True, return_counts=True
        )
        generator, hits = np.random.default_rng(settings.seed), np.zeros(len(distinct))
        factors = generator.uniform(
            1 - settings.spread, 1 + settings.spread, (settings.trials, len(weights))
        )
        for trial_weights in factors * weights:
            score = (distinct * trial_weights).sum(axis=1)
            order = np.argsort(score)
            # Find the rank that `np.quantile` would round up to if every place were listed.
            rank = np.ceil((1 - top_share) * (count.sum() - 1) - 1e-9)
            hits += (
                score >= score[order[np.searchsorted(count[order].cumsum(), rank, "right")]] - 1e-12
            )
        share_of_trials[eligible] = hits[distinct_of_place] / settings.trials
    return share_of_trials
