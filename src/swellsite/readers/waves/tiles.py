"""Divide a record's cells into tiles that suit the storage chunks of its files."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from swellsite.core.cells import Cells
from swellsite.core.conventions import Array

# Reading needs about 2 kB of memory per cell of a tile, plus one chunk's time steps of each
# variable.
MOST_CELLS = 300_000
MOST_BUFFERED_BYTES = 500_000_000


def tiles_of(
    cells: Cells, bytes_per_cell: int, chunk_starts: Sequence[int] | Array = ()
) -> list[slice]:
    """Return tiles: runs of consecutive cells, each small enough to be read at once.

    A tile ends where a chunk of the file does if it can, or else at the end of a grid row. A file
    chunked by map is read in one tile unless it is very large, since every further tile would
    decompress each map again. A file chunked by time series needs all its steps at once, so its
    tiles are bands of chunks. `chunk_starts` are the cells at which a new chunk begins.
    """
    max_cells = max(1, min(MOST_CELLS, MOST_BUFFERED_BYTES // max(1, bytes_per_cell)))
    width = cells.shape[1] if cells.shape else 1
    starts, bounds = np.asarray(chunk_starts, int), [0]
    while (reach := bounds[-1] + max_cells) < len(cells):
        ends = [starts[starts <= reach].max(initial=0), reach - reach % width, reach]
        bounds.append(int(next(end for end in ends if end > bounds[-1])))
    return [slice(first, stop) for first, stop in pairwise([*bounds, len(cells)])]
