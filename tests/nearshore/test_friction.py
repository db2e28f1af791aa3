"""Bottom friction where it has a closed form, and between a hindcast's cells."""

import numpy as np
import pytest
import shapely

from made_up import hindcast, years
from shores import ANGLE, FREQUENCY, at, bed, jonswap, offshore, place, speeds, spreading
from swellsite.core.depth_grid import Bathymetry
from swellsite.nearshore.points import DIRECTIONS, FREQUENCIES, centres_from_file
from swellsite.nearshore.rays import OPEN_SEA, responses
from swellsite.nearshore.seabed import seabed_of

TIMES = years(2001, 2001, "2400h")
BENT_AND_STRAIGHT = pytest.mark.parametrize("pixel_km", [0.5, 5], ids=["bent", "straight"])


def loss_per_km(depth, friction=0.038):
    """C ω² / (g² sinh² kh) / cg, at each of FREQUENCY."""
    omega, (phase_speed, group_speed) = 2 * np.pi * FREQUENCY, speeds(depth)
    kh = np.minimum(omega / phase_speed * depth, 50)
    return 1000 * friction * (omega / 9.81 / np.sinh(kh)) ** 2 / group_speed


def traced(elevation, x, reach_km, friction, land=None, box=None):
    """The energy that a point receives from the west, at each of FREQUENCIES."""
    bathymetry = Bathymetry(elevation.lon.values, elevation.lat.values, -elevation.values)
    seabed = seabed_of(bathymetry, land, box or bathymetry.bounds, 2250)
    lon, lat = place([x], [0])
    response = responses(
        seabed, lon, lat, seabed.depth_at(lon, lat), 1000 * reach_km, 9.81, friction
    )
    return response[0, 0, :, DIRECTIONS.tolist().index(270)]


def at_traced_frequencies(losses):
    return np.exp(np.interp(FREQUENCIES, FREQUENCY, np.log(losses)))


@BENT_AND_STRAIGHT
@pytest.mark.parametrize(
    ("depth", "tp", "friction"), [(12, 10, 0.038), (6, 15, 0.067), (30, 7, 0.038)]
)
def test_friction_on_a_flat_shelf(pixel_km, depth, tp, friction):
    shelf, waves = bed(lambda x, y: depth, 20, pixel_km), offshore(tp=tp, te=7)
    rough, smooth = (
        at(waves, shelf, 0, 0, bottom_friction=c).isel(time=0, point=0) for c in (friction, 0)
    )
    to_edge_km = 20 / np.maximum(abs(np.sin(np.radians(ANGLE))), abs(np.cos(np.radians(ANGLE))))
    kept = np.exp(-np.outer(loss_per_km(depth, friction), to_edge_km)) @ spreading(270, 30)
    # Straight rays come from deep water, and bent ones from the depth at the bathymetry's edge.
    energy = jonswap(tp) * (speeds(9000)[1] / speeds(depth)[1] if pixel_km == 5 else 1)
    assert rough["hs"] == pytest.approx(np.sqrt(energy @ kept), rel=0.005)
    assert smooth["hs"] == pytest.approx(np.sqrt(energy.sum()), rel=0.005)
    stretch = np.average(1 / FREQUENCY, weights=energy * kept) / (jonswap(tp) @ (1 / FREQUENCY))
    assert rough["te"] == pytest.approx(7 * stretch, rel=0.005)


@BENT_AND_STRAIGHT
def test_friction_is_summed_down_a_slope(pixel_km):
    slope = bed(lambda x, y: 28 - x, 20, pixel_km)
    depths = 8 + np.arange(0.5, 40)  # at the middle of each kilometre
    expected = at_traced_frequencies(sum(map(loss_per_km, depths[2:])))
    kept = traced(slope, 18, np.inf, 0.038) / traced(slope, 18, np.inf, 0)
    assert kept == pytest.approx(np.exp(-expected), rel=0.01)


@pytest.mark.parametrize(("reach_km", "shelf_km"), [(7, 7), (30, 10)], ids=["reach", "bathymetry"])
def test_friction_ends_with_the_reach_or_the_bathymetry(reach_km, shelf_km):
    shelf, far_land = bed(lambda x, y: 8, 10, 0.25), shapely.box(0.3, 0.3, 0.4, 0.4)
    kept = traced(shelf, 0, reach_km, 0.038, far_land, (-0.4, -0.4, 0.4, 0.4))
    expected = at_traced_frequencies(loss_per_km(8)) * shelf_km
    assert kept == pytest.approx(np.exp(-expected), rel=0.005)


@BENT_AND_STRAIGHT
def test_a_hindcast_on_a_wide_shelf_loses_nothing_twice(pixel_km):
    """Friction leaves under a tenth of the energy over one step, which is far below the floor."""
    waves = hindcast(TIMES, *place([-20, 20], [-20, 20]), hs=1, tp=12, direction=270)
    shelf = bed(lambda x, y: 6, 80, pixel_km)
    assert at(waves, shelf, [-20, 0, 9], [20, 0, -5])["hs"].values == pytest.approx(1, rel=0.002)


def test_only_the_friction_beyond_a_cells_centre_is_taken():
    """The shelf begins at x = -30 km, and only the western cells are wet."""
    hs = np.array([[[1, np.nan]]])
    waves = hindcast(TIMES, *place([0, 60], [-60, 0, 60]), hs=hs, tp=12, direction=270)
    shelf = bed(lambda x, y: np.where(x < -30, 3000, 6), 90, 0.5)
    energy = at(waves, shelf, [0, 10, -40], 0, spread_degrees=5)["hs"].values[0] ** 2
    shoaled, rate = jonswap(12) / speeds(6)[1] * speeds(9000)[1], loss_per_km(6)
    at_centre, beyond = (shoaled @ np.exp(-rate * km) for km in (30, 40))
    assert at_centre < 0.3
    # In deep water the waves were higher than at the centre, but the floor limits by how much.
    assert energy == pytest.approx([1, beyond / at_centre, 1 / 0.3], rel=0.02)


def test_centres_that_were_stored_without_friction_still_open():
    stored = {"centre_cell": np.array([7]), "centre_response": np.array([[OPEN_SEA / 2, OPEN_SEA]])}
    np.testing.assert_array_equal(centres_from_file(stored)[7].frictionless, OPEN_SEA / 2)
