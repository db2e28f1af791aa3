"""Read waves from a dataset such as NetCDF or Zarr: hindcasts on grids or meshes, and moorings."""

import logging
from collections.abc import Callable, Collection
from dataclasses import replace

import numpy as np
import xarray as xr

from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers import cf
from swellsite.readers.account import Account, list_columns, warn_of_ignored_settings
from swellsite.readers.archives import Member
from swellsite.readers.lengths import metres_in
from swellsite.readers.options import TimedTable, WaveOptions
from swellsite.readers.text.decoding import key
from swellsite.readers.waves import quantities
from swellsite.readers.waves.directions import variable_convention
from swellsite.readers.waves.flags import flag_variables, make_flag_test
from swellsite.readers.waves.inflate import Inflater
from swellsite.readers.waves.placement import locate_cells
from swellsite.readers.waves.slabs import Slabs, chunk_length
from swellsite.readers.waves.source import (
    LEAST_WATER_DEPTH_M,
    NoWaves,
    Positions,
)
from swellsite.readers.waves.unused import warn_of_overlooked_names
from swellsite.readers.waves.variables import FileVariables, warn_if_preliminary

log = logging.getLogger(__name__)

# A dataset has this attribute if it was made from a table, so that the settings for tables applied.
FROM_A_TABLE = "from_a_table"
# Along these dimensions, one index holds each value and the others are blank.
_FIRST_VALID = ("expver", "depth")


