"""Choose a smaller generator for a converter (Del Río-Gamero et al. 2024, Appendix A).

A smaller generator caps the power, so it loses some energy. The choice is made on the curve of
energy against rating, with both axes scaled to 0..1. The rule `loss` takes the rating that loses a
set share of the energy. The other rule takes the knee of the curve: the point nearest to the corner
where the curve's tangent at zero reaches the full energy.
"""

import numpy as np

from swellsite.core.conventions import Array
from swellsite.study.settings.method.yields import GeneratorSizing
from swellsite.wec import loops


def optimised_rating(power: Array, weights: Array, settings: GeneratorSizing) -> float:
    """Return the rating of the optimised generator in kW, or NaN if the device never produces.

    `power` is the device's power in kW at each time step, and the steps' `weights` sum to 1.
    """
    peak = power.max()
    if peak <= 0:
        return np.nan
    rating, energy = loops.energy_curve(power, weights, float(peak))
    if settings.rule == "loss":
        return float(peak * np.interp(1 - settings.max_loss, energy, rating))
    # The corner is where the curve's tangent at zero reaches the full energy.
    corner = rating[1] / energy[1]
    x, y, run, rise = rating[:-1] - corner, energy[:-1] - 1, np.diff(rating), np.diff(energy)
    share = (-(x * run + y * rise) / (run**2 + rise**2)).clip(0, 1)
    # Find the point of each segment that is nearest to the corner, relative to the corner.
    x, y = x + share * run, y + share * rise
    return float(peak * (corner + x[(x**2 + y**2).argmin()]))


def energy_curve(power: Array, weights: Array) -> tuple[Array, Array]:
    """Return the ratings and energies along the curve of energy against generator rating.

    Both are scaled to 0..1, and `power` must already be scaled to 0..1.
    """
    return loops.energy_curve(power, weights, 1.0)
