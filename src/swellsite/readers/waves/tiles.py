"""Cutting a record's cells into tiles that suit the way its files are chunked."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from swellsite.core.cells import Cells
from swellsite.core.conventions import Array

# Reading holds about 2 kB for each cell of a tile, and a whole chunk's steps of each variable.
MOST_CELLS = 300_000
MOST_BUFFERED_BYTES = 500_000_000


def tiles_of(
    cells: Cells, bytes_per_cell: int, chunk_starts: Sequence[int] | Array = ()
) -> list[slice]:
    """Runs of cells, whole rows if they can be, that end where the file's chunks do.

    A file chunked by map is read in one tile unless it is very large, since every further tile
    would decompress each map again. One chunked by time series needs all its steps at once, so
    its tiles are bands of chunks. `chunk_starts` are the cells at which a new chunk begins.
    """
    most = max(1, min(MOST_CELLS, MOST_BUFFERED_BYTES // max(1, bytes_per_cell)))
    width = cells.shape[1] if cells.shape else 1
    starts, bounds = np.asarray(chunk_starts, int), [0]
    while (reach := bounds[-1] + most) < len(cells):
        ends = [starts[starts <= reach].max(initial=0), reach - reach % width, reach]
        bounds.append(int(next(end for end in ends if end > bounds[-1])))
    return [slice(first, after) for first, after in pairwise([*bounds, len(cells)])]
