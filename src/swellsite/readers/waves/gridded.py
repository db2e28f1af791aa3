"""Waves in NetCDF or Zarr: hindcasts on grids and meshes, and moorings."""

import re
from collections.abc import Callable, Collection
from dataclasses import replace

import numpy as np

from swellsite.core import timeline
from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers import cf
from swellsite.readers.archives import Member
from swellsite.readers.options import WaveOptions
from swellsite.readers.waves import quantities
from swellsite.readers.waves.inflate import Inflater
from swellsite.readers.waves.placement import place
from swellsite.readers.waves.slabs import Slabs, chunk_length

_DEPTHS = ("deptho", "wmb", "dpt", "depth", "water_depth", "sea_floor_depth_below_sea_surface")
# Along these dimensions one index holds each value, and the rest are blank.
_FIRST_VALID = ("expver", "depth")
_BAD_FLAG = re.compile("bad|fail|missing|suspect|questionable|invalid")


class GriddedFile:
    """A `WaveFile` that reads only the steps asked for, and only within the box."""

    def __init__(self, member: Member, reading: WaveOptions) -> None:
        self.path, self._file, self._reading = member.name, member.path, reading
        self._stated_names: dict[str, str] = reading.variables.stated()
        self.notes: list[str] = []
        self._slabs: dict[str, Slabs] = {}
        self.variables: dict[str, str] = {}
        self._converters: dict[str, Callable[[Array], Array]] = {}
        self._asked: Array | None = None
        self._data = cf.open_dataset(member)
        try:
            self._describe()
        except BaseException:
            self.close()
            raise

    def read(
        self, steps: Array, wanted: Collection[str], cells: Array | None = None
    ) -> dict[str, Array]:
        """Float32 values by step and cell."""
        if cells is not self._asked:  # the same array comes for every block of a tile
            self._asked = cells
            self._part = self._placement if cells is None else self._placement.of_some(cells)
        stored_at = self._stored_steps[steps]
        found = {q: self._converters[q](self._values(self.variables[q], stored_at)) for q in wanted}
        if steps[-1] == len(self.stamps) - 1:  # a year may have hundreds of files
            self._release()
        return found

    def chunking(self) -> tuple[int, Array]:
        """The bytes of a cell that are read at once, and the cells at which a new chunk begins."""
        variables = [self._data.variables[name] for name in self.variables.values()]
        size = sum(chunk_length(v, self._time) * v.dtype.itemsize for v in variables)
        if not self.cells.shape:
            return size, np.empty(0, int)
        dim, rows = next(iter(self._placement.window.items()))
        bands = rows // chunk_length(variables[0], dim)
        return size, (np.flatnonzero(np.diff(bands)) + 1) * self.cells.shape[1]

    def close(self) -> None:
        """Let go of the file."""
        self._release()
        self._data.close()

    def _release(self) -> None:
        while self._slabs:
            self._slabs.popitem()[1].close()

    def _describe(self) -> None:
        data = self._data
        found = {q: name for q in quantities.NAMES if (name := self._variable(q))}
        depth = self._stated("depth") or cf.named(data, _DEPTHS)
        if not found.keys() - {"ice"} and not (depth and data[depth].ndim > 1):
            raise InputError(
                f"{self.path}: no wave variable among {', '.join(map(str, data.data_vars))}. Name "
                "them under `variables`, like {hs: ..., tp: ...}, or take the file out."
            )
        lead = data.variables[next(iter(found.values()), depth)]
        self._read_time(lead.dims, needed=bool(found))
        dims = [str(dim) for dim in lead.dims if dim != self._time]
        self._part = self._placement = place(data, dims, self._reading, self.path)
        self.cells = self._placement.cells

        spatial = set(self._placement.window)
        on_cells = {q: n for q, n in found.items() if spatial <= set(data.variables[n].dims)}
        self.variables = {q: on_cells[q] for q in quantities.worth_reading(on_cells)}
        self.units = {
            q: str(data[name].attrs.get("units", "")) for q, name in self.variables.items()
        }
        self._converters = {
            q: quantities.converter(
                q, name, self.units[q], self._convention(name), self._reading, self.path
            )
            for q, name in self.variables.items()
        }
        self._decoders = {
            name: cf.decoder(data[name].dtype, data[name].attrs)
            for name in [*self.variables.values(), *filter(None, [depth])]
        }
        if depth and spatial and set(data[depth].dims) - {self._time, "expver"} == spatial:
            own = self._values(depth, np.zeros(1, int))[0].astype(float)
            self.cells = replace(self.cells, depth=own)

    def _stated(self, what: str) -> str | None:
        name = self._stated_names.get(what)
        if name and name not in self._data.variables and what not in quantities.NAMES:
            raise InputError(f"{self.path}: no variable {name}. Fix variables.{what}.")
        return name if name in self._data.variables else None

    def _variable(self, quantity: str) -> str | None:
        stated = self._stated_names
        if quantity in stated:
            return self._stated(quantity)
        for usual in quantities.NAMES[quantity]:
            name = cf.named(self._data, [usual])
            if not name or name in stated.values() or name in self._data.dims:
                continue
            attrs = self._data[name].attrs
            # ERA5's `tp` is rain, and a name says less than a standard name that contradicts it.
            unit_fits = quantities.factor(quantity, str(attrs.get("units", ""))) is not None
            standard = attrs.get("standard_name", "")
            other = any(standard in names for q, names in quantities.NAMES.items() if q != quantity)
            if (unit_fits or quantity != "tp") and not other and "wind_from" not in standard:
                return name
        return None

    def _convention(self, name: str) -> str:
        attrs = self._data[name].attrs
        words = f"{attrs.get('standard_name', '')} {attrs.get('long_name', '')}".lower()
        if "cartesian" in str(self._data.attrs.get("Directional_convention", "")).lower():
            return "cartesian"
        return "to" if re.search(r"to_direction|going to|towards?\b", words) else "from"

    def _read_time(self, dims: Collection[object], needed: bool) -> None:
        data = self._data
        timed = [
            str(n) for n, v in data.variables.items() if " since " in str(v.attrs.get("units"))
        ]
        timed = [
            name for name in timed if data[name].ndim <= 1 and set(data[name].dims) <= set(dims)
        ]
        timed.sort(
            key=lambda name: (-data[name].ndim, name != "valid_time", name.lower() != "time")
        )
        name = self._stated("time") or next(iter(timed), None)
        self._time = next(map(str, data[name].dims), None) if name else None
        self.calendar, self.stamps, self._stored_steps = "", np.empty(0, "i8"), np.empty(0, int)
        if not needed:
            return
        if not name:
            raise InputError(
                f"{self.path}: no time axis with units like 'hours since 1970-01-01'. Name it as "
                "variables.time, and give it such units."
            )
        attrs = data[name].attrs
        values = np.ravel(cf.unpack(data[name].values, attrs))
        self._stored_steps = np.flatnonzero(np.abs(values) < 1e30)
        calendar = attrs.get("calendar", "standard")
        self.calendar = timeline.calendar_name(calendar)
        try:
            self.stamps = timeline.decode(
                values[self._stored_steps], attrs.get("units", ""), calendar
            )
            timeline.check_span(self.stamps, self.path)
        except (ValueError, OverflowError) as error:
            raise InputError(
                f"{self.path}: {name} cannot be read as time ({error}). Fix its units."
            ) from None

    def _values(self, name: str, steps: Array) -> Array:
        """Unpacked and screened by the quality flags, by step and cell."""
        values = self._decoders[name](self._stored(name, steps))
        if flags := self._flags_of(name):
            values[np.isin(self._stored(flags, steps), self._bad_flags(flags))] = np.nan
        first = values[..., 0]
        for index in range(1, values.shape[-1]):
            first = np.where(np.isnan(first), values[..., index], first)
        return first

    def _flags_of(self, name: str) -> str | None:
        listed = str(self._data[name].attrs.get("ancillary_variables", "")).split()
        usual = [n for n in listed if re.search("qc|flag", n.lower())] + [
            f"{name}_qc",
            f"{name}_flag",
        ]
        flags = cf.named(self._data, usual)
        return flags if flags and self._data[flags].dims == self._data[name].dims else None

    def _bad_flags(self, flags: str) -> list[int]:
        attrs = self._data[flags].attrs
        meanings = zip(
            np.ravel(attrs.get("flag_values", [])),
            attrs.get("flag_meanings", "").split(),
            strict=False,
        )
        return [value for value, meaning in meanings if _BAD_FLAG.search(meaning.lower())] or list(
            quantities.BAD_FLAGS
        )

    def _stored(self, name: str, steps: Array) -> Array:
        """Stored values by step, cell, and whatever other dimension the variable has."""
        if name not in self._slabs:
            variable = self._data.variables[name]
            inflater = (
                Inflater.of(self._file, name, variable.shape)
                if variable.encoding.get("zlib")
                else None
            )
            self._slabs[name] = Slabs(variable, self._time, self._selected(name), inflater)
        try:
            values = self._slabs[name].take(steps, self._part.window)
        except (OSError, RuntimeError, ValueError) as error:
            raise InputError(f"{self.path}: {name} is damaged ({error}). Fetch it again.") from None
        n_cells = int(np.prod([len(at) for at in self._part.window.values()]))
        values = values.reshape(len(values), n_cells, -1)
        if self._part.pick is not None:
            values = values.take(self._part.pick, 1)
        return np.ascontiguousarray(np.broadcast_to(values, (len(steps), *values.shape[1:])))

    def _selected(self, name: str) -> dict[str, slice]:
        """The study's choice along any further dimension of a variable."""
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
        return {dim: slice(at, at + 1) for dim, at in chosen.items()}
