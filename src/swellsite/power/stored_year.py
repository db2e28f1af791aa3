"""Read one year's file of stored sea states.

Where each cell's year is one uncompressed chunk, its bytes are copied straight from the file. Other
files are read through HDF5.
"""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

import h5py
import numpy as np

from swellsite.core import timeline
from swellsite.core.conventions import Array
from swellsite.core.file_cache import while_unchanged
from swellsite.store import netcdf

CELLS_PER_CHUNK = 16  # in files where a cell's year is not a chunk of its own


class StoredYear:
    """One year's file of stored sea states.

    The file is open only while it is read, so a record may have any number of years.
    """

    def __init__(self, path: str) -> None:
        self._path = Path(path).absolute()
        self._offsets: dict[str, dict[int, int]] = {}
        with netcdf.opened(path) as file:
            self.names = {name.decode() for name in file.id}
            self.year = int(netcdf.attribute(file, "year"))
            self.year_hours = float(netcdf.attribute(file, "year_hours"))
            self.calendar = netcdf.attribute(time := file["time"], "calendar")
            self.stamps, self.months = time[:].astype("i8"), netcdf.part(file, "month") - 1
            self.cells = netcdf.part(file, "cell_id")
            # The steps' weights are held here only if all cells share them.
            self.hours = hours[:] if (hours := file["hours"]).ndim == 1 else None
            self.is_by_cell = _is_directly_readable(file["hs"])

    @cached_property
    def days(self) -> Array:
        """Return each step's day of the year, scaled to run from 0 to under 365 in any calendar."""
        new_year = timeline.month_starts(self.year, self.calendar)[0]
        return (self.stamps - new_year) / 60 / self.year_hours * 365

    def read(self, cells: Array, targets: Mapping[str, Array]) -> None:
        """Read these cells into `targets`, which has an array by cell and step for each variable.

        A cell or a variable that this year lacks is filled with NaN.
        """
        rows, direct, through_hdf5 = (
            [self._row_by_cell.get(cell, -1) for cell in cells.tolist()],
            {},
            {},
        )
        for name, target in targets.items():
            if name not in self.names or -1 in rows:
                target[:] = np.nan
            if name == "hours" and self.hours is not None:
                target[np.array(rows) >= 0] = self.hours
            elif name in self.names and self._byte_offsets(name):
                direct[name] = target
            elif name in self.names:
                through_hdf5[name] = target
        if direct:
            self._copy_chunks(rows, direct)
        if through_hdf5:
            with netcdf.opened(self._path) as file:
                for name, target in through_hdf5.items():
                    _copy_slabs(file[name], np.array(rows), target)

    @cached_property
    def _row_by_cell(self) -> dict[int, int]:
        """Return the row of the file that holds each cell, by the cell's id."""
        return {cell: row for row, cell in enumerate(self.cells.tolist())}

    def _byte_offsets(self, name: str) -> dict[int, int]:
        """Return the byte at which each row of a variable starts in the file.

        The result is empty if the variable cannot be read directly.
        """
        if name not in self._offsets:
            chunks: list[h5py.h5d.StoreInfo] = []
            with netcdf.opened(self._path) as file:
                if _is_directly_readable(variable := file[name]):
                    variable.id.chunk_iter(chunks.append)
            is_whole = len(chunks) == len(self.cells)
            self._offsets[name] = {
                chunk.chunk_offset[0]: chunk.byte_offset for chunk in chunks if is_whole
            }
        return self._offsets[name]

    def _copy_chunks(self, rows: list[int], targets: Mapping[str, Array]) -> None:
        """Copy these rows of each variable straight from the file's bytes into its target.

        This bypasses HDF5, which takes twice as long to find a chunk as the system does to copy it.
        """
        with self._path.open("rb", buffering=0) as file:
            for name, target in targets.items():
                for row, values in zip(rows, target, strict=True):
                    if row >= 0:
                        file.seek(self._offsets[name][row])
                        if file.readinto(values) < values.nbytes:
                            raise OSError(f"{self._path} is cut short. Delete it, and run again.")


stored_year = while_unchanged(most=512)(StoredYear)


def _is_directly_readable(variable: h5py.Dataset) -> bool:
    """Return whether each cell's year is one chunk of raw float32, and HDF5 can list the chunks."""
    is_bare = variable.dtype == np.float32 and not variable.id.get_create_plist().get_nfilters()
    is_by_cell = variable.chunks == (1, variable.shape[-1])
    return bool(is_bare and is_by_cell and hasattr(variable.id, "chunk_iter"))


def _copy_slabs(variable: h5py.Dataset, rows: Array, target: Array) -> None:
    """Copy these rows of a variable into `target` through HDF5, skipping any row of -1.

    Rows that lie near each other are read together.
    """
    order = np.argsort(rows)[(rows < 0).sum() :]
    for run in np.split(order, np.flatnonzero(np.diff(rows[order]) > CELLS_PER_CHUNK) + 1):
        if len(run):
            first = rows[run[0]]
            target[run] = variable[first : rows[run[-1]] + 1][rows[run] - first]
