"""One streaming pass over one year."""

import logging
from collections.abc import Iterator
from itertools import islice

import dask
import numpy as np

from swellsite.conventions import Array, Settings
from swellsite.power import sums
from swellsite.power.kept import KeptWriter
from swellsite.power.kernel import Kernel, Reduced
from swellsite.readers.waves import timeline
from swellsite.readers.waves.record import Block, YearRecord
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field
from swellsite.store.provenance import Provenance

log = logging.getLogger(__name__)


def reduce_year(
    record: YearRecord,
    cells: dict[str, Array],
    method: Settings,
    sums_path: str,
    states_path: str,
    provenance: Provenance,
    workers: int = 1,
) -> None:
    """Write a year's sums and daily maxima, and the sea states that sites use."""
    monthly = sums.blank((12, len(record.cells)))
    daily_max = np.full((record.days, len(record.cells)), np.nan, "f4")
    histogram = np.zeros((len(record.cells), sums.HS_BINS), "f4")
    attrs = {"year": record.year, "year_hours": 24.0 * record.days}
    provenance.sources += [f"{name} from {origin}" for name, origin in record.origins.items()]
    with netcdf.create(states_path, "Sea states that sites use", provenance, **attrs) as file:
        netcdf.put(file, _time_axis(record))
        kept = KeptWriter(file, cells["candidates"], list(record.origins))
        for block, (totals, maxima, hours) in _reduced(
            record, Kernel(cells["depth"], method), workers
        ):
            sums.merge_into(monthly[block.month], totals)
            days = daily_max[block.day[0] : block.day[-1] + 1]
            np.fmax(days, maxima, out=days)
            histogram += hours
            kept.add(block.steps, block.waves, np.flatnonzero(totals["hs_hours"]))
        netcdf.put(file, netcdf.some_cells(cells, kept.cells) | _weights(record, kept.cells))
        if dropped := ", ".join(f"{n:,} of {name}" for name, n in record.dropped.items() if n):
            log.warning(f"{record.year}: impossible values were dropped: {dropped}.")

    fields = netcdf.some_cells(cells, np.arange(len(record.cells))) | netcdf.months()
    for name, statistic in sums.SUMS.items():
        fields[name] = field("month cell", monthly[name], statistic.long_name, statistic.units)
    fields["hs_daily_max"] = field("day cell", daily_max, "largest Hs of each day of the year", "m")
    used = 1 + np.flatnonzero(histogram.any(axis=0)).max(initial=0)
    fields["hs_bin"] = field("hs_bin", sums.HS_STEP * np.arange(used), "centre of the bin", "m")
    fields["hs_histogram"] = field("cell hs_bin", histogram[:, :used], "time by bin of Hs", "h")
    netcdf.write(sums_path, fields | _span(record), "Yearly sums", provenance, **attrs)


def _reduced(record: YearRecord, kernel: Kernel, workers: int) -> Iterator[tuple[Block, Reduced]]:
    """Each block with its sums, in order, so the result does not depend on the workers.

    Reading stays on this thread, because HDF5 serves one thread at a time.
    """
    blocks = record.blocks()
    while batch := list(islice(blocks, workers)):
        tasks = [dask.delayed(kernel)(dask.delayed(block, traverse=False)) for block in batch]
        results = dask.compute(*tasks, scheduler="threads", num_workers=workers)
        yield from zip(batch, results, strict=True)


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
