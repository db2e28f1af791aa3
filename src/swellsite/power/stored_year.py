"""One year's file of stored sea states."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

import h5py
import numpy as np

from swellsite.core import timeline
from swellsite.core.conventions import Array
from swellsite.core.recent import while_unchanged
from swellsite.store import netcdf

CELLS_PER_CHUNK = 16  # where a cell's year is not a chunk of its own


class StoredYear:
    """The file is open only while it is read, so a record may have any number of years."""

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
            self.hours = own[:] if (own := file["hours"]).ndim == 1 else None  # if cells share them
            self.is_by_cell = _is_plain(file["hs"])

    @cached_property
    def days(self) -> Array:
        """Of each step, from 0 to under 365 in any calendar."""
        new_year = timeline.month_starts(self.year, self.calendar)[0]
        return (self.stamps - new_year) / 60 / self.year_hours * 365

    def read(self, cells: Array, targets: Mapping[str, Array]) -> None:
        """Fill a row of each variable's target for each cell, with NaN if the year lacks it."""
        rows, plain, others = [self._rows.get(cell, -1) for cell in cells.tolist()], {}, {}
        for name, target in targets.items():
            if name not in self.names or -1 in rows:
                target[:] = np.nan
            if name == "hours" and self.hours is not None:
                target[np.array(rows) >= 0] = self.hours
            elif name in self.names and self._offsets_of(name):
                plain[name] = target
            elif name in self.names:
                others[name] = target
        if plain:
            self._copy_chunks(rows, plain)
        if others:
            with netcdf.opened(self._path) as file:
                for name, target in others.items():
                    _copy_slabs(file[name], np.array(rows), target)

    @cached_property
    def _rows(self) -> dict[int, int]:
        return {cell: row for row, cell in enumerate(self.cells.tolist())}

    def _offsets_of(self, name: str) -> dict[int, int]:
        """Where each row of a variable starts in the file, if it can be read from there."""
        if name not in self._offsets:
            chunks: list[h5py.h5d.StoreInfo] = []
            with netcdf.opened(self._path) as file:
                if _is_plain(variable := file[name]):
                    variable.id.chunk_iter(chunks.append)
            is_whole = len(chunks) == len(self.cells)
            self._offsets[name] = {c.chunk_offset[0]: c.byte_offset for c in chunks if is_whole}
        return self._offsets[name]

    def _copy_chunks(self, rows: list[int], targets: Mapping[str, Array]) -> None:
        """HDF5 takes twice as long to find a chunk as the system does to copy it."""
        with self._path.open("rb", buffering=0) as file:
            for name, target in targets.items():
                for row, values in zip(rows, target, strict=True):
                    if row >= 0:
                        file.seek(self._offsets[name][row])
                        if file.readinto(values) < values.nbytes:
                            raise OSError(f"{self._path} is cut short. Delete it, and run again.")


stored_year = while_unchanged(most=512)(StoredYear)


def _is_plain(variable: h5py.Dataset) -> bool:
    """Whether each cell's year is a chunk of bare floats, and this HDF5 can list the chunks."""
    is_bare = variable.dtype == np.float32 and not variable.id.get_create_plist().get_nfilters()
    is_by_cell = variable.chunks == (1, variable.shape[-1])
    return bool(is_bare and is_by_cell and hasattr(variable.id, "chunk_iter"))


def _copy_slabs(variable: h5py.Dataset, rows: Array, target: Array) -> None:
    """Rows that lie near each other are read together."""
    order = np.argsort(rows)[(rows < 0).sum() :]
    for run in np.split(order, np.flatnonzero(np.diff(rows[order]) > CELLS_PER_CHUNK) + 1):
        if len(run):
            first = rows[run[0]]
            target[run] = variable[first : rows[run[-1]] + 1][rows[run] - first]
