"""Pairing a profile of demand and renewables with the hours of a wave record."""

import numpy as np
import pandas as pd

from swellsite.core.conventions import MONTH_HOURS, YEAR_HOURS, Array

_WHOLE_YEAR_HOURS = 0.9 * YEAR_HOURS


def paired(profile: pd.DataFrame, hours: Array) -> pd.DataFrame:
    """Return a profile's demand and renewables at these hours of the wave record, since 1970.

    A year that the profile covers whole is paired with itself. Other years take the profile's whole
    years in turn, date by date. A profile with no whole year serves as one year. If the profile
    lacks 29 February, the 28th is used. Gaps take the mean of their month and hour of the day.
    """

    def keys(index: pd.DatetimeIndex) -> tuple[Array, Array]:
        """Return two integer keys for each time: its date and hour, and its month and hour."""
        month, hour = np.asarray(index.month), np.asarray(index.hour)
        return 24 * (31 * month + np.asarray(index.day)) + hour, 24 * month + hour

    times = pd.to_datetime(hours, unit="h")
    (date, month_hour), (profile_date, profile_month_hour) = keys(times), keys(profile.index)
    whole_years = _whole_years(profile)
    year, profile_year = np.zeros(len(hours), int), np.zeros(len(profile), int)
    if len(whole_years):
        profile_year, year = np.asarray(profile.index.year), np.asarray(times.year)
        year = np.where(
            np.isin(year, whole_years),
            year,
            whole_years[(year - whole_years[0]) % len(whole_years)],
        )
    by_date = profile.groupby(10_000 * profile_year + profile_date).mean()
    lookup = 10_000 * year + date
    # Look up 28 February in place of a 29th that the profile lacks.
    lookup -= 24 * ((date // 24 == 31 * 2 + 29) & ~np.isin(lookup, by_date.index))
    values = by_date.reindex(lookup).reset_index(drop=True)
    for profile_key, key in (
        (profile_month_hour, month_hour),
        (profile_month_hour % 24, month_hour % 24),
    ):
        values = values.fillna(
            profile.groupby(profile_key).mean().reindex(key).reset_index(drop=True)
        )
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
    """Return the years in which the profile has a demand for at least 90 % of the hours."""
    counts = profile["demand"].groupby(profile.index.year).count()
    return np.asarray(counts.index[counts >= _WHOLE_YEAR_HOURS])
