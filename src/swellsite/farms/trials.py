"""The compiled search among the trial positions of a farm."""

import numpy as np

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array


@compiled()
def best_trial(
    across: Array,
    down: Array,
    block: Array,
    direction: float,
    reach: float,
    side_m: float,
    usable: Array,
) -> tuple[int, Array]:
    """The first of the trials that fit the most devices and use every block; and which fit.

    `across` and `down` are by trial and device, as `layout.turned` takes them. A device fits
    within `reach` of the square's centre, on a pixel of it that is `usable`.
    """
    sine, cosine = np.sin(np.radians(direction)), np.cos(np.radians(direction))
    fits, counts = np.zeros(across.shape, np.bool_), np.zeros(block[-1] + 1, np.int64)
    best, most = 0, 0
    for trial in range(len(across)):
        counts[:] = 0
        for at in range(len(block)):
            east = across[trial, at] * cosine - down[trial, at] * sine
            north = -across[trial, at] * sine - down[trial, at] * cosine
            if abs(east) <= reach and abs(north) <= reach:
                row, column = (
                    (north / side_m + 0.5) * len(usable),
                    (east / side_m + 0.5) * len(usable),
                )
                fits[trial, at] = usable[int(row), int(column)]
                counts[block[at]] += fits[trial, at]
        if counts.min() and counts.sum() > most:
            best, most = trial, counts.sum()
    return best, fits[best]


def load() -> None:
    """Load the loop from Numba's cache, or compile it."""
    one = np.zeros((1, 1), "f4")
    best_trial(one, one, np.zeros(1, int), 0.0, 0.0, 1.0, np.ones((1, 1), bool))
