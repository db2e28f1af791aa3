"""Made-up sea beds and sea states, laid out in kilometres, and plain linear wave theory."""

import numpy as np
import pandas as pd
import xarray as xr
from scipy.optimize import brentq

import swellsite

KM = 111.195  # in a degree
FREQUENCY = np.geomspace(0.03, 1, 400)
ANGLE = np.arange(-179.875, 180, 0.25)


def bed(depth, half_km=10, pixel_km=0.1, lon=0, lat=0):
    """The elevation of a square, from the depth at x and y km of its middle."""
    km = np.arange(-round(half_km / pixel_km), round(half_km / pixel_km) + 1) * pixel_km
    x, y = place(km, km, lon, lat)
    depths = np.broadcast_to(depth(*np.meshgrid(km, km)), (len(km), len(km)))
    return xr.DataArray(-depths.astype(float), {"lat": y, "lon": x})


def place(x, y, lon=0, lat=0):
    """The longitudes and latitudes of kilometres from a middle."""
    return lon + np.asarray(x) / KM / np.cos(np.radians(lat)), lat + np.asarray(y) / KM


def offshore(hs=1.0, **others):
    """One series. Each quantity is a number, or has a value for each hour."""
    given = {"hs": hs, "tp": 10.0, "direction": 270.0} | others
    times = pd.date_range("2001-01-01", periods=max(2, *map(np.size, given.values())), freq="h")
    series = {name: ("time", np.full(len(times), own, float)) for name, own in given.items()}
    return xr.Dataset(series, {"time": times})


def at(waves, elevation, x, y, middle=(0, 0), **settings):
    """The waves at points that are given in km from the middle."""
    return swellsite.nearshore_waves(
        waves, elevation, *place(x, y, *middle), method={"nearshore": settings}
    )


def jonswap(tp, gamma=3.3):
    """The share of the energy at each of FREQUENCY."""
    f = FREQUENCY * tp
    peak = gamma ** np.exp(-((f - 1) ** 2) / (2 * np.where(f < 1, 0.07, 0.09) ** 2))
    energy = f**-5 * np.exp(-1.25 / f**4) * peak * np.gradient(f)
    return energy / energy.sum()


def spreading(mean, spread):
    """The share of the energy at each of ANGLE."""
    shares = np.abs(np.cos(np.radians(ANGLE - mean) / 2)) ** (4 / np.radians(spread) ** 2 - 2)
    return shares / shares.sum()


def speeds(depth):
    """The phase and the group speed at each of FREQUENCY."""
    omega = 2 * np.pi * FREQUENCY
    k = np.array(
        [brentq(lambda k, w: 9.81 * k * np.tanh(k * depth) - w**2, 1e-5, 9, w) for w in omega]
    )
    twice = np.minimum(2 * k * depth, 50)
    return omega / k, omega / k * (1 + twice / np.sinh(twice)) / 2


def beach(x, y):
    """It faces west, and its shore is at x = 8 km."""
    return 20 * (8 - x)


def cone(x, y):
    """A round island of 2 km radius, on a slope."""
    return np.minimum(30 * (np.hypot(x, y) - 2), 400)


def tower(x, y):
    """The same island in the abyss."""
    return np.where(np.hypot(x, y) < 2, -3000, 3000)
