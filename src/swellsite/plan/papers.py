"""The farms that the published method would build, as a comparison for the plan's cost.

"The papers" are those of Del Río-Gamero et al., whose method takes whole farms in order of an
index. Here their farms are taken in that order until they supply as much as the plan.
"""

from collections.abc import Collection

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array
from swellsite.core.variants import Generator, rows_of
from swellsite.demand.allocation import take_farms
from swellsite.farms.indices import merit_of
from swellsite.farms.programme import greedy
from swellsite.plan.assessment import Assessment, Assessor
from swellsite.plan.candidates import Candidates
from swellsite.study.settings.method import Method

_ROUNDS_OF_DEMAND, _ATTEMPTS = 3, 12


def papers_farms(candidates: Candidates, chosen: Collection[int], method: Method) -> pd.DataFrame:
    """Return the candidates that the papers' method chose. `chosen` has their options' numbers.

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
    """Assess the farms, taken in the papers' order until they give `mwh` of net energy a year.

    The last farm is cut to size. Shading changes with each set of farms, so this takes several
    attempts.
    """
    candidates, goal = assessor.candidates, mwh * (1 - 1e-9)
    rows = _merit_order(farms, assessor, method)
    most_devices = candidates.table["n_devices"].to_numpy()[rows]
    device_mwh = candidates.priced(rows, 1, 1, 0)["net_mwh"]

    counts = np.zeros(len(rows), int)
    built = assessor.assess(rows[:0], most_devices[:0])
    for attempt in range(_ATTEMPTS):
        mwh_before = (device_mwh * most_devices).cumsum() - device_mwh * most_devices
        wanted = np.ceil((goal - mwh_before) / device_mwh).clip(0, most_devices).astype(int)
        if attempt > 2:  # From here on the farms may only grow, so that the loop comes to rest.
            wanted = np.maximum(wanted, counts)
        if (wanted == counts).all():
            break
        # The first trial takes half as many again, to learn how much those that follow are shaded.
        counts = wanted if attempt else np.where(mwh_before < 1.5 * goal, most_devices, 0)
        built = assessor.assess(rows[counts > 0], counts[counts > 0])
        device_mwh[counts > 0] = (built.costs["net_mwh"] / built.counts).clip(1e-9)
    return built


def _merit_order(farms: pd.DataFrame, assessor: Assessor, method: Method) -> Array:
    """Return the farms' rows in the order in which the papers' method takes them.

    Losses call for more farms than the papers take, so the demand is filled several times.
    """
    points, prices, rows = assessor.points.table, assessor.candidates.prices, []
    for _ in range(_ROUNDS_OF_DEMAND):
        order, _ = take_farms(farms, points, "net_demand_gwh", method.demand, prices)
        rows += list(farms.index[order])
        farms = farms.drop(farms.index[order])
    return np.array(rows, int)
