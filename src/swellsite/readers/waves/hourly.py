"""Resample a time series of any step to hourly means."""

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array
from swellsite.core.timeline import step_hours


def hourly_means(frame: pd.DataFrame, hours: Array | None = None) -> pd.DataFrame:
    """Return the hourly means of a time series, with NaN in its gaps.

    `frame` is indexed by ascending minutes since 1970, and the result by hours since 1970. A value
    holds until the next one, or for one time step if a gap follows. Pass `hours`, the length of
    each step, if the steps may be longer than a day.
    """
    if frame.empty:
        return frame
    stamps = frame.index.to_numpy()
    hours = step_hours(stamps, 1) if hours is None else hours
    if (hours == 1).all() and (np.diff(stamps) == 60).all():
        return frame.set_axis(stamps // 60)
    first, after = stamps // 60, np.rint(stamps + 60 * hours).astype(int) // 60
    count = np.maximum(1, after - first)
    hour = np.repeat(first - np.cumsum(count) + count, count) + np.arange(count.sum())
    means = frame.iloc[np.repeat(np.arange(len(frame)), count)].set_axis(hour)
    if not (np.diff(hour) > 0).all():
        means = means.groupby(level=0).mean()
    return means.reindex(range(means.index[0], means.index[-1] + 1))
