"""Pairing a profile of demand and renewables with the hours of a wave record."""

import numpy as np
import pandas as pd

from swellsite.core.conventions import MONTH_HOURS, YEAR_HOURS, Array

_WHOLE_YEAR_HOURS = 0.9 * YEAR_HOURS


def paired(profile: pd.DataFrame, hours: Array) -> pd.DataFrame:
    """A profile's values at these hours since 1970.

    A year that the profile has whole is paired with itself. Other years take its whole years in
    turn, date by date; a profile with no whole year serves as one. 29 February stands for the
    28th where it must, and gaps take the mean of their month and hour of the day.
    """

    def keys(index: pd.DatetimeIndex) -> tuple[Array, Array]:
        month, hour = np.asarray(index.month), np.asarray(index.hour)
        return 24 * (31 * month + np.asarray(index.day)) + hour, 24 * month + hour

    wanted = pd.to_datetime(hours, unit="h")
    (date, typical), (own_date, own_typical) = keys(wanted), keys(profile.index)
    whole = _whole_years(profile)
    year, own_year = np.zeros(len(hours), int), np.zeros(len(profile), int)
    if len(whole):
        own_year, year = np.asarray(profile.index.year), np.asarray(wanted.year)
        year = np.where(np.isin(year, whole), year, whole[(year - whole[0]) % len(whole)])
    by_date = profile.groupby(10_000 * own_year + own_date).mean()
    at = 10_000 * year + date
    at -= 24 * ((date // 24 == 31 * 2 + 29) & ~np.isin(at, by_date.index))
    values = by_date.reindex(at).reset_index(drop=True)
    for own, key in ((own_typical, typical), (own_typical % 24, typical % 24)):
        values = values.fillna(profile.groupby(own).mean().reindex(key).reset_index(drop=True))
    return values.fillna(profile.mean())


def renewables_gwh_of(profile: pd.DataFrame) -> float:
    """Return the yearly energy of a profile's renewables in GWh, or 0 if it has none.

    It is the mean over the years that `paired` takes in turn, with their gaps filled as they are
    there, so that the annual balance and the hourly one count the same energy.
    """
    if "renewables" not in profile or not profile["renewables"].sum() > 0:
        return 0.0
    years = _whole_years(profile).tolist() or [profile.index[0].year]
    hours = np.concatenate([np.arange(f"{year}", f"{year + 1}", dtype="M8[h]") for year in years])
    mw = paired(profile, hours.astype(int))["renewables"]
    return float(mw.groupby(pd.DatetimeIndex(hours).month).mean() @ MONTH_HOURS / 1000)


def _whole_years(profile: pd.DataFrame) -> Array:
    counts = profile["demand"].groupby(profile.index.year).count()
    return np.asarray(counts.index[counts >= _WHOLE_YEAR_HOURS])
