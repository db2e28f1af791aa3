"""Quantile mapping, on heights whose true mapping is known."""

import numpy as np
import pytest

from swellsite.core.cells import on_sphere
from swellsite.nearshore.correction import Factors, factors, left_out

MODEL = np.random.default_rng(0).lognormal(0.5, 0.4, 20_000)


def test_a_power_law_is_recovered_and_its_ratio_is_held_beyond_the_data():
    found = factors(MODEL, MODEL**1.1, np.array([1, 2, 4, 30, 90]))
    assert found[:3] == pytest.approx(np.array([1, 2, 4]) ** 0.1, rel=1e-3)
    assert found[3] == found[4] == pytest.approx(np.quantile(MODEL, 0.999) ** 0.1)


def test_only_paired_steps_count_and_too_few_give_nothing():
    buoy = np.where(MODEL > 1.5, 1.2 * MODEL, np.nan)
    assert factors(MODEL, buoy, MODEL) == pytest.approx(1.2)
    assert np.isnan(factors(MODEL[:400], MODEL[:400], MODEL)).all()


def test_a_year_is_judged_without_its_own_measurements():
    year = np.repeat([2001, 2002], 10_000)
    found = left_out(MODEL, MODEL * np.where(year == 2001, 2, 3), year)
    assert found == pytest.approx(np.where(year == 2001, 3, 2))


def test_a_buoys_factor_fades_with_distance_and_buoys_share():
    one = Factors(on_sphere(np.array([180.0]), np.zeros(1)), np.array([[1.4]]), 111.195)
    found = [one.at(lon, 0)[0] for lon in (-180, -179.5, 179.5, 179, 170)]
    assert found == pytest.approx([1.4, 1.2, 1.2, 1, 1], abs=1e-3)
    two = Factors(on_sphere(np.zeros(2), np.zeros(2)), np.array([[1.4], [1.2]]), 50)
    assert two.at(0, 0) == pytest.approx(1.3)
