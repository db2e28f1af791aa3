"""The papers' farms in the papers' order, taken as far as a plan goes, to compare their costs."""

from collections.abc import Collection

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array
from swellsite.core.variants import Generator, rows_of
from swellsite.demand.allocation import fill
from swellsite.farms.indices import merit_of
from swellsite.farms.programme import greedy
from swellsite.plan.assessment import Assessment, Assessor
from swellsite.plan.candidates import Candidates
from swellsite.study.settings.method import Method

_ROUNDS_OF_DEMAND, _ATTEMPTS = 3, 12


def papers_farms(candidates: Candidates, chosen: Collection[int], method: Method) -> pd.DataFrame:
    """Return the candidates that the papers' method chose, from the numbers of their options.

    Where it chose a converter that the plan may not build, the next best takes its place.
    """
    farms = rows_of(candidates.table, Generator.of(method.farms.optimised))
    farms = farms.assign(aep=farms["aep"] * farms["n_devices"])
    merit = merit_of(farms, method.farms.index)
    farms, merit = farms[merit > 0], merit[merit > 0].to_numpy(float)
    layout, is_chosen = farms["layout"].to_numpy(), farms["option"].isin(chosen).to_numpy()
    taken = greedy(merit + is_chosen * merit.max(initial=0), candidates.excludes[layout][:, layout])
    return farms[taken].rename(columns={"aep": "aep_farm"})


def in_papers_order(
    farms: pd.DataFrame, assessor: Assessor, mwh: float, method: Method
) -> Assessment:
    """Assess as many of the farms as give at least this net energy, the last one cut to size."""
    candidates, goal = assessor.candidates, mwh * (1 - 1e-9)
    rows = _order(farms, assessor, method)
    most = candidates.table["n_devices"].to_numpy()[rows]
    device_mwh = candidates.priced(rows, 1, 1, 0)["net_mwh"]

    counts = np.zeros(len(rows), int)
    built = assessor.assess(rows[:0], most[:0])
    for attempt in range(_ATTEMPTS):
        mwh_before = (device_mwh * most).cumsum() - device_mwh * most
        wanted = np.ceil((goal - mwh_before) / device_mwh).clip(0, most).astype(int)
        if attempt > 2:  # from here on it only grows, so that it comes to rest
            wanted = np.maximum(wanted, counts)
        if (wanted == counts).all():
            break
        # The first trial takes half as many again, to learn how much those that follow are shaded.
        counts = wanted if attempt else np.where(mwh_before < 1.5 * goal, most, 0)
        built = assessor.assess(rows[counts > 0], counts[counts > 0])
        device_mwh[counts > 0] = (built.costs["net_mwh"] / built.counts).clip(1e-9)
    return built


def _order(farms: pd.DataFrame, assessor: Assessor, method: Method) -> Array:
    """Losses call for more farms than the papers take, so the demand is filled several times."""
    points, prices, rows = assessor.points.table, assessor.candidates.prices, []
    for _ in range(_ROUNDS_OF_DEMAND):
        order, _ = fill(farms, points, "net_demand_gwh", method.demand, prices)
        rows += list(farms.index[order])
        farms = farms.drop(farms.index[order])
    return np.array(rows, int)
