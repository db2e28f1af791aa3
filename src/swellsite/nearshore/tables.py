"""From a point's response to its table, by the offshore spread, peak period and direction."""

from typing import NamedTuple

import numpy as np

from swellsite.core.conventions import Array
from swellsite.nearshore.points import DIRECTIONS, FREQUENCIES
from swellsite.study.settings.method.nearshore import Nearshore

PERIODS = np.geomspace(2.5, 25, 21)
_SPREADS = np.array([2, 5, 10, 15, 20, 25, 30, 40, 55, 80.0])
_NOTHING = 1e-9  # of the energy: what reaches a point in full shadow, so that it has a direction


class Table(NamedTuple):
    """What becomes of a sea state. The last axes are the spread, the period and the direction."""

    energy: Array  # the factor on Hs²
    period: Array  # the factor on Te
    turn: Array  # of the mean direction, in radians clockwise


class Spectra:
    """JONSWAP spectra with cos^2s spreading, at each node of a table."""

    def __init__(self, settings: Nearshore, has_spread: bool) -> None:
        self._floor, self._usual = settings.floor, settings.spread_degrees
        self.spreads = np.union1d(_SPREADS, self._usual) if has_spread else np.array([self._usual])
        self.shape = (len(self.spreads), len(PERIODS), len(DIRECTIONS))
        apart = np.radians(DIRECTIONS[:, None] - DIRECTIONS)
        s = 2 / np.radians(self.spreads)[:, None, None] ** 2 - 1
        spreading = np.cos(apart / 2) ** 2
        self._spreading = _shares(spreading**s, axis=1)

        # The response is smooth in frequency and the peak is not, so the response is interpolated.
        relative = np.geomspace(0.5, 10, 600)
        peak = np.exp(-0.5 * ((relative - 1) / np.where(relative < 1, 0.07, 0.09)) ** 2)
        energy = relative**-4 * np.exp(-1.25 * relative**-4) * settings.gamma**peak  # by ln f
        logs = np.log(relative / PERIODS[:, None])
        hats = np.array(
            [np.interp(logs, np.log(FREQUENCIES), own) for own in np.eye(len(FREQUENCIES))]
        )
        self._energy, self._period = (
            _shares((hats @ weights).T, axis=1) for weights in (energy, energy / relative)
        )

    def table(self, response: Array) -> Table:
        """Of a response, or of several. One with just the moment of energy has no turn."""
        spread = response[..., None, :, :] @ self._spreading
        energy, *vector = np.moveaxis(self._energy @ spread, -4, 0)
        period = (self._period @ spread[..., 0, :, :, :] + _NOTHING) / (energy + _NOTHING)
        turn = np.zeros((), "f4")
        if vector:
            sine, cosine = (f(np.radians(DIRECTIONS, dtype="f4")) for f in (np.sin, np.cos))
            east, north = vector
            turn = np.arctan2(east * cosine - north * sine, east * sine + north * cosine + _NOTHING)
        return Table(energy + _NOTHING, period, turn)

    def relative(self, own: Table, centre: Table, around: Table, frictionless: Table) -> Table:
        """Divide a table by that of a cell's centre, whose waves have met the same coast already.

        The floor limits how much shelter is divided out, and so it is judged on the centre's
        `frictionless` table. All of the centre's friction is divided out, or a wide shelf would
        take its energy twice.

        A coarse hindcast knows nothing of an islet beside a centre. So a point gets more than the
        cell only as far as the shelter holds all `around` the centre. There the floor holds for
        friction too, so a cell on a shoal cannot give a point in deep water many times its waves.
        """
        trust = np.minimum(frictionless.energy / self._floor, 1)
        most = np.maximum(1, own.energy / np.maximum(around.energy, self._floor))
        energy = np.minimum(own.energy * (trust / centre.energy), most)
        period = own.period / (1 + trust * (centre.period - 1))
        return Table(energy, period, own.turn - trust * centre.turn)

    def places(self, waves: dict[str, Array]) -> Array:
        """Where sea states lie along each of a table's axes, in nodes. NaN if they lack one."""
        found = np.zeros((3, len(waves["tp"])), "f4")
        if len(self.spreads) > 1:
            spread = np.where(
                (waves["spread"] >= 1) & (waves["spread"] <= 90), waves["spread"], self._usual
            )
            found[0] = np.interp(spread, self.spreads, np.arange(len(self.spreads)))
        found[1] = np.log(waves["tp"] / np.float32(PERIODS[0])) / np.log(PERIODS[1] / PERIODS[0])
        found[1] = found[1].clip(0, len(PERIODS) - 1)
        found[2] = waves["direction"] % 360 / (360 / len(DIRECTIONS))
        return found


def _shares(weights: Array, axis: int) -> Array:
    """The smallest become 0, since numbers near the end of float32 are slow to multiply."""
    return (weights / weights.sum(axis=axis, keepdims=True)).round(12).astype("f4")
