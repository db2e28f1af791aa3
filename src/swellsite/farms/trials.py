"""The compiled loop that finds the best trial position of a farm, for the `fitted` layout."""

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
    """Return the number of the trial position that fits the most devices, and which of them fit.

    A trial counts only if each block has a device that fits, and the first of equal trials wins.
    `across` and `down` are metres by trial and device, as `layout.to_east_north` takes them. A
    device fits if it lies within `reach` metres of the square's centre along both sides, on a pixel
    that is `usable`.
    """
    sine, cosine = np.sin(np.radians(direction)), np.cos(np.radians(direction))
    fits, counts = np.zeros(across.shape, np.bool_), np.zeros(block[-1] + 1, np.int64)
    best, most_devices = 0, 0
    for trial in range(len(across)):
        counts[:] = 0
        for device in range(len(block)):
            east = across[trial, device] * cosine - down[trial, device] * sine
            north = -across[trial, device] * sine - down[trial, device] * cosine
            if abs(east) <= reach and abs(north) <= reach:
                row, column = (
                    (north / side_m + 0.5) * len(usable),
                    (east / side_m + 0.5) * len(usable),
                )
                fits[trial, device] = usable[int(row), int(column)]
                counts[block[device]] += fits[trial, device]
        if counts.min() and counts.sum() > most_devices:
            best, most_devices = trial, counts.sum()
    return best, fits[best]


def load() -> None:
    """Load the loop from Numba's cache, or compile it."""
    one = np.zeros((1, 1), "f4")
    best_trial(one, one, np.zeros(1, int), 0.0, 0.0, 1.0, np.ones((1, 1), bool))
