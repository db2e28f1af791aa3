"""The `cell` layout, which fills a site's square with devices (Del Río-Gamero et al. 2024).

The spacings and the rotation towards the waves are shared with the `fitted` layout.
"""

import numpy as np

from swellsite.core.conventions import Array
from swellsite.study.settings.device import Layout


def spacings(layout: Layout, depth_m: float) -> tuple[float, float]:
    """Return the distances in metres between neighbours in a row, and between rows."""
    spacing = layout.spacing_m + layout.spacing_per_depth * depth_m
    return spacing, (layout.row_spacing_m or spacing)


def fill_square(layout: Layout, side_m: float, depth_m: float) -> tuple[Array, Array]:
    """Return the positions of as many devices as fit in a square, and each device's block.

    A position is in metres from the centre: first across the waves, then down-wave.
    """
    width = layout.width_m
    spacing, row_spacing = spacings(layout, depth_m)
    length = side_m - layout.length_m
    rows = min((layout.rows or np.inf), _count_along_line(length, row_spacing))
    blocks, block_spacing = 1.0, 0.0
    if layout.wake_m:
        block_length = (rows - 1) * row_spacing
        block_spacing = block_length + layout.wake_m
        blocks = min(
            (layout.most_blocks or np.inf), _count_along_line(length - block_length, block_spacing)
        )

    positions = [np.empty((0, 3))]
    for block in range(int(blocks)):
        for row in range(int(rows)):
            shift = spacing / 2 * (row % 2) * layout.staggered
            across = shift + spacing * np.arange(_count_along_line(side_m - width - shift, spacing))
            down = np.full(len(across), block * block_spacing + row * row_spacing)
            positions.append(np.column_stack([across, down, np.full(len(across), block)]))
    devices = np.concatenate(positions)
    middle = (
        devices[:, :2].min(axis=0, initial=np.inf) + devices[:, :2].max(axis=0, initial=0)
    ) / 2
    return devices[:, :2] - middle, devices[:, 2].astype(int)


def _count_along_line(length: float, spacing: float) -> int:
    """Return how many points fit along a line of this length, at this spacing."""
    return max(0, int(np.floor(length / spacing + 1e-9)) + 1)


def nearest_side(direction: float | Array) -> Array:
    """Round a wave direction to a multiple of 90°, the bearing of a square's nearest side."""
    return np.asarray(90 * np.round(direction / 90))


def aligned_with_square(positions: Array, direction: float) -> tuple[Array, Array]:
    """Turn a layout so that its rows lie along the side of the square that best faces the waves.

    `positions` are as from `fill_square`. The result is in metres east and north of the centre.
    """
    return to_east_north(positions[:, 0], positions[:, 1], float(nearest_side(direction)))


def to_east_north(across: Array, down: Array, direction: float) -> tuple[Array, Array]:
    """Convert metres across the waves and down-wave into metres east and north.

    `direction` is where the waves come from, in degrees clockwise from north.
    """
    sine, cosine = np.sin(np.radians(direction)), np.cos(np.radians(direction))
    return across * cosine - down * sine, -across * sine - down * cosine
