"""Scatter diagrams and roses (Sierra et al. 2016).

Times are month-balanced, so they add up to a year. A record that lacks a month is taken as it is.
"""

import numpy as np

from swellsite.core.conventions import MONTH_HOURS, YEAR_HOURS, Array, ratio
from swellsite.core.dispersion import wave_power
from swellsite.power.sea_states import SeaStates, Series
from swellsite.store.netcdf import Fields, field
from swellsite.study.settings.method.physics import Physics
from swellsite.wec import loops

SECTORS = 16
_SECTOR_EDGES = np.append((np.arange(SECTORS) + 0.5) * 360 / SECTORS, 720)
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
    hs, te, direction = (sea.waves[name] for name in ("hs", "te", "direction"))
    power = wave_power(hs, te, depth, physics.density, physics.gravity)
    energy = (hours := _hours_a_year(sea)) * power
    bins = loops.flat_bins((hs, EDGES["hs"][1:]), (te, EDGES["te"][1:]))
    shape = (len(EDGES["hs"]), len(EDGES["te"]))
    found = {"hours": _tally(bins, hours, shape), "energy": _tally(bins, energy, shape) / 1000}
    # North has a half at each end, and a direction that is missing falls beyond them.
    sectors = direction - 360 * np.floor(direction / 360), _SECTOR_EDGES
    for name, values, weights in (("wave_rose", hs, hours), ("power_rose", power, energy)):
        edges = EDGES["rose_hs" if name == "wave_rose" else "rose_power"]
        bins = loops.flat_bins(sectors, (values, edges[1:]))
        rose = _tally(bins, weights, (SECTORS + 2, len(edges)))
        rose[0] += rose[SECTORS]
        found[name] = ratio(rose[:SECTORS], rose[:SECTORS].sum())
    return found


def _hours_a_year(series: Series) -> Array:
    by_month = series.by_month(series.hours, 1 + series.year.max(initial=0)).sum(axis=0)
    if by_month.all():
        return series.hours * (MONTH_HOURS / by_month).take(series.month)
    return series.hours * ratio(YEAR_HOURS, by_month.sum())


def _tally(bins: Array, weights: Array, shape: tuple[int, int]) -> Array:
    return loops.tally(bins, weights.astype(float, copy=False), shape[0] * shape[1]).reshape(shape)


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
