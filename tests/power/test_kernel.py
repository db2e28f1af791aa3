"""The compiled sums against NumPy's, where the weights differ by step and by cell."""

import numpy as np
import pytest

from swellsite.core.dispersion import wave_power
from swellsite.power.kernel import Kernel
from swellsite.readers.waves.record import Block
from swellsite.study.settings.method import Method


@pytest.mark.parametrize(("columns", "workers"), [(1, 1), (200, 1), (200, 2)])
def test_sums_are_weighted_by_each_sea_states_own_hours(columns, workers):
    random, shape, method = np.random.default_rng(0), (96, 200), Method()
    ends = {"hs": (0.1, 7), "te": (4, 15), "tp": (4, 18), "direction": (0, 360)}
    waves = {name: random.uniform(*own, shape).astype("f4") for name, own in ends.items()}
    for values in waves.values():
        values[random.random(shape) < 0.1] = np.nan
    hours = random.choice([0.5, 1, 3], (4, columns))[random.integers(4, size=96)]
    hours, depth = np.broadcast_to(hours, shape), random.uniform(10, 300, 200)

    kernel, days = Kernel(depth, method, workers), []
    for steps in (slice(0, 48), slice(48, 96)):
        own = {name: values[steps] for name, values in waves.items()}
        days.append(kernel.add(Block(steps, np.arange(96)[steps] // 24, hours[steps], own)))
    found = kernel.take_totals()

    hs, te, tp, direction = (values.astype(float) for values in waves.values())
    power = wave_power(hs, te, depth, method.physics.density, method.physics.gravity)
    summed = {
        "hs_hours": hs > 0,
        "hs_square_sum": hs**2,
        "over_2m_hours": hs > 2,
        "power_sum": power,
        "te_sum": te + 0 * hs,
        "exploitable_hours": power >= 2,
        "tp_sum": tp,
        "east_sum": np.sin(np.radians(direction)),
    }
    for name, values in summed.items():
        np.testing.assert_allclose(found[name], np.nansum(values * hours, axis=0), 1e-9, 1e-4)
    np.testing.assert_allclose(found["power_min"], np.nanmin(power, axis=0), 1e-9)
    np.testing.assert_array_equal(np.concatenate(days), np.nanmax(hs.reshape(4, 24, -1), axis=1))
    np.testing.assert_array_equal(kernel.histogram.sum(axis=1), found["hs_hours"])
    assert not kernel.take_totals()["hs_hours"].any()
