"""EDRI and ERDI, the farms needed, and the annual balance (Del Río-Gamero et al. 2024)."""

from typing import Any

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.core.geodesy import earth_centred, nearest, pairs_km
from swellsite.core.variants import Basis, labels
from swellsite.demand.surplus import supply_from
from swellsite.study.settings.method.demand import Balance
from swellsite.wec.cost import Prices, cost_columns

_DEMAND = {Basis.GROSS: "demand_gwh", Basis.NET: "net_demand_gwh"}
_SUMMED = ["aep_farm", "n_devices", "capacity_mw", "capacity_nominal_mw", "estimated"]


def attach(sites: pd.DataFrame, points: pd.DataFrame, distance_unit: str) -> pd.DataFrame:
    """Each site's nearest demand point, its demand, and the distance to it with its weight."""
    columns = _attached(sites, points, _nearest_points(sites, points), distance_unit)
    return pd.DataFrame(columns, sites.index)


def _nearest_points(sites: pd.DataFrame, points: pd.DataFrame) -> Array:
    """Return the row of each site's nearest point, or -1 if there are no points."""
    if not len(points):
        return np.full(len(sites), -1)
    return nearest(*_lon_lat(sites), *_lon_lat(points))[0]


def _attached(
    sites: pd.DataFrame, points: pd.DataFrame, point_rows: Array, distance_unit: str
) -> dict[str, Any]:
    """Return the columns of `attach`, for sites that serve the points in these rows."""
    served = {
        name: points[name].array.take(point_rows, allow_fill=True)
        for name in ("name", "lon", "lat", *_DEMAND.values())
    }
    demands = {name: np.asarray(served[name], float) for name in _DEMAND.values()}
    km, weight = _distances(_lon_lat(sites), _lon_lat(served), distance_unit)
    return {"demand_point": served["name"], **demands, "distance_km": km, "weight": weight}


def _lon_lat(places: Any) -> Array:
    return np.array([places["lon"], places["lat"]], float)


def _distances(starts: Array, ends: Array, distance_unit: str) -> tuple[Array, Array]:
    """Return the kilometres and EDRI's weight from each start to its end, or to a single end."""
    km = pairs_km(*starts, *np.broadcast_to(ends, starts.shape))
    return km, 1 + (km if distance_unit == "km" else np.hypot(*(starts - ends)))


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
    order of merit, with the sheltered ones last. Without `prices`, there are no costs. `point` is
    the row of a farm's demand point.
    """
    taken = {
        basis: fill(farms, points, demand, settings, prices) for basis, demand in _DEMAND.items()
    }
    attached, nearest_rows = {}, _nearest_points(farms, points)
    for basis, (order, served) in taken.items():
        point_rows = nearest_rows.copy()
        point_rows[order] = served
        attached[basis] = _attached(farms, points, point_rows, settings.distance_unit)
        attached[basis]["point"] = point_rows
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
    gwh = farms["aep_farm"].to_numpy(float) / 1000
    supply = farms["capacity_factor"].to_numpy(float) * gwh
    if settings.order == "lcoe":
        assert prices
        at_sea, one_km = (
            cost_columns(farms, np.full(len(farms), k), prices)["lcoe"] for k in (0, 1)
        )
    farm_places, point_places = _lon_lat(farms), _lon_lat(points)
    unmet, positions = points[demand].to_numpy(float, copy=True), earth_centred(*point_places)
    free, order, served = np.flatnonzero(_may_be_taken(farms, settings)), [], []
    enough = 1e-12 * unmet.sum()
    while len(free) and unmet.sum() > enough:
        point = int(unmet.argmax())
        km, weight = _distances(farm_places, point_places[:, [point]], settings.distance_unit)
        merit = -(at_sea + (one_km - at_sea) * km) if settings.order == "lcoe" else supply / weight
        best = free[merit[free].argmax()]
        order.append(best)
        served.append(point)
        free = free[free != best]
        supply_from(point, gwh[best], positions, unmet)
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
