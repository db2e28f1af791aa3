"""The compiled loop that turns the sea states of a few cells into those of one place."""

from typing import Any

import numba
import numpy as np

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array
from swellsite.nearshore.points import DIRECTIONS
from swellsite.nearshore.tables import Spectra, Table

_CALM = 1e-10  # is added to Hs², so that a flat calm keeps its period and direction


def prepared(waves: dict[str, Array], spectra: Spectra) -> Array:
    """By step: Hs², Te, Tp, and the place along each axis of a table. Hs² is NaN if any is."""
    found = np.column_stack(
        [waves["hs"] ** 2 + _CALM, waves["te"], waves["tp"], *spectra.places(waves)]
    )
    found[~np.isfinite(found).all(axis=1), 0] = np.nan
    return found.astype("f4", copy=False)


def blended(
    cells: Array, rows: Array, weights: Array, tables: list[Table], with_direction: bool
) -> dict[str, Array]:
    """`cells` are `prepared`, and `weights` are by row and direction.

    A step is missing if the first of the `rows` lacks it."""
    moments = []
    for energy, period, turn in tables:
        angle = turn + np.radians(DIRECTIONS, dtype="f4")
        moments.append([energy, energy * period, energy * np.sin(angle), energy * np.cos(angle)])
    # One more node along each axis spares the loop a test. That of the direction closes the circle.
    nodes = np.pad(
        np.moveaxis(np.array(moments, "f4"), 1, -1),
        [(0, 0), (0, 1), (0, 1), (0, 2), (0, 0)],
        "wrap",
    )
    hs, te, tp, east, north = found = np.empty((5, cells.shape[1]), "f4")
    _blend(
        cells,
        rows.astype("i8"),
        np.pad(weights.astype("f4"), [(0, 0), (0, 2)], "wrap"),
        np.ascontiguousarray(nodes),
        found,
    )
    waves = {"hs": hs, "te": te, "tp": tp}
    if with_direction:
        waves["direction"] = np.degrees(np.arctan2(-east, -north)) + np.float32(180)
    return waves


def load() -> None:
    """Load the loop from Numba's cache, or compile it."""
    blended(
        np.zeros((1, 0, 6), "f4"),
        np.zeros(1),
        np.ones((1, len(DIRECTIONS))),
        [Table(*np.ones((3, 1, 1, len(DIRECTIONS))))],
        False,
    )


@compiled(error_model="numpy", fastmath={"contract"})
def _blend(cells: Array, rows: Array, weights: Array, nodes: Array, found: Array) -> None:
    """Indices are unsigned, and no array is sliced within the loops, for speed."""
    zero, one, index = np.float32(0), np.float32(1), np.uint64
    flat, (_, spreads, periods, directions, _) = nodes.reshape(-1, 4), nodes.shape
    for step in range(cells.shape[1]):
        weight = energy = te = tp = east = north = zero
        for k in range(len(rows)):
            row = index(rows[k])
            if np.isnan(cells[row, step, 0]):
                if k == 0:
                    break
                continue
            s, p, d = int(cells[row, step, 3]), int(cells[row, step, 4]), int(cells[row, step, 5])
            wider = cells[row, step, 3] - np.float32(s)
            longer = cells[row, step, 4] - np.float32(p)
            veered = cells[row, step, 5] - np.float32(d)
            at = ((k * spreads + s) * periods + p) * directions + d
            share = weights[k, index(d)] + veered * (
                weights[k, index(d + 1)] - weights[k, index(d)]
            )
            own = share * cells[row, step, 0]
            a, b, c, e = _bilinear(flat, at, directions, longer, veered, own * (one - wider))
            if wider > 0:
                at += periods * directions
                more = _bilinear(flat, at, directions, longer, veered, own * wider)
                a, b, c, e = a + more[0], b + more[1], c + more[2], e + more[3]
            weight, energy, east, north = weight + share, energy + a, east + c, north + e
            te, tp = te + b * cells[row, step, 1], tp + a * cells[row, step, 2]
        found[0, step] = np.sqrt(energy / weight)
        found[1, step], found[2, step] = te / energy, tp / energy
        found[3, step], found[4, step] = east / energy, north / energy


@numba.njit(inline="always")
def _bilinear(flat: Array, at: int, width: int, up: Any, right: Any, factor: Any) -> Any:
    """The four moments between a node and its three neighbours, times a factor."""
    i, j, m, n = np.uint64(at), np.uint64(at + 1), np.uint64(at + width), np.uint64(at + width + 1)
    upper = factor * up
    b, d = (factor - upper) * right, upper * right
    a, c = factor - upper - b, upper - d
    return (
        a * flat[i, 0] + b * flat[j, 0] + c * flat[m, 0] + d * flat[n, 0],
        a * flat[i, 1] + b * flat[j, 1] + c * flat[m, 1] + d * flat[n, 1],
        a * flat[i, 2] + b * flat[j, 2] + c * flat[m, 2] + d * flat[n, 2],
        a * flat[i, 3] + b * flat[j, 3] + c * flat[m, 3] + d * flat[n, 3],
    )
