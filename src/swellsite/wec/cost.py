"""The levelised cost of energy, and the net present value."""

from collections.abc import Callable, Mapping

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.study.settings.device import DeviceCost
from swellsite.study.settings.method.cost import Cost


def costs_of(
    farms: pd.DataFrame, cable_km: Array, devices: Mapping[str, DeviceCost], settings: Cost
) -> pd.DataFrame:
    """For farms with `wec`, `n_devices`, `rated_power`, `rated_power_nominal` and `aep_farm`.

    `devices` has each converter's own costs, if any. A device costs by its nominal rating: a
    smaller generator saves only the generator's share, since the hull stays the same.
    """
    own = {wec: settings.model_copy(update=cost.stated()) for wec, cost in devices.items()}

    def by_farm(cost: Callable[[Cost], float]) -> pd.Series:
        return farms["wec"].map({wec: cost(costs) for wec, costs in own.items()}).astype(float)

    capital_per_kw = by_farm(lambda costs: costs.capital_per_kw)
    per_kw_year = by_farm(lambda costs: costs.operating_per_kw_year)
    per_mwh = by_farm(lambda costs: costs.operating_per_mwh)
    nominal_kw, kw = (
        farms[name] * farms["n_devices"] for name in ("rated_power_nominal", "rated_power")
    )
    cable_per_m = settings.cable_per_m + settings.cable_per_m_mw * kw / 1000
    capital = capital_per_kw * (nominal_kw - settings.generator_share * (nominal_kw - kw))
    capital += cable_per_m * 1000 * np.asarray(cable_km)
    net_mwh = farms["aep_farm"] * settings.availability * settings.transmission
    operating = per_kw_year * nominal_kw + per_mwh * net_mwh
    annuity = np.sum((1 + settings.discount_rate) ** -np.arange(1.0, settings.lifetime_years + 1))
    return pd.DataFrame(
        {
            "capital": capital,
            "net_mwh": net_mwh,
            "lcoe": ratio(settings.fixed_charge_rate * capital + operating, 1000 * net_mwh),
            "npv": annuity * (1000 * settings.price_per_kwh * net_mwh - operating) - capital,
            "generic_cost": farms["wec"]
            .map({w: cost.capital_per_kw is None for w, cost in devices.items()})
            .astype(bool),
        }
    )
