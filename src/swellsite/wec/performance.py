"""A converter's power in each sea state."""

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
    """`direction`, if it is needed, is in degrees off the device's heading."""

    @property
    def needs(self) -> tuple[str, ...]:
        """The quantities that the power depends on."""

    def power_kw(self, waves: Mapping[str, Array]) -> Array:
        """The power in sea states that are all valid."""


@dataclass(frozen=True)
class MatrixPerformance:
    """A power matrix. Its outer edges lie half a step beyond the outer centres; then it is 0."""

    matrix: Matrix
    period: str  # te or tp
    lookup: str  # nearest or linear

    @property
    def needs(self) -> tuple[str, ...]:
        """The quantities that the power depends on."""
        return ("hs", self.period) + ("direction",) * (self.matrix.direction is not None)

    def power_kw(self, waves: Mapping[str, Array]) -> Array:
        """The power in sea states that are all valid."""
        axes = [(self.matrix.hs, waves["hs"]), (self.matrix.period, waves[self.period])]
        power_kw = self.matrix.power_kw
        if self.matrix.direction is not None:
            angles, at, off_heading = _round_the_compass(self.matrix.direction, waves["direction"])
            axes.append((angles, off_heading))
            power_kw = power_kw[..., at]
        padded = np.zeros(np.add(power_kw.shape, 2))
        padded[(slice(1, -1),) * power_kw.ndim] = power_kw
        if self.lookup == "nearest":
            flat = loops.flat_bins(*((values, edges_of(centres)) for centres, values in axes))
            return loops.looked_up(padded.ravel(), flat)
        bins = [loops.flat_bins((values, edges_of(centres))) for centres, values in axes]
        corners = [_neighbours(*axis, at) for axis, at in zip(axes, bins, strict=True)]
        power = np.zeros(len(waves["hs"]))
        for corner in product(*corners):
            indices, weights = zip(*corner, strict=True)
            power += padded[indices] * np.prod(weights, axis=0)
        return power


def _round_the_compass(angles: Array, direction: Array) -> tuple[Array, Array, Array]:
    """An axis of direction, the matrix's index for each of its values, and the waves on it.

    An axis with no negative angles is mirrored. One that goes all the way round is closed.
    """
    direction, at = 180 - (180 - direction) % 360, np.arange(len(angles))
    if angles[0] >= 0:
        return angles, at, np.abs(direction)
    if angles[0] + 360 - angles[-1] <= 1.001 * np.diff(angles).max():
        angles = np.concatenate([angles[-1:] - 360, angles, angles[:1] + 360])
        at = np.pad(at, 1, "wrap")
    return angles, at, direction


def edges_of(centres: Array) -> Array:
    """Midway between the centres, and half a step beyond the outer ones."""
    extended = np.pad(centres, 1, "reflect", reflect_type="odd")
    return (extended[1:] + extended[:-1]) / 2


def _neighbours(centres: Array, values: Array, bins: Array) -> list[tuple[Array, Array]]:
    """The padded index and the weight of the centre on each side, level in the outer half-bins."""
    place = np.interp(values, centres, np.arange(1.0, len(centres) + 1))
    below = place.astype(int)
    inside = (bins > 0) & (bins <= len(centres))
    return [(below, (below + 1 - place) * inside), (below + 1, (place - below) * inside)]


@dataclass(frozen=True)
class CaptureWidth:
    """A stand-in for a matrix: a width of deep-water wave front, up to the rating."""

    width_m: float
    rated_kw: float
    operating_hs_m: Sequence[float]
    directional: bool  # whether the width shrinks as cos² of the angle off the heading
    physics: Physics

    @property
    def needs(self) -> tuple[str, ...]:
        """The quantities that the power depends on."""
        return ("hs", "te", "direction") if self.directional else ("hs", "te")

    def power_kw(self, waves: Mapping[str, Array]) -> Array:
        """The power in sea states that are all valid."""
        hs, te = loops.as_floats(waves["hs"]), loops.as_floats(waves["te"])
        if self.directional:
            te = te * np.cos(waves["direction"] * (np.pi / 180)) ** 2
        factor = self.width_m * deep_water_factor(self.physics.density, self.physics.gravity)
        ends = float(just_below(self.operating_hs_m[0])), float(just_above(self.operating_hs_m[1]))
        return loops.captured(
            hs, te.astype(hs.dtype, copy=False), factor, float(self.rated_kw), *ends
        )
