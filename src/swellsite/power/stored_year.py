"""One year's file of stored sea states."""

from collections.abc import Mapping
from functools import cached_property

import h5py
import numpy as np

from swellsite.core import timeline
from swellsite.core.conventions import Array
from swellsite.store import netcdf

CELLS_PER_CHUNK = 16  # where a cell's year is not a chunk of its own


class StoredYear:
    """If it `is_open`, the file stays so for as long as this object lives."""

    def __init__(self, path: str, is_open: bool) -> None:
        self._path, self.is_open = path, is_open
        self._file = file = netcdf.opened(path)
        self._variables: dict[str, h5py.Dataset] = {}
        self.names = {name.decode() for name in file.id}
        self.year = int(netcdf.attribute(file, "year"))
        self.year_hours = float(netcdf.attribute(file, "year_hours"))
        self.calendar = netcdf.attribute(time := file["time"], "calendar")
        self.stamps, self.months = time[:].astype("i8"), netcdf.part(file, "month") - 1
        self.cells = netcdf.part(file, "cell_id")
        self.hours = own[:] if (own := file["hours"]).ndim == 1 else None  # if all cells share them
        heights = self._variable("hs")
        is_plain = not heights.id.get_create_plist().get_nfilters()
        self.is_by_cell = is_plain and heights.chunks == (1, len(self.stamps))
        self._let_go()

    @property
    def days(self) -> Array:
        """Of each step, from 0 to under 365 in any calendar."""
        new_year = timeline.month_starts(self.year, self.calendar)[0]
        return (self.stamps - new_year) / 60 / self.year_hours * 365

    def read(self, cells: Array, targets: Mapping[str, Array]) -> None:
        """Fill a row of each variable's target for each cell, with NaN if the year lacks it."""
        rows = [self._rows.get(cell, -1) for cell in cells.tolist()]
        for name, target in targets.items():
            if name not in self.names or -1 in rows:
                target[:] = np.nan
            if name == "hours" and self.hours is not None:
                target[np.array(rows) >= 0] = self.hours
            elif name in self.names and name != "hours" and self.is_by_cell:
                _copy_chunks(self._variable(name), rows, target)
            elif name in self.names:
                _copy_slabs(self._variable(name), np.array(rows), target)
        self._let_go()

    @cached_property
    def _rows(self) -> dict[int, int]:
        return {cell: row for row, cell in enumerate(self.cells.tolist())}

    def _variable(self, name: str) -> h5py.Dataset:
        if name not in self._variables:
            self._file = self._file or netcdf.opened(self._path)
            self._variables[name] = self._file[name]
        return self._variables[name]

    def _let_go(self) -> None:
        if not self.is_open:
            self._variables.clear()
            self._file.close()


def _copy_chunks(variable: h5py.Dataset, rows: list[int], target: Array) -> None:
    for row, values in zip(rows, target, strict=True):
        if row >= 0:
            variable.id.read_direct_chunk((row, 0), out=values.view("u1"))


def _copy_slabs(variable: h5py.Dataset, rows: Array, target: Array) -> None:
    """Rows that lie near each other are read together."""
    order = np.argsort(rows)[(rows < 0).sum() :]
    for run in np.split(order, np.flatnonzero(np.diff(rows[order]) > CELLS_PER_CHUNK) + 1):
        if len(run):
            first = rows[run[0]]
            target[run] = variable[first : rows[run[-1]] + 1][rows[run] - first]
