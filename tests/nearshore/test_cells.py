"""A grid as the source: nothing is counted twice, and no cell's edge shows."""

import numpy as np
import pytest

import swellsite
from made_up import hindcast, stormy, years
from shores import at, bed, cone, offshore, place, tower
from swellsite.core.depth_grid import Bathymetry
from swellsite.nearshore.points import DIRECTIONS
from swellsite.nearshore.rays import responses
from swellsite.nearshore.seabed import seabed_of

TIMES = years(2001, 2001, "240h")
ABYSS = bed(lambda x, y: 4000 + x, 60, 2)


def test_a_cells_centre_has_that_cells_waves():
    waves = stormy(TIMES, *place([-6, 0, 6], [-4, 2, 8]))
    found = at(waves, bed(cone), [6, -6, 0], [2, -4, 8])
    for point, (row, column) in enumerate([(1, 2), (0, 0), (2, 1)]):
        cell = waves.isel(latitude=row, longitude=column)
        for ours, theirs in {"hs": "VHM0", "te": "VTM10", "direction": "VPED"}.items():
            np.testing.assert_allclose(found[ours][:, point], cell[theirs], rtol=2e-3)


def test_between_two_cells_the_waves_change_smoothly():
    lon, lat = place([-25, 25], [-50, 0, 50])
    waves = hindcast(TIMES, lon, lat, hs=[[[1, 2]]], tp=10, direction=0)
    hs = at(waves, ABYSS, np.linspace(-25, 25, 51), 0)["hs"].values[0]
    assert hs[[0, 25, 50]] == pytest.approx([1, 2.5**0.5, 2], rel=1e-3)
    assert -1e-6 < np.diff(hs).min() < np.diff(hs).max() < 0.1


def test_land_beyond_the_rays_reach_hides_less_and_less():
    wall = bed(lambda x, y: np.where(x < 0, -3000, 3000), 20)
    bathymetry = Bathymetry(wall.lon.values, wall.lat.values, -wall.values)
    lon, lat = place([9, 11, 12.5, 14, 16], np.zeros(5))
    seabed = seabed_of(bathymetry, None, bathymetry.bounds, 2000)
    energy = responses(seabed, lon, lat, np.full(5, 3000.0), 10_000, 9.81, 0)[:, 0, 0]
    assert energy[:, DIRECTIONS == 270].ravel() == pytest.approx([0, 0.2, 0.5, 0.8, 1], abs=0.04)


def test_a_missing_step_stays_missing_and_a_calm_stays_calm():
    found = at(offshore([1, np.nan, 0, 1]), bed(cone), 5, 0)["hs"].values[:, 0]
    assert np.isnan(found).tolist() == [False, True, False, False]
    assert found[2] == pytest.approx(0, abs=1e-4)


def test_the_records_own_spread_counts_as_the_setting_would():
    own = at(offshore(spread=[10, 40, np.nan]), bed(tower), 5, 0)["hs"].values[:, 0]
    stated = [
        at(offshore(), bed(tower), 5, 0, spread_degrees=s)["hs"].values[0, 0] for s in (10, 40, 30)
    ]
    assert own == pytest.approx(stated, rel=1e-4)
    assert own[0] < own[2] < own[1]


@pytest.mark.parametrize(("lacks", "settings"), [(["direction"], {}), ([], {"mode": "never"})])
def test_without_the_transformation_a_point_has_its_nearest_cell(caplog, lacks, settings):
    found = at(offshore([1, 2]).drop_vars(lacks), bed(tower), 3, 0, **settings)
    assert found["hs"].values[:, 0].tolist() == [1, 2]
    assert ("have no direction" in caplog.text) == bool(lacks)


def test_a_point_far_from_every_cell_has_no_waves(caplog):
    found = at(stormy(TIMES, *place([-5, 0], [0, 5])), ABYSS, [-2, 50], 0)
    assert found["hs"].count("time").values.tolist() == [len(TIMES), 0]
    assert "1 point(s) have no wet cell" in caplog.text


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"elevation": -ABYSS}, "shows no sea"),
        ({"elevation": ABYSS.values}, "must be a DataArray"),
        ({"elevation": ABYSS.rename(lon="x")}, "coordinates lat and lon"),
        ({"lon": [0, 1], "lat": [0, 1, 2]}, "as many of each"),
        ({"lat": np.nan}, "none NaN"),
        ({"lat": 95}, "positions in degrees"),
        ({"method": {"nearshore": {"gama": 2}}}, "Did you mean gamma"),
    ],
)
def test_bad_arguments(change, words):
    given = {"waves": offshore(), "elevation": ABYSS, "lon": 0, "lat": 0}
    with pytest.raises(swellsite.InputError, match=words):
        swellsite.nearshore_waves(**given | change)
