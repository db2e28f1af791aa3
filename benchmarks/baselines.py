"""What Swellsite is timed against: only reading, plain xarray with dask, and MHKiT."""

import time
import warnings
from concurrent.futures import ProcessPoolExecutor

import dask
import netCDF4
import numpy as np
import xarray as xr

from hindcasts import NAMES
from swellsite.core.conventions import MONTH_HOURS
from swellsite.core.dispersion import DEEP, group_velocity_ratio


def _read(path):
    with netCDF4.Dataset(path) as file:
        file.set_auto_maskandscale(False)
        for name in NAMES:
            length = file[name].chunking()[0]
            length *= max(1, 2_000_000 // (length * file[name][0].size if length < 100 else 10**9))
            for start in range(0, len(file["time"]), length):
                file[name][start : start + length]


def only_read(paths, cores):
    """Decompress the four variables, one process to a core, and do nothing with them."""
    with ProcessPoolExecutor(cores) as pool:
        list(pool.map(_read, paths))


def plain(paths, depth, cores):
    """The usual code for the statistics over time that `resource.nc` rests on.

    It is spared the solver by Swellsite's own table, and leaves out the percentile of Hs, the
    extremes and the weather windows, though not the daily maxima that those two need.
    """
    axis = np.linspace(0, DEEP, 2001)
    table = group_velocity_ratio(axis)
    with (
        xr.open_mfdataset(paths, chunks={"time": 240}) as waves,
        warnings.catch_warnings(action="ignore"),
    ):
        hs, te, tp, angle = waves["VHM0"], waves["VTM10"], waves["VTPK"], np.radians(waves["VPED"])
        shallowness = (
            2 * np.pi / te * np.sqrt(depth.fillna(1e4).assign_coords(lat=hs.lat, lon=hs.lon) / 9.81)
        )
        ratio = xr.apply_ufunc(
            lambda x: np.interp(x, axis, table),
            shallowness,
            dask="parallelized",
            output_dtypes=[float],
        )
        deep = 1025 * 9.81**2 / (64e3 * np.pi) * hs**2 * te
        found = _statistics(hs, te, tp, np.sin(angle), np.cos(angle), deep, deep * ratio)
        with dask.config.set(scheduler="threads", num_workers=cores):
            return dask.compute(found)[0]


def _statistics(hs, te, tp, east, north, deep, power):
    def share(condition, of):
        return condition.sum("time") / of.count("time")

    def by(period, values):
        return values.groupby(f"time.{period}").mean()

    month_hours = xr.DataArray(MONTH_HOURS, dims="month")
    suitable = (
        2 * share(power >= 15, power)
        + share((hs > 0.995) & (hs < 6.005), hs)
        + share((tp > 4.995) & (tp < 14.005), tp)
    )
    years = power.count("time") / 8766
    return {
        "power_mean": power.mean("time"),
        "power_monthly": by("month", power),
        "power_yearly": by("year", power),
        "power_deep": by("month", deep).weighted(month_hours).mean("month"),
        "cov": power.std("time") / power.mean("time"),
        "power_max": power.max("time"),
        "twpvi": (power.max("time") - power.min("time")) / years,
        "exploitable_hours": 8766 * share(power >= 2, power),
        "si_wave": suitable / 4,
        "hs_mean": hs.mean("time"),
        "hs_std": hs.std("time"),
        "hs_max": hs.max("time"),
        "hs_over_2m": share(hs > 2.005, hs),
        "availability": share((hs > 0.505) & (hs < 3.995), hs),
        "accessibility": share(hs < 1.495, hs),
        "te_mean": te.mean("time"),
        "cov_tp": tp.std("time") / tp.mean("time"),
        "wapedi": tp.mean("time") / tp.max("time"),
        "rp": np.hypot(east.mean("time"), north.mean("time")),
        "rp_monthly": np.hypot(by("month", east), by("month", north)),
        "rp_yearly": np.hypot(by("year", east), by("year", north)),
        "daily_max": hs.coarsen(time=24).max(),
    }


def mhkit_sample(path, depth, count=4):
    """Seconds a sea state, and the mean power of one year at a few cells, by their positions."""
    from mhkit.wave.resource import wave_number

    rows, columns = np.nonzero(((depth > 20) & (depth < 3000)).values)
    means, seconds, states = {}, 0, 0
    with xr.open_dataset(path) as waves:
        for at in np.linspace(0, len(rows) - 1, count).astype(int):
            cell = waves[["VHM0", "VTM10"]].isel(lat=rows[at], lon=columns[at]).load()
            h, start = depth.values[rows[at], columns[at]].item(), time.perf_counter()
            periods, which = np.unique(cell["VTM10"], return_inverse=True)
            k = np.concatenate(
                [np.ravel(wave_number(1 / p, h)) for p in np.array_split(periods, 20)]
            )
            kh = np.minimum(k * h, 300)
            speed = (np.pi / periods / k * (1 + 2 * kh / np.sinh(2 * kh)))[which]
            means[rows[at], columns[at]] = np.mean(
                1025 * 9.81 * cell["VHM0"].values ** 2 * speed / 16e3
            )
            seconds, states = seconds + time.perf_counter() - start, states + len(which)
    return seconds / states, means
