"""Fit a place's wave climate through the year (Avila et al. 2021).

A bivariate Weibull distribution of height and period is fitted to each week of the record. Each of
its five parameters is then regressed on the day of the year, which gives the parameter's mean and
standard deviation on every day.
"""

import logging

import numpy as np
from scipy.special import stdtr

from swellsite.climate import bivariate
from swellsite.core.conventions import Array
from swellsite.power.sea_states import SeaStates, Series
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field
from swellsite.study.settings.method.climate import ClimateFit

log = logging.getLogger(__name__)

DAYS = np.arange(1, 366)
PERIODS = ("tp", "te")
WEEKS = 52  # The last week has eight or nine days.
_TERMS = 7
_WEEKS_AT_ONCE = 256  # This keeps the arrays of a fit in the processor's cache.
_LEAST_HOURS, _LEAST_STATES = 84, 14  # A week with less data is not fitted.
_LEAST_TRAINING_YEARS = 2
_LEAST_WEEKS_OF_THE_YEAR = 48


def weekly_fits(series: Series, period: str, n_years: int) -> Array:
    """Return the bivariate Weibull parameters of Hs and the named period, by year and week.

    They are NaN for a week with too few sea states.
    """
    usable = (series.waves["hs"] > 0) & (series.waves[period] > 0)
    week = (series.year * WEEKS + np.minimum(series.day // 7, WEEKS - 1).astype(int))[usable]
    count = np.bincount(week, minlength=n_years * WEEKS)
    enough = (count >= _LEAST_STATES) & (
        np.bincount(week, series.hours[usable], len(count)) >= _LEAST_HOURS
    )
    samples = np.full((2, len(count), count.max()), np.nan)
    position_in_week = np.arange(len(week)) - np.searchsorted(week, week)
    samples[:, week, position_in_week] = series.waves["hs"][usable], series.waves[period][usable]
    fits = np.full((len(count), len(bivariate.PARAMETERS)), np.nan)
    weeks = np.flatnonzero(enough)
    for start in range(0, len(weeks), _WEEKS_AT_ONCE):
        batch = weeks[start : start + _WEEKS_AT_ONCE]
        fits[batch] = bivariate.fit(samples[0, batch], samples[1, batch])
    return fits.reshape(n_years, WEEKS, -1)


def regression_terms(day: Array, basis: str) -> Array:
    """Return the regression's design matrix for these days of the year, with a column per term.

    The terms are the powers of day / 365 from 0 to 6, or else a constant and three harmonics.
    """
    if basis == "polynomial":
        return np.vander(day / 365, _TERMS, increasing=True)
    harmonics = [
        function(2 * np.pi * n * day / 365) for n in (1, 2, 3) for function in (np.cos, np.sin)
    ]
    return np.column_stack([np.ones(len(day)), *harmonics])


def regress(
    day: Array, values: Array, basis: str, significance: float
) -> tuple[Array, Array, Array]:
    """Regress values on the day of the year, keeping only the significant terms.

    The least significant term is dropped until all are significant, but the constant always stays.
    Return the coefficients (0 for a dropped term), and the mean and standard deviation of the
    prediction on each of `DAYS`.
    """
    in_use = list(range(_TERMS))
    while True:
        design = regression_terms(day, basis)[:, in_use]
        inverse, degrees_of_freedom = np.linalg.pinv(design), len(values) - len(in_use)
        estimates = inverse @ values
        deviation = np.linalg.norm(values - design @ estimates) / np.sqrt(degrees_of_freedom)
        t = np.abs(estimates) / np.maximum(deviation * np.linalg.norm(inverse, axis=1), 1e-300)
        p = 2 * stdtr(degrees_of_freedom, -t[1:])
        if not len(p) or p.max() < significance:
            break
        del in_use[1 + p.argmax()]
    coefficients, daily = np.zeros(_TERMS), regression_terms(DAYS, basis)[:, in_use]
    coefficients[in_use] = estimates
    return (
        coefficients,
        daily @ estimates,
        deviation * np.sqrt(1 + ((daily @ inverse) ** 2).sum(axis=1)),
    )


def fit_climates(states: SeaStates, ids: Array, names: Array, settings: ClimateFit) -> Fields:
    """Fit the seasonal wave climate of each of these cells, and return it as variables to store.

    A cell's last years are held out for testing, if enough years are left to train on. `names`
    names the cells in warnings.
    """
    leading_shape, n_years = (len(ids), len(PERIODS), len(bivariate.PARAMETERS)), len(states.years)
    weekly = np.full((*leading_shape, n_years, WEEKS), np.nan)
    coefficients = np.full((*leading_shape, _TERMS), np.nan)
    mean, deviation = np.full((2, *leading_shape, len(DAYS)), np.nan)
    held_out = np.zeros((len(ids), n_years), "i1")
    day = np.tile(7 * np.arange(WEEKS) + 4.0, (n_years, 1))
    for cell, series in enumerate(states.series(ids, ["hs", *PERIODS])):
        years = np.unique(series.year[~np.isnan(series.waves["hs"])])
        if len(years) >= settings.held_out_years + _LEAST_TRAINING_YEARS:
            held_out[cell, years[len(years) - settings.held_out_years :]] = 1
        for period_index, period in enumerate(PERIODS):
            fits = weekly_fits(series, period, n_years)
            weekly[cell, period_index] = np.moveaxis(fits, -1, 0)
            used = ~np.isnan(fits[..., 0]) & (held_out[cell, :, None] == 0)
            if used.any(axis=0).sum() < _LEAST_WEEKS_OF_THE_YEAR:
                log.warning(
                    f"{names[cell]}: too few weeks of the year have data to predict yields."
                )
                continue
            for parameter, values in enumerate(fits[used].T):
                where = cell, period_index, parameter
                regression = regress(day[used], values, settings.basis, settings.significance)
                coefficients[where], mean[where], deviation[where] = regression
    dims = "cell period parameter"
    return netcdf.years(states.years) | {
        "period": field("period", PERIODS, "the period that is fitted with Hs", None),
        "parameter": field("parameter", bivariate.PARAMETERS, "c1 is in m and c2 in s", None),
        "day": field("day", DAYS.astype("i4"), "day of the year"),
        "held_out": field("cell year", held_out, "1 for a year that the regression has not seen"),
        "weekly": field(f"{dims} year week", weekly, "Bivariate Weibull fit of each week"),
        "coefficients": field(f"{dims} term", coefficients, f"Of the {settings.basis} terms"),
        "mean": field(f"{dims} day", mean, "Mean of the prediction"),
        "deviation": field(f"{dims} day", deviation, "Standard deviation of the prediction"),
    }
