"""Reading a compressed NetCDF-4 variable straight from its chunks.

Decompression is most of the time that reading a hindcast takes, and libdeflate is over twice as
fast as the zlib inside HDF5.
"""

from itertools import product
from pathlib import Path

import deflate
import h5py
import numpy as np

from swellsite.core.conventions import Array
from swellsite.readers import WORTH_COMPILING

_DEFLATE, _SHUFFLE = 1, 2
_LEAST_CHUNK_BYTES = 16_384  # under this, HDF5's own loop over the chunks is the faster


class Inflater:
    """Slabs of one variable. `of` gives None for a variable that is stored in any other way."""

    def __init__(self, dataset: h5py.Dataset, is_shuffled: bool) -> None:
        self._dataset, self._is_shuffled = dataset, is_shuffled
        self._chunks, self._dtype = dataset.chunks, dataset.dtype
        self._bytes = int(np.prod(self._chunks)) * self._dtype.itemsize

    @classmethod
    def of(cls, path: Path, name: str, shape: tuple[int, ...]) -> "Inflater | None":
        """`shape` is what NetCDF says. HDF5's is shorter if the last steps were never written."""
        try:
            dataset = h5py.File(path, "r", locking=False)[name]
        except (OSError, KeyError):
            return None
        storage = dataset.id.get_create_plist()
        filters = [storage.get_filter(at)[0] for at in range(storage.get_nfilters())]
        if filters in ([_DEFLATE], [_SHUFFLE, _DEFLATE]) and dataset.shape == shape:
            inflater = cls(dataset, _SHUFFLE in filters)
            if inflater._bytes >= _LEAST_CHUNK_BYTES:
                return inflater
        dataset.file.close()
        return None

    def read(self, box: tuple[slice, ...]) -> Array:
        """The stored values in a box of plain slices, one for each dimension."""
        spans = [range(size)[part] for size, part in zip(self._dataset.shape, box, strict=True)]
        values = np.empty([len(span) for span in spans], self._dtype)
        starts = [
            range(s.start - s.start % n, s.stop, n)
            for s, n in zip(spans, self._chunks, strict=True)
        ]
        for corner in product(*starts):
            ends = [
                (max(span.start, at), min(span.stop, at + length))
                for span, at, length in zip(spans, corner, self._chunks, strict=True)
            ]
            source = tuple(slice(a - at, b - at) for (a, b), at in zip(ends, corner, strict=True))
            target = tuple(
                slice(a - s.start, b - s.start) for (a, b), s in zip(ends, spans, strict=True)
            )
            chunk = self._chunk(corner)
            values[target] = (
                self._dataset[tuple(slice(*e) for e in ends)] if chunk is None else chunk[source]
            )
        return values

    def close(self) -> None:
        """Let go of the file."""
        self._dataset.file.close()

    def _chunk(self, corner: tuple[int, ...]) -> Array | None:
        """None for a chunk that was never written, skipped a filter or is damaged: HDF5 knows."""
        try:
            skipped, packed = self._dataset.id.read_direct_chunk(corner)
            content = np.frombuffer(deflate.zlib_decompress(packed, self._bytes), "u1")
        except (RuntimeError, OSError, deflate.DeflateError):
            return None
        if skipped or len(content) != self._bytes:
            return None
        if self._is_shuffled and self._dtype.itemsize == 2 and len(content) >= 2 * WORTH_COMPILING:
            from swellsite.readers import compiled

            content = compiled.unshuffled(*content.reshape(2, -1))
        elif self._is_shuffled:
            planes = content.reshape(self._dtype.itemsize, -1)
            content = planes[-1].astype(f"<u{len(planes)}")
            for plane in planes[-2::-1]:
                content <<= 8
                content |= plane
        return content.view(self._dtype).reshape(self._chunks)
