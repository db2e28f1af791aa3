"""The sea states of an island's sites, or of the buoys. No series is stored for any of them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from swellsite.core.conventions import Array
from swellsite.nearshore.correction import Factors
from swellsite.nearshore.points import Points, centres_from_file
from swellsite.nearshore.transform import Transform, can_transform
from swellsite.power.sea_states import SeaStates, Series, first_wet
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field
from swellsite.study.settings.method import Method


class SiteStates(SeaStates):
    """Read as `SeaStates` are, with the row of a site in place of the id of a cell.

    Without `rays`, a site has the sea states and the depth of its nearest wet cell. The buoys are
    the sites of no island.
    """

    def __init__(
        self,
        island: str | None,
        paths: Sequence[str],
        cells: Mapping[str, Array],
        rays: str | None,
        correction: str | None,
        method: Method,
        most_steps: int | None = None,
    ) -> None:
        self.by_cell = SeaStates(paths, most_steps)
        vars(self).update(vars(self.by_cell))  # the same steps, without opening each year again
        own = cells["site_island"] == (list(cells["island"]).index(island) if island else -1)
        self.names, self.lon, self.lat = (
            cells[f"site_{name}"][own] for name in ("name", "lon", "lat")
        )
        self.cell_id = first_wet(cells["candidates"][own], self.cells)
        self.depth = np.where(self.cell_id >= 0, cells["depth"][self.cell_id], np.nan)
        self._factors = (
            Factors.read(correction, method.nearshore.correction) if correction else None
        )
        self.transform = None
        if rays and can_transform(self):
            stored = netcdf.read_some(rays, ("place_", "centre_"))
            self.points = Points.from_file(stored, "place")
            self.transform = Transform(self.by_cell, centres_from_file(stored), method.nearshore)
            self.cell_id[~self.points.weights(self.cells).any(axis=1)] = -1
            self.depth = self.points.depth
            self._highest = method.nearshore.hs_over_depth * self.depth

    @property
    def wet(self) -> Array:
        """The rows of the sites that have waves."""
        return np.flatnonzero(self.cell_id >= 0)

    def series(self, cells: Array, quantities: Sequence[str]) -> Iterator[Series]:
        """The record at each of these rows. It is all NaN at a site without waves."""
        found: Iterator[Series | None] = (
            self.transform.series(self.points, cells, "direction" in quantities)
            if self.transform
            else self._nearest(cells, [*{"hs", *quantities}])
        )
        for row, series in zip(cells, found, strict=True):
            if series is None or self.cell_id[row] < 0:
                blank = np.full(len(self.stamps), np.nan, "f4")
                waves = dict.fromkeys(quantities, blank)
                yield Series(waves, np.zeros(len(blank)), self.month, self.year, self.day)
                continue
            hs = series.waves["hs"]
            if self._factors:
                hs = hs * self._factors.at(self.lon[row], self.lat[row])[self.steps]
            if self.transform and self._highest[row] > 0:
                hs = np.minimum(hs, np.float32(self._highest[row]))
            waves = series.waves | {"hs": hs}
            yield replace(series, waves={name: waves[name] for name in quantities})

    def _nearest(self, rows: Array, quantities: Sequence[str]) -> Iterator[Series]:
        if isinstance(self.steps, slice):
            return self.by_cell.series(self.cell_id[rows], quantities)
        cells, at = np.unique(self.cell_id[rows], return_inverse=True)  # samples are small to hold
        samples = list(self.by_cell.series(cells, quantities))
        return (samples[own] for own in at)

    def labelled(self, rows: Array, fields: Fields) -> Fields:
        """Variables that were found for these rows, by `site` and with its coordinates."""
        return (
            {"site": field("site", self.names[rows], "name of the site", None)}
            | netcdf.positions(self.lon[rows], self.lat[rows], ("site", "site"))
            | {"cell_id": field("site", self.cell_id[rows].astype("i4"), "nearest wet cell, or -1")}
            | netcdf.renamed(fields, "cell", "site")
        )


def states_of(
    island: str,
    names: Array,
    cell_ids: Array,
    paths: Sequence[str],
    cells: str,
    rays: str | None,
    correction: str | None,
    method: Method,
) -> tuple[SeaStates, Array]:
    """The sea states of some sites, and where each is in them.

    They are the sites' own if there are rays or a correction, and else those of their cells.
    """
    if not (rays or correction):
        return SeaStates(paths), np.asarray(cell_ids, int)
    sites = SiteStates(island, paths, netcdf.read(cells), rays, correction, method)
    rows = {name: row for row, name in enumerate(sites.names)}
    return sites, np.array([rows[name] for name in names], int)
