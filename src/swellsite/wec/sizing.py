"""How a converter's generator is sized at one place (Del Río-Gamero et al. 2024, Appendix A)."""

from typing import NamedTuple

import numpy as np

from swellsite.core.conventions import Array
from swellsite.power.sea_states import Series
from swellsite.study.settings.method.yields import GeneratorSizing
from swellsite.wec.device import Device
from swellsite.wec.generator import curve, optimised_rating
from swellsite.wec.yields import balanced_weights, power_series


class Sizing(NamedTuple):
    """The share of the energy that each rating keeps, up to the largest power."""

    rating_kw: Array
    share: Array
    chosen_kw: float
    peak_kw: float


def sizing(device: Device, whole: Series, settings: GeneratorSizing) -> Sizing | None:
    """None if the converter has no yield in these sea states."""
    series, power = power_series(device, whole)
    month_hours = np.bincount(series.month, series.hours, 12)
    if not (month_hours.all() and power.max() > 0):
        return None
    weights = balanced_weights(series, month_hours)
    peak = power.max()
    rating, share = curve(power / peak, weights)
    return Sizing(peak * rating, share, optimised_rating(power, weights, settings), peak)
