"""Read the waves at stations: point records that each have their own files and time axis."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from swellsite.core import timeline
from swellsite.core.cells import Cells
from swellsite.core.conventions import Array, near_longitude
from swellsite.core.errors import InputError
from swellsite.readers.options import WavePart
from swellsite.readers.waves.record import CANONICAL, FileRecord, YearRecord
from swellsite.readers.waves.source import WaveFile

_FARTHEST_DEGREES = 0.75


def nearest_cell(cells: Cells, lon: float | None, lat: float | None, file: str) -> int:
    """Return the index of the file's cell that is nearest to a station, and refuse a distant one.

    A file with a single cell needs no position. `file` is its name, for error messages.
    """
    if len(cells) == 1:
        return 0
    if lon is None or lat is None:
        raise InputError(f"{file}: it has {len(cells)} cells. Give its station a lon and a lat.")
    east = near_longitude(cells.lon - lon, 0) * np.cos(np.radians(lat))
    distance_degrees = np.hypot(east, cells.lat - lat)
    if distance_degrees.min() > _FARTHEST_DEGREES:
        raise InputError(f"{file}: no cell lies near its station. Check the station's lon and lat.")
    return int(distance_degrees.argmin())


class _OneCell:
    """A `WaveFile` that shows only the cell of another file that is nearest to a station."""

    def __init__(self, file: WaveFile, station: WavePart) -> None:
        self._file, self._cell_indices = (
            file,
            [nearest_cell(file.cells, station.lon, station.lat, file.path)],
        )
        self.path, self.calendar, self.stamps = file.path, file.calendar, file.stamps
        self.variables, self.units = file.variables, file.units
        self.stations, self.account = file.stations, file.account
        self.cells = Cells.of_point(np.nan, np.nan)

    def read(
        self, steps: Array, wanted: Collection[str], cells: Array | None = None
    ) -> dict[str, Array]:
        """Return each wanted quantity by time step, for the station's cell only."""
        return self._file.read(steps, wanted, np.array(self._cell_indices))

    def chunking(self) -> tuple[int, Array]:
        """Return zero bytes and no chunk starts, because one cell needs no division into tiles."""
        return 0, np.empty(0, int)

    def close(self) -> None:
        """Close the underlying file."""
        self._file.close()


def station_year(
    files: Sequence[WaveFile], year: int, station: WavePart, te_over_tp: float
) -> FileRecord:
    """Return one year of one station's sea states, merged from its files.

    `station` holds its position and the settings on how to read its files.
    """
    cell_files: list[WaveFile] = [_OneCell(file, station) for file in files if len(file.stamps)]
    return FileRecord(cell_files, year, cell_files[0].cells, station, te_over_tp, 1.0)


class StationRecord(YearRecord):
    """One year of sea states at several stations, on one time axis and with a cell for each.

    A time step has a weight of zero hours at a station that has no sea state then. Rows without a
    wave height are left out first, because a buoy may report its wind more often than its waves.
    """

    def __init__(self, records: Mapping[str, FileRecord], year: int, cells: Cells) -> None:
        """Read each station's record whole, and place them all on the union of their times."""
        series = {}
        for name, record in records.items():
            waves = record.waves(slice(None)) if len(record.stamps) else {"hs": np.empty((0, 1))}
            valid = ~np.isnan(waves["hs"][:, 0])
            series[name] = (record.stamps[valid], {q: v[valid, 0] for q, v in waves.items()})
        calendar = next(iter(records.values())).calendar
        super().__init__(year, cells, calendar, np.concatenate([s for s, _ in series.values()]))

        shape = (len(self.stamps), len(cells))
        self.hours = np.zeros(shape)
        quantities = [
            q for q in CANONICAL if any(q in record.origins for record in records.values())
        ]
        self._waves = {quantity: np.full(shape, np.nan, "f4") for quantity in quantities}
        for name, (stamps, waves) in series.items():
            rows, column = np.searchsorted(self.stamps, stamps), (cells.names or ()).index(name)
            self.hours[rows, column] = timeline.step_hours(stamps, 1.0)
            for quantity, values in waves.items():
                self._waves[quantity][rows, column] = values
            self.dropped.update({f"{v} at {name}": n for v, n in records[name].dropped.items()})
            self.iced += records[name].iced
        for quantity in quantities:
            origins = (
                f"{r.origins[quantity]} at {n}" for n, r in records.items() if quantity in r.origins
            )
            self.origins[quantity] = ", ".join(origins)

    def waves(self, steps: slice, tile: slice = slice(None)) -> dict[str, Array]:
        """Return each quantity named in `origins` as an array by time step and station."""
        return {quantity: values[steps, tile] for quantity, values in self._waves.items()}
