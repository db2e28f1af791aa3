"""Count weather windows, which are runs of days calm enough for work (Choupin et al. 2022)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from swellsite.core.conventions import YEAR_DAYS, Array, just_below, ratio


class Windows(NamedTuple):
    """The statistics of weather windows, each by the window's least length and by cell."""

    per_year: Array  # the number of windows per year
    length_days: Array  # the mean length of a window
    waiting_days: Array  # the mean wait between windows


def weather_windows(daily_max: Array, limit: float, least_days: Sequence[int]) -> Windows:
    """Return the number, length and wait of weather windows, for each of the least lengths.

    `daily_max` is the largest Hs by day and cell, and a day is calm if that is under `limit`, in
    metres. A day without data ends a run and is not counted.
    """
    n_cells = daily_max.shape[1]
    calm = np.pad((daily_max < just_below(limit)).T, ((0, 0), (1, 1)))
    cells, changes = np.nonzero(calm[:, 1:] != calm[:, :-1])
    cells, lengths = cells[::2], changes[1::2] - changes[::2]
    longest = max(least_days)
    length_and_cell = np.minimum(lengths, longest) * n_cells + cells
    n_windows, window_days = (
        np.bincount(length_and_cell, weights, (longest + 1) * n_cells)
        .reshape(longest + 1, n_cells)[::-1]
        .cumsum(axis=0)[::-1][list(least_days)]
        for weights in (None, lengths)
    )
    valid_days = (~np.isnan(daily_max)).sum(axis=0)
    at_least_one = np.where(valid_days > 0, np.maximum(n_windows, 1), np.nan)
    return Windows(
        ratio(n_windows * YEAR_DAYS, valid_days),
        window_days / at_least_one,
        (valid_days - window_days) / at_least_one,
    )
