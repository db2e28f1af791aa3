"""Pairing a hindcast with a buoy, and the statistics of their difference."""

import logging
from collections.abc import Mapping

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array
from swellsite.core.dispersion import wave_power
from swellsite.nearshore import correction
from swellsite.nearshore.buoys import MEASURED, measured
from swellsite.nearshore.site_states import SiteStates
from swellsite.power.sea_states import first_wet
from swellsite.study.settings.method import Method
from swellsite.study.settings.waves import Buoy

log = logging.getLogger(__name__)

UNITS = {"hs": "m", "tp": "s", "te": "s", "power": "kW m-1"}
MODELS = ("hindcast", "nearshore", "corrected")
_PERCENTILES = {"p99": 99, "p999": 99.9}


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
    buoy: Buoy, at_buoys: SiteStates, cells: Mapping[str, Array], method: Method
) -> pd.DataFrame:
    """The hindcast's steps that have a buoy's sea state, by minutes since 1970.

    Columns are by side and quantity. The sides are `buoy` and the `MODELS`: the nearest wet cell,
    the waves transformed to the buoy's position, and those corrected by the buoy's other years. A
    model that the study does not use is NaN. Power is at one depth for all: the buoy's if it is
    known, else the cell's.
    """
    states = at_buoys.by_cell
    row = np.flatnonzero(cells["site_island"] < 0)[buoy.number]
    cell = first_wet(cells["candidates"][[row]], states.cells)
    sides = {"buoy": measured(buoy, states, method)}
    (nearest,), (own,) = (
        states.series(cell, MEASURED),
        at_buoys.series(np.array([buoy.number]), MEASURED),
    )
    sides["hindcast"], best = (pd.DataFrame(s.waves, states.stamps) for s in (nearest, own))
    sides["nearshore"] = best if at_buoys.transform else best * np.nan
    sides["corrected"] = best * np.nan
    if method.nearshore.correction.by_buoys:
        factor = correction.left_out(own.waves["hs"], sides["buoy"]["hs"].to_numpy(), own.year)
        sides["corrected"] = best.assign(hs=best["hs"] * factor)
        sides["corrected"][np.isnan(factor)] = np.nan
    is_pair = sides["buoy"]["hs"].notna() & sides["hindcast"]["hs"].notna()
    if not is_pair.any():
        log.warning(f"Buoy {buoy.name} has no wet cell within reach, or no time in common with it.")
    depth = next(h for h in (buoy.depth_m, cells["depth"][cell[0]], np.inf) if h and h > 0)
    for side in sides.values():
        hs, te = (side[quantity].to_numpy(float) for quantity in ("hs", "te"))
        side["power"] = wave_power(hs, te, depth, method.physics.density, method.physics.gravity)
    pairs = pd.concat(sides, axis=1)[is_pair]
    return pairs.assign(lon=cells["lon"][cell[0]], lat=cells["lat"][cell[0]])


def summary(pairs: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """A row for each buoy and quantity."""
    return pd.DataFrame(
        {"buoy": name, "quantity": quantity, "unit": unit}
        | {"cell_lon": table["lon"].max(), "cell_lat": table["lat"].max()}
        | _compared({side: table[side, quantity].to_numpy(float) for side in ("buoy", *MODELS)})
        for name, table in pairs.items()
        for quantity, unit in UNITS.items()
    )


def _compared(sides: Mapping[str, Array]) -> dict[str, float]:
    row = statistics(sides["hindcast"], sides["buoy"])
    for model in MODELS[1:]:
        own = statistics(sides[model], sides["buoy"])
        row[f"mean_{model}"] = own["mean_hindcast"]
        row |= {f"{name}_{model}": own[name] for name in ("bias", "rmse")}
    for side, values in sides.items():
        known = values[~np.isnan(values + sides["buoy"])]
        for name, percent in _PERCENTILES.items():
            row[f"{name}_{side}"] = np.percentile(known, percent) if len(known) else np.nan
    return row
