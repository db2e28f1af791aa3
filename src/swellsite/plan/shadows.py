"""The shadows that rows of devices cast, followed down-wave in narrow lanes from each direction.

For each direction, the sea is cut into parallel lanes that start with all their energy. The rows
are visited from up-wave to down-wave. Each row meets the mean energy of the lanes that it crosses
and takes its share out of them, so what it absorbs cannot reach another. The directions are then
summed, weighted by their shares of the wave energy.
"""

from typing import NamedTuple

import numpy as np

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array
from swellsite.nearshore.transfer_tables import cos_2s
from swellsite.plan.device_rows import Rows

SHADOW_REACH_M = 60_000  # Islands whose sites all lie further apart never shade each other.
# A lane has the least of these widths that needs no more than about so many lanes.
_LANES_M = (5, 10, 20, 40, 80, 150)
_LANES_ACROSS_ROWS, _LANES_ACROSS_SEA = 10_000, 2000
_FEW_ROWS = 200
# A direction is skipped if it brings a farm less than this share of its waves per degree.
_NEGLIGIBLE_SHARE = 2e-4


class Obstacles(NamedTuple):
    """Rows of other islands, which cast shadows but whose own energy is not asked for."""

    ends: Array  # as in `Rows`
    passes: Array  # by row and class of sea state: the share of the energy that it lets through
    coast: Array  # the pieces of coast that may lie between them and the island's own


def spreading(from_degrees: Array, count: int, spread_degrees: float) -> Array:
    """Return the share of wave energy in each of `count` equal sectors, for each mean direction.

    The spreading is cos^2s, with the directional spread `spread_degrees`.
    """
    fine = 360 * (np.arange(10 * count) - 4.5) / (10 * count)
    shares = cos_2s(from_degrees[:, None] - fine, spread_degrees).reshape(-1, count, 10).sum(axis=2)
    return np.asarray(shares / shares.sum(axis=1, keepdims=True))


def energy_reaching_rows(
    rows: Rows,
    passes: Array,
    facing: Array,
    waves: Array,
    coast: Array | None = None,
    obstacles: Obstacles | None = None,
) -> Array:
    """Return the shares of the undisturbed wave energy, and of its flux, that reach each row.

    Both are by row and class of sea state. The flux is what crosses the row, for which waves that
    come at a slant count less.

    `passes` is the share that each row lets through, by class. `facing` is the direction that each
    farm faces, in degrees. `waves` is the share of the energy by farm, sector and class. No shadow
    crosses the `coast`. If that is None, each farm stands alone. The `obstacles` shade the rows
    too, but do not affect where the lanes lie.
    """
    if not len(rows.farm):
        return np.ones((2, *passes.shape), "f4")
    pieces = [rows.ends] if coast is None else [rows.ends, coast]
    island_pieces = sum(map(len, pieces))
    if obstacles:
        pieces += [obstacles.coast, obstacles.ends]
    ends = np.concatenate(pieces)
    group = np.append(rows.farm, len(facing) + np.arange(len(ends) - len(rows.farm)))
    first = np.searchsorted(group, np.arange(group[-1] + 2))
    middles = np.add.reduceat(ends[:, :2] + ends[:, 2:], first[:-1]) / np.diff(first)[:, None] / 2
    # The lanes stay where they are when a plan changes a little, so that its energy does too.
    origin = middles[: group[island_pieces - 1] + 1].mean(axis=0).round(-4)
    ends = ends - np.tile(middles[group] if coast is None else origin, 2)
    reach_m = np.hypot(*ends[:island_pieces].reshape(-1, 2).T).max()
    length = np.hypot(*(rows.ends[:, 2:] - rows.ends[:, :2]).T).sum()
    least_lane_m = max(length / _LANES_ACROSS_ROWS, 2 * reach_m / _LANES_ACROSS_SEA)
    lane_m = _LANES_M[np.searchsorted(_LANES_M[:-1], least_lane_m)]
    if coast is not None and len(rows.farm) <= _FEW_ROWS:
        # Use five times as many directions, or a distant shadow would fall as a few beams.
        waves = np.roll(waves.repeat(5, axis=1), -2, axis=1) / 5
    is_followed = waves.mean(axis=2) * waves.shape[1] / 360 > _NEGLIGIBLE_SHARE
    is_followed |= is_followed.any(axis=0) & (coast is not None)
    waves = waves * is_followed[..., None]
    waves /= waves.sum(axis=1, keepdims=True).clip(1e-9)
    shade = _shade(
        ends / lane_m,
        first,
        middles,
        np.radians(facing),
        np.ascontiguousarray(passes, "f4"),
        np.ascontiguousarray(obstacles.passes if obstacles else passes[:0], "f4"),
        np.ascontiguousarray(waves, "f4"),
        is_followed,
        int(reach_m / lane_m) + 2,
        coast is None,
    )
    angles = np.linspace(0, 2 * np.pi, waves.shape[1], endpoint=False) - np.radians(facing)[:, None]
    flux = (np.abs(np.cos(angles, dtype="f4"))[:, None] @ waves)[rows.farm, 0]
    shade[1] /= flux.clip(1e-9)
    return np.asarray(1 - shade).clip(0, 1)


