"""What an island's finished plan achieves: what stopped it, and how it compares."""

import numpy as np
import pandas as pd

from swellsite.core.conventions import ratio
from swellsite.plan.bound import fractional_bound, whole_device_bound
from swellsite.plan.causes import NO_ROOM, TOO_DEAR
from swellsite.plan.papers import in_papers_order
from swellsite.plan.planner import ALMOST_ONE, FEW_FARMS, Planner


def outcome_of(planner: Planner, papers_farms: pd.DataFrame) -> dict[str, object]:
    """Return what stopped a plan, its gap to the lower bound, and the papers' farms' figures.

    This is the island's row of the table `islands`. The papers' farms stand in the same shadows of
    other islands as the plan does.
    """
    plan, bound = planner.plan, _lower_bound(planner)
    papers = in_papers_order(papers_farms, planner.assessor, plan.net_mwh, planner.method)
    return {
        "stopped_by": _stopped_by(planner),
        "bound": bound,
        "gap": float(ratio(plan.yearly_cost, bound)) - 1,
        "papers_farms": len(papers.rows),
        "papers_net_gwh": papers.net_mwh / 1000,
        "papers_capital": papers.costs["capital"].sum(),
        "papers_yearly_cost": papers.yearly_cost,
    }


def supplied_points(planner: Planner) -> pd.DataFrame:
    """Return the demand points, with the cables that land at each and what it is supplied."""
    plan, points = planner.plan, planner.points.table
    return points.assign(
        farms=np.bincount(plan.point, minlength=len(points)),
        landed_gwh=np.bincount(plan.point, plan.costs["net_mwh"], len(points)) / 1000,
        supplied_gwh=plan.supplied_mwh / 1000,
    )


def _stopped_by(planner: Planner) -> str:
    """Return the reason why the plan falls short of its target, or "" if it meets the target."""
    model = planner.model
    if planner.plan.net_mwh >= ALMOST_ONE * planner.problem.target:
        return ""
    if not len(model.farms):
        return planner.inputs.candidates.reason_if_empty
    is_free = (model.exclusion_count == 0) & (model.devices == 0) & ~model.farms["is_blocked"]
    return TOO_DEAR if is_free.any() and planner.method.plan.max_lcoe else NO_ROOM


def _lower_bound(planner: Planner) -> float:
    """Return a yearly cost below which no plan could supply as much, or NaN for an empty plan."""
    plan, inputs = planner.plan, planner.inputs
    if not plan.net_mwh > 0:
        return np.nan
    mwh = min(plan.net_mwh, planner.problem.target)
    cliques = inputs.cliques[:, inputs.candidates.sea.layout[planner.rows]]
    bound = fractional_bound(planner.model, cliques, mwh)
    if len(plan.rows) <= FEW_FARMS:
        reach_km = planner.method.sites.size_km / 2**0.5
        bound = max(bound, whole_device_bound(planner.model, reach_km, mwh))
    return min(bound, plan.yearly_cost)
