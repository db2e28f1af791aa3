"""Evaluating every indicator for a set of cells."""

from collections.abc import Sequence

import numpy as np

from swellsite.conventions import SEASONS, Array, Settings
from swellsite.kpis.climate import WINDOW_DAYS, read_climate
from swellsite.kpis.distributions import DISTRIBUTIONS
from swellsite.kpis.formulas import power, sea_states, storms_and_calms  # noqa: F401  (they enter)
from swellsite.kpis.indicators import INDICATORS
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field

# Cells are merged this many neighbours at a time, which bounds the memory of a large grid.
_BATCH = 4096


def indicators_at(
    paths: Sequence[str], ids: Array, cells: dict[str, Array], method: Settings
) -> Fields:
    """Every indicator at the cells with these ascending ids, and NaN at those never wet."""
    own = {name: entry for name, entry in INDICATORS.items() if not entry.study_wide}
    parts: dict[str, list[Array]] = {name: [] for name in own}
    for batch in np.split(ids, np.flatnonzero(np.diff(ids // _BATCH)) + 1):
        climate = read_climate(paths, batch, cells["depth"][batch], method)
        wet = climate.total["hs_hours"] > 0
        for name, entry in own.items():
            parts[name].append(np.where(wet, entry.formula(climate), np.nan))
    fields = netcdf.some_cells(cells, ids) | netcdf.months() | netcdf.years(climate.years)
    fields["season"] = field("season", list(SEASONS), "season, by its months' initials", None)
    fields["fit"] = field("fit", list(DISTRIBUTIONS), "distribution of storm peaks", None)
    fields["window"] = field("window", np.array(WINDOW_DAYS, "i4"), "least days of a window")
    return fields | {n: own[n].described(np.concatenate(p, axis=-1)) for n, p in parts.items()}
