"""Compute a farm's costs, delivered energy, levelised cost of energy (LCoE) and net present value.

The capital is that of the devices, adjusted for the length of their moorings and the size of their
generators, plus an export cable. The LCoE is a fixed yearly charge on that capital, plus the
operating costs, divided by the energy that is left after downtime and transmission losses.
"""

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
    """The costs stated for each of the study's converters, and the generic cost settings."""

    devices: Mapping[str, DeviceCost]
    settings: Cost

    @classmethod
    def if_given(cls, devices: Mapping[str, DeviceCost], method: Method) -> "Prices | None":
        """Return the prices, or None in a job whose rule passes no converter costs."""
        return cls(devices, method.cost) if devices else None

    def of(self, wec: str) -> Cost:
        """Return the cost settings that apply to one converter, in the study's currency.

        They are the generic costs, replaced by those that the converter's device file states.
        """
        stated = self.devices[wec].stated()
        exchange_rate = self.settings.worth_of(stated.pop("currency", None)) or 1
        overrides = {key: value for key, value in stated.items() if value is not None}
        converted = {
            key: overrides[key] * exchange_rate
            for key in overrides.keys() & {"capital_per_kw", *OTHER_OPERATING}
        }
        no_generic_share = {"operating_share": 0} if overrides.keys() & OTHER_OPERATING else {}
        return self.settings.model_copy(update=no_generic_share | overrides | converted)


def mooring_line_m(depth_m: ArrayLike) -> Array:
    """Return the length of a catenary mooring line in metres, as in NREL's ORBIT model."""
    return np.polyval([0.0002, 1.264, 47.776], np.asarray(depth_m, float))


def availability_at(accessibility: ArrayLike, settings: Cost) -> Array:
    """Return the share of time for which a farm is working, given its site's accessibility.

    Accessibility is the share of time in weather windows. A repair goes on only in those windows,
    so it lasts longer as their share falls.
    """
    share = np.nan_to_num(np.asarray(accessibility, float), nan=settings.reference_accessibility)
    downtime_factor = settings.reference_accessibility / np.maximum(
        share, settings.least_accessibility
    )
    if not settings.downtime_by_weather:
        downtime_factor = np.ones_like(downtime_factor)
    return np.asarray(1 / (1 + downtime_factor * (1 / settings.availability - 1)))


# Besides `n_devices` and `aep_farm`, a farm's costs are computed from these columns.
PRICED_BY = ["wec", "rated_power", "rated_power_nominal", "depth_mean", "accessibility"]


def costs_of(farms: pd.DataFrame, cable_km: ArrayLike, prices: Prices) -> pd.DataFrame:
    """Return the costs of these farms as a table, with the columns of `cost_columns`."""
    return pd.DataFrame(cost_columns(farms, cable_km, prices), farms.index)


def cost_columns(farms: Any, cable_km: ArrayLike, prices: Prices) -> dict[str, Array]:
    """Return each farm's capital, yearly costs, delivered energy, LCoE and net present value.

    `farms` is a table or mapping with `n_devices`, `aep_farm` (MWh) and the `PRICED_BY` columns.
    Money is in the study's currency, and `lcoe` is per kWh. A device is priced by its nominal
    rating. A smaller generator saves only the generator's share, since the hull stays the same.
    """
    settings, converter_costs = prices.settings, [prices.of(wec) for wec in prices.devices]
    numbers = {name: number for number, name in enumerate(prices.devices)}
    wec = np.array([numbers[name] for name in np.asarray(farms["wec"])], int)

    def by_farm(cost: Callable[[Cost], float]) -> Array:
        """Return one cost setting for each farm, taken from the farm's converter."""
        return np.array([cost(costs) for costs in converter_costs], float)[wec]

    n_devices, aep, nominal, rated = (
        np.asarray(farms[name], float)
        for name in ("n_devices", "aep_farm", "rated_power_nominal", "rated_power")
    )
    nominal_kw, installed_kw = nominal * n_devices, rated * n_devices
    mooring_ratio = mooring_line_m(farms["depth_mean"]) / mooring_line_m(settings.mooring_depth_m)
    charged_kw = nominal_kw * (1 + by_farm(lambda costs: costs.mooring_share) * (mooring_ratio - 1))
    charged_kw -= by_farm(lambda costs: costs.generator_share) * (nominal_kw - installed_kw)
    cable = (settings.cable_per_m * 1000 + settings.cable_per_m_mw * installed_kw) * np.asarray(
        cable_km
    )
    capital = by_farm(lambda costs: costs.capital_per_kw) * charged_kw.clip(0) + cable

    uptime = availability_at(farms["accessibility"], settings)
    net_mwh = aep * uptime * settings.transmission
    upkeep = by_farm(lambda costs: costs.operating_share) * capital
    running = by_farm(lambda costs: costs.operating_per_mwh) * net_mwh
    operating = upkeep + running + by_farm(lambda costs: costs.operating_per_kw_year) * nominal_kw
    yearly_cost = settings.fixed_charge_rate * capital + operating
    annuity = np.sum((1 + settings.discount_rate) ** -np.arange(1.0, settings.lifetime_years + 1))
    has_generic_cost = np.array(
        [cost.capital_per_kw is None for cost in prices.devices.values()], bool
    )
    return {
        "capital": capital,
        "capital_cable": cable,
        "operating": operating,
        "operating_by_capital": upkeep,
        "operating_by_energy": running,
        "yearly_cost": yearly_cost,
        "uptime": uptime,
        "net_mwh": net_mwh,
        "lcoe": ratio(yearly_cost, 1000 * net_mwh),
        "npv": annuity * (1000 * settings.price_per_kwh * net_mwh - operating) - capital,
        "generic_cost": has_generic_cost[wec],
    }
