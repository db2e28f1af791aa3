"""Compute a converter's yield at each cell, with its rated generator and with an optimised one.

The converter's power is found at each time step, and averaged by calendar month. The annual energy
production (AEP) is the sum of the twelve months, each at its own length, so that gaps in the record
do not favour a season. The spread between years uses complete years only.
"""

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

_NAME_SUFFIXES = {Generator.RATED: "", Generator.OPTIMISED: " with the optimised generator"}


def yields_at(device: Device, states: SeaStates, cells: Array, method: Method) -> Fields:
    """Return a converter's annual energy, capacity factor and other yield variables at each cell.

    Each variable is given for the rated generator and for the optimised one.
    """
    n_years = len(states.years)
    # These hold the mean power in kW, first with the rated generator and then with the optimised
    # one.
    monthly = np.full((2, 12, len(cells)), np.nan)
    yearly = np.full((2, n_years, len(cells)), np.nan)
    ratings = np.full((2, len(cells)), [[device.rated_kw], [np.nan]])
    least_hours = (method.record.complete_year - 1e-9) * np.array(states.year_hours)

    last_hours = None
    for cell, record in enumerate(states.series(cells, device.needs)):
        series, power = power_series(device, record)
        # Cells without gaps share one array of hours, so its weights are computed only once.
        if series.hours is not last_hours:
            last_hours, step_hours = series.hours, series.hours.astype(float)
            bounds, hours = series.month_bounds(n_years), series.by_month(step_hours, n_years)
            month_hours, year_hours = hours.sum(axis=0), hours.sum(axis=1)
            year_hours = np.where(year_hours >= least_hours, year_hours, np.nan)
            weights = balanced_weights(series, month_hours) if month_hours.all() else None
        caps = [np.inf]
        if weights is not None:
            ratings[1, cell] = optimised_rating(power, weights, method.yields.generator)
            caps.append(np.fmin(ratings[1, cell], np.inf))
        for variant, most_kw in enumerate(caps):
            kwh = loops.capped_energies(power, step_hours, most_kw, bounds).reshape(n_years, 12)
            monthly[variant, :, cell] = ratio(kwh.sum(axis=0), month_hours)
            yearly[variant, :, cell] = kwh.sum(axis=1) / year_hours

    fields = netcdf.months() | netcdf.years(states.years)
    for variant, (generator, suffix) in enumerate(_NAME_SUFFIXES.items()):
        variables = _yield_variables(
            monthly[variant],
            yearly[variant],
            ratings[variant],
            suffix,
            method.record.least_years,
        )
        fields |= {public_name(name, generator): variable for name, variable in variables.items()}
    rated, optimised = (fields[public_name("aep", generator)].values for generator in Generator)
    loss = 1 - ratio(optimised, rated)
    return fields | {"aep_loss": field("cell", loss, "Share of energy lost by optimising")}


def balanced_weights(series: Series, month_hours: Array) -> Array:
    """Return each time step's weight, such that every calendar month counts by its own length.

    `month_hours` is the hours of data in each calendar month. The weights sum to 1.
    """
    return series.hours * (MONTH_HOURS / YEAR_HOURS / month_hours)[series.month]


def power_series(device: Device, record: Series) -> tuple[Series, Array]:
    """Return the time steps that have all the data a device needs, and its power in kW at each."""
    series = replace(record, waves={name: record.waves[name] for name in device.needs})
    series = series.where_valid(*device.needs)
    return series, device.performance.power_kw(relative_to_heading(series))


def relative_to_heading(series: Series) -> dict[str, Array]:
    """Return the sea states as a device meets them, with directions in degrees off its heading.

    The device faces the series' mean direction. A series without directions gets 0 throughout.
    """
    if "direction" not in series.waves:
        return series.waves | {"direction": np.broadcast_to(0.0, len(series.hours))}
    angles = series.waves["direction"] * (np.pi / 180)
    east, north = (
        series.hours.astype(float, copy=False) @ function(angles) for function in (np.sin, np.cos)
    )
    return series.waves | {"direction": series.waves["direction"] - float(bearing(east, north))}


def _yield_variables(
    monthly_kw: Array, yearly_kw: Array, rating: Array, suffix: str, least_years: int
) -> Fields:
    """Return one generator's yield variables, from its mean power by calendar month and by year.

    `suffix` ends each variable's description. P50 and P90 need `least_years` complete years.
    """
    energy = monthly_kw * MONTH_HOURS[:, None] / 1000
    aep = energy.sum(axis=0)
    capacity_factor = np.where(aep == 0, 0, aep * 1000 / YEAR_HOURS / rating)
    yearly = yearly_kw * YEAR_HOURS / 1000
    has_enough_years = (~np.isnan(yearly)).sum(axis=0) >= least_years
    exceeded = np.full((2, len(aep)), np.nan)
    if has_enough_years.any():
        exceeded[:, has_enough_years] = nan_percentiles(yearly[:, has_enough_years].T, 50, 10)
    return {
        "aep_p50": field("cell", exceeded[0], f"Energy exceeded in half the years{suffix}", "MW h"),
        "aep_p90": field(
            "cell", exceeded[1], f"Energy exceeded in nine years of ten{suffix}", "MW h"
        ),
        "rated_power": field("cell", rating, f"Rated power{suffix}", "kW"),
        "aep": field("cell", aep, f"Annual energy production{suffix}", "MW h"),
        "aep_yearly": field(
            "year cell",
            yearly,
            f"Energy in each complete year{suffix}",
            "MW h",
        ),
        "capacity_factor": field("cell", capacity_factor, f"Capacity factor{suffix}"),
        "energy_monthly": field("month cell", energy, f"Energy by calendar month{suffix}", "MW h"),
        "mvi_energy": field(
            "cell",
            ratio(spread(energy), aep / 12),
            f"Range over mean of the monthly energy{suffix}",
        ),
    }
