"""The plans of all islands in one scenario.

Each island is first planned by itself. The islands then adapt to each other in rounds. In a round
every island sees the farms that the others had built when the round began, so the order of the
islands does not matter. An island that no shadow or wake reaches is left exactly as it was.
The rounds end when no island changes, so each plan's energy is net of its neighbours' final farms.
"""

from collections.abc import Mapping
from itertools import count

import pandas as pd

from swellsite.plan.model import PlanInputs
from swellsite.plan.neighbours import BuiltFarms, staying_farms
from swellsite.plan.planner import Planner
from swellsite.study.settings.method import Method


def plan_islands(
    inputs: Mapping[str, PlanInputs], points: Mapping[str, pd.DataFrame], method: Method
) -> dict[str, Planner]:
    """Return each island's planner with its finished plan, in the order of the islands' names."""
    planners = {name: Planner(inputs[name], points[name], method) for name in sorted(points)}
    for planner in planners.values():
        planner.search()
    for round_number in count():
        built = {name: BuiltFarms.of(planner.plan) for name, planner in planners.items()}
        staying = {
            name: staying_farms(farms, _other_islands(name, built)) for name, farms in built.items()
        }
        for name, planner in planners.items():
            planner.adapt(staying[name], _other_islands(name, staying), round_number)
        if all(
            built[name].identity == BuiltFarms.of(planners[name].plan).identity for name in planners
        ):
            break
    return planners


def _other_islands(island: str, farms: Mapping[str, BuiltFarms]) -> list[BuiltFarms]:
    """Return the built farms of every other island that has any."""
    return [built for name, built in farms.items() if name != island and len(built.rows)]
