"""Read a variable in slabs that follow its storage chunks, so none is decompressed twice.

A slab is a rectangular part of a variable. Each read goes on in time to the end of a chunk, and the
surplus is kept for the next request.
"""

import numpy as np
import xarray as xr

from swellsite.core.conventions import Array
from swellsite.readers.waves.inflate import Inflater


def chunk_length(variable: xr.Variable, dim: object) -> int:
    """Return the length of a variable's storage chunks along a dimension, or 1 if it has none."""
    chunks = variable.encoding.get("chunksizes") or variable.encoding.get("chunks")
    return int(chunks[variable.dims.index(dim)]) if chunks and dim in variable.dims else 1


class Slabs:
    """A buffered reader of one variable, which keeps the rest of a chunk for later steps."""

    def __init__(
        self,
        variable: xr.Variable,
        time: str | None,
        chosen: dict[str, slice],
        inflater: Inflater | None,
    ) -> None:
        """Prepare to read `variable`, through `inflater` if there is one.

        `time` names the time dimension, and `chosen` has the slices of any extra dimensions.
        """
        self._chosen, self._inflater = chosen, inflater
        self._variable, self._time = variable, time if time in variable.dims else None
        self._chunk_steps = chunk_length(variable, time)
        # The buffer holds the last slab's box, its first time step and its values.
        self._buffer: tuple[dict[str, slice], int, Array] | None = None

    def take(self, steps: Array, window: dict[str, Array]) -> Array:
        """Return the stored values at these time steps and at the window's indices.

        The axes are time (of length one if the variable has no time), then the window's dimensions,
        then any others.
        """
        box = {dim: slice(indices.min(), indices.max() + 1) for dim, indices in window.items()}
        if self._time is None:
            values, steps = self._read_box(box)[None], np.zeros(1, int)
        else:
            values = self._read_steps(steps.min(), steps.max() + 1, box)
        for axis, indices in enumerate([steps, *window.values()]):
            if len(indices) > 1 and (np.diff(indices) == -1).all():
                values = np.flip(values, axis)
            elif (np.diff(indices) != 1).any():
                values = values.take(indices - indices.min(), axis)
        return values

    def close(self) -> None:
        """Free the buffered slab, and close the file that the inflater holds."""
        self._buffer = None
        if self._inflater:
            self._inflater.close()

    def _read_steps(self, first: int, stop: int, box: dict[str, slice]) -> Array:
        """Return the values in `box` from step `first` to just before `stop`, using the buffer."""
        parts = []
        if (
            self._buffer
            and self._buffer[0] == box
            and 0 <= first - self._buffer[1] < len(self._buffer[2])
        ):
            parts.append(self._buffer[2][first - self._buffer[1] : stop - self._buffer[1]])
            first += len(parts[0])
        if first < stop:
            # Copy what is still needed, so that the last slab is freed before the next is read.
            parts, self._buffer = [part.copy() for part in parts], None
            end = -(-stop // self._chunk_steps) * self._chunk_steps
            self._buffer = box, first, self._read_box({str(self._time): slice(first, end)} | box)
            parts.append(self._buffer[2][: stop - first])
        return parts[0] if len(parts) == 1 else np.concatenate(parts)

    def _read_box(self, box: dict[str, slice]) -> Array:
        """Read the values in a box of slices from the file, with the box's dimensions first."""
        dims, slices = self._variable.dims, self._chosen | box
        if self._inflater:
            part = xr.Variable(
                dims, self._inflater.read(tuple(slices.get(str(d), slice(None)) for d in dims))
            )
        else:
            part = self._variable.isel(slices).load()
        return part.transpose(*box, ...).values
