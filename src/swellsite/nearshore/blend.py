"""Blend the sea states of a few hindcast cells into those of one point, in a compiled loop.

At each time step, each cell's sea state is looked up in that cell's transfer table, by linear
interpolation. The transformed energies are averaged with the cells' weights. The periods and the
direction are averaged in proportion to the energy that each cell contributes.
"""

from typing import Any

import numba
import numpy as np

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array
from swellsite.nearshore.points import DIRECTIONS
from swellsite.nearshore.transfer_tables import Spectra, Table

_CALM = 1e-10  # This is added to Hs², so that a flat calm keeps its period and direction.


def prepared(waves: dict[str, Array], spectra: Spectra) -> Array:
    """Return a cell's sea states as `blended` takes them, in six columns with a row per step.

    The columns are Hs², Te, Tp, and the fractional index along each of a transfer table's three
    axes. Hs² is NaN if any of the six is missing.
    """
    columns = np.column_stack(
        [waves["hs"] ** 2 + _CALM, waves["te"], waves["tp"], *spectra.node_positions(waves)]
    )
    columns[~np.isfinite(columns).all(axis=1), 0] = np.nan
    return columns.astype("f4", copy=False)


def blended(
    cell_waves: Array, rows: Array, weights: Array, tables: list[Table], with_direction: bool
) -> dict[str, Array]:
    """Return the Hs, Te, Tp and, if asked, the direction at one point, blended from its cells.

    `cell_waves` holds the output of `prepared` for many cells, and `rows` picks the point's cells
    from it. `weights` are by picked cell and offshore direction, and `tables` has one transfer
    table for each picked cell. A step is missing if the first of the `rows` lacks it.
    """
    moments = []
    for energy, period, turn in tables:
        angle = turn + np.radians(DIRECTIONS, dtype="f4")
        moments.append([energy, energy * period, energy * np.sin(angle), energy * np.cos(angle)])
    # Extra nodes at the end of each axis save the loop a bounds check. Those of the direction
    # also close the circle.
    nodes = np.pad(
        np.moveaxis(np.array(moments, "f4"), 1, -1),
        [(0, 0), (0, 1), (0, 1), (0, 2), (0, 0)],
        "wrap",
    )
    hs, te, tp, east, north = output = np.empty((5, cell_waves.shape[1]), "f4")
    _blend(
        cell_waves,
        rows.astype("i8"),
        np.pad(weights.astype("f4"), [(0, 0), (0, 2)], "wrap"),
        np.ascontiguousarray(nodes),
        output,
    )
    waves = {"hs": hs, "te": te, "tp": tp}
    if with_direction:
        waves["direction"] = np.degrees(np.arctan2(-east, -north)) + np.float32(180)
    return waves


def load() -> None:
    """Load the blending loop from Numba's cache, or compile it."""
    blended(
        np.zeros((1, 0, 6), "f4"),
        np.zeros(1),
        np.ones((1, len(DIRECTIONS))),
        [Table(*np.ones((3, 1, 1, len(DIRECTIONS))))],
        False,
    )


@compiled(error_model="numpy", fastmath={"contract"})
def _blend(waves: Array, rows: Array, weights: Array, nodes: Array, output: Array) -> None:
    """Fill `output` with Hs, Te, Tp and the east and north parts of the direction, by step.

    `nodes` holds four moments for each cell at each node of its transfer table. For speed, the
    indices are unsigned and no array is sliced within the loops.
    """
    zero, one, index = np.float32(0), np.float32(1), np.uint64
    flat, (_, spreads, periods, directions, _) = nodes.reshape(-1, 4), nodes.shape
    for step in range(waves.shape[1]):
        weight = energy = te = tp = east = north = zero
        for k in range(len(rows)):
            row = index(rows[k])
            if np.isnan(waves[row, step, 0]):
                if k == 0:
                    break
                continue
            s, p, d = int(waves[row, step, 3]), int(waves[row, step, 4]), int(waves[row, step, 5])
            wider = waves[row, step, 3] - np.float32(s)
            longer = waves[row, step, 4] - np.float32(p)
            veered = waves[row, step, 5] - np.float32(d)
            node = ((k * spreads + s) * periods + p) * directions + d
            share = weights[k, index(d)] + veered * (
                weights[k, index(d + 1)] - weights[k, index(d)]
            )
            weighted_energy = share * waves[row, step, 0]
            cell_energy, cell_period, cell_east, cell_north = _bilinear(
                flat, node, directions, longer, veered, weighted_energy * (one - wider)
            )
            if wider > 0:
                node += periods * directions
                wide = _bilinear(flat, node, directions, longer, veered, weighted_energy * wider)
                cell_energy, cell_period, cell_east, cell_north = (
                    cell_energy + wide[0],
                    cell_period + wide[1],
                    cell_east + wide[2],
                    cell_north + wide[3],
                )
            weight, energy, east, north = (
                weight + share,
                energy + cell_energy,
                east + cell_east,
                north + cell_north,
            )
            te, tp = te + cell_period * waves[row, step, 1], tp + cell_energy * waves[row, step, 2]
        output[0, step] = np.sqrt(energy / weight)
        output[1, step], output[2, step] = te / energy, tp / energy
        output[3, step], output[4, step] = east / energy, north / energy


@numba.njit(inline="always")
def _bilinear(flat: Array, node: int, width: int, up: Any, right: Any, factor: Any) -> Any:
    """Interpolate the four moments between a node and its three neighbours, times `factor`.

    `flat` is a flattened table with `width` nodes in a row. `up` and `right` are the fractions of
    the way to the next row and the next column.
    """
    i, j, m, n = (
        np.uint64(node),
        np.uint64(node + 1),
        np.uint64(node + width),
        np.uint64(node + width + 1),
    )
    upper = factor * up
    b, d = (factor - upper) * right, upper * right
    a, c = factor - upper - b, upper - d
    return (
        a * flat[i, 0] + b * flat[j, 0] + c * flat[m, 0] + d * flat[n, 0],
        a * flat[i, 1] + b * flat[j, 1] + c * flat[m, 1] + d * flat[n, 1],
        a * flat[i, 2] + b * flat[j, 2] + c * flat[m, 2] + d * flat[n, 2],
        a * flat[i, 3] + b * flat[j, 3] + c * flat[m, 3] + d * flat[n, 3],
    )
