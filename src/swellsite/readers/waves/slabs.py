"""Reading a variable along its own chunks, so that none is decompressed twice."""

import numpy as np
import xarray as xr

from swellsite.core.conventions import Array
from swellsite.readers.waves.inflate import Inflater


def chunk_length(variable: xr.Variable, dim: object) -> int:
    """How many values along a dimension are stored together. 1 if the file is not chunked."""
    chunks = variable.encoding.get("chunksizes") or variable.encoding.get("chunks")
    return int(chunks[variable.dims.index(dim)]) if chunks and dim in variable.dims else 1


class Slabs:
    """One variable. What was read to the end of a chunk is kept for the next steps."""

    def __init__(
        self,
        variable: xr.Variable,
        time: str | None,
        chosen: dict[str, slice],
        inflater: Inflater | None,
    ) -> None:
        self._chosen, self._inflater = chosen, inflater
        self._variable, self._time = variable, time if time in variable.dims else None
        self._length = chunk_length(variable, time)
        self._held: tuple[dict[str, slice], int, Array] | None = None

    def take(self, steps: Array, window: dict[str, Array]) -> Array:
        """Stored values by step (one, if it has no time), the window's dimensions, and the rest."""
        box = {dim: slice(at.min(), at.max() + 1) for dim, at in window.items()}
        if self._time is None:
            values, steps = self._read(box)[None], np.zeros(1, int)
        else:
            values = self._during(steps.min(), steps.max() + 1, box)
        for axis, at in enumerate([steps, *window.values()]):
            if len(at) > 1 and (np.diff(at) == -1).all():
                values = np.flip(values, axis)
            elif (np.diff(at) != 1).any():
                values = values.take(at - at.min(), axis)
        return values

    def close(self) -> None:
        """Let go of the slab and the file."""
        self._held = None
        if self._inflater:
            self._inflater.close()

    def _during(self, first: int, after: int, box: dict[str, slice]) -> Array:
        parts = []
        if self._held and self._held[0] == box and 0 <= first - self._held[1] < len(self._held[2]):
            parts.append(self._held[2][first - self._held[1] : after - self._held[1]])
            first += len(parts[0])
        if first < after:
            parts, self._held = [part.copy() for part in parts], None  # frees the last slab
            end = -(-after // self._length) * self._length
            self._held = box, first, self._read({str(self._time): slice(first, end)} | box)
            parts.append(self._held[2][: after - first])
        return parts[0] if len(parts) == 1 else np.concatenate(parts)

    def _read(self, box: dict[str, slice]) -> Array:
        dims, every = self._variable.dims, self._chosen | box
        if self._inflater:
            part = xr.Variable(
                dims, self._inflater.read(tuple(every.get(str(d), slice(None)) for d in dims))
            )
        else:
            part = self._variable.isel(every).load()
        return part.transpose(*box, ...).values
