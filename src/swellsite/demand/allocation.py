"""Allocating farms to demand points by the method of Del Río-Gamero et al. (2024).

A farm's index EDRI is the demand at its point, times a weight of 1 + distance, divided by the
farm's capacity factor and annual energy. Lower is better, and ERDI is its inverse. Farms are taken
one at a time until the demand is met, which gives the farms needed and the annual balance.

All of this is done on each basis: for the gross demand, and for the net demand that existing
renewables leave.
"""

from typing import Any

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.core.geodesy import earth_centred, nearest, pairs_km
from swellsite.core.variants import Basis, labels
from swellsite.demand.surplus import supply_from
from swellsite.study.settings.method.demand import Balance
from swellsite.wec.cost import Prices, cost_columns

_DEMAND_COLUMNS = {Basis.GROSS: "demand_gwh", Basis.NET: "net_demand_gwh"}
_BALANCE_COLUMNS = ["aep_farm", "n_devices", "capacity_mw", "capacity_nominal_mw", "estimated"]


def attach(
    sites: pd.DataFrame,
    points: pd.DataFrame,
    distance_unit: str,
    taken: tuple[Array, Array] | None = None,
) -> dict[str, Any]:
    """Return columns with the name, position, demand, distance and weight of each site's point.

    That is the nearest demand point, unless the site's farm was `taken` for another, as
    `take_farms` returns it. The weight is EDRI's. Without points, all the values are missing.
    """
    point_rows = np.full(len(sites), -1)
    if len(points):
        point_rows[:] = nearest(*_lon_lat(sites), *_lon_lat(points))[0]
    if taken:
        point_rows[taken[0]] = taken[1]
    served = {
        name: points[name].array.take(point_rows, allow_fill=True)
        for name in ("name", "lon", "lat", *_DEMAND_COLUMNS.values())
    }
    demands = {name: np.asarray(served[name], float) for name in _DEMAND_COLUMNS.values()}
    km, weight = _distances(_lon_lat(sites), _lon_lat(served), distance_unit)
    return {
        "demand_point": served["name"],
        "to_lon": served["lon"],
        "to_lat": served["lat"],
        **demands,
        "distance_km": km,
        "weight": weight,
    }


def _lon_lat(places: Any) -> Array:
    """Return an array of two rows: the places' longitudes and their latitudes."""
    return np.array([places["lon"], places["lat"]], float)


def _distances(starts: Array, ends: Array, distance_unit: str) -> tuple[Array, Array]:
    """Return the kilometres and EDRI's weight from each start to its end, or to a single end."""
    km = pairs_km(*starts, *np.broadcast_to(ends, starts.shape))
    return km, 1 + (km if distance_unit == "km" else np.hypot(*(starts - ends)))


def with_edri(table: pd.DataFrame, energy_mwh: pd.Series) -> pd.DataFrame:
    """Return the table's rows once for each basis (gross and net), with `edri` and `erdi` added.

    The table must have `capacity_factor` and the columns that `attach` gives.
    """
    tables = [
        table.assign(**_edri_columns(table, basis, table["capacity_factor"], energy_mwh))
        for basis in _DEMAND_COLUMNS
    ]
    return pd.concat(tables, ignore_index=True)


def _edri_columns(
    attached: Any, basis: Basis, capacity_factor: Any, energy_mwh: Any
) -> dict[str, Any]:
    """Return `edri` and `erdi` for the gross or net demand, labelled with that basis."""
    supply = capacity_factor * energy_mwh / 1000
    edri = ratio(attached[_DEMAND_COLUMNS[basis]] * attached["weight"], supply)
    return {**labels(basis), "edri": edri, "erdi": ratio(1, edri)}


