"""An island's balance hour by hour, beside the annual one."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from swellsite.core.conventions import YEAR_HOURS, Array
from swellsite.demand.storage import Dispatch, longest_shortfall
from swellsite.readers.profiles import mean_demand_mw
from swellsite.readers.waves.hourly import hourly_means
from swellsite.study.settings.demand import Storage

COLUMNS = [
    "annual_share_met",
    "hourly_share_met",
    "share_met_without_store",
    "share_met_without_waves",
]
COLUMNS += [
    "unserved_gwh",
    "spilled_gwh",
    "longest_shortfall_h",
    "store_for_90_mwh",
    "store_for_99_mwh",
]
_WHOLE_YEAR_HOURS = 0.9 * YEAR_HOURS


def paired(profile: pd.DataFrame, hours: Array) -> pd.DataFrame:
    """A profile's values at these hours since 1970.

    A year that the profile has whole is paired with itself. Other years take its whole years in
    turn, date by date; a profile with no whole year serves as one. 29 February stands for the
    28th where it must, and gaps take the mean of their month and hour of the day.
    """

    def keys(index: pd.DatetimeIndex) -> tuple[Array, Array]:
        month, hour = np.asarray(index.month), np.asarray(index.hour)
        return 24 * (31 * month + np.asarray(index.day)) + hour, 24 * month + hour

    wanted = pd.to_datetime(hours, unit="h")
    (date, typical), (own_date, own_typical) = keys(wanted), keys(profile.index)
    counts = profile["demand"].groupby(profile.index.year).count()
    whole = counts.index[counts >= _WHOLE_YEAR_HOURS].to_numpy()
    year, own_year = np.zeros(len(hours), int), np.zeros(len(profile), int)
    if len(whole):
        own_year, year = np.asarray(profile.index.year), np.asarray(wanted.year)
        year = np.where(np.isin(year, whole), year, whole[(year - whole[0]) % len(whole)])
    by_date = profile.groupby(10_000 * own_year + own_date).mean()
    at = 10_000 * year + date
    at -= 24 * ((date // 24 == 31 * 2 + 29) & ~np.isin(at, by_date.index))
    values = by_date.reindex(at).reset_index(drop=True)
    for own, key in ((own_typical, typical), (own_typical % 24, typical % 24)):
        values = values.fillna(profile.groupby(own).mean().reindex(key).reset_index(drop=True))
    return values.fillna(profile.mean())


def hourly_balance(
    waves: Mapping[str, pd.Series],
    demand_gwh: float,
    renewables_gwh: float,
    profile: pd.DataFrame | None,
    is_own_profile: bool,
    storage: Storage,
    efficiency: float,
) -> pd.DataFrame:
    """A row for each basis. `waves` has its farms' MW, by minutes since 1970.

    The profile gives the demand its shape, and the scenario its size. On the net basis, other
    renewables follow the profile if it has them, and are flat otherwise. Hours without wave data
    are left out; with no farm at all, the profile's own hours are used. `efficiency` is that of
    storage that states none.
    """
    supply = hourly_means(pd.DataFrame(waves)).dropna()
    if supply.empty:
        span = (
            np.arange(8760)
            if profile is None
            else profile.index.to_numpy().astype("M8[h]").astype(int)
        )
        supply = pd.DataFrame(0.0, span, list(waves))
    hours = supply.index.to_numpy()
    demand, others = (
        np.full(len(hours), 1000 * gwh / YEAR_HOURS) for gwh in (demand_gwh, renewables_gwh)
    )
    if profile is not None:
        shapes = paired(profile, hours)
        scale = 1000 * demand_gwh / YEAR_HOURS / mean_demand_mw(profile)
        demand = scale * shapes["demand"].to_numpy()
        if "renewables" in shapes and shapes["renewables"].notna().all():
            others = shapes["renewables"].to_numpy() * (1 if is_own_profile else scale)
    rows = [
        {"basis": basis}
        | _figures(
            supply[basis].to_numpy(),
            others * (basis == "net"),
            demand,
            hours,
            storage,
            storage.efficiency or efficiency,
        )
        for basis in waves
    ]
    return pd.DataFrame(rows)


def _figures(
    waves: Array, others: Array, demand: Array, hours: Array, storage: Storage, efficiency: float
) -> dict[str, float]:
    total, surplus, years = demand.sum(), waves + others - demand, len(hours) / YEAR_HOURS
    if not total > 0:
        return dict.fromkeys(COLUMNS, np.nan)
    flows = Dispatch(surplus, storage.power_mw or np.inf, efficiency).flows(storage.energy_mwh)
    unlimited = Dispatch(surplus, np.inf, efficiency)
    values = [
        min(1, (waves + others).sum() / total),
        1 - flows.unserved.sum() / total,
        1 + surplus.clip(max=0).sum() / total,
        np.minimum(others, demand).sum() / total,
        flows.unserved.sum() / years / 1000,
        flows.curtailed.sum() / years / 1000,
        longest_shortfall(flows.unserved, hours),
        unlimited.size_for(0.10 * total),
        unlimited.size_for(0.01 * total),
    ]
    return dict(zip(COLUMNS, map(float, values), strict=True))
