"""Linear wave theory at any depth."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from swellsite.core.conventions import Array

# Beyond this value of ω √(h/g), the group velocity is that of deep water to within 1e-15.
DEEP = 4.5
TABLE_SIZE = 8192


def relative_depth(shallowness: ArrayLike) -> Array:
    """kh, which depends on ω √(h/g) alone. Its tanh is the phase speed over that in deep water."""
    x = np.clip(shallowness, 1e-12, DEEP) ** 2
    kh = x / np.sqrt(np.tanh(x))
    for _ in range(5):  # Newton's method on x = kh tanh kh, from a start that is within 5 %
        tanh = np.tanh(kh)
        kh = kh - (kh * tanh - x) / (tanh + kh * (1 - tanh**2))
    return kh


def group_velocity_ratio(shallowness: ArrayLike) -> Array:
    """The group velocity over its deep-water value."""
    kh = relative_depth(shallowness)
    return np.tanh(kh) * (1 + 2 * kh / np.sinh(2 * kh))


def deep_water_factor(density: float, gravity: float) -> float:
    """Deep-water power in kW/m for each m² s of Hs² Te."""
    return density * gravity**2 / (64 * np.pi) / 1000


def depth_scale(depth: ArrayLike, gravity: float) -> Array:
    """2π √(h/g): divided by a period, it is the argument of `group_velocity_ratio`."""
    return 2 * np.pi * np.sqrt(np.asarray(depth, float) / gravity)


@cache
def ratio_table() -> Array:
    """`group_velocity_ratio` from 0 to `DEEP`. Interpolation in it errs by under 1e-7."""
    return group_velocity_ratio(np.linspace(0, DEEP, TABLE_SIZE + 1))


def wave_power(
    hs: ArrayLike, te: ArrayLike, depth: ArrayLike, density: float, gravity: float
) -> Array:
    """J = ρ g Hs² c_g / 16, in kW/m. A depth of NaN is deep water."""
    deep = deep_water_factor(density, gravity) * np.square(hs) * np.asarray(te)
    place = np.fmin(depth_scale(depth, gravity) / np.asarray(te), DEEP) * (TABLE_SIZE / DEEP)
    below, table = np.minimum(place.astype(int), TABLE_SIZE - 1), ratio_table()
    return deep * (table.take(below) + (place - below) * np.diff(table).take(below))
