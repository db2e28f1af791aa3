"""A converter's yield at each cell, with its own generator and with an optimised one."""

from dataclasses import replace

import numpy as np

from swellsite.core.conventions import (
    MONTH_HOURS,
    YEAR_HOURS,
    Array,
    bearing,
    nan_percentiles,
    ratio,
    spread,
)
from swellsite.core.variants import Generator
from swellsite.power.sea_states import SeaStates, Series
from swellsite.store import netcdf
from swellsite.store.names import public_name
from swellsite.store.netcdf import Fields, field
from swellsite.study.settings.method import Method
from swellsite.wec import loops
from swellsite.wec.device import Device
from swellsite.wec.generator import optimised_rating

_WORDS = {Generator.RATED: "", Generator.OPTIMISED: " with the optimised generator"}


def yields_at(device: Device, states: SeaStates, cells: Array, method: Method) -> Fields:
    """Every yield variable, by cell."""
    n_years = len(states.years)
    monthly = np.full((2, 12, len(cells)), np.nan)  # mean kW; nominal, then optimised
    yearly = np.full((2, n_years, len(cells)), np.nan)
    ratings = np.full((2, len(cells)), [[device.rated_kw], [np.nan]])
    least_hours = (method.record.complete_year - 1e-9) * np.array(states.year_hours)

    weighed = None
    for cell, whole in enumerate(states.series(cells, device.needs)):
        series, power = power_series(device, whole)
        if series.hours is not weighed:  # cells without gaps share one array of hours
            weighed, own = series.hours, series.hours.astype(float)
            bounds, hours = series.month_bounds(n_years), series.by_month(own, n_years)
            month_hours, year_hours = hours.sum(axis=0), hours.sum(axis=1)
            year_hours = np.where(year_hours >= least_hours, year_hours, np.nan)
            weights = balanced_weights(series, month_hours) if month_hours.all() else None
        caps = [np.inf]
        if weights is not None:
            ratings[1, cell] = optimised_rating(power, weights, method.yields.generator)
            caps.append(np.fmin(ratings[1, cell], np.inf))
        for variant, most_kw in enumerate(caps):
            kwh = loops.energies(power, own, most_kw, bounds).reshape(n_years, 12)
            monthly[variant, :, cell] = ratio(kwh.sum(axis=0), month_hours)
            yearly[variant, :, cell] = kwh.sum(axis=1) / year_hours

    fields = netcdf.months() | netcdf.years(states.years)
    for variant, (generator, words) in enumerate(_WORDS.items()):
        described = _described(
            monthly[variant],
            yearly[variant],
            ratings[variant],
            words,
            method.record.least_years,
        )
        fields |= {public_name(name, generator): found for name, found in described.items()}
    rated, optimised = (fields[public_name("aep", generator)].values for generator in Generator)
    loss = 1 - ratio(optimised, rated)
    return fields | {"aep_loss": field("cell", loss, "Share of energy lost by optimising")}


def balanced_weights(series: Series, month_hours: Array) -> Array:
    """Each step's share of a year in which every calendar month has its own length."""
    return series.hours * (MONTH_HOURS / YEAR_HOURS / month_hours)[series.month]


def power_series(device: Device, whole: Series) -> tuple[Series, Array]:
    """The steps that have all that the device needs, and its power in kW at each."""
    series = replace(whole, waves={name: whole.waves[name] for name in device.needs})
    series = series.where_valid(*device.needs)
    return series, device.performance.power_kw(as_met(series))


def as_met(series: Series) -> dict[str, Array]:
    """The sea states with directions counted from the heading, the cell's mean direction."""
    if "direction" not in series.waves:
        return series.waves | {"direction": np.broadcast_to(0.0, len(series.hours))}
    angles = series.waves["direction"] * (np.pi / 180)
    east, north = (series.hours.astype(float, copy=False) @ f(angles) for f in (np.sin, np.cos))
    return series.waves | {"direction": series.waves["direction"] - float(bearing(east, north))}


def _described(
    monthly_kw: Array, yearly_kw: Array, rating: Array, words: str, least_years: int
) -> Fields:
    energy = monthly_kw * MONTH_HOURS[:, None] / 1000
    aep = energy.sum(axis=0)
    capacity_factor = np.where(aep == 0, 0, aep * 1000 / YEAR_HOURS / rating)
    yearly = yearly_kw * YEAR_HOURS / 1000
    enough = (~np.isnan(yearly)).sum(axis=0) >= least_years
    exceeded = np.full((2, len(aep)), np.nan)
    if enough.any():
        exceeded[:, enough] = nan_percentiles(yearly[:, enough].T, 50, 10)
    return {
        "aep_p50": field("cell", exceeded[0], f"Energy exceeded in half the years{words}", "MW h"),
        "aep_p90": field(
            "cell", exceeded[1], f"Energy exceeded in nine years of ten{words}", "MW h"
        ),
        "rated_power": field("cell", rating, f"Rated power{words}", "kW"),
        "aep": field("cell", aep, f"Annual energy production{words}", "MW h"),
        "aep_yearly": field(
            "year cell",
            yearly,
            f"Energy in each complete year{words}",
            "MW h",
        ),
        "capacity_factor": field("cell", capacity_factor, f"Capacity factor{words}"),
        "energy_monthly": field("month cell", energy, f"Energy by calendar month{words}", "MW h"),
        "mvi_energy": field(
            "cell", ratio(spread(energy), aep / 12), f"Range over mean of the monthly energy{words}"
        ),
    }
