"""Refraction, shoaling and sheltering where linear theory gives the answer."""

import numpy as np
import pytest

from shores import (
    ANGLE,
    FREQUENCY,
    at,
    beach,
    bed,
    cone,
    jonswap,
    offshore,
    speeds,
    spreading,
    tower,
)


def by_snell(tp, angle, spread, depth):
    """Hs, the factor on Te, and the angle to the normal, carried forwards from 360 m."""
    (c0, cg0), (c, cg) = speeds(360), speeds(depth)
    far = np.radians(ANGLE)
    near = np.arcsin(np.sin(far) * (c / c0)[:, None])
    energy = np.outer(jonswap(tp) * cg0 / cg, spreading(angle, spread))
    energy *= np.cos(far).clip(0) / np.cos(near)
    stretch = np.average(1 / FREQUENCY, weights=energy.sum(axis=1)) / (
        jonswap(tp) @ (1 / FREQUENCY)
    )
    return np.sqrt(energy.sum()), stretch, np.angle((energy * np.exp(1j * near)).sum(), deg=True)


@pytest.mark.parametrize(
    ("tp", "angle", "spread"), [(8, 0, 30), (12, 45, 10), (16, -60, 5), (14, 30, 30)]
)
def test_snells_law_on_a_plane_beach(tp, angle, spread):
    depths = np.array([5, 10, 20, 40])
    waves = offshore(tp=tp, te=7, direction=270 + angle, spread=spread)
    elevation = bed(lambda x, y: np.minimum(beach(x, y), 360), 100, 0.25).sel(lon=slice(-0.1, 0.1))
    found = at(waves, elevation, 8 - depths / 20, 0, bottom_friction=0).isel(time=0)
    hs, stretch, turned = np.transpose([by_snell(tp, angle, spread, depth) for depth in depths])
    assert found["depth"].values == pytest.approx(depths)
    assert found["hs"].values == pytest.approx(hs, rel=0.01)
    assert found["te"].values == pytest.approx(7 * stretch, rel=0.01)
    assert found["direction"].values == pytest.approx(270 + turned, abs=0.5)


def test_snells_law_within_a_pixel_of_a_steep_shore():
    depths, waves = np.array([10, 30]), offshore(tp=12, direction=300, spread=20)
    steep = bed(lambda x, y: np.minimum(100 * (8 - x), 360), 50, 0.25).sel(lon=slice(0, 0.1))
    hs = at(waves, steep, 8 - depths / 100, 0, bottom_friction=0)["hs"].values[0]
    assert hs == pytest.approx([by_snell(12, 30, 20, depth)[0] for depth in depths], rel=0.01)


@pytest.mark.parametrize("pixel_km", [0.5, 5])
def test_open_deep_water_is_unchanged(pixel_km):
    random = np.random.default_rng(0)
    hs, tp, direction = random.uniform([0, 3, 0], [12, 22, 360], (200, 3)).T
    waves = offshore(hs, tp=tp, te=0.83 * tp, direction=direction)
    found = at(waves, bed(lambda x, y: 4000 + 30 * x, 20, pixel_km), 1, 2).isel(point=0)
    for name in waves:
        np.testing.assert_allclose(found[name], waves[name], rtol=1e-4, atol=1e-3)


@pytest.mark.parametrize("settings", [{}, {"refraction_pixel_km": 0.01}], ids=["bent", "straight"])
@pytest.mark.parametrize("spread", [10, 30])
def test_an_islands_geometric_shadow(settings, spread):
    x, y = np.array([[3, 5, 9, 6, 0, -6], [0, 0, 0, 3, 4, 0]])
    found = at(offshore(spread=spread), bed(tower, pixel_km=0.05), x, y, **settings)["hs"][0]
    bearing, half = np.degrees([np.arctan2(-x, -y), np.arcsin(2 / np.hypot(x, y))])
    seen = np.abs((ANGLE - bearing[:, None] + 180) % 360 - 180) > half[:, None]
    # Rays are 1° apart, so each edge of the shadow may be half a degree off.
    assert found.values**2 == pytest.approx(seen @ spreading(270, spread), abs=0.02)


def lopsided(x, y):
    return np.minimum(cone(x - 1, 1.5 * y), 200 - 185 * np.exp(-((x + 4) ** 2 + (y - 3) ** 2) / 4))


X, Y = np.array([[5, 0, -2, 3, -5], [1, 3, 4, -3, -4]])
STATES = {"tp": [7, 11, 16], "direction": np.array([272, 318, 141])}


@pytest.fixture(scope="module")
def upright():
    return at(offshore(**STATES), bed(lopsided), X, Y)


@pytest.mark.parametrize(
    ("matrix", "moved"),
    [
        ([[0, 1], [-1, 0]], lambda d: d + 90),
        ([[-1, 0], [0, -1]], lambda d: d + 180),
        ([[-1, 0], [0, 1]], lambda d: -d),
        ([[0, 1], [1, 0]], lambda d: 90 - d),
    ],
    ids=["a quarter turn", "a half turn", "mirrored", "mirrored on the diagonal"],
)
def test_turning_or_mirroring_everything_changes_nothing(upright, matrix, moved):
    elevation = bed(lambda x, y: lopsided(*np.tensordot(np.transpose(matrix), [x, y], 1)))
    waves = offshore(tp=STATES["tp"], direction=moved(STATES["direction"]) % 360)
    found = at(waves, elevation, *np.array(matrix) @ [X, Y])
    np.testing.assert_allclose(found["hs"], upright["hs"], atol=0.002)
    assert np.abs((found["direction"] - moved(upright["direction"]) + 180) % 360 - 180).max() < 0.3
    assert upright["hs"].min() < 0.6


def test_a_turn_by_an_odd_angle_changes_little_more_than_the_pixels(upright):
    turn = np.exp(-1j * np.radians(37))
    elevation = bed(lambda x, y: lopsided(((x + 1j * y) / turn).real, ((x + 1j * y) / turn).imag))
    points, waves = (
        (X + 1j * Y) * turn,
        offshore(tp=STATES["tp"], direction=STATES["direction"] + 37),
    )
    found = at(waves, elevation, points.real, points.imag)
    np.testing.assert_allclose(found["hs"], upright["hs"], atol=0.02)


@pytest.mark.parametrize("middle", [(180, -17), (-179.99, 0), (15, 78), (300, -66)])
def test_the_antimeridian_and_high_latitudes(upright, middle):
    elevation = bed(lopsided, lon=middle[0], lat=middle[1])
    elevation = elevation.assign_coords(lon=(elevation.lon + 180) % 360 - 180).sortby("lon")
    found = at(offshore(**STATES), elevation, X, Y, middle)
    np.testing.assert_allclose(found["hs"], upright["hs"], atol=0.01)


def test_coarse_bathymetry_shoals_but_does_not_bend(caplog):
    elevation = bed(lambda x, y: 12 + 0 * x, 30, 5)
    waves = offshore(tp=14, direction=300)
    found = at(waves, elevation, 0, 0, bottom_friction=0).isel(time=0, point=0)
    deep, shallow = speeds(9000)[1], speeds(12)[1]
    assert found["hs"] == pytest.approx(np.sqrt(jonswap(14) @ (deep / shallow)), rel=0.005)
    assert found["direction"] == pytest.approx(300, abs=0.01)
    assert "too coarse for refraction" in caplog.text


def test_waves_break():
    found = at(offshore([0.5, 9]), bed(beach), 7.75, 0)["hs"].values[:, 0]
    assert found[0] < found[1] == pytest.approx(0.6 * 5)
