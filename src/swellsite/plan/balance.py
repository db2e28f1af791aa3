"""How much of a plan's energy is used hour by hour, whole and as it is built up."""

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.demand.hourly import Hours
from swellsite.wec.cost import PRICED_BY, Prices, cost_columns

_STEPS = 10


def steps_of(farms: pd.DataFrame) -> pd.DataFrame:
    """The share of each farm's devices that is built, by site, at each tenth of the energy.

    Farms are built in their order, the cheapest first. The last column is the whole plan.
    """
    mwh, count = farms["net_mwh"].to_numpy(float), farms["n_devices"].to_numpy(float)
    goals = mwh.sum() * np.arange(1, _STEPS + 1)[:, None] / _STEPS
    devices = np.ceil(((goals - mwh.cumsum() + mwh) / mwh).clip(0, 1) * count - 1e-9)
    return pd.DataFrame((np.unique(devices, axis=0) / count).T, farms["site"].to_numpy())


def curve_of(
    farms: pd.DataFrame, steps: pd.DataFrame, hours: Hours, net_demand_gwh: float, prices: Prices
) -> pd.DataFrame:
    """A row for each step. Its farms keep the shading that they have in the whole plan.

    Wave energy is used as far as it lessens the demand that would go unserved without it.
    """
    rows, without = [], hours.unserved_without_waves
    for step in steps:
        part = priced_part(farms, steps[step].to_numpy(), prices)
        waves = hours.waves[step].to_numpy()
        used = without - hours.flows(hours.others + waves).unserved.sum()
        net_gwh, cost = part["net_mwh"].sum() / 1000, part["yearly_cost"].sum()
        used_gwh = net_gwh * float(np.nan_to_num(ratio(used, waves.sum())).clip(0, 1))
        rows.append(
            {
                "farms": len(part["wec"]),
                "devices": round(part["n_devices"].sum()),
                "net_gwh": net_gwh,
                "used_gwh": used_gwh,
                "share_covered": _share(net_gwh, net_demand_gwh),
                "share_covered_hourly": _share(used, without),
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
    """These shares of the farms' devices, with their costs once they are shaded."""
    names = [*PRICED_BY, "n_devices", "aep_farm", "shading_loss", "distance_km", "estimated"]
    part = {name: farms[name].to_numpy()[shares > 0] for name in names}
    part["n_devices"] = part["n_devices"] * shares[shares > 0]
    part["aep_farm"] = part["aep_farm"] * (1 - part["shading_loss"]) * shares[shares > 0]
    return part | cost_columns(part, part["distance_km"], prices)


def _share(supplied: float, wanted: float) -> float:
    """All of a demand of 0 is met. One that is not known stays so."""
    return 1.0 if supplied >= wanted * (1 - 1e-9) else float(supplied / wanted)
