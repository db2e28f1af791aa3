"""Read one year of the hindcast, and write its sums and the sea states that sites use.

To bound memory, the year is read one tile at a time. A tile is a run of cells that are best read
together. Each month of a tile comes in blocks of consecutive time steps.
"""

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

_MOST_BUFFERED_CELLS = 20_000


def reduce_year(
    record: YearRecord,
    cells: dict[str, Array],
    method: Method,
    sums_path: str,
    states_path: str,
    provenance: Provenance,
    workers: int = 1,
) -> None:
    """Read a year, and write its monthly sums and daily maxima and the sea states that sites use.

    `cells` holds the variables of `cells.nc`. `workers` is the number of threads that do the sums.
    """
    attrs = {"year": record.year, "year_hours": 24.0 * record.days}
    provenance.sources += [f"{name} from {origin}" for name, origin in record.origins.items()]
    with (
        netcdf.create(states_path, "Sea states that sites use", provenance, **attrs) as states,
        netcdf.create(sums_path, "Yearly sums", provenance, **attrs) as totals,
    ):
        netcdf.put(states, _time_axis(record))
        writer = SeaStateWriter(states, wanted_cells(cells), list(record.origins))
        _create_sum_variables(totals, record, cells)
        for file in (states, totals):
            file.set_auto_maskandscale(False)
        for tile in record.tiles():
            kernel = Kernel(cells["depth"][tile], method, workers)
            writer.start_tile(tile)
            _reduce_tile(record, tile, kernel, writer, totals)
        totals["hs_bin"][:] = sums.HS_STEP * np.arange(len(totals.dimensions["hs_bin"]))
        netcdf.put(
            states,
            netcdf.cell_coordinates(cells, writer.cells) | _step_weights(record, writer.cells),
        )
        if dropped := ", ".join(
            f"{count:,} of {name}" for name, count in record.dropped.items() if count
        ):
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
    """Read a year of one tile, write its sums to `file`, and pass its sea states to `writer`.

    A large tile's sums are written each month, to bound memory. A small tile's are written once.
    """
    n_cells, first_days = (
        tile.stop - tile.start,
        (record.month_starts - record.month_starts[0]) // timeline.DAY,
    )
    unwritten_months: list[sums.Sums] = []
    for month in range(12):
        daily_max = np.full((first_days[month + 1] - first_days[month], n_cells), np.nan, "f4")
        # Blocks are read on this thread, because HDF5 serves only one thread at a time.
        for block in record.blocks(tile, month):
            block_maxima = kernel.add(block)
            block_days = daily_max[
                block.day[0] - first_days[month] : block.day[-1] + 1 - first_days[month]
            ]
            np.fmax(block_days, block_maxima, out=block_days)
            writer.add(
                block.steps, block.waves, np.flatnonzero(~np.isnan(block_maxima).all(axis=0))
            )
        unwritten_months.append(kernel.take_totals())
        if month == 11 or n_cells > _MOST_BUFFERED_CELLS:
            for name, values in sums.stacked(unwritten_months).items():
                file[name][month + 1 - len(unwritten_months) : month + 1, tile] = values
            unwritten_months.clear()
        file["hs_daily_max"][first_days[month] : first_days[month + 1], tile] = daily_max
        report(
            "reading the hindcast", (tile.start + n_cells * (month + 1) / 12) / len(record.cells)
        )
    writer.flush()
    n_bins = 1 + np.flatnonzero(kernel.histogram.any(axis=0)).max(initial=0)
    file["hs_histogram"][tile, :n_bins] = kernel.histogram[:, :n_bins]


def _create_sum_variables(
    file: netCDF4.Dataset, record: YearRecord, cells: dict[str, Array]
) -> None:
    """Write the coordinates of a year's file of sums, and create its empty variables."""
    n_cells = len(record.cells)
    netcdf.put(
        file,
        netcdf.cell_coordinates(cells, np.arange(n_cells)) | netcdf.months() | _record_span(record),
    )
    file.createDimension("day", record.days)
    file.createDimension("hs_bin", None)
    file.createVariable("hs_bin", "f8", ("hs_bin",)).setncatts(
        {"long_name": "centre of the bin", "units": "m"}
    )
    described = {
        sum_name: ("f8", ("month", "cell"), statistic.long_name, statistic.units)
        for sum_name, statistic in sums.SUMS.items()
    }
    described["hs_daily_max"] = "f4", ("day", "cell"), "largest Hs of each day of the year", "m"
    described["hs_histogram"] = "f4", ("cell", "hs_bin"), "time by bin of Hs; missing is none", "h"
    for name, (dtype, dims, long_name, units) in described.items():
        chunks = (min(n_cells, 1024), 32) if "hs_bin" in dims else None
        variable = file.createVariable(name, dtype, dims, fill_value=np.nan, chunksizes=chunks)
        variable.setncatts({"long_name": long_name, "units": units, "coordinates": "lon lat"})


def _time_axis(record: YearRecord) -> Fields:
    """Return the variables `time` and `month` (1 to 12) of a year's steps."""
    month = np.searchsorted(record.month_starts, record.stamps, side="right").astype("i1")
    cf_attributes = {"calendar": record.calendar, "standard_name": "time"}
    return {
        "time": field("time", record.stamps.astype(float), "time", timeline.UNITS, **cf_attributes),
        "month": field("time", month, "calendar month"),
    }


def _step_weights(record: YearRecord, cell_ids: Array) -> Fields:
    """Return the variable `hours`, which is the time that each stored sea state stands for.

    It is by time step, and also by cell if the record's cells have separate weights.
    """
    shared = record.hours.shape[1] == 1
    dims, hours = (
        ("time", record.hours[:, 0]) if shared else ("cell time", record.hours[:, cell_ids].T)
    )
    return {"hours": field(dims, hours.astype("f4"), "time that a sea state stands for", "h")}


def _record_span(record: YearRecord) -> Fields:
    """Return variables for the start and the end of each cell's steps, in hours since 1970."""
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
