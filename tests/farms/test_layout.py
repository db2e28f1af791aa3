"""The papers' layout."""

import numpy as np
import pytest
from scipy.spatial.distance import pdist

from swellsite.farms.layout import aligned_with_square, fill_square
from swellsite.study.catalogue import bundled_names, load_devices

DEVICES = load_devices(bundled_names(), "test")


@pytest.mark.parametrize(
    ("name", "count", "least_gap"),
    [
        ("wave_dragon_1000", 2 * (11 + 11), np.hypot(228, 130)),
        ("wave_dragon_4000", 2 * (7 + 7), np.hypot(345, 130)),
        ("wavepiston_24", 84, 60),
        ("undigen_80", 2 * (74 + 74 + 74), 67.5),
        ("weptos_8", 3 * 6 + 3 * 5, 900),
        ("aquabuoy_250", 3 * (42 + 42), 120),
        ("rm3_286", 81, 600),
    ],
)
def test_the_cell_layout_fills_the_square(name, count, least_gap):
    positions, _ = fill_square(DEVICES[name].layout, 5000, 50)
    assert len(positions) == count
    assert pdist(positions).min() == pytest.approx(least_gap)
    assert np.abs(positions).max() <= 2500


def test_rows_lie_across_the_waves():
    east, north = aligned_with_square(np.array([[0.0, 100], [50, 0]]), 280)
    assert east == pytest.approx([100, 0], abs=1e-9)  # down-wave of a westerly is east
    assert np.abs(north) == pytest.approx([0, 50], abs=1e-9)
