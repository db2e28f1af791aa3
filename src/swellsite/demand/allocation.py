"""EDRI and ERDI, the farms needed, and the annual balance (Del Río-Gamero et al. 2024)."""

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, Settings, ratio
from swellsite.core.geodesy import nearest
from swellsite.farms.indices import SCALES, SUFFIXES

# basis -> the suffix of its results, and its column of demand
BASES = {"gross": ("", "demand_gwh"), "net": ("_net", "net_demand_gwh")}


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


def response(
    table: pd.DataFrame, capacity_factor: str, energy_mwh: str, suffix: str = ""
) -> dict[str, Array]:
    """`edri` and `erdi`, gross and net, for rows that are attached to their demand points."""
    indices: dict[str, Array] = {}
    supply = table[capacity_factor] * table[energy_mwh] / 1000
    for basis, demand in BASES.values():
        edri = ratio(table[demand] * table["weight"], supply)
        indices |= {f"edri{suffix}{basis}": edri, f"erdi{suffix}{basis}": ratio(1, edri)}
    return indices


def candidate_responses(candidates: pd.DataFrame, attached: pd.DataFrame) -> pd.DataFrame:
    """Both indices for every converter at every site: single and farm, optimised or not."""
    table = candidates.merge(attached, on="site")
    indices = table[["site", "wec", "estimated"]]
    for scale in SCALES:
        for suffix in SUFFIXES:
            found = response(
                table, f"capacity_factor{suffix}", f"aep{scale}{suffix}", scale + suffix
            )
            indices = indices.assign(**found)
    return indices


def allocate(farms: pd.DataFrame, points: pd.DataFrame, by: str = "erdi") -> pd.DataFrame:
    """The attached farms with their `rank` by `erdi` or `lcoe`, and whether they are `needed`.

    Farms whose point has no demand have no ERDI. They come last, the largest first.
    """
    farms = farms.assign(**response(farms, "capacity_factor", "aep_farm"))
    for suffix, demand in BASES.values():
        order = farms.sort_values(
            [by + suffix * (by == "erdi"), "aep_farm", "site"],
            ascending=[by == "lcoe", False, True],
        )
        before = order["aep_farm"].cumsum().shift(fill_value=0) / 1000
        farms[f"rank{suffix}"] = pd.Series(np.arange(1, len(order) + 1), order.index)
        farms[f"needed{suffix}"] = before < points[demand].sum() * (1 - 1e-12)
    return farms


def balance(farms: pd.DataFrame, points: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """A row for the gross demand and one for the net. Without demand points, figures are NaN."""
    rows = []
    for basis, (suffix, column) in BASES.items():
        demand = points[column].sum(min_count=1)
        needed = farms[farms[f"needed{suffix}"]]
        supply = needed["aep_farm"].sum() / 1000
        used = np.minimum(supply, demand)
        rows.append(
            {
                "basis": basis,
                "demand_gwh": demand,
                "farms_available": len(farms),
                "available_gwh": farms["aep_farm"].sum() / 1000,
                "farms_needed": len(needed),
                "devices": needed["n_devices"].sum(),
                "capacity_mw": needed["capacity_mw"].sum(),
                "supply_gwh": supply,
                "share_covered": used / demand if demand else 1.0,
                "thermal_replaceable": bool(supply >= demand * (1 - 1e-12)),
                "co2_avoided_t": used * 1000 * settings["co2_kg_per_kwh"],
                "estimated": bool(needed["estimated"].any()),
            }
        )
    return pd.DataFrame(rows)
