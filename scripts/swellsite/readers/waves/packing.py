"""Decoding stored numbers by their CF attributes."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from swellsite.conventions import Array


def decoder(dtype: np.dtype, attrs: Mapping[str, Any]) -> Callable[[Array], Array]:
    """A function from stored values to float32, with NaN for the missing ones."""
    scale, offset = _meant(attrs.get("scale_factor", 1)), _meant(attrs.get("add_offset", 0))
    fills = [v for key in ("_FillValue", "missing_value") for v in np.ravel(attrs.get(key, []))]

    def decode(stored: Array) -> Array:
        unpacked = stored if (scale, offset) == (1, 0) else stored.astype(float) * scale + offset
        values = unpacked.astype("f4")
        for fill in fills:
            values[stored == fill] = np.nan
        return values

    if dtype.kind not in "iu" or dtype.itemsize != 2:
        return decode
    # Looking up each 16-bit value is several times faster than arithmetic and a mask.
    table = decode(np.arange(2**16, dtype="u2").view(dtype))
    return lambda stored: table.take(stored.view("u2"))


def _meant(number: Any) -> float:
    """0.01 for 0.009999999776, which is 0.01 after a passage through float32."""
    value = float(np.ravel(number)[0])
    return float(str(np.float32(value))) if float(np.float32(value)) == value else value
