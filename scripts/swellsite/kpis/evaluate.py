"""Evaluating every indicator for a set of cells."""

from collections.abc import Sequence

import numpy as np

from swellsite.conventions import SEASONS, Array, Settings
from swellsite.kpis.climate import read_climate
from swellsite.kpis.indicators import INDICATORS
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field

# Cells are merged this many neighbours at a time, which bounds the memory of a large grid.
_BATCH = 4096


def indicators_at(
    paths: Sequence[str], ids: Array, cells: dict[str, Array], method: Settings
) -> Fields:
    """Every indicator at the cells with these ascending ids, and NaN at those never wet."""
    parts: dict[str, list[Array]] = {name: [] for name in INDICATORS}
    for batch in np.split(ids, np.flatnonzero(np.diff(ids // _BATCH)) + 1):
        climate = read_climate(paths, batch, cells["depth"][batch], method)
        wet = climate.total["hs_hours"] > 0
        for name, entry in INDICATORS.items():
            parts[name].append(np.where(wet, entry.formula(climate), np.nan))
    fields = netcdf.some_cells(cells, ids)
    fields |= netcdf.months() | netcdf.years(climate.years)
    fields["season"] = field("season", list(SEASONS), "season, by its months' initials", None)
    for name, entry in INDICATORS.items():
        attrs = {"references": entry.source} | ({"better": entry.better} if entry.better else {})
        values = np.concatenate(parts[name], axis=-1)
        fields[name] = field(f"{entry.by} cell", values, entry.long_name, entry.units, **attrs)
    return fields
