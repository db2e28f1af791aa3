"""The `cell` layout: as many devices as fit a site's square (Del Río-Gamero et al. 2024)."""

import numpy as np

from swellsite.conventions import Array, Settings


def fill_square(layout: Settings, side_m: float, depth_m: float) -> Array:
    """Device centres in metres from the square's centre: across the waves, then down-wave."""
    width = layout.get("width_m", 0)
    spacing = layout["spacing_m"] + layout.get("spacing_per_depth", 0) * depth_m
    row_spacing = layout.get("row_spacing_m", spacing)
    length = side_m - layout.get("length_m", 0)
    rows = min(layout.get("rows", np.inf), _fitting(length, row_spacing))
    blocks, block_spacing = 1.0, 0.0
    if "wake_m" in layout:
        block_length = (rows - 1) * row_spacing
        block_spacing = block_length + layout["wake_m"]
        blocks = min(
            layout.get("most_blocks", np.inf), _fitting(length - block_length, block_spacing)
        )

    positions = [np.empty((0, 2))]
    for block in range(int(blocks)):
        for row in range(int(rows)):
            shift = spacing / 2 * (row % 2) * layout.get("staggered", False)
            across = shift + spacing * np.arange(_fitting(side_m - width - shift, spacing))
            down = np.full(len(across), block * block_spacing + row * row_spacing)
            positions.append(np.column_stack([across, down]))
    centres = np.concatenate(positions)
    return centres - (centres.min(axis=0) + centres.max(axis=0)) / 2 if len(centres) else centres


def _fitting(room: float, spacing: float) -> int:
    """How many points so far apart fit along a line."""
    return max(0, int(np.floor(room / spacing + 1e-9)) + 1)


def facing(positions: Array, direction: float) -> tuple[Array, Array]:
    """Metres east and north, with the rows along the side of the square nearest the waves."""
    angle = np.radians(90 * np.round(np.nan_to_num(direction) / 90))
    across, down = positions.T
    return (
        across * np.cos(angle) - down * np.sin(angle),
        -across * np.sin(angle) - down * np.cos(angle),
    )
