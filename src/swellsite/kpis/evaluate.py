"""Evaluate every indicator for a set of cells.

Importing the modules of `formulas` registers their indicators in `INDICATORS`.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from swellsite.core.conventions import SEASONS, Array
from swellsite.core.progress import report
from swellsite.kpis.climate import WINDOW_DAYS, Climate, read_climate
from swellsite.kpis.distributions import DISTRIBUTIONS
from swellsite.kpis.formulas import power, sea_states, storms_and_calms  # noqa: F401
from swellsite.kpis.indicators import INDICATORS
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field
from swellsite.study.settings.method import Method

# Neighbouring cells are merged a batch at a time, of so many cells × years, which bounds memory.
_BATCH_CELL_YEARS, _MOST_CELLS = 80_000, 16_384


def indicators_at(
    paths: Sequence[str], ids: Array, cells: dict[str, Array], method: Method
) -> Fields:
    """Return every indicator at the cells with these ascending ids, and NaN at those never wet.

    `paths` are the yearly files of sums, and `cells` holds the variables of `cells.nc`.
    """
    batch_size = min(_MOST_CELLS, max(1, _BATCH_CELL_YEARS // len(paths)))
    batches = np.split(ids, np.flatnonzero(np.diff((ids - ids[:1]) // batch_size)) + 1)
    climates = (read_climate(paths, batch, cells["depth"][batch], method) for batch in batches)
    return netcdf.cell_coordinates(cells, ids) | indicators_of(climates, len(ids))


def indicators_of(climates: Iterable[Climate], count: int) -> Fields:
    """Evaluate every indicator that needs no other cell, and return them as NetCDF variables.

    Each `Climate` holds one batch of the cells, and `count` is the number of cells in all batches.
    """
    per_cell = {name: entry for name, entry in INDICATORS.items() if not entry.study_wide}
    values: dict[str, Array] = {}
    cells_done = 0
    for climate in climates:
        wet = climate.total["hs_hours"] > 0
        for name, entry in per_cell.items():
            result = np.where(wet, entry.formula(climate), np.nan)
            if name not in values:
                values[name] = np.empty((*result.shape[:-1], count))
            values[name][..., cells_done : cells_done + len(wet)] = result
        cells_done += len(wet)
        report("indicators", cells_done / max(1, count))
    fields = netcdf.months() | netcdf.years(climate.years)
    fields["season"] = field("season", list(SEASONS), "season, by its months' initials", None)
    fields["fit"] = field("fit", list(DISTRIBUTIONS), "distribution of storm peaks", None)
    fields["window"] = field("window", np.array(WINDOW_DAYS, "i4"), "least days of a window")
    return fields | {name: per_cell[name].described(result) for name, result in values.items()}
