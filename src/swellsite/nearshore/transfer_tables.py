"""Turn a point's response into a transfer table, which says what becomes of any sea state.

A response is by frequency and direction (see `rays`), but a hindcast gives only a few parameters of
each sea state. So a JONSWAP spectrum is assumed for each of a grid of offshore spreads, peak
periods and mean directions, which are the table's nodes. Integrating the response over each
spectrum gives the change in Hs², in Te and in the mean direction.
"""

from typing import NamedTuple

import numpy as np

from swellsite.core.conventions import Array
from swellsite.nearshore.points import DIRECTIONS, FREQUENCIES
from swellsite.study.settings.method.nearshore import Nearshore

PERIODS = np.geomspace(2.5, 25, 21)
_SPREADS = np.array([2, 5, 10, 15, 20, 25, 30, 40, 55, 80.0])
# This share of the energy reaches a point in full shadow, so that its waves have a direction.
_SHADOW_ENERGY = 1e-9


class Table(NamedTuple):
    """A transfer table, which says how a sea state changes on its way from offshore to a point.

    The last three axes of each array are the offshore spread, peak period and mean direction.
    """

    energy: Array  # the factor on Hs²
    period: Array  # the factor on Te
    turn: Array  # the change in the mean direction, in radians clockwise


def cos_2s(offset_degrees: Array, spread_degrees: Array | float) -> Array:
    """Return the wave energy at these angles from the mean direction, relative to its peak.

    The spreading is cos^2s, with the directional spread `spread_degrees`.
    """
    s = np.maximum(2 / np.radians(spread_degrees) ** 2 - 1, 0)
    return np.asarray((np.cos(np.radians(offset_degrees) / 2) ** 2) ** s)


class Spectra:
    """The JONSWAP spectra, with cos^2s spreading, that are assumed at the nodes of a table."""

    def __init__(self, settings: Nearshore, has_spread: bool) -> None:
        """Prepare the spectra's weights. Without `has_spread`, only the default spread is used."""
        self._floor, self._default_spread = settings.floor, settings.spread_degrees
        self.spreads = (
            np.union1d(_SPREADS, self._default_spread)
            if has_spread
            else np.array([self._default_spread])
        )
        self.shape = (len(self.spreads), len(PERIODS), len(DIRECTIONS))
        apart = DIRECTIONS[:, None] - DIRECTIONS
        self._spreading = _normalised(cos_2s(apart, self.spreads[:, None, None]), axis=1)

        # The response is smooth in frequency and the peak is not, so the response is interpolated.
        relative = np.geomspace(0.5, 10, 600)
        peak = np.exp(-0.5 * ((relative - 1) / np.where(relative < 1, 0.07, 0.09)) ** 2)
        energy = relative**-4 * np.exp(-1.25 * relative**-4) * settings.gamma**peak  # per unit ln f
        logs = np.log(relative / PERIODS[:, None])
        hat_functions = np.array(
            [
                np.interp(logs, np.log(FREQUENCIES), unit_vector)
                for unit_vector in np.eye(len(FREQUENCIES))
            ]
        )
        self._energy, self._period = (
            _normalised((hat_functions @ weights).T, axis=1)
            for weights in (energy, energy / relative)
        )

    def table(self, response: Array) -> Table:
        """Integrate a response, or several, over the spectra, and return the transfer table.

        If the response has only the energy moment, the table's `turn` is 0.
        """
        by_spread = response[..., None, :, :] @ self._spreading
        energy, *vector = np.moveaxis(self._energy @ by_spread, -4, 0)
        period = (self._period @ by_spread[..., 0, :, :, :] + _SHADOW_ENERGY) / (
            energy + _SHADOW_ENERGY
        )
        turn = np.zeros((), "f4")
        if vector:
            sine, cosine = (
                function(np.radians(DIRECTIONS, dtype="f4")) for function in (np.sin, np.cos)
            )
            east, north = vector
            turn = np.arctan2(
                east * cosine - north * sine, east * sine + north * cosine + _SHADOW_ENERGY
            )
        return Table(energy + _SHADOW_ENERGY, period, turn)

    def relative(self, point: Table, centre: Table, around: Table, frictionless: Table) -> Table:
        """Divide a point's table by that of a cell's centre, whose waves have met the coast too.

        The setting `floor` limits how much shelter is divided out, and so it is judged on the
        centre's `frictionless` table. All of the centre's friction is divided out, or a wide shelf
        would take its energy twice.

        A coarse hindcast knows nothing of an islet beside a centre. So a point gets more energy
        than the cell only as far as the shelter holds all `around` the centre. There the floor
        holds for friction too, so a cell on a shoal cannot give a point in deep water many times
        its waves.
        """
        trust = np.minimum(frictionless.energy / self._floor, 1)
        largest_gain = np.maximum(1, point.energy / np.maximum(around.energy, self._floor))
        energy = np.minimum(point.energy * (trust / centre.energy), largest_gain)
        period = point.period / (1 + trust * (centre.period - 1))
        return Table(energy, period, point.turn - trust * centre.turn)

    def node_positions(self, waves: dict[str, Array]) -> Array:
        """Return the fractional index of each sea state along each of a table's three axes.

        The index is NaN where the peak period or the direction is missing. A missing or impossible
        spread is replaced by the default.
        """
        positions = np.zeros((3, len(waves["tp"])), "f4")
        if len(self.spreads) > 1:
            spread = np.where(
                (waves["spread"] >= 1) & (waves["spread"] <= 90),
                waves["spread"],
                self._default_spread,
            )
            positions[0] = np.interp(spread, self.spreads, np.arange(len(self.spreads)))
        positions[1] = np.log(waves["tp"] / np.float32(PERIODS[0])) / np.log(
            PERIODS[1] / PERIODS[0]
        )
        positions[1] = positions[1].clip(0, len(PERIODS) - 1)
        positions[2] = waves["direction"] % 360 / (360 / len(DIRECTIONS))
        return positions


def _normalised(weights: Array, axis: int) -> Array:
    """Scale the weights so that they sum to 1 along an axis, and return them as float32.

    The smallest become 0, because numbers near the lower limit of float32 are slow to multiply.
    """
    return (weights / weights.sum(axis=axis, keepdims=True)).round(12).astype("f4")
