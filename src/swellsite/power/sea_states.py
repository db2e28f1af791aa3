"""The sea states that are stored as the hindcast is read, so that no later stage needs it.

Each site has a row of candidate cells, nearest first, padded with -1. It uses the first that is
ever wet. That cell is also the first wet candidate in any block in which it has data, so keeping
the first wet candidates of each block and tile keeps all that is needed, with no
land mask known beforehand.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from swellsite.core.conventions import Array
from swellsite.core.progress import report
from swellsite.power.stored_year import stored_year

QUANTITIES = {
    "hs": ("significant wave height", "m", "sea_surface_wave_significant_height"),
    "te": (
        "energy period",
        "s",
        "sea_surface_wave_mean_period_from_variance_spectral_density_inverse_frequency_moment",
    ),
    "tp": ("peak period", "s", "sea_surface_wave_period_at_variance_spectral_density_maximum"),
    "direction": ("direction that waves come from", "degree", "sea_surface_wave_from_direction"),
    "spread": ("directional spread", "degree", "sea_surface_wave_directional_spread"),
}
_BATCH_VALUES = 16_000_000


def first_wet(candidates: Array, wet: Array) -> Array:
    """For each row of candidates, the first that is among the `wet` cells, or -1."""
    usable = np.isin(candidates, wet)
    first = candidates[np.arange(len(candidates)), usable.argmax(axis=1)]
    return np.where(usable.any(axis=1), first, -1)


def wanted_cells(cells: Mapping[str, Array]) -> Array:
    """The rows of candidates: those of the sites, and one for each neighbour that is blended."""
    own, more = cells["candidates"], cells.get("neighbours", np.empty(0, "i4"))[:, None]
    return np.concatenate([own, np.pad(more, ((0, 0), (0, own.shape[1] - 1)), constant_values=-1)])


def cells_of_island(island: str, cells: Mapping[str, Array], wet: Array) -> Array:
    """The ids of the cells that an island's sites use, in ascending order."""
    own = cells["site_island"] == list(cells["island"]).index(island)
    return np.setdiff1d(first_wet(cells["candidates"][own], wet), -1)


@dataclass(frozen=True)
class Series:
    """All the years at one cell."""

    waves: dict[str, Array]
    hours: Array
    month: Array  # 0 to 11
    year: Array  # from 0, into `SeaStates.years`
    day: Array  # of the year, from 0 to under 365 in any calendar

    def month_bounds(self, n_years: int) -> Array:
        """The first step of each month of each year, and then the number of steps."""
        years, months = np.searchsorted(self.year, np.arange(n_years + 1)), np.arange(12)
        firsts = [a + self.month[a:b].searchsorted(months) for a, b in pairwise(years.tolist())]
        return np.concatenate([*firsts, years[-1:]])

    def by_month(self, values: Array, n_years: int) -> Array:
        """Values summed by year and month."""
        bounds = self.month_bounds(n_years)
        sums, filled = np.zeros(12 * n_years), np.diff(bounds) > 0
        sums[filled] = np.add.reduceat(values, bounds[:-1][filled], dtype=float)
        return sums.reshape(n_years, 12)

    def where_valid(self, *quantities: str) -> "Series":
        """Just the steps at which these are all valid."""
        if not any(np.isnan(self.waves[quantity].max(initial=0)) for quantity in quantities):
            return self
        valid = np.all([~np.isnan(self.waves[quantity]) for quantity in quantities], axis=0)
        waves = {name: values[valid] for name, values in self.waves.items()}
        return Series(
            waves, self.hours[valid], self.month[valid], self.year[valid], self.day[valid]
        )


class SeaStates:
    """The yearly files of stored sea states, read one cell after another.

    With `most_steps`, a long record is thinned to a sample that is spread over all of it.
    """

    def __init__(self, paths: Sequence[str], most_steps: int | None = None) -> None:
        self._files = files = [stored_year(path) for path in paths]
        self.years, self.year_hours = [f.year for f in files], [f.year_hours for f in files]
        self.quantities = {name for file in files for name in QUANTITIES if name in file.names}
        self.calendar = files[0].calendar
        self._bounds = np.cumsum([0, *(len(file.stamps) for file in files)])
        self.steps = steps = _sample(self._bounds[-1], most_steps)
        hours = [file.hours for file in files if file.hours is not None]
        is_shared = len(hours) == len(files)
        self._shared_hours = np.concatenate(hours, dtype=float)[steps] if is_shared else None
        self.stamps = np.concatenate([file.stamps for file in files])[steps]
        self.day = np.concatenate([file.days for file in files])[steps]
        self.cells = np.unique(np.concatenate([file.cells for file in files]))
        self.month = np.concatenate([file.months for file in files], dtype=np.intp)[steps]
        self.year = np.repeat(np.arange(len(files)), np.diff(self._bounds))[steps]

    def series(self, cells: Array, quantities: Sequence[str]) -> Iterator[Series]:
        """The record at each of the cells, in bounded memory."""
        # A small batch stays in the processor's cache, but needs each cell to be quick to reach.
        is_quick = all(file.is_by_cell for file in self._files)
        size = max(1, _BATCH_VALUES // (8 if is_quick else 1) // max(1, self._bounds[-1]))
        for start in range(0, len(cells), size):
            report("sea states", start / len(cells))
            some, shared = cells[start : start + size], self._shared_hours
            batch = self._read(some, [*quantities] + ["hours"] * (shared is None))
            for row, hours in enumerate(
                batch.pop("hours") if shared is None else [shared] * len(some)
            ):
                waves = {name: values[row] for name, values in batch.items()}
                yield Series(waves, hours, self.month, self.year, self.day)

    def _read(self, cells: Array, names: Sequence[str]) -> dict[str, Array]:
        batch = {name: np.empty((len(cells), self._bounds[-1]), "f4") for name in names}
        for file, (first, after) in zip(self._files, pairwise(self._bounds.tolist()), strict=True):
            file.read(cells, {name: values[:, first:after] for name, values in batch.items()})
        return {name: values[:, self.steps] for name, values in batch.items()}


def _sample(count: int, most: int | None) -> Array | slice:
    """One step from each stretch. Its place there varies, so no hour of the day is favoured."""
    if most is None or count <= most:
        return slice(None)
    edges = np.linspace(0, count, most + 1).astype(int)
    return np.random.default_rng(0).integers(edges[:-1], edges[1:])
