"""Show how a generator is sized at one place (Del Río-Gamero et al. 2024, Appendix A)."""

from typing import NamedTuple

import numpy as np

from swellsite.core.conventions import Array
from swellsite.power.sea_states import Series
from swellsite.study.settings.method.yields import GeneratorSizing
from swellsite.wec.device import Device
from swellsite.wec.generator import energy_curve, optimised_rating
from swellsite.wec.yields import balanced_weights, power_series


class Sizing(NamedTuple):
    """The share of energy that each generator rating keeps, and the rating that is chosen.

    The ratings run up to `peak_kw`, the largest power that the converter reaches.
    """

    rating_kw: Array
    share: Array
    chosen_kw: float
    peak_kw: float


def sizing(device: Device, record: Series, settings: GeneratorSizing) -> Sizing | None:
    """Return a converter's curve of energy against generator rating, and the chosen rating.

    Return None if the converter yields nothing in these sea states, or if they lack a
    calendar month.
    """
    series, power = power_series(device, record)
    month_hours = np.bincount(series.month, series.hours, 12)
    if not (month_hours.all() and power.max() > 0):
        return None
    weights = balanced_weights(series, month_hours)
    peak = power.max()
    rating, share = energy_curve(power / peak, weights)
    return Sizing(peak * rating, share, optimised_rating(power, weights, settings), peak)
