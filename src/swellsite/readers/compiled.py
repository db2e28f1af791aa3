"""Compiled loops for decoding steps that NumPy would do in several passes over memory.

Numba is slow to load, so this module is imported only where arrays are large.
"""

import numpy as np

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array


@compiled(nogil=True)
def unshuffle(low: Array, high: Array, values: Array) -> None:
    """Undo HDF5's shuffle filter: fill two-byte `values` from their low and high bytes."""
    for i in range(len(low)):
        values[i] = low[i] | (high[i] << 8)


@compiled(nogil=True)
def scaled(stored: Array, scale: np.float32, fill: np.int16) -> Array:
    """Return packed int16 numbers times `scale` as float32, with NaN for the fill value."""
    values = np.empty(len(stored), np.float32)
    for i in range(len(stored)):
        values[i] = np.float32(np.nan) if stored[i] == fill else np.float32(stored[i]) * scale
    return values


@compiled(nogil=True)
def any_outside(values: Array, low: np.float32, high: np.float32) -> bool:
    """Return whether any value lies below `low` or above `high`."""
    is_outside = False
    for i in range(len(values)):
        is_outside |= (values[i] < low) | (values[i] > high)
    return is_outside


def load() -> None:
    """Load this module's loops from Numba's cache, or compile them."""
    plane = np.frombuffer(bytes(1), "u1")
    unshuffle(plane, plane, np.zeros(1, "u2"))
    scaled(np.zeros(1, "i2"), np.float32(1), np.int16(0))
    any_outside(np.zeros(1, "f4"), np.float32(0), np.float32(1))
