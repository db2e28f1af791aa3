"""Read a compressed NetCDF-4 variable directly from its storage chunks.

Decompression takes most of the time of reading a hindcast, and libdeflate is over twice as fast as
the zlib inside HDF5. So each chunk is fetched still compressed, is decompressed with libdeflate,
and has HDF5's byte shuffle undone. A chunk that cannot be read in this way is left to HDF5.
"""

from itertools import product
from pathlib import Path

import deflate
import h5py
import numpy as np

from swellsite.core.conventions import Array
from swellsite.readers import WORTH_COMPILING

_DEFLATE, _SHUFFLE = 1, 2
_LEAST_CHUNK_BYTES = 16_384  # For smaller chunks, HDF5's own loop over the chunks is faster.


class Inflater:
    """A fast reader of one deflate-compressed HDF5 variable. Make one with `Inflater.of`."""

    def __init__(self, dataset: h5py.Dataset, is_shuffled: bool) -> None:
        self._dataset, self._is_shuffled = dataset, is_shuffled
        self._chunks, self._dtype = dataset.chunks, dataset.dtype
        self._bytes = int(np.prod(self._chunks)) * self._dtype.itemsize

    @classmethod
    def of(cls, path: Path, name: str, shape: tuple[int, ...]) -> "Inflater | None":
        """Return a reader for the named variable, or None if its storage does not suit this method.

        `shape` is the shape that NetCDF reports. HDF5's is shorter if the last steps were never
        written, and the result is then None.
        """
        try:
            dataset = h5py.File(path, "r", locking=False)[name]
        except (OSError, KeyError):
            return None
        storage = dataset.id.get_create_plist()
        filters = [storage.get_filter(index)[0] for index in range(storage.get_nfilters())]
        if filters in ([_DEFLATE], [_SHUFFLE, _DEFLATE]) and dataset.shape == shape:
            inflater = cls(dataset, _SHUFFLE in filters)
            if inflater._bytes >= _LEAST_CHUNK_BYTES:
                return inflater
        dataset.file.close()
        return None

    def read(self, box: tuple[slice, ...]) -> Array:
        """Return the stored values in a box, which has one slice of step 1 for each dimension."""
        spans = [range(size)[part] for size, part in zip(self._dataset.shape, box, strict=True)]
        values = np.empty([len(span) for span in spans], self._dtype)
        starts = [
            range(s.start - s.start % n, s.stop, n)
            for s, n in zip(spans, self._chunks, strict=True)
        ]
        for corner in product(*starts):
            ends = [
                (max(span.start, origin), min(span.stop, origin + length))
                for span, origin, length in zip(spans, corner, self._chunks, strict=True)
            ]
            source = tuple(
                slice(a - origin, b - origin) for (a, b), origin in zip(ends, corner, strict=True)
            )
            target = tuple(
                slice(a - s.start, b - s.start) for (a, b), s in zip(ends, spans, strict=True)
            )
            destination = values[target]
            if (content := self._chunk(corner)) is None:
                destination[...] = self._dataset[tuple(slice(*e) for e in ends)]
            elif destination.shape == self._chunks and destination.flags.c_contiguous:
                self._unpack(content, destination)
            else:
                destination[...] = self._unpack(content, np.empty(self._chunks, self._dtype))[
                    source
                ]
        return values

    def close(self) -> None:
        """Close the HDF5 file."""
        self._dataset.file.close()

    def _chunk(self, corner: tuple[int, ...]) -> Array | None:
        """Return the decompressed bytes of the chunk that begins at the indices `corner`.

        Return None if the chunk was never written, skipped a filter or is damaged. The caller then
        leaves it to HDF5.
        """
        try:
            skipped, packed = self._dataset.id.read_direct_chunk(corner)
            content = np.frombuffer(deflate.zlib_decompress(packed, self._bytes), "u1")
        except (RuntimeError, OSError, deflate.DeflateError):
            return None
        return None if skipped or len(content) != self._bytes else content

    def _unpack(self, content: Array, chunk: Array) -> Array:
        """Fill `chunk` from its decompressed bytes, undoing any shuffle, and return it."""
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
