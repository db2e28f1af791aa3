"""Pairing a hindcast with a buoy, and the statistics of their difference."""

import logging
from collections.abc import Mapping

import numpy as np
import pandas as pd

from swellsite.core.cells import Cells
from swellsite.core.conventions import Array
from swellsite.core.dispersion import wave_power
from swellsite.power.sea_states import SeaStates, first_wet
from swellsite.readers.waves.year import open_year
from swellsite.study.settings.method import Method
from swellsite.study.settings.waves import Buoy

log = logging.getLogger(__name__)

UNITS = {"hs": "m", "tp": "s", "te": "s", "power": "kW m-1"}
_MEASURED = ("hs", "tp", "te")
_WITHIN_MINUTES = 30


def statistics(modelled: Array, observed: Array) -> dict[str, float]:
    """Over the pairs where both are valid. The scatter index is the RMSE over the buoy's mean."""
    valid = ~np.isnan(modelled + observed)
    model, buoy = modelled[valid].astype(float), observed[valid].astype(float)
    names = ("mean_hindcast", "mean_buoy", "bias", "rmse", "scatter_index", "correlation")
    values = [np.nan] * len(names)
    if len(buoy) > 1:
        rmse = np.sqrt(np.mean((model - buoy) ** 2))
        correlation = np.corrcoef(model, buoy)[0, 1] if np.ptp(model) and np.ptp(buoy) else np.nan
        values = [
            model.mean(),
            buoy.mean(),
            (model - buoy).mean(),
            rmse,
            rmse / buoy.mean(),
            correlation,
        ]
    return {"pairs": len(buoy)} | dict(zip(names, values, strict=True))


def paired(
    name: str, buoy: Buoy, states: SeaStates, cells: Mapping[str, Array], method: Method
) -> pd.DataFrame:
    """The hindcast's steps that have a buoy's sea state within half an hour, by minutes since 1970.

    Columns are `hs_hindcast`, `hs_buoy` and so on. Power is at one depth for both: the buoy's if
    it is known, else the cell's.
    """
    row = np.flatnonzero(cells["site_island"] < 0)[buoy.number]
    cell = first_wet(cells["candidates"][[row]], states.cells)
    observed = (
        _observed(name, buoy, method) if cell[0] >= 0 and states.calendar == "standard" else None
    )
    columns = [f"{quantity}_{side}" for quantity in UNITS for side in ("hindcast", "buoy")]
    if observed is None or observed.empty:
        log.warning(
            f"Buoy {name} has no wet cell within reach, or no year of the hindcast's calendar."
        )
        return pd.DataFrame(columns=[*columns, "lon", "lat"], dtype=float)
    (series,) = states.series(cell, _MEASURED)
    modelled = pd.DataFrame(series.waves, states.stamps).dropna(subset="hs")
    near = observed.reindex(modelled.index, method="nearest", tolerance=_WITHIN_MINUTES)
    pairs = modelled.join(near, lsuffix="_hindcast", rsuffix="_buoy").dropna(subset="hs_buoy")
    depth = next(h for h in (buoy.depth_m, cells["depth"][cell[0]], np.inf) if h and h > 0)
    for side in ("hindcast", "buoy"):
        hs, te = (pairs[f"{quantity}_{side}"].to_numpy(float) for quantity in ("hs", "te"))
        pairs[f"power_{side}"] = wave_power(
            hs, te, depth, method.physics.density, method.physics.gravity
        )
    return pairs[columns].assign(lon=cells["lon"][cell[0]], lat=cells["lat"][cell[0]])


def _observed(name: str, buoy: Buoy, method: Method) -> pd.DataFrame:
    own = Cells(np.zeros(1), np.zeros(1), names=(name,))
    years = [pd.DataFrame(columns=_MEASURED, dtype=float)]
    for year, part in buoy.years.items():
        with open_year({name: part}, int(year), own, method.periods.te_over_tp) as record:
            waves = {
                quantity: values[:, 0] for quantity, values in record.waves(slice(None)).items()
            }
            years.append(pd.DataFrame(waves, record.stamps).reindex(columns=_MEASURED))
            if "te" in record.origins and "×" in record.origins["te"]:
                log.warning(f"Buoy {name} has no energy period, so its Te and power are estimates.")
    return pd.concat(years[1:] or years)


def summary(pairs: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """A row for each buoy and quantity."""
    return pd.DataFrame(
        {"buoy": name, "quantity": quantity, "unit": unit}
        | {"cell_lon": table["lon"].max(), "cell_lat": table["lat"].max()}
        | statistics(table[f"{quantity}_hindcast"].to_numpy(), table[f"{quantity}_buoy"].to_numpy())
        for name, table in pairs.items()
        for quantity, unit in UNITS.items()
    )
