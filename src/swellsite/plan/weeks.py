"""A typical week of winter and of summer under a plan, hour by hour."""

from collections.abc import Hashable

import numpy as np
import pandas as pd

from swellsite.core.conventions import SEASONS
from swellsite.demand.hourly import Hours

_WEEK = 7 * 24
_NORTHERN = {"winter": SEASONS["DJF"], "summer": SEASONS["JJA"]}


def typical_weeks(hours: Hours, column: Hashable, is_southern: bool) -> pd.DataFrame:
    """Return the hourly demand and supply, in MW, of a typical week of winter and one of summer.

    The typical week is the unbroken week from a Monday whose wave energy is the season's median.
    `column` names the wave output in `hours.waves`. A season that has no such week has no rows.
    """
    waves, times = hours.waves[column].to_numpy(), pd.to_datetime(hours.hours, unit="h")
    starts = np.flatnonzero(((times.day_of_week == 0) & (times.hour == 0))[: 1 - _WEEK])
    starts = starts[hours.hours[starts + _WEEK - 1] - hours.hours[starts] == _WEEK - 1]
    weeks = starts[:, None] + np.arange(_WEEK)
    months = (np.asarray(times.month)[starts + _WEEK // 2] + 6 * is_southern - 1) % 12
    chosen = {}
    for season, season_months in _NORTHERN.items():
        if len(season_weeks := weeks[np.isin(months, season_months)]):
            chosen[season] = season_weeks[
                waves[season_weeks].sum(axis=1).argsort(kind="stable")[len(season_weeks) // 2]
            ]
    hour_indices = np.array(list(chosen.values()), int).ravel()
    return pd.DataFrame(
        {
            "season": pd.array(np.repeat(list(chosen), _WEEK), "str"),
            "time": pd.array(times[hour_indices].strftime("%Y-%m-%dT%H:%MZ"), "str"),
            "demand_mw": hours.demand[hour_indices],
            "renewables_mw": hours.renewables[hour_indices],
            "waves_mw": waves[hour_indices],
            "unserved_mw": hours.flows(hours.renewables + waves).unserved[hour_indices],
        }
    )
