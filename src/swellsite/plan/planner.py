"""Choosing the plan of one island in one scenario.

The search proposes plans on its quick model, and the full shading decides between them. After each
search the model is corrected so that it agrees with the full shading on every built farm, and the
plan is repaired, until neither changes. A planner keeps all the state of its search, and shares
none with another island or scenario.
"""

from collections.abc import Sequence
from itertools import count

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.core.geodesy import between_km
from swellsite.plan import neighbours, search
from swellsite.plan.assessment import Assessment, Assessor
from swellsite.plan.landing import DemandPoints
from swellsite.plan.model import PlanInputs, build_model
from swellsite.plan.neighbours import BuiltFarms
from swellsite.plan.papers import in_papers_order
from swellsite.plan.swaps import MOST_FARMS_TO_SWAP, promising_swaps
from swellsite.study.settings.method import Method

FEW_FARMS = 12  # A plan of up to this many farms gets a second start, and a tighter lower bound.
ALMOST_ONE = 1 - 1e-9  # This factor keeps rounding errors from deciding a comparison.
_LEAST_TRIALS, _TRIALS_PER_CANDIDATE, _MOST_TRIALS = 100, 10, 1500
# In a very small plan one device matters, so plans that fall just short in the model are tried too.
_LOWER_AIMS, _MOST_TRIALS_PER_AIM = (0.995, 0.99, 0.98, 0.97, 0.96, 0.94, 0.92), 200
# Repairs come to rest because the later ones may not shrink a plan, and the last may not grow it.
_SHRINKING_ATTEMPTS, _GROWING_ATTEMPTS = 8, 16
_SHRINKING_ROUNDS, _GROWING_ROUNDS = 4, 12
# An island searches again if its neighbours take more than this share of its energy.
_LOSS_WORTH_A_SEARCH = 0.01


