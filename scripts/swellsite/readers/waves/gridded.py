"""NetCDF hindcasts on a longitude-latitude grid."""

from collections.abc import Collection, Iterable

import numpy as np
import xarray as xr

from swellsite.conventions import Array
from swellsite.errors import InputError
from swellsite.readers.waves import timeline
from swellsite.readers.waves.cells import DECIMALS, Box, Cells, between, tidy_longitudes
from swellsite.readers.waves.packing import decoder
from swellsite.readers.waves.source import NAMES


class GriddedFile:
    """A `WaveFile` that reads only the steps asked for, and only within the box."""

    def __init__(self, path: str, box: Box | None) -> None:
        self.path = path
        try:
            self._data = xr.open_dataset(
                path, engine="netcdf4", decode_cf=False, cache=False, create_default_indexes=False
            )
        except (OSError, ValueError) as error:
            raise InputError(
                f"{path}: cannot be read as NetCDF ({error}). Fetch it again, or take it out of "
                "waves.paths."
            ) from error
        self.variables = {q: name for q, names in NAMES.items() if (name := self._find(names))}
        if not self.variables:
            raise InputError(
                f"{path}: no wave variable among {', '.join(map(str, self._data.data_vars))}. "
                f"The wave height should be named one of {', '.join(NAMES['hs'])}."
            )
        time, lat, lon = (
            self._axis(*names)
            for names in (("time", "valid_time"), ("latitude", "lat"), ("longitude", "lon"))
        )
        self._time = str(time.dims[0])
        calendar = time.attrs.get("calendar", "standard")
        self.calendar = timeline.calendar_name(calendar)
        self.stamps = timeline.decode(time.values, time.attrs["units"], calendar)

        west, south, east, north = box or (-np.inf, -90, np.inf, 90)
        lats, rows = _ascending(np.round(lat.values.astype(float), DECIMALS), south, north)
        lons, columns = _ascending(tidy_longitudes(lon.values, box), west, east)
        if not (len(lats) and len(lons)):
            raise InputError(
                f"{path}: no cell lies in waves.bbox {list(box or ())}. The file spans longitudes "
                f"{lon.values.min():g} to {lon.values.max():g} and latitudes {lat.values.min():g} "
                f"to {lat.values.max():g}. The order is west, south, east, north."
            )
        self._window = {str(lat.dims[0]): rows, str(lon.dims[0]): columns}
        self._decoders = {
            name: decoder(self._data[name].dtype, self._data[name].attrs)
            for name in self.variables.values()
        }
        self.cells = Cells.of_grid(lons, lats, self._model_depth())

    def read(self, steps: Array, quantities: Collection[str]) -> dict[str, Array]:
        """Float32 values by step and cell."""
        window = {self._time: steps} | self._window
        names = {quantity: self.variables[quantity] for quantity in quantities}
        return {
            quantity: self._decoders[name](self._stored(name, window)).reshape(len(steps), -1)
            for quantity, name in names.items()
        }

    def close(self) -> None:
        """Let go of the file."""
        self._data.close()

    def _stored(self, name: str, window: dict[str, Array]) -> Array:
        """Stored values at the given indices, read as one slab."""
        variable = self._data.variables[name]
        slab = {dim: slice(at.min(), at.max() + 1) for dim, at in window.items()}
        values = variable.isel(slab).load().transpose(*window).values
        for axis, at in enumerate(window.values()):
            if (np.diff(at) != 1).any():
                values = values.take(at - at.min(), axis)
        return np.ascontiguousarray(values)

    def _model_depth(self) -> Array | None:
        name = self._find(("deptho", "wmb"))
        if not name:
            return None
        variable = self._data[name]
        first_step = {self._time: np.array([0])} if self._time in variable.dims else {}
        stored = self._stored(name, first_step | self._window)
        return decoder(variable.dtype, variable.attrs)(stored).ravel().astype(float)

    def _find(self, names: Iterable[str]) -> str | None:
        present = {str(name).lower(): str(name) for name in self._data.variables}
        return next((present[name.lower()] for name in names if name.lower() in present), None)

    def _axis(self, *names: str) -> xr.Variable:
        name = self._find(names)
        if not name or self._data[name].ndim != 1:
            raise InputError(f"{self.path}: no axis named {' or '.join(names)}. Rename it so.")
        return self._data.variables[name]


def _ascending(values: Array, low: float, high: float) -> tuple[Array, Array]:
    """The values between the limits in ascending order, and where each is stored."""
    ordered, stored_at = np.unique(values, return_index=True)
    inside = between(ordered, low, high)
    return ordered[inside], stored_at[inside]
