"""Conventions that every stage shares: the length of a year, means, and sides of a threshold."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]

MONTH_HOURS = 24 * np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
YEAR_HOURS = 8766.0
YEAR_DAYS = YEAR_HOURS / 24
KM_PER_DEGREE = 111.195  # on a sphere of the Earth's mean radius
SEASONS = {"DJF": [11, 0, 1], "MAM": [2, 3, 4], "JJA": [5, 6, 7], "SON": [8, 9, 10]}

ICE_LATITUDE = 35  # no sea freezes nearer to the equator
LEAST_OPEN_SHARE = 0.97  # of a hindcast's steps; a cell that has fewer is taken to freeze
ICE_HIDES = (
    "Means and yields count the open hours alone, so they overstate the year by the share of the "
    "ice, in which a converter yields nothing."
)

# A value this close to a threshold, relatively, sits on it. That is several float32 roundings,
# and far less than any instrument or packing resolves.
_ON_THE_EDGE = 1e-6


def just_below(edge: ArrayLike) -> Array:
    """The number to compare with for `x >= edge` or `x < edge`, whatever rounding x has met."""
    return np.asarray(edge, float) - _ON_THE_EDGE * np.abs(edge)


def just_above(edge: ArrayLike) -> Array:
    """The number to compare with for `x > edge` or `x <= edge`, whatever rounding x has met."""
    return np.asarray(edge, float) + _ON_THE_EDGE * np.abs(edge)


def bin_of(values: ArrayLike, edges: ArrayLike) -> Array:
    """How many of the ascending edges each value reaches. Bins include their lower edge."""
    return np.asarray(np.searchsorted(just_below(edges), values, side="right"))


def ratio(numerator: ArrayLike, denominator: ArrayLike) -> Array:
    """The quotient, and NaN where the denominator is zero."""
    return np.asarray(numerator) / np.where(np.asarray(denominator) == 0, np.nan, denominator)


def nan_percentiles(rows: Array, *percents: float) -> Array:
    """By percent and row. As `np.nanpercentile`, which loops over the rows in Python."""
    ordered, count = np.sort(rows, axis=1), (~np.isnan(rows)).sum(axis=1)
    place, at = (count - 1).clip(0) * np.array(percents)[:, None] / 100, np.arange(len(rows))
    below, above = (ordered[at, f(place).astype(int)].astype(float) for f in (np.floor, np.ceil))
    return below + (place % 1) * (above - below)


def month_balanced(monthly: Array, months: list[int] | slice = slice(None)) -> Array:
    """The mean of monthly means (first axis), each weighted by the length of its month."""
    return np.average(monthly[months], axis=0, weights=MONTH_HOURS[months])


def spread(values: Array) -> Array:
    """Largest minus smallest along the first axis, and NaN if any is missing."""
    return values.max(axis=0) - values.min(axis=0)


def bearing(east: ArrayLike, north: ArrayLike) -> Array:
    """The direction of a vector in degrees, clockwise from north."""
    return np.degrees(np.arctan2(east, north)) % 360


def near_longitude(lon: ArrayLike, centre: float) -> Array:
    """The same meridians, written within 180 degrees of the centre."""
    lon = np.asarray(lon, float)
    return lon - 360 * np.floor((lon - centre + 180) / 360)
