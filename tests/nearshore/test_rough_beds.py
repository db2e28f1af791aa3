"""The waves on a rough, shallow bed follow its shape, and not the noise of its survey."""

import numpy as np
import pytest
from scipy import ndimage

from shores import at, bed, offshore
from swellsite.nearshore.smoothing import smoothed_depths


def lumps(x, metres):
    """Random relief, about a kilometre across, with this standard deviation."""
    noise = np.random.default_rng(0).normal(size=x.shape)
    relief = ndimage.gaussian_filter(noise, 0.5 / (x[0, 1] - x[0, 0]))
    return metres * relief / relief.std()


def sand_banks(x, y):
    shelf = np.minimum(2 * (14 - x), 14 - 0.4 * x)
    return shelf * (1 - 0.45 * np.sin(0.65 * x + 0.3 * y + np.sin(y / 3)) ** 6) + lumps(x, 0.7)


def tidal_inlet(x, y):
    """A channel runs between two barrier islands, from a lagoon to an ebb delta."""
    sea = np.minimum(5 * (10 - x), 13 - 0.6 * x)
    sea *= 1 - 0.7 * np.exp(-(((np.hypot(x - 10, y) - 4) / 1.6) ** 2))
    channel = 20 * np.exp(-((y - np.sin(x / 1.5)) ** 2) - ((x - 11) / 6) ** 2) - 3
    return np.maximum(np.select([x < 10.5, x < 12], [sea, -3], 2), channel) + lumps(x, 0.3)


@pytest.mark.parametrize("friction", [0, 0.038])
@pytest.mark.parametrize(("shape", "pixel_km"), [(sand_banks, 0.225), (tidal_inlet, 0.1)])
def test_three_centimetres_of_noise_hardly_move_the_waves(shape, pixel_km, friction):
    elevation = bed(shape, 15, pixel_km)
    noisy = elevation + np.random.default_rng(1).normal(0, 0.03, elevation.shape)
    tp, direction = np.meshgrid([6, 9, 12, 16], np.arange(180, 361, 15))
    waves = offshore(tp=tp.ravel(), direction=direction.ravel(), spread=20)
    x, y = np.meshgrid([1, 4.5, 8.5], [-6, -0.5, 3, 7])
    plain, moved = (
        at(waves, one, x, y, bottom_friction=friction)["hs"] for one in (elevation, noisy)
    )
    assert np.abs(moved - plain).max() < 0.05
    assert plain.std("point").mean() > 0.05


def test_smoothing_keeps_land_out_of_the_sea():
    is_cliff = np.broadcast_to(np.arange(60) > 40, (30, 60))
    depth = np.where(is_cliff, -200, 12).astype("f4")
    smoothed = smoothed_depths(depth, np.zeros_like(is_cliff), 200, 250)[:, 1:-1, 1:-1]
    assert smoothed[:, ~is_cliff] == pytest.approx(12, abs=1e-3)
