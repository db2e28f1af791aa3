"""Predict yields with 90 % intervals, by drawing from a fitted climate (Avila et al. 2021).

The fitted climate gives a mean and a standard deviation for each parameter of the bivariate Weibull
distribution on each day of the year. Parameters are drawn at random from truncated normal
distributions, and each draw gives the converter's expected power. The 5th and 95th percentiles of
the draws form the interval, which is tested on years that the fit did not use.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri

from swellsite.climate import bivariate
from swellsite.climate.seasonal import DAYS, PERIODS
from swellsite.core.conventions import MONTH_HOURS, Array, month_balanced, ratio
from swellsite.power.sea_states import SeaStates, Series
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field
from swellsite.study.settings.method.prediction import Prediction
from swellsite.wec.device import Device
from swellsite.wec.performance import MatrixPerformance, edges_of
from swellsite.wec.yields import power_series, relative_to_heading

# The parameters c1, k1, c2, k2 and c12 are drawn within these limits.
_LOWEST, _HIGHEST = np.array([0.05, 1, 1, 1, 0]), np.array([np.inf, np.inf, np.inf, np.inf, 0.97])
MONTH_OF_DAY = np.repeat(np.arange(12), (MONTH_HOURS // 24).astype(int))


class PowerTable(NamedTuple):
    """A converter's power in kW by bin of wave height (m) and of period (s), either Te or Tp."""

    period: str
    power_kw: Array
    hs_edges: Array
    period_edges: Array


def power_table(device: Device, off_heading: Array | None = None) -> PowerTable:
    """Return any converter's power as a table by wave height and period.

    A power matrix keeps its own bins, which are halved if it is interpolated. `off_heading` holds
    the waves' directions in degrees off the device's heading. The power is averaged over them, as
    if direction were independent of height and period.
    """
    performance = device.performance
    period, hs_edges, period_edges = "te", np.arange(0, 12.1, 0.25), np.arange(1, 24.0)
    if isinstance(performance, MatrixPerformance):
        period, parts = performance.period, 1 if performance.lookup == "nearest" else 2
        hs_edges, period_edges = (
            np.interp(
                np.arange(0, len(axis) + 0.1, 1 / parts), np.arange(len(axis) + 1), edges_of(axis)
            )
            for axis in (performance.matrix.hs, performance.matrix.period)
        )
    hs, seconds = np.meshgrid(
        *((edges[1:] + edges[:-1]) / 2 for edges in (hs_edges, period_edges)), indexing="ij"
    )
    sector = np.zeros(1) if off_heading is None else np.rint(off_heading / 5)
    counts = np.bincount(sector.astype(int) % 72)
    angles, counts = 5.0 * np.flatnonzero(counts), counts[counts > 0]
    power = np.zeros(hs.size)
    for angle, share in zip(angles, counts / counts.sum(), strict=True):
        waves = {"hs": hs.ravel(), period: seconds.ravel(), "direction": np.full(hs.size, angle)}
        power += share * performance.power_kw(waves)
    return PowerTable(period, power.reshape(hs.shape), hs_edges, period_edges)


def simulate(table: PowerTable, mean: Array, deviation: Array, draws: int, seed: int) -> Array:
    """Return a converter's mean power in kW, by day of the year and random draw of the climate.

    `mean` and `deviation` describe the Weibull parameters, by parameter and day. If the table holds
    several converters, the result has a first axis for them.
    """
    mean, deviation = mean.T[:, None], np.maximum(deviation.T[:, None], 1e-9)
    low, high = (ndtr((end - mean) / deviation) for end in (_LOWEST, _HIGHEST))
    # Each day's draws are a Latin hypercube, which steadies its mean.
    random, shape = np.random.default_rng(seed), (len(DAYS), draws, len(_LOWEST))
    uniform = (random.random(shape).argsort(axis=1) + random.random(shape)) / draws
    drawn = (mean + deviation * ndtri(low + uniform * (high - low))).clip(_LOWEST, _HIGHEST)
    power = bivariate.expectation(*table[1:], drawn.reshape(-1, len(_LOWEST)))
    return power.reshape(*power.shape[:-1], len(DAYS), draws).clip(0)


def _observed_power(device: Device, record: Series, n_years: int) -> Array:
    """Return the mean power in kW by year and month, computed directly from the sea states.

    A month is NaN unless at least half its hours have data.
    """
    series, power = power_series(device, record)
    hours, kwh = (
        series.by_month(values, n_years) for values in (series.hours, power * series.hours)
    )
    return np.where(hours >= MONTH_HOURS / 2, ratio(kwh, hours), np.nan)


