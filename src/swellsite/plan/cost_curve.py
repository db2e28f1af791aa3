"""How much of a plan's energy is used hour by hour, for the whole plan and for parts of it."""

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.demand.hourly import Hours
from swellsite.wec.cost import PRICED_BY, Prices, cost_columns

_STEPS = 10


def steps_of(farms: pd.DataFrame) -> pd.DataFrame:
    """Split the building of a plan into steps, each of which adds about a tenth of its energy.

    The result has a row for each site and a column for each step, and holds the share of the farm's
    devices that is built by then. Farms are built in their order, the cheapest first. The last
    column is the whole plan.
    """
    mwh, count = farms["net_mwh"].to_numpy(float), farms["n_devices"].to_numpy(float)
    goals = mwh.sum() * np.arange(1, _STEPS + 1)[:, None] / _STEPS
    devices = np.ceil(((goals - mwh.cumsum() + mwh) / mwh).clip(0, 1) * count - 1e-9)
    return pd.DataFrame((np.unique(devices, axis=0) / count).T, farms["site"].to_numpy())


def curve_of(
    farms: pd.DataFrame, steps: pd.DataFrame, hours: Hours, net_demand_gwh: float, prices: Prices
) -> pd.DataFrame:
    """Return the plan's cost curve: the energy, share of demand met and cost at each building step.

    A step's farms keep the shading that they have in the whole plan. Wave energy counts as used as
    far as it lessens the demand that would go unserved without it.
    """
    rows, unserved_without_waves = [], hours.unserved_without_waves
    for step in steps:
        part = priced_part(farms, steps[step].to_numpy(), prices)
        waves = hours.waves[step].to_numpy()
        used_mwh = unserved_without_waves - hours.flows(hours.renewables + waves).unserved.sum()
        net_gwh, cost = part["net_mwh"].sum() / 1000, part["yearly_cost"].sum()
        used_gwh = net_gwh * float(np.nan_to_num(ratio(used_mwh, waves.sum())).clip(0, 1))
        rows.append(
            {
                "farms": len(part["wec"]),
                "devices": round(part["n_devices"].sum()),
                "net_gwh": net_gwh,
                "used_gwh": used_gwh,
                "share_covered": _share_met(net_gwh, net_demand_gwh),
                "share_covered_hourly": _share_met(used_mwh, unserved_without_waves),
                "capital": part["capital"].sum(),
                "yearly_cost": cost,
                "lcoe": float(ratio(cost, 1e6 * net_gwh)),
                "lcoe_used": float(ratio(cost, 1e6 * used_gwh)),
                "estimated": bool(part["estimated"].any()),
                "generic_cost": bool(part["generic_cost"].any()),
            }
        )
    return pd.DataFrame(rows)


def priced_part(farms: pd.DataFrame, shares: Array, prices: Prices) -> dict[str, Array]:
    """Return the farms' columns and costs when only these shares of their devices are built.

    The energy is net of shading. Farms with a share of 0 are left out.
    """
    names = [*PRICED_BY, "n_devices", "aep_farm", "shading_loss", "distance_km", "estimated"]
    part = {name: farms[name].to_numpy()[shares > 0] for name in names}
    part["n_devices"] = part["n_devices"] * shares[shares > 0]
    part["aep_farm"] = part["aep_farm"] * (1 - part["shading_loss"]) * shares[shares > 0]
    return part | cost_columns(part, part["distance_km"], prices)


def _share_met(supplied: float, demand: float) -> float:
    """Return the share of a demand that is met: 1 for a demand of 0, and NaN for an unknown one."""
    return 1.0 if supplied >= demand * (1 - 1e-9) else float(supplied / demand)
