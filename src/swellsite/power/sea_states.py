"""Read the sea states that were stored from the hindcast, so that no later stage needs it.

Each site has a row of candidate cells, nearest first, padded with -1. It uses the first that is
ever wet, which means that it has data. That cell is also the first wet candidate in any block of
time steps in which it has data. So storing the first wet candidates of each block and tile stores
all that is needed, and no land mask has to be known beforehand.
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
    """Return the first cell in each row of candidates that is among the `wet` cells, or -1."""
    usable = np.isin(candidates, wet)
    first = candidates[np.arange(len(candidates)), usable.argmax(axis=1)]
    return np.where(usable.any(axis=1), first, -1)


def wanted_cells(cells: Mapping[str, Array]) -> Array:
    """Return the rows of candidate cells, of which the first wet one must have its waves stored.

    There is a row for each site, and one for each neighbouring cell that `nearshore` may blend.
    """
    site_rows, neighbour_rows = (
        cells["candidates"],
        cells.get("neighbours", np.empty(0, "i4"))[:, None],
    )
    return np.concatenate(
        [
            site_rows,
            np.pad(neighbour_rows, ((0, 0), (0, site_rows.shape[1] - 1)), constant_values=-1),
        ]
    )


def cells_of_island(island: str, cells: Mapping[str, Array], wet: Array) -> Array:
    """Return the ids of the cells that an island's sites use, in ascending order."""
    on_island = cells["site_island"] == list(cells["island"]).index(island)
    return np.setdiff1d(first_wet(cells["candidates"][on_island], wet), -1)


@dataclass(frozen=True)
class Series:
    """The time series of sea states at one cell or site, over all the years."""

    waves: dict[str, Array]
    hours: Array  # the time that each sea state stands for
    month: Array  # 0 to 11
    year: Array  # an index into `SeaStates.years`
    day: Array  # the day of the year, from 0 to under 365 in any calendar

    def month_bounds(self, n_years: int) -> Array:
        """Return the index of the first step of each month of each year, then the step count."""
        years, months = np.searchsorted(self.year, np.arange(n_years + 1)), np.arange(12)
        firsts = [
            start + self.month[start:stop].searchsorted(months)
            for start, stop in pairwise(years.tolist())
        ]
        return np.concatenate([*firsts, years[-1:]])

    def by_month(self, values: Array, n_years: int) -> Array:
        """Sum values that are given by time step into an array by year and month."""
        bounds = self.month_bounds(n_years)
        sums, filled = np.zeros(12 * n_years), np.diff(bounds) > 0
        sums[filled] = np.add.reduceat(values, bounds[:-1][filled], dtype=float)
        return sums.reshape(n_years, 12)

    def where_valid(self, *quantities: str) -> "Series":
        """Return the series with only the steps at which none of these quantities is missing."""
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
        """Read the time axes of the yearly files, whose paths must be in the order of the years."""
        self._files = files = [stored_year(path) for path in paths]
        self.years, self.year_hours = (
            [file.year for file in files],
            [file.year_hours for file in files],
        )
        self.quantities = {name for file in files for name in QUANTITIES if name in file.names}
        self.calendar = files[0].calendar
        self._bounds = np.cumsum([0, *(len(file.stamps) for file in files)])
        self.steps = steps = _sampled_steps(self._bounds[-1], most_steps)
        hours = [file.hours for file in files if file.hours is not None]
        is_shared = len(hours) == len(files)
        self._shared_hours = np.concatenate(hours, dtype=float)[steps] if is_shared else None
        self.stamps = np.concatenate([file.stamps for file in files])[steps]
        self.day = np.concatenate([file.days for file in files])[steps]
        self.cells = np.unique(np.concatenate([file.cells for file in files]))
        self.month = np.concatenate([file.months for file in files], dtype=np.intp)[steps]
        self.year = np.repeat(np.arange(len(files)), np.diff(self._bounds))[steps]

    def series(self, cells: Array, quantities: Sequence[str]) -> Iterator[Series]:
        """Yield the time series of each of these cells, reading them in batches to bound memory."""
        # A small batch stays in the processor's cache, but needs each cell to be quick to reach.
        is_quick = all(file.is_by_cell for file in self._files)
        batch_size = max(1, _BATCH_VALUES // (8 if is_quick else 1) // max(1, self._bounds[-1]))
        for start in range(0, len(cells), batch_size):
            report("sea states", start / len(cells))
            batch_cells, shared_hours = cells[start : start + batch_size], self._shared_hours
            batch = self._read(batch_cells, [*quantities] + ["hours"] * (shared_hours is None))
            for row, hours in enumerate(
                batch.pop("hours") if shared_hours is None else [shared_hours] * len(batch_cells)
            ):
                waves = {name: values[row] for name, values in batch.items()}
                yield Series(waves, hours, self.month, self.year, self.day)

    def _read(self, cells: Array, names: Sequence[str]) -> dict[str, Array]:
        """Return each named variable for these cells over all the years, by cell and time step."""
        batch = {name: np.empty((len(cells), self._bounds[-1]), "f4") for name in names}
        for file, (first, after) in zip(self._files, pairwise(self._bounds.tolist()), strict=True):
            file.read(cells, {name: values[:, first:after] for name, values in batch.items()})
        return {name: values[:, self.steps] for name, values in batch.items()}


def _sampled_steps(n_steps: int, most_steps: int | None) -> Array | slice:
    """Return an index that picks at most `most_steps` time steps, spread over the whole record.

    One step is drawn at random from each equal stretch, so that no hour of the day is favoured.
    """
    if most_steps is None or n_steps <= most_steps:
        return slice(None)
    edges = np.linspace(0, n_steps, most_steps + 1).astype(int)
    return np.random.default_rng(0).integers(edges[:-1], edges[1:])
