"""Made-up sea beds and sea states, laid out in kilometres."""

import numpy as np
import pandas as pd
import xarray as xr

import swellsite

KM = 111.195  # in a degree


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


def beach(x, y):
    """It faces west, and its shore is at x = 8 km."""
    return 20 * (8 - x)


def cone(x, y):
    """A round island of 2 km radius, on a slope."""
    return np.minimum(30 * (np.hypot(x, y) - 2), 400)


def tower(x, y):
    """The same island in the abyss."""
    return np.where(np.hypot(x, y) < 2, -3000, 3000)
