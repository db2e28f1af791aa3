"""Bathymetry with faults gives a result and a note. Sound bathymetry gives no note."""

import numpy as np
import pytest

from made_up import hindcast, years
from shores import at, beach, bed, cone, offshore, place


def hs(elevation, x=7, y=0):
    return at(offshore(tp=14, direction=290), elevation, x, y)["hs"].values[0]


def with_patch(depth):
    return bed(lambda x, y: np.where(np.hypot(x - 5.5, y - 0.5) < 0.35, depth, beach(x, y)))


@pytest.mark.parametrize("shape", [beach, cone])
def test_sound_bathymetry_has_no_note(caplog, shape):
    hs(bed(shape))
    assert not [record for record in caplog.records if "athymetry" in record.message]


def test_a_hole_is_filled_and_is_no_island(caplog):
    assert hs(with_patch(np.nan)) == pytest.approx(hs(bed(beach)), rel=1e-3)
    assert "has holes at sea" in caplog.text


def test_blank_land_is_land(caplog):
    island = bed(cone)
    assert hs(island.where(island < 0)) == pytest.approx(hs(island), abs=0.01)
    assert "taken for land" in caplog.text
    assert "holes" not in caplog.text


@pytest.mark.parametrize(("depth", "kind"), [(6, "shoal"), (400, "pit")])
def test_an_isolated_feature_is_named_and_left_in(caplog, depth, kind):
    elevation = (
        with_patch(depth)
        if kind == "shoal"
        else np.maximum(bed(beach), -50).where(with_patch(depth) > -400, -400)
    )
    assert hs(elevation) != pytest.approx(hs(bed(beach)), rel=0.02)
    assert f"1 isolated {kind}(s), such as {depth} m at 0.00" in caplog.text


def test_bathymetry_that_ends_short_of_the_rays(caplog):
    waves = hindcast(
        years(2001, 2001, "240h"), *place([-50, 0], [0, 50]), hs=1, tp=9, direction=270
    )
    assert at(waves, bed(beach), 5, 0)["hs"].values == pytest.approx(1, abs=0.05)
    assert "ends within the 50 km" in caplog.text


def test_points_on_land_and_off_the_bathymetry(caplog):
    found = hs(bed(beach), [7.9, 8.03, 9.5, -30])
    assert found[1] == pytest.approx(found[0])
    assert np.isnan(found[2])
    assert found[3] == pytest.approx(1)
    for note in (
        "1: on land, and taken to lie in the sea",
        "2: on land, and without",
        "3: off the",
    ):
        assert f"Point {note}" in caplog.text


def test_a_point_in_a_closed_lagoon_is_calm():
    assert hs(bed(lambda x, y: np.where(abs(np.hypot(x, y) - 3) < 0.3, -5, 30)), 0) < 1e-3
