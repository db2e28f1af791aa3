"""Conventions that every stage shares: the length of a year, means, and threshold tests."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]

MONTH_HOURS = 24 * np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
YEAR_HOURS = 8766.0
YEAR_DAYS = YEAR_HOURS / 24
KM_PER_DEGREE = 111.195  # This holds on a sphere with the Earth's mean radius.
SEASONS = {"DJF": [11, 0, 1], "MAM": [2, 3, 4], "JJA": [5, 6, 7], "SON": [8, 9, 10]}

ICE_LATITUDE = 35  # No sea freezes nearer to the equator than this, in degrees.
# A cell that has waves in less than this share of a hindcast's time steps is taken to freeze.
LEAST_OPEN_SHARE = 0.97
ICE_HIDES = (
    "Means and yields count the open hours alone, so they overstate the year by the share of the "
    "ice, in which a converter yields nothing."
)

# A value within this relative distance of a threshold counts as equal to it. The distance is
# several float32 rounding errors, and far less than any instrument or packed file resolves.
_THRESHOLD_TOLERANCE = 1e-6


def just_below(edge: ArrayLike) -> Array:
    """Return a threshold lowered slightly, so that `x >= edge` and `x < edge` ignore rounding."""
    return np.asarray(edge, float) - _THRESHOLD_TOLERANCE * np.abs(edge)


def just_above(edge: ArrayLike) -> Array:
    """Return a threshold raised slightly, so that `x > edge` and `x <= edge` ignore rounding."""
    return np.asarray(edge, float) + _THRESHOLD_TOLERANCE * np.abs(edge)


def bin_of(values: ArrayLike, edges: ArrayLike) -> Array:
    """Return the bin of each value: the number of the ascending edges that the value reaches.

    A bin includes its lower edge.
    """
    return np.asarray(np.searchsorted(just_below(edges), values, side="right"))


def ratio(numerator: ArrayLike, denominator: ArrayLike) -> Array:
    """Return the quotient, with NaN where the denominator is zero."""
    return np.asarray(numerator) / np.where(np.asarray(denominator) == 0, np.nan, denominator)


def nan_percentiles(rows: Array, *percents: float) -> Array:
    """Return percentiles of each row, ignoring NaN, in an array indexed by percent and row.

    This is a faster `np.nanpercentile`, which loops over the rows in Python.
    """
    ordered, count = np.sort(rows, axis=1), (~np.isnan(rows)).sum(axis=1)
    position, row_index = (
        (count - 1).clip(0) * np.array(percents)[:, None] / 100,
        np.arange(len(rows)),
    )
    below, above = (
        ordered[row_index, f(position).astype(int)].astype(float) for f in (np.floor, np.ceil)
    )
    return below + (position % 1) * (above - below)


def month_balanced(monthly: Array, months: list[int] | slice = slice(None)) -> Array:
    """Return the mean of monthly means, each weighted by the length of its month.

    The months run along the first axis. `months` selects a part of the year, with 0 for January.
    """
    return np.average(monthly[months], axis=0, weights=MONTH_HOURS[months])


def spread(values: Array) -> Array:
    """Return the maximum minus the minimum along the first axis, or NaN if any is missing."""
    return values.max(axis=0) - values.min(axis=0)


def bearing(east: ArrayLike, north: ArrayLike) -> Array:
    """Return the direction of a vector in degrees, clockwise from north."""
    return np.degrees(np.arctan2(east, north)) % 360


def near_longitude(lon: ArrayLike, centre: float) -> Array:
    """Return the longitudes, shifted by whole turns to lie within 180 degrees of `centre`."""
    lon = np.asarray(lon, float)
    return lon - 360 * np.floor((lon - centre + 180) / 360)
