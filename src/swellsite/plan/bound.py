"""A cost below which no plan can supply an island, so that the search's gap can be stated.

It leaves out the shading between farms, and lands every cable at the nearest demand. So the gap
includes what those two cost, which no plan could wholly avoid.
"""

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from swellsite.plan.model import sizes
from swellsite.plan.search import Model

_STEPS = 2000
_MARGIN = 1.003  # for the roughness with which a farm's own shading is known


def by_fractions(model: Model, apart: sparse.csc_array, mwh: float) -> float:
    """A linear programme, which may build any fraction of a farm but one of each set `apart`."""
    farms, mwh = model.farms, mwh / _MARGIN
    supply = model.mwh_alone[farms["first"] + farms["most_devices"]] / mwh
    least, apart = farms["least_cost_per_mwh"].min() or 1, sparse.csr_array(apart)
    result = milp(
        supply * farms["least_cost_per_mwh"] / least,
        bounds=Bounds(0, 1),
        constraints=[
            LinearConstraint(supply, lb=1),
            LinearConstraint(apart[apart.sum(axis=1) > 1], ub=1),
        ],
    )
    return float(
        mwh * (result.fun * least if result.success else farms["least_cost_per_mwh"].min())
    )


def by_whole_devices(model: Model, reach_km: float, mwh: float) -> float:
    """A knapsack with one farm at each site, which heeds whole devices but no wakes.

    A part of a farm may lie nearer to the demand than the whole does, by up to `reach_km`.
    """
    farms = model.farms
    km = (farms["shortest_km"] - reach_km).clip(0)
    site, (farm, supply, cost) = farms["site"], sizes(farms, model.mwh_alone, km)
    steps = np.minimum(np.ceil(_MARGIN * supply / mwh * _STEPS), _STEPS).astype(int)
    least = np.append(0, np.full(_STEPS, np.inf))  # to supply at least so many steps
    for number in np.unique(site):
        own = np.flatnonzero(site[farm] == number)
        own = own[np.lexsort((cost[own], -steps[own]))]
        own = own[cost[own] < np.minimum.accumulate(np.append(np.inf, cost[own]))[:-1]]
        before = least[(np.arange(_STEPS + 1) - steps[own, None]).clip(0)]
        least = np.minimum(least, (before + cost[own, None]).min(axis=0))
    return float(least[-1]) if np.isfinite(least[-1]) else 0
