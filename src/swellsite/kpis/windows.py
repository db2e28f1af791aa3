"""Weather windows: runs of days calm enough to work at sea (Choupin et al. 2022)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from swellsite.core.conventions import YEAR_DAYS, Array, just_below, ratio


class Windows(NamedTuple):
    """By least length, and cell."""

    per_year: Array
    length_days: Array
    waiting_days: Array


def weather_windows(daily_max: Array, limit: float, least_days: Sequence[int]) -> Windows:
    """From daily maxima by day and cell. A day without data ends a run and is not counted."""
    n_cells = daily_max.shape[1]
    calm = np.pad((daily_max < just_below(limit)).T, ((0, 0), (1, 1)))
    cells, changes = np.nonzero(calm[:, 1:] != calm[:, :-1])
    cells, lengths = cells[::2], changes[1::2] - changes[::2]
    longest = max(least_days)
    kind = np.minimum(lengths, longest) * n_cells + cells
    number, inside = (
        np.bincount(kind, w, (longest + 1) * n_cells)
        .reshape(longest + 1, n_cells)[::-1]
        .cumsum(axis=0)[::-1][list(least_days)]
        for w in (None, lengths)
    )
    valid = (~np.isnan(daily_max)).sum(axis=0)
    at_least_one = np.where(valid > 0, np.maximum(number, 1), np.nan)
    return Windows(
        ratio(number * YEAR_DAYS, valid), inside / at_least_one, (valid - inside) / at_least_one
    )
