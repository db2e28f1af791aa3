"""A cost below which no plan can supply an island, so that the search's gap can be stated.

It leaves out the shading between farms, and lands every cable at the nearest demand. So the gap
includes what those two cost, which no plan could wholly avoid.
"""

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from swellsite.plan.model import at_each_size
from swellsite.plan.search import Model

_STEPS = 2000  # The knapsack counts the energy in this many equal steps.
_MARGIN = 1.003  # This allows for the error in a farm's shading of its own rows.


def fractional_bound(model: Model, exclusive_sets: sparse.csc_array, mwh: float) -> float:
    """Return a lower bound on the yearly cost of supplying `mwh`, from a linear programme.

    The programme may build any fraction of a farm. Each row of `exclusive_sets` marks farms that
    exclude each other, whose fractions may add up to one at most.
    """
    farms, mwh = model.farms, mwh / _MARGIN
    supply = model.mwh_alone[farms["mwh_start"] + farms["most_devices"]] / mwh
    least_per_mwh, exclusive_sets = (
        farms["least_cost_per_mwh"].min() or 1,
        sparse.csr_array(exclusive_sets),
    )
    result = milp(
        supply * farms["least_cost_per_mwh"] / least_per_mwh,
        bounds=Bounds(0, 1),
        constraints=[
            LinearConstraint(supply, lb=1),
            LinearConstraint(exclusive_sets[exclusive_sets.sum(axis=1) > 1], ub=1),
        ],
    )
    return float(
        mwh * (result.fun * least_per_mwh if result.success else farms["least_cost_per_mwh"].min())
    )


def whole_device_bound(model: Model, reach_km: float, mwh: float) -> float:
    """Return a lower bound on the yearly cost of supplying `mwh`, from a knapsack problem.

    It builds whole devices and at most one farm at each site, but ignores wakes. A part of a farm
    may lie nearer to the demand than the whole does, by up to `reach_km`. The bound is 0 if the
    farms cannot supply that much.
    """
    farms = model.farms
    km = (farms["shortest_km"] - reach_km).clip(0)
    site, (farm, supply, cost) = farms["site"], at_each_size(farms, model.mwh_alone, km)
    steps = np.minimum(np.ceil(_MARGIN * supply / mwh * _STEPS), _STEPS).astype(int)
    least_cost = np.append(0, np.full(_STEPS, np.inf))  # the cost of at least so many steps
    for site_index in np.unique(site):
        entries = np.flatnonzero(site[farm] == site_index)
        # Keep only the sizes that are cheaper than every size that supplies as much or more.
        entries = entries[np.lexsort((cost[entries], -steps[entries]))]
        entries = entries[
            cost[entries] < np.minimum.accumulate(np.append(np.inf, cost[entries]))[:-1]
        ]
        cost_without_site = least_cost[(np.arange(_STEPS + 1) - steps[entries, None]).clip(0)]
        least_cost = np.minimum(least_cost, (cost_without_site + cost[entries, None]).min(axis=0))
    return float(least_cost[-1]) if np.isfinite(least_cost[-1]) else 0
