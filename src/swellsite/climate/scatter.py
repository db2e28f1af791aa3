"""Scatter diagrams and roses (Sierra et al. 2016).

Times are month-balanced, so they add up to a year. A record that lacks a month is taken as it is.
"""

import numpy as np

from swellsite.core.conventions import MONTH_HOURS, YEAR_HOURS, Array, bin_of, ratio
from swellsite.core.dispersion import wave_power
from swellsite.power.sea_states import SeaStates, Series
from swellsite.store.netcdf import Fields, field
from swellsite.study.settings.method.physics import Physics

SECTORS = 16
# Lower edges. The last bin of each is open-ended.
EDGES = {
    "hs": np.arange(0, 15, 0.5),
    "te": np.arange(0, 25.0),
    "rose_hs": np.array([0, 1, 2, 3, 4, 6.0]),
    "rose_power": np.array([0, 5, 10, 20, 40, 80.0]),
}


def diagrams_of(series: Series, depth: float, physics: Physics) -> dict[str, Array]:
    """The diagrams of one cell."""
    sea = series.where_valid("hs", "te")
    hs, te = sea.waves["hs"], sea.waves["te"]
    power = wave_power(hs, te, depth, physics.density, physics.gravity)
    hours = _hours_a_year(sea)
    bins = {"hs": bin_of(hs, EDGES["hs"]) - 1, "te": bin_of(te, EDGES["te"]) - 1}
    shape = (len(EDGES["hs"]), len(EDGES["te"]))
    found = {
        "hours": _tally(bins["hs"], bins["te"], shape, hours),
        "energy": _tally(bins["hs"], bins["te"], shape, hours * power / 1000),
    }
    known = ~np.isnan(sea.waves["direction"])
    sector = bin_of(sea.waves["direction"][known] % 360, (np.arange(SECTORS) + 0.5) * 360 / SECTORS)
    for name, values, weights in (("wave_rose", hs, hours), ("power_rose", power, hours * power)):
        edges = EDGES["rose_hs" if name == "wave_rose" else "rose_power"]
        rose = _tally(
            sector % SECTORS,
            bin_of(values[known], edges) - 1,
            (SECTORS, len(edges)),
            weights[known],
        )
        found[name] = ratio(rose, rose.sum())
    return found


def _hours_a_year(series: Series) -> Array:
    by_month = np.bincount(series.month, series.hours, 12)
    if by_month.all():
        return series.hours * (MONTH_HOURS / by_month)[series.month]
    return series.hours * ratio(YEAR_HOURS, by_month.sum())


def _tally(rows: Array, columns: Array, shape: tuple[int, int], weights: Array) -> Array:
    return np.bincount(rows * shape[1] + columns, weights, shape[0] * shape[1]).reshape(shape)


def diagrams_at(states: SeaStates, ids: Array, depth: Array, physics: Physics) -> Fields:
    """The diagrams of each cell, with their axes."""
    cells = states.series(ids, ["hs", "te", "direction"])
    found = [diagrams_of(series, h, physics) for series, h in zip(cells, depth, strict=True)]
    units = {"hs": "m", "te": "s", "rose_hs": "m", "rose_power": "kW m-1"}
    fields = {
        name: field(name, EDGES[name], "lower edge of the bin", units[name]) for name in EDGES
    }
    centres = np.arange(SECTORS) * 360 / SECTORS
    fields["sector"] = field("sector", centres, "direction that waves come from", "degree")
    for name, dims, words, unit in (
        ("hours", "hs te", "Hours a year", "h"),
        ("energy", "hs te", "Wave energy a year", "MW h m-1"),
        ("wave_rose", "sector rose_hs", "Share of time", "1"),
        ("power_rose", "sector rose_power", "Share of wave energy", "1"),
    ):
        shape = [len(ids), *(len(fields[dim].values) for dim in dims.split())]
        fields[name] = field(
            f"cell {dims}", np.reshape([f[name] for f in found], shape), words, unit
        )
    return fields
