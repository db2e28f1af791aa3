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
            own = values[target]
            if (content := self._chunk(corner)) is None:
                own[...] = self._dataset[tuple(slice(*e) for e in ends)]
            elif own.shape == self._chunks and own.flags.c_contiguous:
                self._unpack(content, own)
            else:
                own[...] = self._unpack(content, np.empty(self._chunks, self._dtype))[source]
        return values

    def close(self) -> None:
        """Let go of the file."""
        self._dataset.file.close()

    def _chunk(self, corner: tuple[int, ...]) -> Array | None:
        """Its bytes. None if it was never written, skipped a filter or is damaged: HDF5 knows."""
        try:
            skipped, packed = self._dataset.id.read_direct_chunk(corner)
            content = np.frombuffer(deflate.zlib_decompress(packed, self._bytes), "u1")
        except (RuntimeError, OSError, deflate.DeflateError):
            return None
        return None if skipped or len(content) != self._bytes else content

    def _unpack(self, content: Array, chunk: Array) -> Array:
        """Fill a chunk from its bytes."""
        planes = content.reshape(self._dtype.itemsize, -1)
        words = chunk.reshape(-1).view(f"<u{len(planes)}")
        if not self._is_shuffled:
            words.view("u1")[:] = content
        elif len(planes) == 2 and len(words) >= WORTH_COMPILING:
            from swellsite.readers import compiled

            compiled.unshuffle(planes[0], planes[1], words)
        else:
            words[:] = planes[-1]
            for plane in planes[-2::-1]:
                words <<= 8
                words |= plane
        return chunk
