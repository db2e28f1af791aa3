"""The sea states at points, derived from those of their cells as they are needed."""

import logging
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from swellsite.core.conventions import Array
from swellsite.nearshore import blend
from swellsite.nearshore.points import Centre, Points
from swellsite.nearshore.tables import Spectra, Table
from swellsite.power.sea_states import SeaStates, Series
from swellsite.study.settings.method.nearshore import Nearshore

log = logging.getLogger(__name__)

_HELD_VALUES = 6_000_000  # steps × cells
_HELD_TABLES = 500


def can_transform(states: SeaStates) -> bool:
    """Whether the record has what a spectrum needs. If not, a note says so."""
    lacking = {"direction", "tp"} - states.quantities
    if lacking:
        log.warning(
            f"The waves have no {'direction' if 'direction' in lacking else 'period'}, so they are "
            "not transformed near the shore. Each place has the sea states of its nearest cell."
        )
    return not lacking


class Transform:
    """A record, and what is known of the centres of its cells."""

    def __init__(
        self, states: SeaStates, centres: Mapping[int, Centre], settings: Nearshore
    ) -> None:
        self.states, self._centres = states, centres
        self.spectra = Spectra(settings, "spread" in states.quantities)
        self._tables: dict[int, list[Table]] = {}

    def table(self, own: Table, cell: int) -> Table:
        """What turns this cell's sea states into those of a point that has the table `own`."""
        if cell not in self._centres:
            return own
        if cell not in self._tables:
            if len(self._tables) >= _HELD_TABLES:
                del self._tables[next(iter(self._tables))]
            self._tables[cell] = [self.spectra.table(own) for own in self._centres[cell]]
        return self.spectra.relative(own, *self._tables[cell])

    def of_cells(self, cells: Array) -> Iterator[tuple[Series, Array]]:
        """Each cell's record, without its waves, and those `prepared`."""
        names = [
            name
            for name in ("hs", "te", "tp", "direction", "spread")
            if name in self.states.quantities
        ]
        for series in self.states.series(cells, names):
            found = blend.prepared(series.waves, self.spectra)
            if np.isnan(found[:, 0]).mean() > np.isnan(series.waves["hs"]).mean() + 0.01:
                log.warning(
                    "Sea states without a direction or a period cannot be transformed, and count "
                    "as missing near the shore."
                )
            yield replace(series, waves={}), found

    def series(self, points: Points, rows: Array, with_direction: bool) -> Iterator[Series | None]:
        """At each of these points, or None if no wet cell is within its reach."""
        weights = points.weights(self.states.cells)
        for some, cells in self._batches(np.where(weights > 0, points.cells, -1), rows):
            held, records = np.empty((len(cells), len(self.states.stamps), 6), "f4"), []
            for at, (record, values) in enumerate(self.of_cells(cells)):
                held[at] = values
                records.append(record)
            for row in some:
                order = np.argsort(-weights[row], kind="stable")[: np.count_nonzero(weights[row])]
                if not len(order):
                    yield None
                    continue
                own, ids = self.spectra.table(points.response[row]), points.cells[row, order]
                tables, places = (
                    [self.table(own, cell) for cell in ids],
                    np.searchsorted(cells, ids),
                )
                waves = blend.blended(
                    held, places, points.by_direction(weights, row)[order], tables, with_direction
                )
                yield replace(records[places[0]], waves=waves)

    def _batches(self, sources: Array, rows: Array) -> Iterator[tuple[list[int], Array]]:
        """Runs of points whose cells fit in memory together."""
        most = _HELD_VALUES // max(1, len(self.states.stamps))
        some: list[int] = []
        cells: set[int] = set()
        for row in rows:
            own = set(sources[row].tolist()) - {-1}
            if some and len(cells | own) > max(most, len(cells)):
                yield some, np.array(sorted(cells), int)
                some, cells = [], set()
            some.append(row)
            cells |= own
        yield some, np.array(sorted(cells), int)
