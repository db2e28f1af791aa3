"""Derive the sea states at points from those of nearby hindcast cells, as they are needed.

For each cell, the point's transfer table is divided by the table of the cell's centre, so that no
shelter counts twice. `blend` applies these tables and takes the weighted mean of the cells.
"""

import logging
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from swellsite.core.conventions import Array
from swellsite.nearshore import blend
from swellsite.nearshore.points import Centre, Points
from swellsite.nearshore.transfer_tables import Spectra, Table
from swellsite.power.sea_states import SeaStates, Series
from swellsite.study.settings.method.nearshore import Nearshore

log = logging.getLogger(__name__)

_MOST_VALUES_IN_MEMORY = 6_000_000  # steps × cells
_MOST_CACHED_TABLES = 500


def can_transform(states: SeaStates) -> bool:
    """Return whether the record has the direction and period that a spectrum needs, or warn."""
    lacking = {"direction", "tp"} - states.quantities
    if lacking:
        log.warning(
            f"The waves have no {'direction' if 'direction' in lacking else 'period'}, so they are "
            "not transformed near the shore. Each place has the sea states of its nearest cell."
        )
    return not lacking


class Transform:
    """The transformation of a hindcast's sea states into those at points near the shore.

    It holds the record, and the responses at the centres of its cells.
    """

    def __init__(
        self, states: SeaStates, centres: Mapping[int, Centre], settings: Nearshore
    ) -> None:
        self.states, self._centres = states, centres
        self.spectra = Spectra(settings, "spread" in states.quantities)
        self._tables: dict[int, list[Table]] = {}

    def table(self, point_table: Table, cell: int) -> Table:
        """Return the transfer table from a cell to a point, given the point's from the open sea."""
        if cell not in self._centres:
            return point_table
        if cell not in self._tables:
            if len(self._tables) >= _MOST_CACHED_TABLES:
                del self._tables[next(iter(self._tables))]
            self._tables[cell] = [self.spectra.table(response) for response in self._centres[cell]]
        return self.spectra.relative(point_table, *self._tables[cell])

    def cell_records(self, cells: Array) -> Iterator[tuple[Series, Array]]:
        """Yield each cell's `Series` without its waves, and the waves from `blend.prepared`."""
        names = [
            name
            for name in ("hs", "te", "tp", "direction", "spread")
            if name in self.states.quantities
        ]
        for series in self.states.series(cells, names):
            prepared_waves = blend.prepared(series.waves, self.spectra)
            if np.isnan(prepared_waves[:, 0]).mean() > np.isnan(series.waves["hs"]).mean() + 0.01:
                log.warning(
                    "Sea states without a direction or a period cannot be transformed, and count "
                    "as missing near the shore."
                )
            yield replace(series, waves={}), prepared_waves

    def series(self, points: Points, rows: Array, with_direction: bool) -> Iterator[Series | None]:
        """Yield the time series at these rows of `points`, or None if no wet cell is in reach."""
        weights = points.weights(self.states.cells)
        for batch_rows, cells in self._batches(np.where(weights > 0, points.cells, -1), rows):
            cell_waves, records = np.empty((len(cells), len(self.states.stamps), 6), "f4"), []
            for cell_index, (record, values) in enumerate(self.cell_records(cells)):
                cell_waves[cell_index] = values
                records.append(record)
            for row in batch_rows:
                order = np.argsort(-weights[row], kind="stable")[: np.count_nonzero(weights[row])]
                if not len(order):
                    yield None
                    continue
                point_table, cell_ids = (
                    self.spectra.table(points.response[row]),
                    points.cells[row, order],
                )
                tables, cell_rows = (
                    [self.table(point_table, cell) for cell in cell_ids],
                    np.searchsorted(cells, cell_ids),
                )
                waves = blend.blended(
                    cell_waves,
                    cell_rows,
                    points.by_direction(weights, row)[order],
                    tables,
                    with_direction,
                )
                yield replace(records[cell_rows[0]], waves=waves)

    def _batches(self, cells_by_point: Array, rows: Array) -> Iterator[tuple[list[int], Array]]:
        """Split the rows into runs whose cells fit in memory, and yield each with its cells."""
        most_cells = _MOST_VALUES_IN_MEMORY // max(1, len(self.states.stamps))
        batch_rows: list[int] = []
        cells: set[int] = set()
        for row in rows:
            point_cells = set(cells_by_point[row].tolist()) - {-1}
            if batch_rows and len(cells | point_cells) > max(most_cells, len(cells)):
                yield batch_rows, np.array(sorted(cells), int)
                batch_rows, cells = [], set()
            batch_rows.append(row)
            cells |= point_cells
        yield batch_rows, np.array(sorted(cells), int)