@compiled(fastmath=True)
def _shade(
    ends: Array,
    first: Array,
    middles: Array,
    facing: Array,
    passes: Array,
    obstacles_pass: Array,
    waves: Array,
    is_followed: Array,
    reach: int,
    alone: bool,
) -> Array:
    """Follow the lanes, and return the shares of energy and of flux that each row loses to shade.

    Lengths are in lanes. The groups of rows are the farms, then each piece of the coast, and then
    each obstacle. `first` holds the index of each group's first row in `ends`.
    """
    farm_rows, first_obstacle = len(passes), len(ends) - len(obstacles_pass)
    farms, sectors, classes = waves.shape
    shade = np.zeros((2, len(passes), classes), np.float32)
    lanes, met = np.empty((2 * reach + 1, classes), np.float32), np.empty(classes, np.float32)
    through, down = np.empty(classes, np.float32), np.empty(len(middles))
    for sector in range(sectors):
        if not is_followed[:, sector].any():
            continue
        angle = 2 * np.pi * sector / sectors
        sine, cosine = np.sin(angle), np.cos(angle)
        for group in range(len(down)):
            down[group] = -middles[group, 0] * sine - middles[group, 1] * cosine
        across = ends[:, 0] * cosine - ends[:, 1] * sine, ends[:, 2] * cosine - ends[:, 3] * sine
        # Only the lanes that lead to a farm are followed.
        first_lane = int(reach + min(across[0][:farm_rows].min(), across[1][:farm_rows].min()))
        end_lane = int(reach + max(across[0][:farm_rows].max(), across[1][:farm_rows].max())) + 2
        lanes[first_lane:end_lane] = 1
        # Coast and obstacles are skipped if they lie beside those lanes, or behind every farm.
        groups, count, last_farm_down = np.empty(len(down), np.int64), 0, down[:farms].max()
        for group in range(len(down)):
            end_a, end_b = reach + across[0][first[group]], reach + across[1][first[group]]
            is_in_lanes = max(end_a, end_b) >= first_lane and min(end_a, end_b) <= end_lane
            if group < farms or (is_in_lanes and down[group] <= last_farm_down):
                groups[count] = group
                count += 1
        for group in groups[np.argsort(down[groups[:count]])]:
            start, stop = first[group], first[group + 1]
            if alone:
                if stop - start == 1 or not is_followed[group, sector]:
                    continue
                lanes[:] = 1
            incidence = np.float32(np.cos(angle - facing[group]) if group < farms else 1)
            for step in range(stop - start):
                row = stop - 1 - step if incidence < 0 else start + step
                end_a, end_b = reach + across[0][row], reach + across[1][row]
                low, high = int(min(end_a, end_b) + 0.5), int(max(end_a, end_b) + 0.5)
                if group >= farms:
                    for lane in range(max(low, first_lane), min(high, end_lane)):
                        if row < first_obstacle:  # No shadow crosses the coast.
                            for c in range(classes):
                                lanes[lane, c] = 1
                        else:
                            for c in range(classes):
                                lanes[lane, c] *= obstacles_pass[row - first_obstacle, c]
                    continue
                for c in range(classes):
                    met[c] = lanes[low, c] if low == high else 0
                    through[c] = passes[row, c]
                for lane in range(np.uint32(low), np.uint32(high)):
                    for c in range(classes):
                        met[c] += lanes[lane, c]
                        lanes[lane, c] *= through[c]
                lane_weight = np.float32(1 / max(1, high - low))
                for c in range(classes):
                    lost = waves[group, sector, c] * (np.float32(1) - met[c] * lane_weight)
                    shade[0, row, c] += lost
                    shade[1, row, c] += lost * abs(incidence)
    return shade


def load() -> None:
    """Load the compiled loop from Numba's cache, or compile it."""
    row = Rows(np.zeros(1, int), np.array([[0.0, 0, 1, 1]]), np.ones(1, int), np.zeros(1, int))
    energy_reaching_rows(row, np.ones((1, 1)), np.zeros(1), np.ones((1, 1, 1)))
