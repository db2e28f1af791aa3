"""A hindcast against a buoy."""

import numpy as np
import pytest

from swellsite.validation.pairs import statistics


def test_validation_statistics():
    found = statistics(np.array([2, 2, 5, np.nan]), np.array([1, 2, 3, 9.0]))
    expected = [3, 3, 2, 1, (5 / 3) ** 0.5, (5 / 3) ** 0.5 / 2, 3**0.5 / 2]
    assert list(found.values()) == pytest.approx(expected)
