"""Rank places by the wave energy location suitability index, WLS (Sierra et al. 2016, Eq. 14).

WLS is a weighted sum of five terms between 0 and 1. It favours high wave power, a high capacity
factor, low variability, a short distance to the coast, and shallow water.
"""

import logging
from collections.abc import Mapping

import numpy as np
import pandas as pd

from swellsite.study.settings.method.wls import Wls

log = logging.getLogger(__name__)

TERMS = {
    "power": "pn",
    "capacity_factor": "cn",
    "variability": "tvn",
    "distance": "dn",
    "depth": "hn",
}


def suitability(places: pd.DataFrame, least_depth_m: float, settings: Wls) -> pd.DataFrame:
    """Return the five terms of WLS, their weighted sum `wls`, and the `rank` of each place.

    The places are ranked for one converter, which needs at least `least_depth_m` of water. They
    must have the columns `power_annual`, `capacity_factor`, `cov`, `svi`, `mvi`, `distance_km` and
    `depth_m`. If no place has a distance or a depth, that term is left out of the sum.
    """

    def falling_score(values: pd.Series, low: float) -> pd.Series:
        """Return a score that falls linearly from 1 at `low` to the floor at the largest value."""
        return 1 - (1 - settings.floor) * (values - low) / ((values.max() - low) or np.inf)

    variability = (places["cov"] + places["svi"] + places["mvi"]) / 3
    depth, shallowest = places["depth_m"], max(least_depth_m, places["depth_m"].min())
    terms = pd.DataFrame(
        {
            "pn": places["power_annual"] / places["power_annual"].max(),
            "cn": places["capacity_factor"] / (places["capacity_factor"].max() or 1),
            "tvn": falling_score(variability, variability.min()),
            "dn": falling_score(places["distance_km"], places["distance_km"].min()),
            "hn": falling_score(depth, shallowest).mask(depth < shallowest, 0),
        }
    )
    weights = {TERMS[name]: weight for name, weight in settings.weights if weight}
    for name, term in TERMS.items():
        if term in weights and term in ("dn", "hn") and len(terms) and terms[term].isna().all():
            log.warning(f"No place has a {name}, so wls is summed without that term.")
            del weights[term]
    terms["wls"] = (terms[list(weights)] * pd.Series(weights)).sum(axis=1, skipna=False)
    return terms.assign(rank=terms["wls"].rank(ascending=False, method="min"))


def suitability_table(
    places: pd.DataFrame,
    yields: pd.DataFrame,
    depths: Mapping[str, list[float]],
    settings: Wls,
) -> pd.DataFrame:
    """Return the WLS of each place for each converter, with each converter's best place first.

    `yields` are by `site` or `cell_id`. `depths` is each converter's range of depth, in metres.
    """
    yields, tables = yields.rename(columns={"site": "place"}), []
    key = "place" if "place" in yields else "cell_id"
    for wec, (least_depth_m, _) in depths.items():
        wec_yields = yields.loc[yields["wec"] == wec, [key, "wec", "estimated", "capacity_factor"]]
        table = places.merge(wec_yields.drop_duplicates(key), on=key)
        tables.append(
            table.join(suitability(table, least_depth_m, settings)).sort_values(
                "rank", kind="stable"
            )
        )
    return pd.concat(tables, ignore_index=True)
