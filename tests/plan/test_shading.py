"""Farms take energy out of the sea."""

import numpy as np
import pytest
import shapely

import seas
from swellsite.plan.device_rows import Rows
from swellsite.plan.shadows import energy_reaching_rows, spreading
from swellsite.study.settings.method import Method

DEGREES = np.arange(0.05, 360, 0.1)
KW_PER_M = 1025 * 9.81**2 / (64 * np.pi) / 1000 * 2**2 * 10  # at Hs = 2 m and Te = 10 s


def spread_of(degrees):
    return Method(nearshore={"spread_degrees": degrees})


def whole(candidates):
    return candidates.sea.shade(
        candidates.table.index.to_numpy(), candidates.table.n_devices.to_numpy()
    )


@pytest.mark.parametrize(("facing", "spread"), [(270, 15), (270, 30), (35, 30)])
def test_rows_meet_the_energy_of_the_closed_form(facing, spread):
    """Each row passes 1 - 72 / 0.8 / 300 of what crosses it, whatever it meets."""
    sine, cosine = np.sin(np.radians(facing)), np.cos(np.radians(facing))
    places = [(0, 0), (5000, 0), (10_000, 1500), (16_000, -4000)]  # down-wave and across
    farms = [
        seas.farm(
            f"s{down}",
            "w",
            across * cosine - down * sine,
            -across * sine - down * cosine,
            1,
            14,
            300,
            facing,
        )
        for down, across in places
    ]
    waves = seas.record(2, direction=facing)
    found = whole(seas.candidates(farms, {"w": seas.absorber(72)}, waves, spread_of(spread)))

    ends = np.array([(down, across - 2100, down, across + 2100) for down, across in places], float)
    for kept, (down, across) in zip(found.by_farm, places, strict=True):
        along = np.column_stack([np.full(42, down), across + np.arange(-2050, 2100, 100)])
        passed = 0.7 ** seas.crossings(ends, along, DEGREES).sum(axis=2)
        expected = (passed @ seas.spread_about(270, DEGREES, spread)).mean()
        assert kept == pytest.approx(expected, abs=0.005)
    assert found.by_farm[0] > 0.999
    assert found.by_farm[2] < 0.85


def test_a_farm_shades_itself_and_fills_from_the_front():
    farms = [seas.farm("a", "w", 0, 0, 3, 400, 50)]  # so wide that its ends hardly count
    candidates = seas.candidates(farms, {"w": seas.absorber(8)}, seas.record(2), spread_of(10))
    assert whole(candidates).by_row == pytest.approx([1, 0.8, 0.64], abs=0.002)
    assert candidates.sea.shade(np.array([0]), np.array([400])).by_farm.item() > 0.9999
    assert candidates.sea.shade(np.array([0]), np.array([600])).by_farm.item() == pytest.approx(
        (2 + 0.8) / 3, abs=0.002
    )


def test_a_row_is_held_to_what_arrives_and_leaves_nothing():
    farms = [seas.farm("a", "w", 0, 0, 2, 400, 50)]
    found = whole(seas.candidates(farms, {"w": seas.absorber(100)}, seas.record(2), spread_of(10)))
    assert found.by_row == pytest.approx([0.8 * 50 / 100, 0], abs=0.002)


def test_no_shadow_crosses_an_island():
    farms = [seas.farm("a", "w", 0, 0, 1, 14, 300), seas.farm("b", "w", 20_000, 0, 1, 14, 300)]
    given = (farms, {"w": seas.absorber(120)}, seas.record(2), spread_of(15))
    assert whole(seas.candidates(*given)).by_farm[1] < 0.9
    island = shapely.box(0.06, -0.2, 0.12, 0.2)
    assert whole(seas.candidates(*given, land=island)).by_farm[1] > 0.995


@pytest.mark.parametrize("seed", range(25))
def test_no_set_of_farms_absorbs_more_than_arrives(seed):
    """Greedy devices, some of which are held at their rating, face any way in any waves.

    What arrives is the wave power times the width of the farms' hull, across each direction.
    """
    random = np.random.default_rng(seed)
    spread, direction = random.choice([5, 15, 30]), 5 * random.integers(72)
    devices = {
        "a": seas.absorber(random.uniform(20, 400)),
        "b": seas.absorber(random.uniform(100, 900), random.uniform(500, 5000)),
    }
    farms = [
        seas.farm(
            f"s{number}",
            *("a", *random.uniform(-2000, 2000, 2))
            if number % 2
            else ("b", *random.normal(0, 900, 2)),
            *random.integers([1, 3], [7, 25]),
            150 if number % 2 else 250,
            5 * round(random.normal(direction, 40) / 5) % 360,
        )
        for number in range(random.integers(2, 14))
    ]
    candidates = seas.candidates(
        farms, devices, seas.record(2, direction=direction), spread_of(spread)
    )
    undisturbed = (candidates.table.aep * candidates.table.n_devices).to_numpy() / 8.766 / 0.8
    absorbed = undisturbed @ whole(candidates).by_farm

    ends = candidates.sea.layouts.rows(
        candidates.sea.layout, candidates.table.n_devices.to_numpy()
    ).ends
    across = ends.reshape(-1, 2) @ [np.cos(np.radians(DEGREES)), -np.sin(np.radians(DEGREES))]
    width = np.ptp(across, axis=0) @ seas.spread_about(direction, DEGREES, spread)
    # Wave power is that of all directions, of which a straight front meets this share.
    width /= np.abs(np.cos(np.radians(DEGREES))) @ seas.spread_about(0, DEGREES, spread)
    assert 0.2 * min(undisturbed.sum(), KW_PER_M * width) < absorbed
    assert absorbed <= 1.002 * KW_PER_M * width  # a shadow is a whole number of lanes wide


def test_waves_along_a_row_give_it_no_more_than_its_narrow_front():
    farms = [seas.farm("a", "w", 0, 0, 1, 50, 100, facing=0)]
    candidates = seas.candidates(farms, {"w": seas.absorber(40)}, seas.record(2), spread_of(10))
    front = 100 * np.abs(np.sin(np.radians(DEGREES))) @ seas.spread_about(0, DEGREES, 10)
    assert whole(candidates).by_farm.item() * 40 / 0.8 <= 1.02 * front


def test_a_row_narrower_than_a_lane_is_shaded_too():
    rows = Rows(np.arange(2), np.array([[0, -9e3, 0, 9e3], [500, -1, 500, 1.0]]), *np.ones((2, 2)))
    waves = np.tile(spreading(np.array([270.0]), 90, 10)[..., None], (2, 1, 1))
    met = energy_reaching_rows(
        rows, np.array([[0.5], [1]]), np.full(2, 270), waves, np.empty((0, 4))
    )
    assert met[0].ravel() == pytest.approx([1, 0.5], abs=0.005)
