"""What a farm costs and delivers, its levelised cost of energy, and its net present value."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from swellsite.core.conventions import Array, ratio
from swellsite.study.settings.device import DeviceCost
from swellsite.study.settings.method import Method
from swellsite.study.settings.method.cost import OTHER_OPERATING, Cost


class Prices(NamedTuple):
    """The costs of each of the study's converters, and the generic ones."""

    devices: Mapping[str, DeviceCost]
    settings: Cost

    @classmethod
    def if_given(cls, devices: Mapping[str, DeviceCost], method: Method) -> "Prices | None":
        """None for a job whose rule takes no costs."""
        return cls(devices, method.cost) if devices else None

    def of(self, wec: str) -> Cost:
        """The generic costs, with a converter's own in their place and in the study's currency."""
        given = self.devices[wec].stated()
        worth = self.settings.worth_of(given.pop("currency", None)) or 1
        own = {key: value for key, value in given.items() if value is not None}
        money = {key: own[key] * worth for key in own.keys() & {"capital_per_kw", *OTHER_OPERATING}}
        alone = {"operating_share": 0} if own.keys() & OTHER_OPERATING else {}
        return self.settings.model_copy(update=alone | own | money)


def mooring_line_m(depth_m: ArrayLike) -> Array:
    """The length of a catenary line, as in NREL's ORBIT model."""
    return np.polyval([0.0002, 1.264, 47.776], np.asarray(depth_m, float))


def availability_at(accessibility: ArrayLike, settings: Cost) -> Array:
    """A repair goes on only in weather windows, so it lasts longer as their share of time falls."""
    share = np.nan_to_num(np.asarray(accessibility, float), nan=settings.reference_accessibility)
    longer = settings.reference_accessibility / np.maximum(share, settings.least_accessibility)
    if not settings.downtime_by_weather:
        longer = np.ones_like(longer)
    return np.asarray(1 / (1 + longer * (1 / settings.availability - 1)))


PRICED_BY = ["wec", "rated_power", "rated_power_nominal", "depth_mean", "accessibility"]


def costs_of(farms: pd.DataFrame, cable_km: ArrayLike, prices: Prices) -> pd.DataFrame:
    """`cost_columns` as a table."""
    return pd.DataFrame(cost_columns(farms, cable_km, prices), farms.index)


def cost_columns(farms: Any, cable_km: ArrayLike, prices: Prices) -> dict[str, Array]:
    """For farms with `n_devices`, `aep_farm` and the columns that they are `PRICED_BY`.

    A device costs by its nominal rating. A smaller generator saves only the generator's share,
    since the hull stays the same.
    """
    settings, own = prices.settings, [prices.of(wec) for wec in prices.devices]
    numbers = {name: number for number, name in enumerate(prices.devices)}
    wec = np.array([numbers[name] for name in np.asarray(farms["wec"])], int)

    def by_farm(cost: Callable[[Cost], float]) -> Array:
        return np.array([cost(costs) for costs in own], float)[wec]

    count, aep, nominal, rated = (
        np.asarray(farms[name], float)
        for name in ("n_devices", "aep_farm", "rated_power_nominal", "rated_power")
    )
    nominal_kw, kw = nominal * count, rated * count
    lines = mooring_line_m(farms["depth_mean"]) / mooring_line_m(settings.mooring_depth_m)
    charged_kw = nominal_kw * (1 + by_farm(lambda costs: costs.mooring_share) * (lines - 1))
    charged_kw -= by_farm(lambda costs: costs.generator_share) * (nominal_kw - kw)
    cable = (settings.cable_per_m * 1000 + settings.cable_per_m_mw * kw) * np.asarray(cable_km)
    capital = by_farm(lambda costs: costs.capital_per_kw) * charged_kw.clip(0) + cable

    uptime = availability_at(farms["accessibility"], settings)
    net_mwh = aep * uptime * settings.transmission
    upkeep = by_farm(lambda costs: costs.operating_share) * capital
    running = by_farm(lambda costs: costs.operating_per_mwh) * net_mwh
    operating = upkeep + running + by_farm(lambda costs: costs.operating_per_kw_year) * nominal_kw
    yearly = settings.fixed_charge_rate * capital + operating
    annuity = np.sum((1 + settings.discount_rate) ** -np.arange(1.0, settings.lifetime_years + 1))
    generic = np.array([cost.capital_per_kw is None for cost in prices.devices.values()], bool)
    return {
        "capital": capital,
        "capital_cable": cable,
        "operating": operating,
        "operating_by_capital": upkeep,
        "operating_by_energy": running,
        "yearly_cost": yearly,
        "uptime": uptime,
        "net_mwh": net_mwh,
        "lcoe": ratio(yearly, 1000 * net_mwh),
        "npv": annuity * (1000 * settings.price_per_kwh * net_mwh - operating) - capital,
        "generic_cost": generic[wec],
    }
