"""Choosing a smaller generator (Del Río-Gamero et al. 2024, Appendix A)."""

import numpy as np

from swellsite.core.conventions import Array
from swellsite.study.settings.method.yields import GeneratorSizing
from swellsite.wec import loops


def optimised_rating(power: Array, weights: Array, settings: GeneratorSizing) -> float:
    """The rating in kW, for powers whose weights sum to 1. NaN if the device never produces."""
    peak = power.max()
    if peak <= 0:
        return np.nan
    rating, energy = loops.curve(power, weights, float(peak))
    if settings.rule == "loss":
        return float(peak * np.interp(1 - settings.max_loss, energy, rating))
    # The tangent at zero meets the level of the full energy at the corner.
    corner = rating[1] / energy[1]
    x, y, run, rise = rating[:-1] - corner, energy[:-1] - 1, np.diff(rating), np.diff(energy)
    share = (-(x * run + y * rise) / (run**2 + rise**2)).clip(0, 1)
    x, y = x + share * run, y + share * rise  # the nearest point of each piece, from the corner
    return float(peak * (corner + x[(x**2 + y**2).argmin()]))


def curve(power: Array, weights: Array) -> tuple[Array, Array]:
    """The vertices of energy against rating, both scaled to 0..1, for powers in 0..1."""
    return loops.curve(power, weights, 1.0)
