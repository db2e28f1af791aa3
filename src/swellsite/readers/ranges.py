"""Check quickly whether an array has values outside a range."""

import numpy as np

from swellsite.core.conventions import Array
from swellsite.readers import WORTH_COMPILING


def reaches_outside(values: Array, low: float, high: float) -> bool:
    """Return whether any value lies below `low` or above `high`. NaN is ignored."""
    if values.size >= WORTH_COMPILING and values.dtype == "f4":
        from swellsite.readers import compiled

        return bool(compiled.any_outside(values.ravel(), np.float32(low), np.float32(high)))
    least, most = np.fmin.reduce(values, axis=None), np.fmax.reduce(values, axis=None)
    return float(least) < low or float(most) > high
