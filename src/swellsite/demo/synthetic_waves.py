"""Synthetic waves for the demo: north-westerly swell and trade-wind sea, shadowed by the islands.

One random time series of each wave system is drawn for the open sea. At each cell, a system's
energy is reduced by the land that lies in the directions it comes from. The two systems are then
added.

The seasons and the variability follow the model of the Gran Canaria buoy (Avila et al. 2021,
Appendix B). The rest is tuned by eye to the levels that Choupin et al. 2022 report. None of it is a
hindcast.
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

# This is the spread of the Weibull scale of Hs (c1) between weeks, relative to its mean.
_WEEKLY_SPREAD = 0.23
_OPEN_SEA = 1.17  # This is the ratio of Hs in the open sea to Hs at the buoy.
_BEARINGS = np.arange(0, 360, 5)
_SEED = 2022
_VARIABLES = {
    "VHM0": ("significant wave height", "m", 0.01),
    "VTM10": ("energy period", "s", 0.01),
    "VTPK": ("peak period", "s", 0.01),
    "VPED": ("peak direction, coming from", "degree", 0.1),
}


class WaveSystem(NamedTuple):
    """A swell or a wind sea in open water: Hs (m), Tp (s) and direction (degrees) by time step."""

    hs: Array
    tp: Array
    direction: Array

    def during(self, steps: slice) -> "WaveSystem":
        """Return the wave system at these time steps only."""
        return WaveSystem(self.hs[steps], self.tp[steps], self.direction[steps])


def write_year(
    path: str,
    year: int,
    cells: Cells,
    bathymetry: str,
    provenance: Provenance,
    step_h: int = STEP_HOURS,
) -> None:
    """Write one year of synthetic waves on a grid, as NetCDF in Copernicus Marine's form.

    `bathymetry` is the path of the file that shows where the land is, and `step_h` is the time step
    in hours. A cell's waves are the same whatever box the grid covers.
    """
    assert cells.shape
    starts = timeline.month_starts(year, "standard")
    stamps = np.arange(starts[0], starts[-1], 60 * step_h)
    swell, sea = open_sea(year, 1 + (stamps - starts[0]) / timeline.DAY)
    blocked, ashore = _blocking_by_land(cells, netcdf.read(bathymetry))
    north_west = 1 + 0.07 * (cells.lat - 28.5) - 0.012 * (cells.lon + 16)
    swell_share = (_exposure(blocked, 22) * north_west**2).astype("f4")
    sea_share = _exposure(blocked, 30).astype("f4")

    axes = netcdf.positions(*cells.axes, ("lon", "lat"))
    axes["time"] = field("time", stamps.astype(float), "time", timeline.UNITS, calendar="standard")
    with netcdf.create(path, "Synthetic waves, for demonstration only", provenance) as file:
        netcdf.put(file, axes)
        variables = {name: _create_packed_variable(file, name, cells.shape) for name in _VARIABLES}
        for start in range(0, len(stamps), 64):
            steps = slice(start, start + 64)
            waves = _combine_systems(swell.during(steps), sea.during(steps), swell_share, sea_share)
            for name, values in zip(_VARIABLES, waves, strict=True):
                stored = np.rint(values / np.float32(_VARIABLES[name][2])).astype("i2")
                stored[:, ashore] = -32767
                variables[name][steps] = stored.reshape(-1, *cells.shape)


def open_sea(year: int, day: Array) -> tuple[WaveSystem, WaveSystem]:
    """Return random series of the swell and the wind sea, far from any island.

    `day` is the day of the year at each time step, from 1. The year seeds the random numbers.
    """
    random = np.random.default_rng([_SEED, year])

    def weather(days: float) -> Array:
        """Return standard normal noise by time step, correlated over about this many days."""
        lags = np.arange(0, 5 * days, day[1] - day[0])
        memory = (lags + 0.2) * np.exp(-2 * lags / days)
        noise = random.standard_normal(len(day) + len(lags) - 1)
        return np.convolve(noise, memory / np.linalg.norm(memory), "valid")

    def weibull(normal: Array, scale: str, shape: str) -> Array:
        """Transform standard normal noise to the buoy's Weibull distribution for each day.

        `scale` and `shape` are the names of its parameters in `GRAN_CANARIA_MEANS`.
        """
        c, k = (np.polyval(GRAN_CANARIA_MEANS[name], day) for name in (scale, shape))
        return c * (-log_ndtr(-normal)) ** (1 / k)

    winter = np.cos(2 * np.pi * (day - 20) / 365.25)
    storms = weather(1.5)
    hs = _OPEN_SEA * (1 + 0.13 * winter) * weibull(storms, "c1", "k1")
    hs *= np.exp(_WEEKLY_SPREAD * (1 + 0.15 * winter) * weather(4) - _WEEKLY_SPREAD**2 / 2)
    # The buoy's weekly fits leave out the rare gales, so add them.
    hs *= 1 + 0.14 * (1 + winter) * (storms - 1.2).clip(0)
    tp = weibull(0.32 * storms + 0.95 * weather(2), "c2", "k2") * np.exp(0.07 * weather(4))
    swell_share = 1 / (1 + np.exp(-(0.9 + 0.6 * winter + 0.9 * weather(3))))
    sea_hs = hs * np.sqrt(1 - swell_share)
    return (
        WaveSystem(hs * np.sqrt(swell_share), tp * (1.14 - 0.06 * winter), 325 + 16 * weather(3)),
        WaveSystem(sea_hs, 3.2 + 3.3 * np.sqrt(sea_hs), 25 + 14 * weather(2)),
    )


def _blocking_by_land(cells: Cells, bathymetry: dict[str, Array]) -> tuple[Array, Array]:
    """Return the share of wave energy that land blocks by bearing and cell, and the land mask.

    Distant land blocks less than nearby land.
    """
    is_land = np.pad(bathymetry["elevation"] > 0, 1)

    def on_land(lon: Array, lat: Array) -> Array:
        """Return whether the bathymetry is above sea level at each position."""
        row, column = (
            np.rint((coordinate - axis[0]) / (axis[1] - axis[0]) + 1)
            .astype(int)
            .clip(0, len(axis) + 1)
            for coordinate, axis in ((lat, bathymetry["lat"]), (lon, bathymetry["lon"]))
        )
        return is_land[row, column]

    angle = np.radians(_BEARINGS)[:, None]
    blocked = np.zeros((len(_BEARINGS), len(cells)))
    for km in np.geomspace(150, 1.5, 40):
        hit = on_land(cells.lon + km * np.sin(angle) / 98, cells.lat + km * np.cos(angle) / 111)
        blocked[hit] = 0.92 * np.exp(-km / 200)
    return blocked, on_land(cells.lon, cells.lat)


def _exposure(blocked: Array, spread_degrees: float) -> Array:
    """Return the share of a wave system's energy that reaches each cell, by mean bearing and cell.

    The energy has a Gaussian spread about its mean bearing, with this standard deviation.
    """
    apart = (_BEARINGS[:, None] - _BEARINGS + 180) % 360 - 180
    spreading = np.exp(-0.5 * (apart / spread_degrees) ** 2)
    return 1 - (spreading / spreading.sum(axis=1, keepdims=True)) @ blocked


def _combine_systems(
    swell: WaveSystem, sea: WaveSystem, swell_share: Array, sea_share: Array
) -> list[Array]:
    """Return Hs (m), Te (s), Tp (s) and peak direction (degrees) of both systems together.

    Each is by time step and cell. The shares are those of each system's energy that reach a cell,
    by bearing and cell.
    """

    def by_step(values: Array) -> Array:
        """Return a time series as a float32 column, which broadcasts over the cells."""
        return values.astype("f4")[:, None]

    def energy(system: WaveSystem, share: Array) -> Array:
        """Return the squared Hs of a system that reaches each cell, in m², by step and cell."""
        bearing = np.rint(system.direction / 5).astype(int) % len(_BEARINGS)
        return by_step(system.hs**2) * share[bearing]

    swell_energy, sea_energy = energy(swell, swell_share), energy(sea, sea_share)
    total, swell_leads = swell_energy + sea_energy, swell_energy > 0.7 * sea_energy
    return [
        np.sqrt(total),
        0.9 * (swell_energy * by_step(swell.tp) + sea_energy * by_step(sea.tp)) / total,
        np.where(swell_leads, by_step(swell.tp), by_step(sea.tp)),
        np.where(swell_leads, by_step(swell.direction % 360), by_step(sea.direction % 360)),
    ]


def _create_packed_variable(
    file: netCDF4.Dataset, name: str, shape: tuple[int, int]
) -> netCDF4.Variable:
    """Create a compressed wave variable of scaled 16-bit integers in the file, and return it."""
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
