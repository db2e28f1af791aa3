"""Pair a hindcast's sea states with a buoy's, and compute the statistics of their difference."""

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
    """Return the means, bias, RMSE, scatter index and correlation of a model against a buoy.

    Only pairs in which both values are valid count. The scatter index is the root-mean-square error
    (RMSE) divided by the buoy's mean.
    """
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


def pair_with_buoy(
    buoy: Buoy, at_buoys: SiteStates, cells: Mapping[str, Array], method: Method
) -> pd.DataFrame:
    """Return the modelled and measured sea states at the times that hindcast and buoy share.

    The index is minutes since 1970, and the columns are by source and quantity. The sources are
    `buoy` and the `MODELS`: the nearest wet cell, the waves transformed to the buoy's position, and
    those corrected by the buoy's other years. A model that the study does not use is NaN. Wave
    power is computed at one depth for all sources: the buoy's if it is known, or else the cell's.
    """
    states = at_buoys.by_cell
    row = np.flatnonzero(cells["site_island"] < 0)[buoy.number]
    cell = first_wet(cells["candidates"][[row]], states.cells)
    sources = {"buoy": measured(buoy, states, method)}
    (nearest,), (at_buoy,) = (
        states.series(cell, MEASURED),
        at_buoys.series(np.array([buoy.number]), MEASURED),
    )
    sources["hindcast"], local_waves = (
        pd.DataFrame(series.waves, states.stamps) for series in (nearest, at_buoy)
    )
    sources["nearshore"] = local_waves if at_buoys.transform else local_waves * np.nan
    sources["corrected"] = local_waves * np.nan
    if method.nearshore.correction.by_buoys:
        factor = correction.left_out(
            at_buoy.waves["hs"], sources["buoy"]["hs"].to_numpy(), at_buoy.year
        )
        sources["corrected"] = local_waves.assign(hs=local_waves["hs"] * factor)
        sources["corrected"][np.isnan(factor)] = np.nan
    is_pair = sources["buoy"]["hs"].notna() & sources["hindcast"]["hs"].notna()
    if not is_pair.any():
        log.warning(f"Buoy {buoy.name} has no wet cell within reach, or no time in common with it.")
    depth = next(
        metres
        for metres in (buoy.depth_m, cells["depth"][cell[0]], np.inf)
        if metres and metres > 0
    )
    for source in sources.values():
        hs, te = (source[quantity].to_numpy(float) for quantity in ("hs", "te"))
        source["power"] = wave_power(hs, te, depth, method.physics.density, method.physics.gravity)
    pairs = pd.concat(sources, axis=1)[is_pair]
    return pairs.assign(lon=cells["lon"][cell[0]], lat=cells["lat"][cell[0]])


def summary_table(pairs: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """Return a table of error statistics, with a row for each buoy and quantity.

    `pairs` maps each buoy's name to its table from `pair_with_buoy`.
    """
    return pd.DataFrame(
        {"buoy": name, "quantity": quantity, "unit": unit}
        | {"cell_lon": table["lon"].max(), "cell_lat": table["lat"].max()}
        | _compare_models(
            {source: table[source, quantity].to_numpy(float) for source in ("buoy", *MODELS)}
        )
        for name, table in pairs.items()
        for quantity, unit in UNITS.items()
    )


def _compare_models(sources: Mapping[str, Array]) -> dict[str, float]:
    """Return each model's errors against the buoy, and the high percentiles, for one quantity."""
    row = statistics(sources["hindcast"], sources["buoy"])
    for model in MODELS[1:]:
        model_statistics = statistics(sources[model], sources["buoy"])
        row[f"mean_{model}"] = model_statistics["mean_hindcast"]
        row |= {f"{name}_{model}": model_statistics[name] for name in ("bias", "rmse")}
    for source, values in sources.items():
        paired_values = values[~np.isnan(values + sources["buoy"])]
        for name, percent in _PERCENTILES.items():
            row[f"{name}_{source}"] = (
                np.percentile(paired_values, percent) if len(paired_values) else np.nan
            )
    return row
