"""Linear wave theory at any depth: the dispersion relation, group velocity and wave power.

The dispersion relation ω² = g k tanh(kh) links the angular frequency ω, the wave number k and the
depth h. Its solution kh depends only on ω √(h/g), which this module calls `shallowness` (a small
value means shallow water). So one table of the group velocity serves all depths and periods.
"""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from swellsite.core.conventions import Array

# Beyond this value of ω √(h/g), the group velocity is that of deep water to within 1e-15.
DEEP = 4.5
TABLE_SIZE = 8192


def relative_depth(shallowness: ArrayLike) -> Array:
    """Return kh, the wave number times the depth, for each value of ω √(h/g).

    tanh(kh) is the ratio of the phase speed to its value in deep water.
    """
    x = np.clip(shallowness, 1e-12, DEEP) ** 2
    kh = x / np.sqrt(np.tanh(x))
    for _ in range(5):  # Solve x = kh tanh(kh) by Newton's method. The first guess is within 5 %.
        tanh = np.tanh(kh)
        kh = kh - (kh * tanh - x) / (tanh + kh * (1 - tanh**2))
    return kh


def group_velocity_ratio(shallowness: ArrayLike) -> Array:
    """Return the group velocity divided by its deep-water value, for each value of ω √(h/g)."""
    kh = relative_depth(shallowness)
    return np.tanh(kh) * (1 + 2 * kh / np.sinh(2 * kh))


def deep_water_factor(density: float, gravity: float) -> float:
    """Return the factor that turns Hs² Te, in m² s, into the wave power in deep water, in kW/m."""
    return density * gravity**2 / (64 * np.pi) / 1000


def depth_scale(depth: ArrayLike, gravity: float) -> Array:
    """Return 2π √(h/g), in seconds, for a depth h in metres.

    Dividing it by a wave period gives ω √(h/g), the argument of `group_velocity_ratio`.
    """
    return 2 * np.pi * np.sqrt(np.asarray(depth, float) / gravity)


@cache
def ratio_table() -> Array:
    """Return a table of `group_velocity_ratio` at evenly spaced arguments from 0 to `DEEP`.

    Linear interpolation in the table has an error below 1e-7.
    """
    return group_velocity_ratio(np.linspace(0, DEEP, TABLE_SIZE + 1))


def wave_power(
    hs: ArrayLike, te: ArrayLike, depth: ArrayLike, density: float, gravity: float
) -> Array:
    """Return the wave power J = ρ g Hs² c_g / 16, in kW per metre of wave crest.

    `hs` and `depth` are in metres. The group velocity c_g is taken at the energy period `te`, in
    seconds. A depth of NaN means deep water.
    """
    deep_water_power = deep_water_factor(density, gravity) * np.square(hs) * np.asarray(te)
    position = np.fmin(depth_scale(depth, gravity) / np.asarray(te), DEEP) * (TABLE_SIZE / DEEP)
    below, table = np.minimum(position.astype(int), TABLE_SIZE - 1), ratio_table()
    return deep_water_power * (table.take(below) + (position - below) * np.diff(table).take(below))
