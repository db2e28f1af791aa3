"""Compute scatter diagrams and roses of the sea states (Sierra et al. 2016).

Each calendar month is weighted to its own length, so the hours add up to one year. If a record
lacks a calendar month altogether, all its hours are scaled alike.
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
# These are the lower edges of the bins. The last bin of each quantity is open-ended.
EDGES = {
    "hs": np.arange(0, 15, 0.5),
    "te": np.arange(0, 25.0),
    "rose_hs": np.array([0, 1, 2, 3, 4, 6.0]),
    "rose_power": np.array([0, 5, 10, 20, 40, 80.0]),
}


def diagrams_of(series: Series, depth: float, physics: Physics) -> dict[str, Array]:
    """Return the scatter diagrams and roses of one place, whose water depth is in metres.

    `hours` and `energy` (MWh/m) are yearly totals by Hs and Te. `wave_rose` is the share of time by
    direction and Hs, and `power_rose` is the share of energy by direction and wave power.
    """
    sea = series.where_valid("hs", "te")
    hs, te, direction = (sea.waves[name] for name in ("hs", "te", "direction"))
    power = wave_power(hs, te, depth, physics.density, physics.gravity)
    energy = (hours := _hours_a_year(sea)) * power
    bins = loops.flat_bins((hs, EDGES["hs"][1:]), (te, EDGES["te"][1:]))
    shape = (len(EDGES["hs"]), len(EDGES["te"]))
    diagrams = {
        "hours": _sum_into_table(bins, hours, shape),
        "energy": _sum_into_table(bins, energy, shape) / 1000,
    }
    # The northern sector has one half at each end of the axis. A missing direction falls beyond
    # both.
    sectors = direction - 360 * np.floor(direction / 360), _SECTOR_EDGES
    for name, values, weights in (("wave_rose", hs, hours), ("power_rose", power, energy)):
        edges = EDGES["rose_hs" if name == "wave_rose" else "rose_power"]
        bins = loops.flat_bins(sectors, (values, edges[1:]))
        rose = _sum_into_table(bins, weights, (SECTORS + 2, len(edges)))
        rose[0] += rose[SECTORS]
        diagrams[name] = ratio(rose[:SECTORS], rose[:SECTORS].sum())
    return diagrams


def _hours_a_year(series: Series) -> Array:
    """Return the hours of an average year that each time step stands for."""
    by_month = series.by_month(series.hours, 1 + series.year.max(initial=0)).sum(axis=0)
    if by_month.all():
        return series.hours * (MONTH_HOURS / by_month).take(series.month)
    return series.hours * ratio(YEAR_HOURS, by_month.sum())


def _sum_into_table(bins: Array, weights: Array, shape: tuple[int, int]) -> Array:
    """Return a table of this shape with the sum of the weights in each of its flat bins."""
    return loops.sum_by_bin(bins, weights.astype(float, copy=False), shape[0] * shape[1]).reshape(
        shape
    )


def diagrams_at(states: SeaStates, ids: Array, depth: Array, physics: Physics) -> Fields:
    """Return the scatter diagrams and roses of these cells, and their axes, ready to store."""
    cells = states.series(ids, ["hs", "te", "direction"])
    diagrams = [
        diagrams_of(series, cell_depth, physics)
        for series, cell_depth in zip(cells, depth, strict=True)
    ]
    units = {"hs": "m", "te": "s", "rose_hs": "m", "rose_power": "kW m-1"}
    fields = {
        name: field(name, EDGES[name], "lower edge of the bin", units[name]) for name in EDGES
    }
    centres = np.arange(SECTORS) * 360 / SECTORS
    fields["sector"] = field("sector", centres, "direction that waves come from", "degree")
    for name, dims, description, unit in (
        ("hours", "hs te", "Hours a year", "h"),
        ("energy", "hs te", "Wave energy a year", "MW h m-1"),
        ("wave_rose", "sector rose_hs", "Share of time", "1"),
        ("power_rose", "sector rose_power", "Share of wave energy", "1"),
    ):
        shape = [len(ids), *(len(fields[dim].values) for dim in dims.split())]
        fields[name] = field(
            f"cell {dims}",
            np.reshape([of_cell[name] for of_cell in diagrams], shape),
            description,
            unit,
        )
    return fields
