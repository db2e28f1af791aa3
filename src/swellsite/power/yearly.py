"""Reading one year of the hindcast, a tile at a time."""

import logging

import netCDF4
import numpy as np

from swellsite.core import timeline
from swellsite.core.conventions import ICE_HIDES, Array
from swellsite.core.progress import report
from swellsite.power import sums
from swellsite.power.kernel import Kernel
from swellsite.power.sea_state_writer import SeaStateWriter
from swellsite.power.sea_states import wanted_cells
from swellsite.readers.waves.record import YearRecord
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method

log = logging.getLogger(__name__)

_MOST_HELD_CELLS = 20_000


def reduce_year(
    record: YearRecord,
    cells: dict[str, Array],
    method: Method,
    sums_path: str,
    states_path: str,
    provenance: Provenance,
    workers: int = 1,
) -> None:
    """Write a year's sums and daily maxima, and the sea states that sites use."""
    attrs = {"year": record.year, "year_hours": 24.0 * record.days}
    provenance.sources += [f"{name} from {origin}" for name, origin in record.origins.items()]
    with (
        netcdf.create(states_path, "Sea states that sites use", provenance, **attrs) as states,
        netcdf.create(sums_path, "Yearly sums", provenance, **attrs) as totals,
    ):
        netcdf.put(states, _time_axis(record))
        writer = SeaStateWriter(states, wanted_cells(cells), list(record.origins))
        _lay_out(totals, record, cells)
        for file in (states, totals):
            file.set_auto_maskandscale(False)
        for tile in record.tiles():
            kernel = Kernel(cells["depth"][tile], method, workers)
            writer.start_tile(tile)
            _reduce_tile(record, tile, kernel, writer, totals)
        totals["hs_bin"][:] = sums.HS_STEP * np.arange(len(totals.dimensions["hs_bin"]))
        netcdf.put(states, netcdf.some_cells(cells, writer.cells) | _weights(record, writer.cells))
        if dropped := ", ".join(f"{n:,} of {name}" for name, n in record.dropped.items() if n):
            log.warning(f"{record.year}: impossible values were dropped: {dropped}.")
        if record.iced:
            log.warning(f"Some sea states lie under ice. {ICE_HIDES}")


def _reduce_tile(
    record: YearRecord,
    tile: slice,
    kernel: Kernel,
    writer: SeaStateWriter,
    file: netCDF4.Dataset,
) -> None:
    """Memory holds one month of a large tile. A small one's year is written at once."""
    size, days = (
        tile.stop - tile.start,
        (record.month_starts - record.month_starts[0]) // timeline.DAY,
    )
    held: list[sums.Sums] = []
    for month in range(12):
        daily_max = np.full((days[month + 1] - days[month], size), np.nan, "f4")
        for block in record.blocks(tile, month):  # on this thread, as HDF5 serves one at a time
            largest = kernel.add(block)
            own = daily_max[block.day[0] - days[month] : block.day[-1] + 1 - days[month]]
            np.fmax(own, largest, out=own)
            writer.add(block.steps, block.waves, np.flatnonzero(~np.isnan(largest).all(axis=0)))
        held.append(kernel.take_totals())
        if month == 11 or size > _MOST_HELD_CELLS:
            for name, values in sums.stacked(held).items():
                file[name][month + 1 - len(held) : month + 1, tile] = values
            held.clear()
        file["hs_daily_max"][days[month] : days[month + 1], tile] = daily_max
        report("reading the hindcast", (tile.start + size * (month + 1) / 12) / len(record.cells))
    writer.flush()
    used = 1 + np.flatnonzero(kernel.histogram.any(axis=0)).max(initial=0)
    file["hs_histogram"][tile, :used] = kernel.histogram[:, :used]


def _lay_out(file: netCDF4.Dataset, record: YearRecord, cells: dict[str, Array]) -> None:
    count = len(record.cells)
    netcdf.put(file, netcdf.some_cells(cells, np.arange(count)) | netcdf.months() | _span(record))
    file.createDimension("day", record.days)
    file.createDimension("hs_bin", None)
    file.createVariable("hs_bin", "f8", ("hs_bin",)).setncatts(
        {"long_name": "centre of the bin", "units": "m"}
    )
    described = {n: ("f8", ("month", "cell"), s.long_name, s.units) for n, s in sums.SUMS.items()}
    described["hs_daily_max"] = "f4", ("day", "cell"), "largest Hs of each day of the year", "m"
    described["hs_histogram"] = "f4", ("cell", "hs_bin"), "time by bin of Hs; missing is none", "h"
    for name, (kind, dims, long_name, units) in described.items():
        chunks = (min(count, 1024), 32) if "hs_bin" in dims else None
        variable = file.createVariable(name, kind, dims, fill_value=np.nan, chunksizes=chunks)
        variable.setncatts({"long_name": long_name, "units": units, "coordinates": "lon lat"})


def _time_axis(record: YearRecord) -> Fields:
    month = np.searchsorted(record.month_starts, record.stamps, side="right").astype("i1")
    cf = {"calendar": record.calendar, "standard_name": "time"}
    return {
        "time": field("time", record.stamps.astype(float), "time", timeline.UNITS, **cf),
        "month": field("time", month, "calendar month"),
    }


def _weights(record: YearRecord, ids: Array) -> Fields:
    shared = record.hours.shape[1] == 1
    dims, hours = ("time", record.hours[:, 0]) if shared else ("cell time", record.hours[:, ids].T)
    return {"hours": field(dims, hours.astype("f4"), "time that a sea state stands for", "h")}


def _span(record: YearRecord) -> Fields:
    """When the time axis of each cell starts and ends, in hours since 1970."""
    starts = np.where(record.hours > 0, record.stamps[:, None] / 60, np.nan)
    first, last = (
        np.fmin.reduce(starts, initial=np.nan),
        np.fmax.reduce(starts + record.hours, initial=np.nan),
    )
    n_cells = len(record.cells)
    return {
        "first_hour": field("cell", np.resize(first, n_cells), "start of record, from 1970", "h"),
        "last_hour": field("cell", np.resize(last, n_cells), "end of record, from 1970", "h"),
    }
