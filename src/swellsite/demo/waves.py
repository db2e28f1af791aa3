"""Synthetic waves for the demo: north-westerly swell and trade-wind sea, shadowed by the islands.

Seasons and spread follow the model of the Gran Canaria buoy (Avila et al. 2021, Appendix B). The
rest is tuned by eye to the levels that Choupin et al. 2022 report. None of it is a hindcast.
"""

from typing import NamedTuple

import netCDF4
import numpy as np
from scipy.special import log_ndtr

from swellsite.core import timeline
from swellsite.core.cells import Cells
from swellsite.core.conventions import Array
from swellsite.demo.gran_canaria_buoy import GRAN_CANARIA_MEANS
from swellsite.store import netcdf
from swellsite.store.netcdf import field
from swellsite.store.provenance import Provenance
from swellsite.study.demo_grid import STEP_HOURS

_WEEKLY_SPREAD = 0.23  # of c1 between weeks, relative to its mean
_OPEN_SEA = 1.17  # Hs in the open sea over Hs at the buoy
_BEARINGS = np.arange(0, 360, 5)
_SEED = 2022
_VARIABLES = {
    "VHM0": ("significant wave height", "m", 0.01),
    "VTM10": ("energy period", "s", 0.01),
    "VTPK": ("peak period", "s", 0.01),
    "VPED": ("peak direction, coming from", "degree", 0.1),
}


class System(NamedTuple):
    """A wave system in the open sea, by step."""

    hs: Array
    tp: Array
    direction: Array

    def during(self, steps: slice) -> "System":
        """Some of its steps."""
        return System(self.hs[steps], self.tp[steps], self.direction[steps])


def write_year(
    path: str,
    year: int,
    cells: Cells,
    bathymetry: str,
    provenance: Provenance,
    step_h: int = STEP_HOURS,
) -> None:
    """Write a year as Copernicus Marine would. It is the same whatever box it is cut to."""
    assert cells.shape
    starts = timeline.month_starts(year, "standard")
    stamps = np.arange(starts[0], starts[-1], 60 * step_h)
    swell, sea = open_sea(year, 1 + (stamps - starts[0]) / timeline.DAY)
    blocked, ashore = _blocked(cells, netcdf.read(bathymetry))
    north_west = 1 + 0.07 * (cells.lat - 28.5) - 0.012 * (cells.lon + 16)
    swell_share = (_exposure(blocked, 22) * north_west**2).astype("f4")
    sea_share = _exposure(blocked, 30).astype("f4")

    axes = netcdf.positions(*cells.axes, ("lon", "lat"))
    axes["time"] = field("time", stamps.astype(float), "time", timeline.UNITS, calendar="standard")
    with netcdf.create(path, "Synthetic waves, for demonstration only", provenance) as file:
        netcdf.put(file, axes)
        variables = {name: _packed(file, name, cells.shape) for name in _VARIABLES}
        for start in range(0, len(stamps), 64):
            steps = slice(start, start + 64)
            waves = _combined(swell.during(steps), sea.during(steps), swell_share, sea_share)
            for name, values in zip(_VARIABLES, waves, strict=True):
                stored = np.rint(values / np.float32(_VARIABLES[name][2])).astype("i2")
                stored[:, ashore] = -32767
                variables[name][steps] = stored.reshape(-1, *cells.shape)


