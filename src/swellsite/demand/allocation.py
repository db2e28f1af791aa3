"""EDRI and ERDI, the farms needed, and the annual balance (Del Río-Gamero et al. 2024)."""

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.core.geodesy import between_km
from swellsite.core.variants import Basis, labels, rows_of
from swellsite.demand.points import onward_from
from swellsite.study.settings.method.demand import Balance
from swellsite.wec.cost import Prices, costs_of

_DEMAND = {Basis.GROSS: "demand_gwh", Basis.NET: "net_demand_gwh"}


def attach(
    sites: pd.DataFrame, points: pd.DataFrame, distance_unit: str, to: Array | None = None
) -> pd.DataFrame:
    """Each site's demand point, its demand, and the distance to it with its weight.

    `to` has the row of each site's point. If it is omitted, that is the nearest.
    """
    km, weight = _reach(sites, points, distance_unit)
    if not len(points):
        km = weight = np.full((len(sites), 1), np.nan)
    at = np.arange(len(sites)), km.argmin(axis=1) if to is None else to
    point = pd.DataFrame(points[["name", *_DEMAND.values()]]).reindex(at[1]).set_axis(sites.index)
    return point.rename(columns={"name": "demand_point"}).assign(
        distance_km=km[at], weight=weight[at]
    )


def _reach(sites: pd.DataFrame, points: pd.DataFrame, distance_unit: str) -> tuple[Array, Array]:
    """The kilometres and EDRI's weight, by site and point."""
    km = between_km(sites, points)
    apart = (np.subtract.outer(sites[x].to_numpy(), points[x].to_numpy()) for x in ("lon", "lat"))
    return km, 1 + (km if distance_unit == "km" else np.hypot(*apart))


def responses(table: pd.DataFrame, energy_mwh: pd.Series) -> pd.DataFrame:
    """Rows that are attached to their demand points, with `edri` and `erdi` on each `basis`."""
    supply, tables = table["capacity_factor"] * energy_mwh / 1000, []
    for basis, demand in _DEMAND.items():
        edri = ratio(table[demand] * table["weight"], supply)
        tables.append(table.assign(**labels(basis), edri=edri, erdi=ratio(1, edri)))
    return pd.concat(tables, ignore_index=True)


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
    nearest = between_km(farms, points).argmin(axis=1) if len(points) else np.zeros(len(farms), int)
    attached = {}
    for basis, (order, served) in taken.items():
        to = nearest.copy()
        to[order] = served
        attached[basis] = attach(farms, points, settings.distance_unit, to)
    demands = {demand: attached[basis][demand] for basis, demand in _DEMAND.items()}

    tables = []
    for basis, (order, _) in taken.items():
        own = farms.join(attached[basis]).assign(**demands)
        own = own.join(costs_of(own, own["distance_km"], prices)) if prices else own
        own = rows_of(responses(own, own["aep_farm"]), basis).reset_index(drop=True)
        turn = pd.Series(np.arange(len(order)), order).reindex(own.index)
        keys = own.assign(turn=turn, left_out=~_may_be_taken(own, settings))
        by = ["turn", "left_out", settings.order, "aep_farm", "site"]
        ranked = keys.sort_values(by, ascending=[True, True, settings.order == "lcoe", False, True])
        rank = pd.Series(np.arange(1, len(own) + 1), ranked.index)
        tables.append(own.assign(rank=rank, needed=turn.notna()))
    return pd.concat(tables, ignore_index=True)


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
        at_sea, one_km = (costs_of(farms, np.full(len(farms), k), prices)["lcoe"] for k in (0, 1))
        merit = -(at_sea.to_numpy()[:, None] + (one_km - at_sea).to_numpy()[:, None] * km)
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


def _may_be_taken(farms: pd.DataFrame, settings: Balance) -> pd.Series:
    return (farms["sheltered"] != 1) | settings.use_sheltered


def balance(ranked: pd.DataFrame, points: pd.DataFrame, settings: Balance) -> pd.DataFrame:
    """A row for the gross demand and one for the net. Without demand points, figures are NaN."""
    rows = []
    for basis, column in _DEMAND.items():
        demand, farms = points[column].sum(min_count=1), rows_of(ranked, basis)
        needed = farms[farms["needed"]]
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
