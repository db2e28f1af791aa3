"""A place's fitted climate: weekly fits, regressed on the day of the year (Avila et al. 2021)."""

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
WEEKS = 52  # the last has eight or nine days
_TERMS = 7
_WEEKS_AT_ONCE = 256  # so that the arrays of a fit stay in the processor's cache
_LEAST_HOURS, _LEAST_STATES = 84, 14  # that make a week worth fitting
_LEAST_TRAINING_YEARS = 2
_LEAST_WEEKS_OF_THE_YEAR = 48


def weekly_fits(series: Series, period: str, n_years: int) -> Array:
    """The parameters by year and week, NaN for a week with too few sea states."""
    usable = (series.waves["hs"] > 0) & (series.waves[period] > 0)
    week = (series.year * WEEKS + np.minimum(series.day // 7, WEEKS - 1).astype(int))[usable]
    count = np.bincount(week, minlength=n_years * WEEKS)
    enough = (count >= _LEAST_STATES) & (
        np.bincount(week, series.hours[usable], len(count)) >= _LEAST_HOURS
    )
    samples = np.full((2, len(count), count.max()), np.nan)
    place = np.arange(len(week)) - np.searchsorted(week, week)
    samples[:, week, place] = series.waves["hs"][usable], series.waves[period][usable]
    fits = np.full((len(count), len(bivariate.PARAMETERS)), np.nan)
    weeks = np.flatnonzero(enough)
    for start in range(0, len(weeks), _WEEKS_AT_ONCE):
        some = weeks[start : start + _WEEKS_AT_ONCE]
        fits[some] = bivariate.fit(samples[0, some], samples[1, some])
    return fits.reshape(n_years, WEEKS, -1)


def terms(day: Array, basis: str) -> Array:
    """A column for each term: powers of day / 365 from 0 to 6, or 1 and three harmonics."""
    if basis == "polynomial":
        return np.vander(day / 365, _TERMS, increasing=True)
    waves = [f(2 * np.pi * n * day / 365) for n in (1, 2, 3) for f in (np.cos, np.sin)]
    return np.column_stack([np.ones(len(day)), *waves])


def regress(
    day: Array, values: Array, basis: str, significance: float
) -> tuple[Array, Array, Array]:
    """Coefficients (0 if dropped), and the prediction's mean and deviation on each of `DAYS`.

    The least significant term is dropped until all are significant. The constant stays.
    """
    in_use = list(range(_TERMS))
    while True:
        design = terms(day, basis)[:, in_use]
        inverse, freedom = np.linalg.pinv(design), len(values) - len(in_use)
        found = inverse @ values
        deviation = np.linalg.norm(values - design @ found) / np.sqrt(freedom)
        t = np.abs(found) / np.maximum(deviation * np.linalg.norm(inverse, axis=1), 1e-300)
        p = 2 * stdtr(freedom, -t[1:])
        if not len(p) or p.max() < significance:
            break
        del in_use[1 + p.argmax()]
    coefficients, daily = np.zeros(_TERMS), terms(DAYS, basis)[:, in_use]
    coefficients[in_use] = found
    return (
        coefficients,
        daily @ found,
        deviation * np.sqrt(1 + ((daily @ inverse) ** 2).sum(axis=1)),
    )


def fit_climates(states: SeaStates, ids: Array, names: Array, settings: ClimateFit) -> Fields:
    """The model of each cell. Its own last years are held out, if enough are left to train on."""
    lead, n_years = (len(ids), len(PERIODS), len(bivariate.PARAMETERS)), len(states.years)
    weekly = np.full((*lead, n_years, WEEKS), np.nan)
    coefficients = np.full((*lead, _TERMS), np.nan)
    mean, deviation = np.full((2, *lead, len(DAYS)), np.nan)
    held_out = np.zeros((len(ids), n_years), "i1")
    day = np.tile(7 * np.arange(WEEKS) + 4.0, (n_years, 1))
    for cell, series in enumerate(states.series(ids, ["hs", *PERIODS])):
        years = np.unique(series.year[~np.isnan(series.waves["hs"])])
        if len(years) >= settings.held_out_years + _LEAST_TRAINING_YEARS:
            held_out[cell, years[len(years) - settings.held_out_years :]] = 1
        for at, period in enumerate(PERIODS):
            fits = weekly_fits(series, period, n_years)
            weekly[cell, at] = np.moveaxis(fits, -1, 0)
            used = ~np.isnan(fits[..., 0]) & (held_out[cell, :, None] == 0)
            if used.any(axis=0).sum() < _LEAST_WEEKS_OF_THE_YEAR:
                log.warning(
                    f"{names[cell]}: too few weeks of the year have data to predict yields."
                )
                continue
            for parameter, values in enumerate(fits[used].T):
                where = cell, at, parameter
                found = regress(day[used], values, settings.basis, settings.significance)
                coefficients[where], mean[where], deviation[where] = found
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