def allocate(
    farms: pd.DataFrame, points: pd.DataFrame, settings: Balance, prices: Prices | None
) -> pd.DataFrame:
    """Rank the farms against the demand, and mark those that are `needed` to meet it.

    The result has a row for each farm on each `basis` (gross and net), with its demand point, cost
    and `rank`. A needed farm has the point that it was taken for. The others have their nearest,
    and follow in order of merit, with the sheltered ones last. Without `prices`, there are no
    costs. `to_lon` and `to_lat` are the position of a farm's demand point.
    """
    taken = {
        basis: take_farms(farms, points, demand, settings, prices)
        for basis, demand in _DEMAND_COLUMNS.items()
    }
    attached = {
        basis: attach(farms, points, settings.distance_unit, taken[basis]) for basis in taken
    }
    demands = {demand: attached[basis][demand] for basis, demand in _DEMAND_COLUMNS.items()}
    energy, left_out = farms["aep_farm"].to_numpy(float), ~_may_be_taken(farms, settings)

    tables = []
    for basis, (order, _) in taken.items():
        columns = attached[basis] | demands
        columns |= cost_columns(farms, columns["distance_km"], prices) if prices else {}
        columns |= _edri_columns(columns, basis, farms["capacity_factor"].to_numpy(float), energy)
        order_taken = np.full(len(farms), np.inf)
        order_taken[order] = np.arange(len(order))
        demerit = columns["lcoe"] if settings.order == "lcoe" else -columns["erdi"]
        ranked = np.lexsort([farms["site"].to_numpy(str), -energy, demerit, left_out, order_taken])
        tables.append(
            pd.DataFrame(columns | {"rank": ranked.argsort() + 1, "needed": order_taken < np.inf})
        )
    repeated_farms = farms.iloc[np.tile(np.arange(len(farms)), len(tables))].reset_index(drop=True)
    return repeated_farms.join(pd.concat(tables, ignore_index=True))


def take_farms(
    farms: pd.DataFrame, points: pd.DataFrame, demand: str, settings: Balance, prices: Prices | None
) -> tuple[Array, Array]:
    """Take farms one at a time until the demand in the column `demand` is met, or none is left.

    The point with the most unmet demand takes the farm that is best for it, and any surplus passes
    to the next nearest points. Return the farms' rows in the order in which they are taken, and the
    row of the point that each serves.
    """
    gwh = farms["aep_farm"].to_numpy(float) / 1000
    supply = farms["capacity_factor"].to_numpy(float) * gwh
    if settings.order == "lcoe":
        assert prices
        # The LCoE is linear in the cable's length, so two lengths give it at any distance.
        lcoe_no_cable, lcoe_one_km = (
            cost_columns(farms, np.full(len(farms), k), prices)["lcoe"] for k in (0, 1)
        )
    farm_places, point_places = _lon_lat(farms), _lon_lat(points)
    unmet, positions = points[demand].to_numpy(float, copy=True), earth_centred(*point_places)
    available, order, served = np.flatnonzero(_may_be_taken(farms, settings)), [], []
    tolerance_gwh = 1e-12 * unmet.sum()
    while len(available) and unmet.sum() > tolerance_gwh:
        point = int(unmet.argmax())
        km, weight = _distances(farm_places, point_places[:, [point]], settings.distance_unit)
        merit = (
            -(lcoe_no_cable + (lcoe_one_km - lcoe_no_cable) * km)
            if settings.order == "lcoe"
            else supply / weight
        )
        best = available[merit[available].argmax()]
        order.append(best)
        served.append(point)
        available = available[available != best]
        supply_from(point, gwh[best], positions, unmet)
    return np.array(order, int), np.array(served, int)


def _may_be_taken(farms: pd.DataFrame, settings: Balance) -> Array:
    """Return whether each farm may be taken. A sheltered one may only if the settings allow it."""
    return np.asarray(farms["sheltered"].to_numpy() != 1) | settings.use_sheltered


def balance(ranked: pd.DataFrame, points: pd.DataFrame, settings: Balance) -> pd.DataFrame:
    """Return the annual balance of the needed farms against the gross and the net demand.

    There is a row for each of the two. Without demand points, the figures are NaN.
    """
    rows, figures = [], ranked[_BALANCE_COLUMNS]
    for basis, column in _DEMAND_COLUMNS.items():
        demand, is_on_basis = points[column].sum(min_count=1), ranked["basis"].to_numpy() == basis
        farms, needed = figures[is_on_basis], figures[is_on_basis & ranked["needed"].to_numpy(bool)]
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
