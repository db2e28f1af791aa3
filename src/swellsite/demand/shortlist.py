"""What a planner takes away: the shortlist, and the supply curve."""

import pandas as pd

_SHORTEST = 10


def shortlist(farms: pd.DataFrame) -> pd.DataFrame:
    """The farms that the net demand needs, in order, and the next best up to ten in all."""
    listed = farms[farms["needed_net"] | (farms["rank_net"] <= _SHORTEST)].sort_values("rank_net")
    listed = listed.assign(
        rank=listed["rank_net"], needed=listed["needed_net"], devices=listed["n_devices"]
    )
    listed = listed.assign(
        energy_gwh=listed["aep_farm"] / 1000, p90_gwh=listed["aep_farm_p90"] / 1000
    )
    columns = [
        "rank",
        "site",
        "lon",
        "lat",
        "wec",
        "devices",
        "capacity_mw",
        "energy_gwh",
        "p90_gwh",
    ]
    columns += [
        "capacity_factor",
        "lcoe",
        "npv",
        "potential",
        "robustness",
        "demand_point",
        "distance_km",
    ]
    return pd.DataFrame(listed[[*columns, "needed", "estimated", "generic_cost"]])


def supply_curve(farms: pd.DataFrame) -> pd.DataFrame:
    """The farms from the cheapest up, with the net energy of each and all before it."""
    curve = farms.dropna(subset="lcoe").sort_values(["lcoe", "site"])
    curve = curve.assign(
        net_gwh=curve["net_mwh"] / 1000, cumulative_gwh=curve["net_mwh"].cumsum() / 1000
    )
    return pd.DataFrame(
        curve[["site", "wec", "lcoe", "net_gwh", "cumulative_gwh", "estimated", "generic_cost"]]
    )
