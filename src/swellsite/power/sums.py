"""The sums of the hindcast by month and cell, and how they merge across months and years."""

from typing import NamedTuple

import numpy as np


class Sum(NamedTuple):
    """One statistic."""

    long_name: str
    units: str
    merge: np.ufunc = np.add

    @property
    def start(self) -> float:
        """Its value before any sea state is seen."""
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
Sums = dict[str, np.ndarray]  # each of the SUMS, with cells on the last axis

# The histogram of Hs has bins centred on the multiples of this step. The last is open-ended.
HS_STEP, HS_BINS = 0.05, 320


def blank(shape: int | tuple[int, ...]) -> Sums:
    """Sums over no sea states."""
    return {name: np.full(shape, statistic.start) for name, statistic in SUMS.items()}


def merge_into(total: Sums, part: Sums, at: int | slice = slice(None)) -> None:
    """Add `part` to `total`, or to one of its rows, in place."""
    for name, statistic in SUMS.items():
        statistic.merge(total[name][at], part[name], out=total[name][at])


def merged(sums: Sums, rows: list[int] | slice = slice(None)) -> Sums:
    """The sums merged along their first axis."""
    return {name: own.merge.reduce(sums[name][rows], axis=0) for name, own in SUMS.items()}


def stacked(parts: list[Sums]) -> Sums:
    """The sums along a new first axis."""
    return {name: np.stack([part[name] for part in parts]) for name in SUMS}


def hs_quantile(histogram: np.ndarray, share: float) -> np.ndarray:
    """From hours by cell and bin, taking them as evenly spread within a bin."""
    below = histogram.cumsum(axis=1, dtype=float)
    wanted, cells = share * below[:, -1], np.arange(len(below))
    at = (below >= wanted[:, None]).argmax(axis=1)
    hours = np.where(wanted > 0, histogram[cells, at], np.nan)
    return (HS_STEP * (at + 0.5 - (below[cells, at] - wanted) / hours)).clip(0)