def _simulate_devices(
    devices: Mapping[str, Device], series: Series, model: Mapping[str, Array], settings: Prediction
) -> dict[str, Array]:
    """Return each converter's simulated power in kW, by day of the year and draw.

    Converters that have the same bins are simulated together.
    """
    powers = dict.fromkeys(devices, np.full((len(DAYS), 1), np.nan))
    off_heading = relative_to_heading(series.where_valid("direction"))["direction"]
    tables_by_bins = defaultdict[tuple[str, bytes, bytes], dict[str, PowerTable]](dict)
    for name, device in devices.items():
        if "direction" not in device.needs or len(off_heading):
            device_table = power_table(device, off_heading if "direction" in device.needs else None)
            tables_by_bins[
                device_table.period,
                device_table.hs_edges.tobytes(),
                device_table.period_edges.tobytes(),
            ][name] = device_table
    for (period, *_), tables in tables_by_bins.items():
        mean, deviation = (model[name][PERIODS.index(period)] for name in ("mean", "deviation"))
        if not np.isnan(mean).any():
            matrices = np.array([member.power_kw for member in tables.values()])
            table = next(iter(tables.values()))._replace(power_kw=matrices)
            simulated = simulate(table, mean, deviation, settings.draws, settings.seed)
            powers.update(zip(tables, simulated, strict=True))
    return powers


def _summarise_draws(
    device: Device, power: Array, series: Series, model: Mapping[str, Array]
) -> dict[str, Array]:
    """Return the `_VARIABLES` of one converter at one place, from its power by day and draw.

    They give the predicted means and intervals, and compare them with the observed power.
    """
    by_month = [power[month == MONTH_OF_DAY] for month in range(12)]
    monthly = np.array([[kw.mean(), *np.quantile(kw, [0.05, 0.95])] for kw in by_month]).T
    observed = _observed_power(device, series, len(model["held_out"]))
    tested = ~np.isnan(observed + monthly[0]) & (model["held_out"][:, None] == 1)
    inside = tested & (observed >= monthly[1]) & (observed <= monthly[2])
    training = observed[model["held_out"] == 0]
    direct = month_balanced(ratio(np.nansum(training, axis=0), (~np.isnan(training)).sum(axis=0)))
    return {
        "daily": np.array([power.mean(axis=1), *np.quantile(power, [0.05, 0.95], axis=1)]),
        "monthly": monthly,
        "observed": observed,
        "power_modelled": month_balanced(monthly[0]),
        "power_direct": direct,
        "capacity_factor": month_balanced(monthly[0]) / device.rated_kw,
        "months_held_out": np.array(tested.sum(), float),
        "share_inside": ratio(inside.sum(), tested.sum()),
    }


_VARIABLES = {
    "daily": ("statistic day", "Predicted power by day of the year", "kW"),
    "monthly": ("statistic month", "Predicted power by month, from all its days' draws", "kW"),
    "observed": ("year month", "Mean power computed from the sea states", "kW"),
    "power_modelled": ("", "Annual mean power by the model", "kW"),
    "power_direct": ("", "Annual mean power from the sea states of the training years", "kW"),
    "capacity_factor": ("", "Capacity factor by the model", "1"),
    "months_held_out": ("", "Held-out months with data", "1"),
    "share_inside": ("", "Share of those months inside the 90 % interval", "1"),
}


def predict(
    devices: Mapping[str, Device],
    states: SeaStates,
    ids: Array,
    climate: Fields,
    settings: Prediction,
) -> Fields:
    """Return the predicted power and its interval for each converter at each fitted place.

    `climate` comes from `seasonal.fit_climates`, and `ids` are its places' indices in `states`.
    """
    results = []
    for cell, series in enumerate(states.series(ids, ["hs", *PERIODS, "direction"])):
        model = {name: climate[name].values[cell] for name in ("mean", "deviation", "held_out")}
        powers = _simulate_devices(devices, series, model, settings)
        results += [
            _summarise_draws(device, powers[name], series, model)
            for name, device in devices.items()
        ]
    fields = {
        name: variable
        for name, variable in climate.items()
        if set(variable.dims) <= {"cell", "year", "day"}
    }
    fields |= netcdf.months() | {
        "wec": field("wec", list(devices), "converter", None),
        "estimated": field(
            "wec",
            np.array([device.estimated for device in devices.values()], "i1"),
            "1 if estimated",
        ),
        "statistic": field(
            "statistic", ["mean", "p05", "p95"], "mean, or end of the interval", None
        ),
    }
    for name, (dims, description, unit) in _VARIABLES.items():
        shape = [len(ids), len(devices), *(len(fields[dim].values) for dim in dims.split())]
        fields[name] = field(
            f"cell wec {dims}",
            np.reshape([result[name] for result in results], shape),
            description,
            unit,
        )
    return fields
