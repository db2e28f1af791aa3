"""Plans that differ from a small one by a swap, and that only the full shading can judge."""

from itertools import combinations

import numpy as np

from swellsite.core.conventions import Array
from swellsite.plan.model import at_each_size
from swellsite.plan.search import IslandProblem, Model

MOST_FARMS_TO_SWAP, _MOST_SWAPS = 4, 12


def promising_swaps(model: Model, problem: IslandProblem, cost: float) -> list[Array]:
    """Return plans in which one farm replaces one or two of the model's, as devices by farm.

    Each would meet the target for less than this yearly cost if no farm shaded another. The
    cheapest come first.
    """
    counts, links = model.devices, model.excludes
    built = np.flatnonzero(counts)
    # The next arrays have an entry for each farm at each of its sizes.
    farm, mwh, costs = at_each_size(model.farms, model.mwh_alone, problem.km.min(axis=1))
    before_first = np.searchsorted(farm, np.arange(len(counts))) - 1
    swaps = []
    for remaining_count in range(max(0, len(built) - 2), len(built)):
        for remaining in (
            np.array(indices, int) for indices in combinations(built, remaining_count)
        ):
            rivals = [links.to[links.first[index] : links.first[index + 1]] for index in remaining]
            is_free = ~model.farms["is_blocked"]
            is_free[np.concatenate([remaining, *rivals])] = False
            remaining_entries = before_first[remaining] + counts[remaining]
            total = costs + costs[remaining_entries].sum()
            is_enough = mwh + mwh[remaining_entries].sum() >= problem.target
            fitting = np.flatnonzero(is_free[farm] & is_enough & (total < 0.99 * cost))
            for entry in fitting[np.argsort(total[fitting], kind="stable")[:_MOST_SWAPS]]:
                swapped = np.zeros_like(counts)
                swapped[remaining] = counts[remaining]
                swapped[farm[entry]] = entry - before_first[farm[entry]]
                swaps.append((total[entry], swapped))
    return [swapped for _, swapped in sorted(swaps, key=lambda pair: pair[0])[:_MOST_SWAPS]]
