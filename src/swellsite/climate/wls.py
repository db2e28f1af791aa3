"""The location suitability index WLS (Sierra et al. 2016, Eq. 14)."""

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
    """The five terms, `wls` and `rank` of one converter over places.

    They need `power_annual`, `capacity_factor`, `cov`, `svi`, `mvi`, `distance_km` and `depth_m`.
    A term that no place has is left out of the sum.
    """

    def falling(values: pd.Series, low: float) -> pd.Series:
        return 1 - (1 - settings.floor) * (values - low) / ((values.max() - low) or np.inf)

    variability = (places["cov"] + places["svi"] + places["mvi"]) / 3
    depth, shallowest = places["depth_m"], max(least_depth_m, places["depth_m"].min())
    terms = pd.DataFrame(
        {
            "pn": places["power_annual"] / places["power_annual"].max(),
            "cn": places["capacity_factor"] / (places["capacity_factor"].max() or 1),
            "tvn": falling(variability, variability.min()),
            "dn": falling(places["distance_km"], places["distance_km"].min()),
            "hn": falling(depth, shallowest).mask(depth < shallowest, 0),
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
    """A row for each converter and place, best first. `yields` are by `site` or `cell_id`."""
    yields, tables = yields.rename(columns={"site": "place"}), []
    key = "place" if "place" in yields else "cell_id"
    for wec, (least, _) in depths.items():
        own = yields.loc[yields["wec"] == wec, [key, "wec", "estimated", "capacity_factor"]]
        table = places.merge(own.drop_duplicates(key), on=key)
        tables.append(
            table.join(suitability(table, least, settings)).sort_values("rank", kind="stable")
        )
    return pd.concat(tables, ignore_index=True)
