"""Compute a converter's power in each sea state, from a power matrix or a capture width."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Protocol

import numpy as np

from swellsite.core.conventions import Array, just_above, just_below
from swellsite.core.dispersion import deep_water_factor
from swellsite.readers.matrices import Matrix
from swellsite.study.settings.method.physics import Physics
from swellsite.wec import loops


class Performance(Protocol):
    """A model of a converter's power in each sea state.

    If it needs `direction`, that is in degrees off the device's heading.
    """

    @property
    def needs(self) -> tuple[str, ...]:
        """Return the names of the sea-state quantities that the power depends on."""

    def power_kw(self, waves: Mapping[str, Array]) -> Array:
        """Return the power in kW in each sea state. No sea state may have a missing value."""


@dataclass(frozen=True)
class MatrixPerformance:
    """A converter's power, looked up in its power matrix.

    The matrix's outer edges lie half a step beyond its outer centres. Outside them the power is 0.
    """

    matrix: Matrix
    period: str  # The matrix's period is "te" or "tp".
    lookup: str  # The lookup is "nearest" or "linear".

    @property
    def needs(self) -> tuple[str, ...]:
        """Return the names of the sea-state quantities that the power depends on."""
        return ("hs", self.period) + ("direction",) * (self.matrix.direction is not None)

    def power_kw(self, waves: Mapping[str, Array]) -> Array:
        """Return the power in kW in each sea state. No sea state may have a missing value."""
        axes = [(self.matrix.hs, waves["hs"]), (self.matrix.period, waves[self.period])]
        power_kw = self.matrix.power_kw
        if self.matrix.direction is not None:
            angles, angle_index, off_heading = _direction_axis(
                self.matrix.direction, waves["direction"]
            )
            axes.append((angles, off_heading))
            power_kw = power_kw[..., angle_index]
        padded = np.zeros(np.add(power_kw.shape, 2))
        padded[(slice(1, -1),) * power_kw.ndim] = power_kw
        if self.lookup == "nearest":
            flat = loops.flat_bins(*((values, edges_of(centres)) for centres, values in axes))
            return loops.look_up(padded.ravel(), flat)
        bins = [loops.flat_bins((values, edges_of(centres))) for centres, values in axes]
        corners = [
            _interpolation_weights(*axis, axis_bins)
            for axis, axis_bins in zip(axes, bins, strict=True)
        ]
        power = np.zeros(len(waves["hs"]))
        for corner in product(*corners):
            indices, weights = zip(*corner, strict=True)
            power += padded[indices] * np.prod(weights, axis=0)
        return power


def _direction_axis(angles: Array, direction: Array) -> tuple[Array, Array, Array]:
    """Prepare a power matrix's axis of direction for looking up waves from any direction.

    Return the axis in degrees, the matrix's index for each of its angles, and the wave directions
    as they lie on that axis. An axis with no negative angles is mirrored. One that goes all the way
    round the compass is closed, by repeating each end beyond the other.
    """
    direction, angle_index = 180 - (180 - direction) % 360, np.arange(len(angles))
    if angles[0] >= 0:
        return angles, angle_index, np.abs(direction)
    if angles[0] + 360 - angles[-1] <= 1.001 * np.diff(angles).max():
        angles = np.concatenate([angles[-1:] - 360, angles, angles[:1] + 360])
        angle_index = np.pad(angle_index, 1, "wrap")
    return angles, angle_index, direction


def edges_of(centres: Array) -> Array:
    """Return the bin edges, midway between the centres and half a step beyond the outer ones."""
    extended = np.pad(centres, 1, "reflect", reflect_type="odd")
    return (extended[1:] + extended[:-1]) / 2


def _interpolation_weights(centres: Array, values: Array, bins: Array) -> list[tuple[Array, Array]]:
    """Return the index and weight of the bin centre below each value, and of the one above it.

    They serve for linear interpolation in the padded matrix. The result is constant in the outer
    half of each outer bin, and both weights are 0 outside the matrix.
    """
    position = np.interp(values, centres, np.arange(1.0, len(centres) + 1))
    below = position.astype(int)
    inside = (bins > 0) & (bins <= len(centres))
    return [(below, (below + 1 - position) * inside), (below + 1, (position - below) * inside)]


@dataclass(frozen=True)
class CaptureWidth:
    """A simple model of a converter that has no power matrix.

    It yields the deep-water wave power of `width_m` metres of wave front, up to its rated power.
    """

    width_m: float
    rated_kw: float
    operating_hs_m: Sequence[float]
    # If this is true, the width shrinks as cos² of the angle off the heading.
    directional: bool
    physics: Physics

    @property
    def needs(self) -> tuple[str, ...]:
        """Return the names of the sea-state quantities that the power depends on."""
        return ("hs", "te", "direction") if self.directional else ("hs", "te")

    def power_kw(self, waves: Mapping[str, Array]) -> Array:
        """Return the power in kW in each sea state. No sea state may have a missing value."""
        hs, te = loops.as_floats(waves["hs"]), loops.as_floats(waves["te"])
        if self.directional:
            te = te * np.cos(waves["direction"] * (np.pi / 180)) ** 2
        factor = self.width_m * deep_water_factor(self.physics.density, self.physics.gravity)
        hs_limits = (
            float(just_below(self.operating_hs_m[0])),
            float(just_above(self.operating_hs_m[1])),
        )
        return loops.capture_width_power(
            hs, te.astype(hs.dtype, copy=False), factor, float(self.rated_kw), *hs_limits
        )
