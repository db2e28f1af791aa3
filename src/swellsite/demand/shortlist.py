"""Two summary tables of the papers' farms: the shortlist, and the supply curve."""

import pandas as pd

from swellsite.core.variants import Basis, rows_of

_LEAST_LISTED = 10
_COLUMNS = ["rank", "site", "lon", "lat", "wec", "devices", "capacity_mw", "energy_gwh", "p90_gwh"]
_COLUMNS += ["capacity_factor", "lcoe", "npv", "potential", "robustness", "demand_point"]
_COLUMNS += ["distance_km", "needed", "estimated", "generic_cost"]
_COLUMNS += ["capacity_nominal_mw", "capacity_factor_nominal"]


def shortlist(ranked: pd.DataFrame) -> pd.DataFrame:
    """Return the farms that the net demand needs, in order, and the next best up to ten in all."""
    farms = rows_of(ranked, Basis.NET)
    listed = farms[farms["needed"] | (farms["rank"] <= _LEAST_LISTED)].sort_values("rank")
    listed = listed.assign(
        devices=listed["n_devices"],
        energy_gwh=listed["aep_farm"] / 1000,
        p90_gwh=listed["aep_farm_p90"] / 1000,
    )
    return pd.DataFrame(listed[_COLUMNS])


def supply_curve(farms: pd.DataFrame) -> pd.DataFrame:
    """Return the farms from the lowest LCoE up, with each one's net GWh and the running total."""
    curve = farms.dropna(subset="lcoe").sort_values(["lcoe", "site"])
    curve = curve.assign(
        net_gwh=curve["net_mwh"] / 1000, cumulative_gwh=curve["net_mwh"].cumsum() / 1000
    )
    return pd.DataFrame(
        curve[["site", "wec", "lcoe", "net_gwh", "cumulative_gwh", "estimated", "generic_cost"]]
    )