class Planner:
    """One island's search. `plan` is the best that it has found, and starts with no farms."""

    def __init__(self, inputs: PlanInputs, points: pd.DataFrame, method: Method) -> None:
        self.inputs, self.points, self.method = inputs, DemandPoints(points), method
        self.model, self.problem, self.rows, self._merged_points = build_model(
            inputs, self.points, method.plan
        )
        self.assessor = Assessor(inputs.candidates, self.points)
        self.plan = self._no_farms()
        self._shading_identities: list[object] = []
        self._shade_from_outside = np.zeros_like(self.model.shade)

    def search(self) -> None:
        """Find the island's plan as if there were no other island."""
        if not len(self.rows):
            return
        self._anneal(seed=0, trials=0)
        self._correct_model(also_unbuilt=True)
        self._anneal(seed=0)
        self._search_from_model(seed=1)
        if len(self.plan.rows) <= FEW_FARMS:
            self._try_merit_order()

    def adapt(self, staying: BuiltFarms, others: Sequence[BuiltFarms], round_number: int) -> None:
        """Adapt the plan to the shadows and wakes of other islands' farms, in one round.

        Of this island's farms, only those in `staying` remain. The plan is then repaired, or
        searched for again if it loses much energy in the first round.
        """
        if not len(self.rows):
            return
        candidates, old_plan = self.inputs.candidates, self.plan
        blocked = neighbours.blocked_layouts(candidates, others)
        self.model.farms["is_blocked"] = np.isin(candidates.sea.layout[self.rows], blocked)
        has_new_shade = self._apply_outside_shadows(neighbours.shading_islands(staying, others))
        if not has_new_shade and len(staying.rows) == len(old_plan.rows):
            return
        stays = np.isin(old_plan.rows, staying.rows)
        self._set_model_plan(self._indices_of(old_plan.rows[stays]), old_plan.counts[stays])
        is_much_changed = (
            self._correct_model().net_mwh < (1 - _LOSS_WORTH_A_SEARCH) * old_plan.net_mwh
        )
        if is_much_changed and round_number == 0:
            self.plan = self._no_farms()
            self._search_from_model(seed=3)
        else:
            may_grow, may_shrink = round_number < _GROWING_ROUNDS, round_number < _SHRINKING_ROUNDS
            self.plan = self._settle(may_grow, may_shrink)

    def _no_farms(self) -> Assessment:
        """Return the assessment of a plan that builds nothing."""
        return self.assessor.assess(self.rows[:0], self.rows[:0])

    def _apply_outside_shadows(self, shading: list[BuiltFarms]) -> bool:
        """Apply the shadows of these farms of other islands. Return whether they have changed."""
        identities: list[object] = [farms.identity for farms in shading]
        if identities == self._shading_identities:
            return False
        self._shading_identities = identities
        obstacles = neighbours.as_obstacles(shading, self.inputs.candidates) if shading else None
        self.assessor.set_obstacles(obstacles)
        shade = self.inputs.shade_by_site(obstacles)
        self.model.shade[:] += shade - self._shade_from_outside
        self._shade_from_outside = shade
        return True

    def _search_from_model(self, seed: int) -> None:
        """Anneal from the model's present farms, and keep the result as `plan` if it is cheaper.

        Afterwards the model holds the farms of `plan`.
        """
        self._correct_model(also_unbuilt=True)
        self._anneal(seed)
        self._keep_if_cheaper(self._settle())
        if len(self.plan.rows) <= MOST_FARMS_TO_SWAP:
            self._try_lower_aims()
            self._try_swaps()
        self._set_model_plan(self._indices_of(self.plan.rows), self.plan.counts)

    def _try_merit_order(self) -> None:
        """Start again from the farms that the papers' index favours, if they are cheaper."""
        papers = in_papers_order(
            self.inputs.merit_order_farms, self.assessor, self.plan.net_mwh, self.method
        )
        is_enough = papers.net_mwh >= ALMOST_ONE * self.plan.net_mwh
        if is_enough and papers.yearly_cost < ALMOST_ONE * self.plan.yearly_cost:
            self._set_model_plan(self._indices_of(papers.rows), papers.counts)
            self._keep_if_cheaper(self._settle())
            self._search_from_model(seed=2)

    def _try_lower_aims(self) -> None:
        """Anneal for targets a little below the true one, and keep any cheaper plan."""
        for number, aim in enumerate(_LOWER_AIMS, 1):
            # Corrections that were found for other sets of farms would hide some plans.
            self.model.farms["correction"] = 1
            self._anneal(2 * number, _MOST_TRIALS_PER_AIM, aim)
            self._keep_if_cheaper(self._settle())
            self._anneal(2 * number + 1, _MOST_TRIALS_PER_AIM)
            self._keep_if_cheaper(self._settle())

    def _try_swaps(self) -> None:
        """Try replacing one or two farms by another, and keep any swap that proves cheaper.

        This finds plans that only the quick model's shading had kept from meeting the target.
        """
        self._set_model_plan(self._indices_of(self.plan.rows), self.plan.counts)
        for counts in promising_swaps(self.model, self.problem, self.plan.yearly_cost):
            self._set_model_plan(np.flatnonzero(counts), counts[counts > 0])
            if self._penalised_cost(self._correct_model()) < self._penalised_cost(self.plan):
                self._keep_if_cheaper(self._settle())

    def _anneal(self, seed: int, trials: int = _MOST_TRIALS, aim: float = 1.0) -> None:
        """Anneal for the share `aim` of the target, with fewer trials if candidates are few."""
        trials = min(trials, _LEAST_TRIALS + _TRIALS_PER_CANDIDATE * len(self.rows))
        problem = self.problem._replace(target=aim * self.problem.target)
        search.improve(self.model, problem, int(trials * self.method.plan.effort), seed)

    def _settle(self, may_grow: bool = True, may_shrink: bool = True) -> Assessment:
        """Correct the model and repair its plan until it stops changing, and assess that plan."""
        for attempt in count():
            devices_before, assessed = self.model.devices.copy(), self._correct_model()
            may_grow &= attempt < _GROWING_ATTEMPTS
            may_shrink &= attempt < _SHRINKING_ATTEMPTS
            search.repair(self.model, self.problem, may_grow, may_shrink, search.NO_FARM)
            if (self.model.devices == devices_before).all():
                break
        return assessed

    def _correct_model(self, also_unbuilt: bool = False) -> Assessment:
        """Assess the model's plan with the full shading, and return that assessment.

        The model is corrected to agree with it on each built farm's energy and cable. With
        `also_unbuilt`, a large plan's mean correction is applied to the unbuilt farms too.
        """
        model, problem, farms = self.model, self.problem, self.model.farms
        built = search.built_farms(model).copy()
        assessed = self.assessor.assess(self.rows[built], model.devices[built])
        search.update_energy(model)
        factors = ratio(assessed.costs["net_mwh"].clip(1e-9), farms["mwh"][built])
        farms["correction"][built] *= np.nan_to_num(factors, nan=1)
        if also_unbuilt and len(built) > FEW_FARMS:
            # Assume that unbuilt farms need the same correction as the built ones, on average.
            farms["correction"][model.devices == 0] = farms["correction"][built].mean()

        middles = pd.DataFrame(assessed.lon_lat, columns=["lon", "lat"])
        problem.km[built] = between_km(middles, self._merged_points)
        problem.nearest[built] = np.argsort(problem.km[built], axis=1, kind="stable")
        # Where the search has merged the demand points, a cable's true length differs a little.
        search.update_energy(model)
        search.land_cables(model, problem)
        problem.km[built] += (assessed.km - farms["km"][built])[:, None]
        return assessed

    def _penalised_cost(self, plan: Assessment) -> float:
        """Return a plan's yearly cost, with the penalty for any energy short of the target."""
        return plan.yearly_cost + self.problem.penalty * max(0, self.problem.target - plan.net_mwh)

    def _keep_if_cheaper(self, plan: Assessment) -> None:
        """Make this the best plan if it costs less, counting the penalty for any shortfall."""
        self.plan = min(self.plan, plan, key=self._penalised_cost)

    def _indices_of(self, rows: Array) -> Array:
        """Return the model's index of each candidate, or of the one that stands in for it."""
        return pd.Index(self.rows).get_indexer(self.inputs.candidates.worthwhile_row[rows])

    def _set_model_plan(self, indices: Array, counts: Array) -> None:
        """Make the model build exactly the farms at these indices, with `counts` devices each."""
        devices = np.zeros_like(self.model.devices)
        devices[indices] = counts
        search.restore(self.model, devices)
