"""Derive the sea states of an island's sites, or of the buoys, from those of the cells.

They are computed when they are needed. No time series is stored for a site or a buoy.
"""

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
    """The sea states of sites, read like `SeaStates` but by a site's row instead of a cell's id.

    Without `rays`, a site has the sea states and the depth of its nearest wet cell. If `island` is
    None, the sites are the buoys.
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
        """Open the yearly sea states at `paths`, and the `rays` and `correction` files if given.

        `cells` holds the variables of `cells.nc`. `most_steps` thins a long record to a sample.
        """
        self.by_cell = SeaStates(paths, most_steps)
        # Share the cells' time axis, without opening each year's file again.
        vars(self).update(vars(self.by_cell))
        on_island = cells["site_island"] == (list(cells["island"]).index(island) if island else -1)
        self.names, self.lon, self.lat = (
            cells[f"site_{name}"][on_island] for name in ("name", "lon", "lat")
        )
        self.cell_id = first_wet(cells["candidates"][on_island], self.cells)
        self.depth = np.where(self.cell_id >= 0, cells["depth"][self.cell_id], np.nan)
        self._factors = (
            Factors.read(correction, method.nearshore.correction) if correction else None
        )
        self.transform = None
        if rays and can_transform(self):
            stored = netcdf.read_by_prefix(rays, ("place_", "centre_"))
            self.points = Points.from_file(stored, "place")
            self.transform = Transform(self.by_cell, centres_from_file(stored), method.nearshore)
            self.cell_id[~self.points.weights(self.cells).any(axis=1)] = -1
            self.depth = self.points.depth
            self._breaking_hs = method.nearshore.hs_over_depth * self.depth

    @property
    def wet(self) -> Array:
        """Return the rows of the sites that have waves."""
        return np.flatnonzero(self.cell_id >= 0)

    def series(self, cells: Array, quantities: Sequence[str]) -> Iterator[Series]:
        """Yield the time series of each site whose row is in `cells`.

        Hs is corrected by the buoys and limited by breaking, where those apply. The series of a
        site without waves is all NaN.
        """
        uncorrected: Iterator[Series | None] = (
            self.transform.series(self.points, cells, "direction" in quantities)
            if self.transform
            else self._nearest_cell_series(cells, [*{"hs", *quantities}])
        )
        for row, series in zip(cells, uncorrected, strict=True):
            if series is None or self.cell_id[row] < 0:
                blank = np.full(len(self.stamps), np.nan, "f4")
                waves = dict.fromkeys(quantities, blank)
                yield Series(waves, np.zeros(len(blank)), self.month, self.year, self.day)
                continue
            hs = series.waves["hs"]
            if self._factors:
                hs = hs * self._factors.at(self.lon[row], self.lat[row])[self.steps]
            if self.transform and self._breaking_hs[row] > 0:
                hs = np.minimum(hs, np.float32(self._breaking_hs[row]))
            waves = series.waves | {"hs": hs}
            yield replace(series, waves={name: waves[name] for name in quantities})

    def _nearest_cell_series(self, rows: Array, quantities: Sequence[str]) -> Iterator[Series]:
        """Return the unchanged time series of each site's nearest wet cell."""
        if isinstance(self.steps, slice):
            return self.by_cell.series(self.cell_id[rows], quantities)
        # A thinned record is small enough to hold in memory, so each cell is read only once.
        cells, sample_indices = np.unique(self.cell_id[rows], return_inverse=True)
        samples = list(self.by_cell.series(cells, quantities))
        return (samples[index] for index in sample_indices)

    def labelled(self, rows: Array, fields: Fields) -> Fields:
        """Return the fields of these sites along `site`, with their names, positions and cells."""
        return (
            {"site": field("site", self.names[rows], "name of the site", None)}
            | netcdf.positions(self.lon[rows], self.lat[rows], ("site", "site"))
            | {"cell_id": field("site", self.cell_id[rows].astype("i4"), "nearest wet cell, or -1")}
            | netcdf.renamed(fields, "cell", "site")
        )


def sea_states_of_sites(
    island: str,
    names: Array,
    cell_ids: Array,
    paths: Sequence[str],
    cells: str,
    rays: str | None,
    correction: str | None,
    method: Method,
) -> tuple[SeaStates, Array]:
    """Return the sea states of the named sites, and the index by which to ask for each site.

    With rays or a correction, these are the `SiteStates` and the sites' rows. Otherwise they are
    the cells' `SeaStates` and the `cell_ids`.
    """
    if not (rays or correction):
        return SeaStates(paths), np.asarray(cell_ids, int)
    sites = SiteStates(island, paths, netcdf.read(cells), rays, correction, method)
    rows = {name: row for row, name in enumerate(sites.names)}
    return sites, np.array([rows[name] for name in names], int)