def open_sea(year: int, day: Array) -> tuple[System, System]:
    """The swell and the wind sea, far from any island."""
    random = np.random.default_rng([_SEED, year])

    def weather(days: float) -> Array:
        """Standard normal noise that persists for about so many days."""
        lags = np.arange(0, 5 * days, day[1] - day[0])
        memory = (lags + 0.2) * np.exp(-2 * lags / days)
        noise = random.standard_normal(len(day) + len(lags) - 1)
        return np.convolve(noise, memory / np.linalg.norm(memory), "valid")

    def weibull(normal: Array, scale: str, shape: str) -> Array:
        c, k = (np.polyval(GRAN_CANARIA_MEANS[name], day) for name in (scale, shape))
        return c * (-log_ndtr(-normal)) ** (1 / k)

    winter = np.cos(2 * np.pi * (day - 20) / 365.25)
    storms = weather(1.5)
    hs = _OPEN_SEA * (1 + 0.13 * winter) * weibull(storms, "c1", "k1")
    hs *= np.exp(_WEEKLY_SPREAD * (1 + 0.15 * winter) * weather(4) - _WEEKLY_SPREAD**2 / 2)
    hs *= 1 + 0.14 * (1 + winter) * (storms - 1.2).clip(0)  # weekly fits leave out the rare gales
    tp = weibull(0.32 * storms + 0.95 * weather(2), "c2", "k2") * np.exp(0.07 * weather(4))
    swell_share = 1 / (1 + np.exp(-(0.9 + 0.6 * winter + 0.9 * weather(3))))
    sea_hs = hs * np.sqrt(1 - swell_share)
    return (
        System(hs * np.sqrt(swell_share), tp * (1.14 - 0.06 * winter), 325 + 16 * weather(3)),
        System(sea_hs, 3.2 + 3.3 * np.sqrt(sea_hs), 25 + 14 * weather(2)),
    )


def _blocked(cells: Cells, bathymetry: dict[str, Array]) -> tuple[Array, Array]:
    """How much land hides each bearing from each cell, less with distance; and the dry cells."""
    is_land = np.pad(bathymetry["elevation"] > 0, 1)

    def on_land(lon: Array, lat: Array) -> Array:
        row, column = (
            np.rint((at - axis[0]) / (axis[1] - axis[0]) + 1).astype(int).clip(0, len(axis) + 1)
            for at, axis in ((lat, bathymetry["lat"]), (lon, bathymetry["lon"]))
        )
        return is_land[row, column]

    angle = np.radians(_BEARINGS)[:, None]
    blocked = np.zeros((len(_BEARINGS), len(cells)))
    for km in np.geomspace(150, 1.5, 40):
        hit = on_land(cells.lon + km * np.sin(angle) / 98, cells.lat + km * np.cos(angle) / 111)
        blocked[hit] = 0.92 * np.exp(-km / 200)
    return blocked, on_land(cells.lon, cells.lat)


def _exposure(blocked: Array, spread_degrees: float) -> Array:
    """The share of energy that reaches each cell, by the bearing of a spread-out system."""
    apart = (_BEARINGS[:, None] - _BEARINGS + 180) % 360 - 180
    spreading = np.exp(-0.5 * (apart / spread_degrees) ** 2)
    return 1 - (spreading / spreading.sum(axis=1, keepdims=True)) @ blocked


def _combined(swell: System, sea: System, swell_share: Array, sea_share: Array) -> list[Array]:
    """Hs, Te, Tp and the peak direction, by step and cell."""

    def by_step(values: Array) -> Array:
        return values.astype("f4")[:, None]

    def energy(system: System, share: Array) -> Array:
        bearing = np.rint(system.direction / 5).astype(int) % len(_BEARINGS)
        return by_step(system.hs**2) * share[bearing]

    of_swell, of_sea = energy(swell, swell_share), energy(sea, sea_share)
    total, swell_leads = of_swell + of_sea, of_swell > 0.7 * of_sea
    return [
        np.sqrt(total),
        0.9 * (of_swell * by_step(swell.tp) + of_sea * by_step(sea.tp)) / total,
        np.where(swell_leads, by_step(swell.tp), by_step(sea.tp)),
        np.where(swell_leads, by_step(swell.direction % 360), by_step(sea.direction % 360)),
    ]


def _packed(file: netCDF4.Dataset, name: str, shape: tuple[int, int]) -> netCDF4.Variable:
    long_name, units, scale = _VARIABLES[name]
    variable = file.createVariable(
        name,
        "i2",
        ("time", "lat", "lon"),
        compression="zlib",
        complevel=1,
        chunksizes=(8, *shape),
        fill_value=-32767,
    )
    variable.setncatts(
        {"long_name": f"synthetic {long_name}", "units": units, "scale_factor": scale}
    )
    variable.set_auto_maskandscale(False)
    return variable
