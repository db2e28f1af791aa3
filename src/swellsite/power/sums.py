"""Define the sums that are kept of the hindcast by month and cell, and how they are merged.

Each sea state is weighted by the hours that it stands for. Maxima and minima count as sums here,
because they too can be merged across months and years without reading the hindcast again.
"""

from typing import NamedTuple

import numpy as np


class Sum(NamedTuple):
    """The description of one statistic, and the function that merges two values of it."""

    long_name: str
    units: str
    merge: np.ufunc = np.add

    @property
    def start(self) -> float:
        """Return the statistic's value before any sea state is added: 0, or NaN for an extreme."""
        return 0.0 if self.merge is np.add else np.nan


SUMS = {
    "hs_hours": Sum("time with a valid Hs", "h"),
    "hs_sum": Sum("Hs summed over time", "m h"),
    "hs_square_sum": Sum("squared Hs summed over time", "m2 h"),
    "hs_max": Sum("largest Hs", "m", np.fmax),
    "available_hours": Sum("time with Hs in the operating range", "h"),
    "accessible_hours": Sum("time with Hs under the access limit", "h"),
    "suitable_hs_hours": Sum("time with a suitable Hs", "h"),
    "over_2m_hours": Sum("time with Hs over 2 m", "h"),
    "power_hours": Sum("time with a valid wave power", "h"),
    "power_sum": Sum("wave power summed over time", "kW h m-1"),
    "power_square_sum": Sum("squared wave power summed over time", "kW2 h m-2"),
    "power_deep_sum": Sum("deep-water wave power summed over time", "kW h m-1"),
    "power_max": Sum("largest wave power", "kW m-1", np.fmax),
    "power_min": Sum("smallest wave power", "kW m-1", np.fmin),
    "suitable_power_hours": Sum("time with a suitable wave power", "h"),
    "te_sum": Sum("Te summed over the time with a valid wave power", "s h"),
    "exploitable_hours": Sum("time with exploitable wave power", "h"),
    "tp_hours": Sum("time with a valid Tp", "h"),
    "tp_sum": Sum("Tp summed over time", "s h"),
    "tp_square_sum": Sum("squared Tp summed over time", "s2 h"),
    "suitable_tp_hours": Sum("time with a suitable Tp", "h"),
    "tp_max": Sum("largest Tp", "s", np.fmax),
    "direction_hours": Sum("time with a valid direction", "h"),
    "east_sum": Sum("sine of the direction summed over time", "h"),
    "north_sum": Sum("cosine of the direction summed over time", "h"),
    "hmax_max": Sum("largest individual wave", "m", np.fmax),
}
Sums = dict[str, np.ndarray]  # an array for each of the SUMS, with cells on the last axis

# The histogram of Hs has bins centred on the multiples of this step. The last is open-ended.
HS_STEP, HS_BINS = 0.05, 320


def blank(shape: int | tuple[int, ...]) -> Sums:
    """Return an array of this shape for each sum, as it is before any sea state is added."""
    return {name: np.full(shape, statistic.start) for name, statistic in SUMS.items()}


def merge_into(total: Sums, part: Sums, row: int | slice = slice(None)) -> None:
    """Merge the sums of `part` into `total`, or into one row of `total`, in place."""
    for name, statistic in SUMS.items():
        statistic.merge(total[name][row], part[name], out=total[name][row])


def merged(sums: Sums, rows: list[int] | slice = slice(None)) -> Sums:
    """Return the sums merged over these rows of their first axis, such as a season's months."""
    return {
        name: statistic.merge.reduce(sums[name][rows], axis=0) for name, statistic in SUMS.items()
    }


def stacked(parts: list[Sums]) -> Sums:
    """Return several sets of sums, stacked along a new first axis."""
    return {name: np.stack([part[name] for part in parts]) for name in SUMS}


def hs_quantile(histogram: np.ndarray, share: float) -> np.ndarray:
    """Return a quantile of Hs for each cell, in metres, from a histogram of hours by cell and bin.

    `share` is from 0 to 1. The hours are taken to be evenly spread within a bin.
    """
    cumulative = histogram.cumsum(axis=1, dtype=float)
    target_hours, cells = share * cumulative[:, -1], np.arange(len(cumulative))
    bin_index = (cumulative >= target_hours[:, None]).argmax(axis=1)
    hours = np.where(target_hours > 0, histogram[cells, bin_index], np.nan)
    return (
        HS_STEP * (bin_index + 0.5 - (cumulative[cells, bin_index] - target_hours) / hours)
    ).clip(0)
