"""EDRI and ERDI, the farms needed, and the annual balance (Del Río-Gamero et al. 2024)."""

from typing import Any

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.core.geodesy import between_km
from swellsite.core.variants import Basis, labels
from swellsite.demand.points import onward_from
from swellsite.study.settings.method.demand import Balance
from swellsite.wec.cost import Prices, cost_columns

_DEMAND = {Basis.GROSS: "demand_gwh", Basis.NET: "net_demand_gwh"}
_SUMMED = ["aep_farm", "n_devices", "capacity_mw", "capacity_nominal_mw", "estimated"]


def attach(sites: pd.DataFrame, points: pd.DataFrame, distance_unit: str) -> pd.DataFrame:
    """Each site's nearest demand point, its demand, and the distance to it with its weight."""
    return pd.DataFrame(_attached(points, *_reach(sites, points, distance_unit)), sites.index)


def _attached(
    points: pd.DataFrame, km: Array, weight: Array, given: tuple[Array, Array] | None = None
) -> dict[str, Any]:
    """The columns of `attach`. `given` has the rows of some sites, and of their own points."""
    if not len(points):
        km = weight = np.full((len(km), 1), np.nan)
    to = km.argmin(axis=1)
    if given:
        to[given[0]] = given[1]
    at, rows = (np.arange(len(km)), to), to if len(points) else to - 1
    found = {
        name: points[name].array.take(rows, allow_fill=True) for name in ("name", *_DEMAND.values())
    }
    demands = {name: np.asarray(found[name], float) for name in _DEMAND.values()}
    return {"demand_point": found["name"], **demands, "distance_km": km[at], "weight": weight[at]}


def _reach(sites: pd.DataFrame, points: pd.DataFrame, distance_unit: str) -> tuple[Array, Array]:
    """The kilometres and EDRI's weight, by site and point."""
    km = between_km(sites, points)
    apart = (np.subtract.outer(sites[x].to_numpy(), points[x].to_numpy()) for x in ("lon", "lat"))
    return km, 1 + (km if distance_unit == "km" else np.hypot(*apart))


def responses(table: pd.DataFrame, energy_mwh: pd.Series) -> pd.DataFrame:
    """Rows that are attached to their demand points, with `edri` and `erdi` on each `basis`."""
    tables = [
        table.assign(**_indices(table, basis, table["capacity_factor"], energy_mwh))
        for basis in _DEMAND
    ]
    return pd.concat(tables, ignore_index=True)


def _indices(attached: Any, basis: Basis, capacity_factor: Any, energy_mwh: Any) -> dict[str, Any]:
    """`edri` and `erdi`, labelled with their basis."""
    supply = capacity_factor * energy_mwh / 1000
    edri = ratio(attached[_DEMAND[basis]] * attached["weight"], supply)
    return {**labels(basis), "edri": edri, "erdi": ratio(1, edri)}


def allocate(
    farms: pd.DataFrame, points: pd.DataFrame, settings: Balance, prices: Prices | None
) -> pd.DataFrame:
    """The farms on each `basis`: their demand point, cost and `rank`, and if they are `needed`.

    A needed farm has the point that it was taken for. The others have their nearest, and follow in
    order of merit, with the sheltered ones last. Without `prices`, there are no costs.
    """
    taken = {
        basis: fill(farms, points, demand, settings, prices) for basis, demand in _DEMAND.items()
    }
    reach = _reach(farms, points, settings.distance_unit)
    attached = {basis: _attached(points, *reach, taken[basis]) for basis in _DEMAND}
    demands = {demand: attached[basis][demand] for basis, demand in _DEMAND.items()}
    energy, left_out = farms["aep_farm"].to_numpy(float), ~_may_be_taken(farms, settings)

    tables = []
    for basis, (order, _) in taken.items():
        own = attached[basis] | demands
        own |= cost_columns(farms, own["distance_km"], prices) if prices else {}
        own |= _indices(own, basis, farms["capacity_factor"].to_numpy(float), energy)
        turn = np.full(len(farms), np.inf)
        turn[order] = np.arange(len(order))
        worse = own["lcoe"] if settings.order == "lcoe" else -own["erdi"]
        ranked = np.lexsort([farms["site"].to_numpy(str), -energy, worse, left_out, turn])
        tables.append(pd.DataFrame(own | {"rank": ranked.argsort() + 1, "needed": turn < np.inf}))
    shared = farms.iloc[np.tile(np.arange(len(farms)), len(tables))].reset_index(drop=True)
    return shared.join(pd.concat(tables, ignore_index=True))


def fill(
    farms: pd.DataFrame, points: pd.DataFrame, demand: str, settings: Balance, prices: Prices | None
) -> tuple[Array, Array]:
    """The rows of the farms in the order that they are taken, and of the point that each serves.

    The point with the most unmet demand takes the farm that is best towards it, and any surplus
    passes to the next nearest points.
    """
    km, weight = _reach(farms, points, settings.distance_unit)
    gwh = farms["aep_farm"].to_numpy(float) / 1000
    if settings.order == "lcoe":
        assert prices
        at_sea, one_km = (
            cost_columns(farms, np.full(len(farms), k), prices)["lcoe"] for k in (0, 1)
        )
        merit = -(at_sea[:, None] + (one_km - at_sea)[:, None] * km)
    else:
        merit = (farms["capacity_factor"].to_numpy(float) * gwh)[:, None] / weight
    unmet, onward = points[demand].to_numpy(float, copy=True), onward_from(points)
    free, order, served = np.flatnonzero(_may_be_taken(farms, settings)), [], []
    enough = 1e-12 * unmet.sum()
    while len(free) and unmet.sum() > enough:
        point = unmet.argmax()
        best = merit[free, point].argmax()
        order.append(free[best])
        served.append(point)
        chain, free = onward[point], np.delete(free, best)
        unmet[chain] = np.minimum(unmet[chain], (unmet[chain].cumsum() - gwh[order[-1]]).clip(0))
    return np.array(order, int), np.array(served, int)


def _may_be_taken(farms: pd.DataFrame, settings: Balance) -> Array:
    return np.asarray(farms["sheltered"].to_numpy() != 1) | settings.use_sheltered


def balance(ranked: pd.DataFrame, points: pd.DataFrame, settings: Balance) -> pd.DataFrame:
    """A row for the gross demand and one for the net. Without demand points, figures are NaN."""
    rows, figures = [], ranked[_SUMMED]
    for basis, column in _DEMAND.items():
        demand, is_own = points[column].sum(min_count=1), ranked["basis"].to_numpy() == basis
        farms, needed = figures[is_own], figures[is_own & ranked["needed"].to_numpy(bool)]
        supply = needed["aep_farm"].sum() / 1000
        used = np.minimum(supply, demand)
        rows.append(
            {
                "basis": basis.value,
                "demand_gwh": demand,
                "farms_available": len(farms),
                "available_gwh": farms["aep_farm"].sum() / 1000,
                "farms_needed": len(needed),
                "devices": needed["n_devices"].sum(),
                "capacity_mw": needed["capacity_mw"].sum(),
                "supply_gwh": supply,
                "share_covered": used / demand if demand else 1.0,
                "thermal_replaceable": bool(supply >= demand * (1 - 1e-12)),
                "co2_avoided_t": used * 1000 * settings.co2_kg_per_kwh,
                "estimated": bool(needed["estimated"].any()),
                "capacity_nominal_mw": needed["capacity_nominal_mw"].sum(),
            }
        )
    return pd.DataFrame(rows)
