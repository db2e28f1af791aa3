"""What Swellsite is timed against: only reading, plain xarray with dask, and MHKiT."""

import time
from concurrent.futures import ProcessPoolExecutor

import dask
import netCDF4
import numpy as np
import xarray as xr
from hindcasts import NAMES

from swellsite.power.dispersion import DEEP, group_velocity_ratio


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
    """The usual code for a part of the indicators, spared the solver by Swellsite's own table.

    It leaves out the extremes and the weather windows, though not the daily maxima they need.
    """
    axis = np.linspace(0, DEEP, 2001)
    table = group_velocity_ratio(axis)
    with xr.open_mfdataset(paths, chunks={"time": 240}) as waves, np.errstate(all="ignore"):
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
        power = 1025 * 9.81**2 / (64e3 * np.pi) * hs**2 * te * ratio
        found = {
            "power_mean": power.mean("time"),
            "power_monthly": power.groupby("time.month").mean(),
            "power_yearly": power.groupby("time.year").mean(),
            "cov": power.std("time") / power.mean("time"),
            "power_max": power.max("time"),
            "hs_mean": hs.mean("time"),
            "hs_std": hs.std("time"),
            "availability": ((hs > 0.505) & (hs < 3.995)).sum("time") / hs.count("time"),
            "accessibility": (hs < 1.495).sum("time") / hs.count("time"),
            "wapedi": tp.mean("time") / tp.max("time"),
            "rp": np.hypot(np.sin(angle).mean("time"), np.cos(angle).mean("time")),
            "daily_max": hs.coarsen(time=24).max(),
        }
        with dask.config.set(scheduler="threads", num_workers=cores):
            return dask.compute(found)[0]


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