class GriddedFile:
    """A `WaveFile` that reads only the requested time steps, and only within the bounding box."""

    def __init__(self, member: Member, reading: WaveOptions, data: xr.Dataset) -> None:
        """Inspect `data`, which holds the values as stored and is closed with this file."""
        self.path, self._file, self._reading = member.name, member.path, reading
        self.stations: Positions = {}
        self.account = Account()
        self._flags: dict[str, dict[str, Callable[[Array], Array]]] = {}
        self._slabs: dict[str, Slabs] = {}
        self.variables: dict[str, str] = {}
        self._converters: dict[str, Callable[[Array], Array]] = {}
        self._requested_cells: Array | None = None
        self._data = data
        try:
            self._inspect_dataset()
        except BaseException:
            self.close()
            raise

    def read(
        self, steps: Array, wanted: Collection[str], cells: Array | None = None
    ) -> dict[str, Array]:
        """Return each wanted quantity in Swellsite's units, as float32 by time step and cell."""
        # The same array is passed for every block of a tile.
        if cells is not self._requested_cells:
            self._requested_cells = cells
            self._requested_placement = (
                self._placement if cells is None else self._placement.for_cells(cells)
            )
        stored_steps = self._stored_steps[steps]
        waves = {
            q: self._converters[q](self._read_decoded(self.variables[q], stored_steps))
            for q in wanted
        }
        # Free the memory after the file's last step, because a year may have hundreds of files.
        if steps[-1] == len(self.stamps) - 1:
            self._release_buffers()
        return waves

    def chunking(self) -> tuple[int, Array]:
        """Return the bytes read at once per cell, and the cells at which a storage chunk begins."""
        variables = [self._data.variables[name] for name in self.variables.values()]
        size = sum(chunk_length(v, self._time) * v.dtype.itemsize for v in variables)
        if not self.cells.shape:
            return size, np.empty(0, int)
        dim, rows = next(iter(self._placement.window.items()))
        bands = rows // chunk_length(variables[0], dim)
        return size, (np.flatnonzero(np.diff(bands)) + 1) * self.cells.shape[1]

    def close(self) -> None:
        """Free the buffered values and close the dataset."""
        self._release_buffers()
        self._data.close()

    def _release_buffers(self) -> None:
        """Free the values buffered for every variable. They are read again if they are needed."""
        while self._slabs:
            self._slabs.popitem()[1].close()

    def _inspect_dataset(self) -> None:
        """Find the wave variables, times, cells and depths, and prepare to decode them."""
        data, reading = self._data, self._reading
        file_variables = FileVariables(data, reading, self.path)
        wave_names = {q: name for q in quantities.NAMES if (name := file_variables.of(q))}
        depth = file_variables.of("depth")
        if not wave_names.keys() - {"ice"} and not (depth and data[depth].ndim > 1):
            raise NoWaves(
                f"{self.path}: no wave variable among {', '.join(map(str, data.data_vars))}. Name "
                "them under `variables`, like {hs: ..., tp: ...}, or take the file out."
            )
        main_variable = data.variables[next(iter(wave_names.values()), depth)]
        time = file_variables.time(main_variable.dims)
        self._time = next(map(str, data[time].dims), None) if time else None
        self.calendar, self.stamps, self._stored_steps = "", np.empty(0, "i8"), np.empty(0, int)
        if wave_names:
            self.calendar, self.stamps, self._stored_steps = file_variables.stamps(time)
        dims = [str(dim) for dim in main_variable.dims if dim != self._time]
        for axis in ("lon", "lat"):
            file_variables.stated(axis)
        self._requested_placement = self._placement = locate_cells(data, dims, reading, self.path)
        self.cells = self._placement.cells

        spatial = set(self._placement.window)
        on_cells = {q: n for q, n in wave_names.items() if spatial <= set(data.variables[n].dims)}
        self.variables = {q: on_cells[q] for q in quantities.worth_reading(on_cells)}
        self.units = {
            quantity: file_variables.unit(name) for quantity, name in self.variables.items()
        }
        for quantity, name in self.variables.items():
            self._converters[quantity] = quantities.make_converter(
                quantity,
                name,
                self.units[quantity],
                variable_convention(data, name),
                file_variables.provider,
                reading,
                self.path,
            )
            self._flags[name] = {
                flags: make_flag_test(data[flags].attrs, reading)
                for flags in flag_variables(data, name, file_variables.of("flag"))
            }
        self._decoders = {
            name: cf.decoder(data[name].dtype, data[name].attrs)
            for name in [*self.variables.values(), *filter(None, [depth])]
        }
        used = {name: quantity for quantity, name in self.variables.items()}
        if depth and (metres := self._read_depths(depth)) is not None:
            self.cells, used[depth] = replace(self.cells, depth=metres), "depth"
        self._report_variables(file_variables, used | ({time: "time"} if time else {}))

    def _read_depths(self, name: str) -> Array | None:
        """Return each cell's water depth in metres from the named variable, or None if it has none.

        At a single point, a variable called just `depth` may be the depth of a sensor.
        """
        variable, spatial = self._data.variables[name], set(self._placement.window)
        scale = metres_in(str(variable.attrs.get("units", ""))) or 1
        if spatial and set(variable.dims) - {self._time, "expver"} == spatial:
            return self._read_decoded(name, np.zeros(1, int))[0].astype(float) * scale
        is_of_a_sensor = name != self._reading.variables.depth and (
            variable.attrs.get("standard_name") == "depth" or "axis" in variable.attrs
        )
        if len(self.cells) > 1 or is_of_a_sensor or spatial & set(variable.dims):
            return None
        values = cf.unpack(variable.values, variable.attrs) * scale
        values = values[values >= (LEAST_WATER_DEPTH_M if name.lower() == "depth" else 0)]
        return np.array([np.median(values)]) if values.size else None

    def _report_variables(self, file_variables: FileVariables, used: dict[str, str]) -> None:
        """Log which variables are used, and warn of overlooked variables and ineffective settings.

        `used` maps the name of each variable in use to its quantity or role.
        """
        data, reading = self._data, self._reading
        used |= {flags: "flag" for flag_tests in self._flags.values() for flags in flag_tests}
        axes = {"lon": cf.longitude_name(data, reading.variables.lon)}
        axes["lat"] = cf.latitude_name(data, reading.variables.lat)
        used |= {name: axis for axis, name in axes.items() if name}
        unused = [str(name) for name in data.variables if name not in used]
        list_columns(used, unused, "variables")
        known = {key(name) for names in file_variables.names.values() for name in names}
        wave_dims = [set(data[name].dims) for name in self.variables.values()]
        candidates = {
            name: str(data[name].attrs.get("long_name", ""))
            for name in unused
            if key(name) not in known and set(data[name].dims) in wave_dims
            if data[name].attrs.get("standard_name") not in file_variables.names["mean_period"]
        }
        warn_of_overlooked_names(candidates, used.values(), file_variables.provider, self.path)
        warn_if_preliminary(data, self.path)
        if not data.attrs.get(FROM_A_TABLE):
            warn_of_ignored_settings(
                reading, [*TimedTable.model_fields, "station"], self.path, "no table"
            )
        if absent := [dim for dim in reading.select if dim not in data.dims]:
            log.warning(f"{self.path}: `select` has {', '.join(absent)}, which is no dimension.")

    def _read_decoded(self, name: str, steps: Array) -> Array:
        """Return a variable's unpacked values by time step and cell.

        Values are NaN outside the variable's valid range, and where its quality flags reject them.
        """
        values = self._decoders[name](self._read_raw(name, steps))
        for flags, is_bad in self._flags.get(name, {}).items():
            values[is_bad(self._read_raw(flags, steps))] = np.nan
        first = values[..., 0]
        for index in range(1, values.shape[-1]):
            first = np.where(np.isnan(first), values[..., index], first)
        return first

    def _read_raw(self, name: str, steps: Array) -> Array:
        """Return a variable's values as stored, by time step, cell and any further dimension."""
        if name not in self._slabs:
            variable = self._data.variables[name]
            inflater = (
                Inflater.of(self._file, name, variable.shape)
                if variable.encoding.get("zlib")
                else None
            )
            self._slabs[name] = Slabs(variable, self._time, self._selected_slices(name), inflater)
        try:
            values = self._slabs[name].take(steps, self._requested_placement.window)
        except (OSError, RuntimeError, ValueError) as error:
            raise InputError(f"{self.path}: {name} is damaged ({error}). Fetch it again.") from None
        n_cells = int(
            np.prod([len(indices) for indices in self._requested_placement.window.values()])
        )
        values = values.reshape(len(values), n_cells, -1)
        if self._requested_placement.pick is not None:
            values = values.take(self._requested_placement.pick, 1)
        values = np.broadcast_to(values, (len(steps), *values.shape[1:]))
        return np.ascontiguousarray(values, values.dtype.newbyteorder("="))

    def _selected_slices(self, name: str) -> dict[str, slice]:
        """Return the slices that the setting `select` chooses along a variable's extra dimensions.

        Refuse the file if a dimension needs a choice and has no valid one.
        """
        variable = self._data.variables[name]
        chosen = {d: i for d, i in self._reading.select.items() if d in variable.dims}
        for dim, size in variable.sizes.items():
            known = dim == self._time or dim in self._placement.window
            settled = known or size == 1 or str(dim).lower() in _FIRST_VALID
            if not (chosen[dim] < size if dim in chosen else settled):
                raise InputError(
                    f"{self.path}: {name} has {size} values along {dim}. Choose one, counting from "
                    f"0, like `select: {{{dim}: 0}}`."
                )
        return {dim: slice(index, index + 1) for dim, index in chosen.items()}
