"""Choose the farms of all sites together, so that no farm stands in the wake of another.

Wakes can cross the border between islands, so the options of all islands go into one integer
programme (see `programme.py`). Islands that no wake links are solved separately.
"""

import logging
from collections.abc import Mapping

import numpy as np
import pandas as pd

from swellsite.core.variants import Generator, Scale, rows_of
from swellsite.farms import programme
from swellsite.farms.indices import Means, merit_of, with_indices
from swellsite.farms.wakes import Zones, conflicts
from swellsite.store import geopackage, table_layouts
from swellsite.study.settings.device import DeviceCost
from swellsite.study.settings.method import Method
from swellsite.wec.cost import Prices

log = logging.getLogger(__name__)

# This typical annual energy of a farm only scales the term that breaks ties.
_TYPICAL_MWH = 100_000


def read_options(paths: Mapping[str, str], with_devices: bool = False) -> list[pd.DataFrame]:
    """Return the options, outlines and closed areas of the islands, in order of their names."""
    layers = {"options": with_devices, "outlines": True, "closed": True}
    return [
        geopackage.joined(
            [
                geopackage.read(paths[island], name, geometry).assign(island=island)
                for island in sorted(paths)
            ]
        )
        for name, geometry in layers.items()
    ]


def zones_of(options: pd.DataFrame, outlines: pd.DataFrame, closed: pd.DataFrame) -> Zones:
    """Return the outlines and closed areas of these options, each numbered by its row there."""
    option_keys = pd.MultiIndex.from_frame(options[["island", "option"]])
    zones = []
    for table in (outlines, closed):
        owner = option_keys.get_indexer(pd.MultiIndex.from_frame(table[["island", "option"]]))
        zones += [table["geometry"].to_numpy()[owner >= 0], owner[owner >= 0]]
    return Zones(*zones)


def choose_jointly(
    paths: Mapping[str, str],
    means: Means,
    costs: Mapping[str, DeviceCost],
    method: Method,
    scenario: str,
) -> dict[str, pd.DataFrame]:
    """Choose at most one farm for each site, for the greatest total merit without wake conflicts.

    `paths` maps each island to its file of options, and `scenario` names the restriction scenario
    in warnings. Two tables are returned. `chosen` lists the island and option of each chosen farm.
    `programme` compares each island's merit with that of a greedy choice and with the upper bound.
    """
    options, *zones = read_options(paths)
    prices = Prices.if_given(costs, method)
    options = with_indices(table_layouts.OPTIONS.from_file(options), means, prices)
    options = rows_of(options, Scale.FARM, Generator.of(method.farms.optimised))
    merit, energy = merit_of(options, method.farms.index), options["aep"]
    # Between options of equal merit, the one with more energy wins.
    options = options.assign(merit=merit * (1 + 1e-6 * energy / (energy + _TYPICAL_MWH)))[merit > 0]

    site, merits = pd.factorize(options["site"])[0], options["merit"].to_numpy(float)
    pairs = conflicts(zones_of(options, *zones), site)
    solution = programme.solve(merits, site, pairs, method.wakes)
    greedy_choice = programme.greedy(merits, programme.exclusions(site, pairs))

    rows = []
    # An island's row also counts the options of other islands that conflicts link to it.
    for island in paths:
        groups = np.unique(solution.group[options["island"] == island])
        linked = np.isin(solution.group, groups)
        chosen_merit, bound = merits[linked & solution.chosen].sum(), solution.bound[groups].sum()
        rows.append(
            {
                "island": island,
                "solved_with": ", ".join(sorted(set(options["island"][linked]) - {island})),
                "options": linked.sum(),
                "merit": chosen_merit,
                "merit_greedy": merits[linked & greedy_choice].sum(),
                "bound": bound,
                "gap": round(bound / chosen_merit - 1, 12) + 0.0 if chosen_merit else 0.0,
            }
        )
    report = pd.DataFrame(rows)
    log.info("%s", report.to_string())
    if solution.timed_out:
        log.warning(
            f"{scenario}: the choice of farms stopped at method.wakes.time_limit_s, within "
            f"{report['gap'].max():.1%} of the best possible. Another run may choose otherwise."
        )
    return {
        "chosen": pd.DataFrame(options[["island", "option"]][solution.chosen]),
        "programme": report,
    }
