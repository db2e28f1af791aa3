"""EDRI and ERDI, the farms needed, and the annual balance (Del Río-Gamero et al. 2024)."""

import numpy as np
import pandas as pd

from swellsite.core.conventions import ratio
from swellsite.core.geodesy import nearest
from swellsite.core.variants import Basis, labels, rows_of
from swellsite.study.settings.method.demand import Balance

_DEMAND = {Basis.GROSS: "demand_gwh", Basis.NET: "net_demand_gwh"}


def attach(sites: pd.DataFrame, points: pd.DataFrame, distance_unit: str) -> pd.DataFrame:
    """Each site's nearest demand point, its demand, and the weight of the distance to it."""
    columns = ["name", "lon", "lat", "demand_gwh", "net_demand_gwh"]
    at, km = np.full(len(sites), -1), np.full(len(sites), np.nan)
    if len(points):
        at, km = nearest(sites["lon"], sites["lat"], points["lon"], points["lat"])
    point = pd.DataFrame(points[columns]).reindex(at).set_axis(sites.index)
    degrees = np.hypot(sites["lon"] - point.pop("lon"), sites["lat"] - point.pop("lat"))
    return point.rename(columns={"name": "demand_point"}).assign(
        distance_km=km, weight=1 + (km if distance_unit == "km" else degrees)
    )


def responses(table: pd.DataFrame, energy_mwh: pd.Series) -> pd.DataFrame:
    """Rows that are attached to their demand points, with `edri` and `erdi` on each `basis`."""
    supply, tables = table["capacity_factor"] * energy_mwh / 1000, []
    for basis, demand in _DEMAND.items():
        edri = ratio(table[demand] * table["weight"], supply)
        tables.append(table.assign(**labels(basis), edri=edri, erdi=ratio(1, edri)))
    return pd.concat(tables, ignore_index=True)


def allocate(farms: pd.DataFrame, points: pd.DataFrame, by: str = "erdi") -> pd.DataFrame:
    """The attached farms on each `basis`: their `rank` by `erdi` or `lcoe`, and if `needed`.

    Farms whose point has no demand have no ERDI. They come last, the largest first.
    """
    both, tables = responses(farms, farms["aep_farm"]), []
    for basis, demand in _DEMAND.items():
        own = rows_of(both, basis)
        order = own.sort_values([by, "aep_farm", "site"], ascending=[by == "lcoe", False, True])
        before = order["aep_farm"].cumsum().shift(fill_value=0) / 1000
        rank = pd.Series(np.arange(1, len(order) + 1), order.index)
        tables.append(own.assign(rank=rank, needed=before < points[demand].sum() * (1 - 1e-12)))
    return pd.concat(tables)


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
            }
        )
    return pd.DataFrame(rows)
