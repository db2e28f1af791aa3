"""The integer programme that chooses at most one option for each site, with none in conflict.

It seeks the greatest total merit, which is a maximum-weight independent set problem. The options
are split into groups that no exclusion links, and each group starts from the greedy choice. Options
that another one beats in every way are dropped, and the exclusions are written as cliques. A small
group then goes to SciPy's mixed-integer solver whole. For a large group, the linear relaxation
gives an upper bound, and the choice is improved one neighbourhood at a time until it is near enough
to that bound or every neighbourhood has been tried.
"""

import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, OptimizeResult, milp
from scipy.sparse.csgraph import connected_components

from swellsite.core.conventions import Array
from swellsite.study.settings.method.wakes import Wakes

# A group of more options than this is first improved a neighbourhood at a time.
_NEIGHBOURHOOD = 150


class Solution(NamedTuple):
    """The chosen options, with an upper bound on the merit that any choice could reach."""

    chosen: Array  # This says whether each option is chosen.
    # Each option has a group number. Options of different groups do not affect each other.
    group: Array
    bound: Array  # For each group, it is proven that no choice has more merit.
    timed_out: bool


def greedy(merit: Array, excludes: sparse.csr_array) -> Array:
    """Choose the best option, then the best that is still possible, and so on.

    `excludes` is the matrix from `exclusions`. The result says whether each option is chosen.
    """
    chosen, is_excluded = np.zeros((2, len(merit)), bool)
    for option in np.argsort(-merit, kind="stable"):
        if not is_excluded[option]:
            chosen[option] = True
            is_excluded[_columns_in_row(excludes, option)] = True
    return chosen


def exclusions(site: Array, pairs: Array) -> sparse.csr_array:
    """Return a square matrix that is true where two options cannot both be chosen.

    That holds for the conflicting `pairs` and for options of the same site, so the diagonal is true
    as well.
    """
    count = len(site)
    option_at_site = sparse.csr_array(
        (np.ones(count), (np.arange(count), site)), (count, site.max(initial=0) + 1)
    )
    conflict = sparse.csr_array((np.ones(len(pairs)), tuple(pairs.T)), (count, count))
    return sparse.csr_array((option_at_site @ option_at_site.T + conflict + conflict.T) > 0)


def solve(merit: Array, site: Array, pairs: Array, settings: Wakes) -> Solution:
    """Choose the options with the greatest total merit, of which none exclude each other.

    `merit` must be positive, `site` is the number of each option's site, and `pairs` lists the
    options in conflict. The result is never worse than that of `greedy`.
    """
    deadline = time.monotonic() + settings.time_limit_s
    excludes = exclusions(site, pairs)
    n_groups, group = connected_components(excludes)
    chosen, bound, timed_out = greedy(merit, excludes), np.zeros(n_groups), False
    for number in np.argsort(np.bincount(group), kind="stable"):
        members = np.flatnonzero(group == number)
        problem = _GroupProblem(
            merit[members], site[members], excludes[members][:, members], deadline
        )
        chosen[members], bound[number] = problem.best(chosen[members], settings.gap)
        timed_out |= problem.timed_out
    return Solution(chosen, group, bound, timed_out)


def _columns_in_row(matrix: sparse.csr_array, row: int) -> Array:
    """Return the indices of the columns that have an entry in one row of a sparse matrix."""
    return matrix.indices[matrix.indptr[row] : matrix.indptr[row + 1]]


class _GroupProblem:
    """The choice among one group of options that exclusions link together.

    Every limit on the search except the deadline is a count, so results are repeatable.
    """

    def __init__(
        self, merit: Array, site: Array, excludes: sparse.csr_array, deadline: float
    ) -> None:
        """Set up one group's programme. `deadline` is in the seconds of `time.monotonic`."""
        self._merit, self._site, self._excludes = merit / merit.max(), site, excludes
        self._merit_scale, self._deadline, self.timed_out = merit.max(), deadline, False
        self._useful = self._undominated_options()
        self._cliques = cliques(excludes, self._useful, self._merit)

    def best(self, start: Array, gap: float) -> tuple[Array, float]:
        """Return a choice at least as good as `start`, and an upper bound on any choice's merit.

        The search may stop once it is within the share `gap` of that bound.
        """
        chosen = start.copy()
        best_by_site = np.zeros(self._site.max() + 1)
        np.maximum.at(best_by_site, self._site, self._merit)
        bound = best_by_site.sum()
        if len(self._useful) <= 2 * _NEIGHBOURHOOD:
            bound = min(bound, self._improve(chosen, np.ones(len(chosen), bool), gap))
        else:
            bound = min(bound, self._solve_relaxation(chosen))
            self._improve_neighbourhoods(
                chosen, lambda: self._merit[chosen].sum() >= bound / (1 + gap)
            )
        return chosen, self._merit_scale * max(bound, self._merit[chosen].sum())

    def _undominated_options(self) -> Array:
        """Return the indices of the options that are worth considering.

        An option is left out if another one that it excludes is as good, and excludes nothing more.
        """
        remaining = np.arange(len(self._merit))
        while True:
            matrix = self._excludes[remaining][:, remaining].astype("i4")
            shared = (matrix @ matrix).multiply(matrix).tocoo()
            rank = np.argsort(np.lexsort((-matrix.sum(axis=1), self._merit[remaining])))
            beaten = (shared.data == matrix.sum(axis=1)[shared.col]) & (
                rank[shared.col] > rank[shared.row]
            )
            if not beaten.any():
                return remaining
            remaining = np.delete(remaining, shared.row[beaten])

    def _run_solver(self, columns: Array, integral: bool, gap: float) -> OptimizeResult | None:
        """Solve for the options in `columns`, or return None if the deadline has passed.

        If `integral` is false, fractions of an option may be chosen.
        """
        seconds_left = self._deadline - time.monotonic()
        if seconds_left <= 0:
            self.timed_out = True
            return None
        rows = self._cliques[:, columns]
        result = milp(
            -self._merit[columns],
            integrality=np.full(len(columns), integral),
            bounds=Bounds(0, 1),
            constraints=LinearConstraint(rows[rows.sum(axis=1) > 1], ub=1),
            options={"time_limit": seconds_left, "mip_rel_gap": gap, "node_limit": 200},
        )
        self.timed_out |= time.monotonic() >= self._deadline
        return result

    def _improve(self, chosen: Array, free: Array, gap: float) -> float:
        """Improve `chosen` in place among the `free` options, while all others stay as they are.

        Return an upper bound on the merit of the free options, which is infinite if none is found.
        """
        possible = free & (self._excludes @ (chosen & ~free) == 0)
        columns = self._useful[possible[self._useful]]
        result = self._run_solver(columns, True, gap) if len(columns) else None
        if result is None or result.x is None:
            return np.inf
        if -result.fun > self._merit[chosen & free].sum() + 1e-9:
            chosen[free] = False
            chosen[columns[result.x > 0.5]] = True
        return float(-result.mip_dual_bound)

    def _solve_relaxation(self, chosen: Array) -> float:
        """Return the upper bound on the merit that the linear relaxation gives.

        The relaxed solution is also rounded, and replaces `chosen` in place if it is better.
        """
        result = self._run_solver(self._useful, False, 0)
        if result is None or not result.success:
            return np.inf
        priority = self._merit * 1e-6
        priority[self._useful] += result.x.round(5)
        rounded = greedy(priority, self._excludes)
        if self._merit[rounded].sum() > self._merit[chosen].sum():
            chosen[:] = rounded
        return float(-result.fun)

    def _improve_neighbourhoods(self, chosen: Array, is_good_enough: Callable[[], bool]) -> None:
        """Improve `chosen` in place, by solving overlapping neighbourhoods one at a time.

        This ends when each option has been in the middle of a neighbourhood, when the choice is
        good enough, or at the deadline.
        """
        waiting = np.zeros(len(chosen), bool)
        waiting[self._useful] = True
        weights = self._excludes.astype(float)
        while waiting.any() and not (self.timed_out or is_good_enough()):
            nearness = (np.arange(len(chosen)) == waiting.argmax()).astype(float)
            # Nearness spreads from the first waiting option along the exclusions.
            for _ in range(12):
                nearness = weights @ nearness / weights.sum(axis=1)
            nearest = self._useful[np.argsort(-nearness[self._useful], kind="stable")]
            waiting[nearest[: _NEIGHBOURHOOD // 2]] = waiting[waiting.argmax()] = False
            self._improve(chosen, np.isin(self._site, self._site[nearest[:_NEIGHBOURHOOD]]), 0.005)


def cliques(excludes: sparse.csr_array, useful: Array, merit: Array) -> sparse.csc_array:
    """Return sets of options (cliques) from each of which at most one option may be chosen.

    The matrix has a row for each clique and a column for each option. Together the cliques cover
    every exclusion among the `useful` options. They bound the programme far more tightly than one
    constraint for each pair would. Each clique is grown greedily, with sets of options held as the
    bits of an integer.
    """
    order = useful[np.argsort(-merit[useful], kind="stable")]
    ordered_excludes = excludes[order][:, order]
    neighbours = [
        sum(1 << int(j) for j in _columns_in_row(ordered_excludes, i)) & ~(1 << i)
        for i in range(len(order))
    ]
    uncovered = list(neighbours)
    rows: list[int] = []
    columns: list[int] = []
    for first in range(len(order)):
        while uncovered[first]:
            members, member_bits, possible, wanted = (
                [first],
                1 << first,
                neighbours[first],
                uncovered[first],
            )
            while possible:
                pool = possible & wanted or possible
                member = (pool & -pool).bit_length() - 1
                members.append(member)
                member_bits |= 1 << member
                possible &= neighbours[member]
            for member in members:
                uncovered[member] &= ~member_bits
            rows += [rows[-1] + 1 if rows else 0] * len(members)
            columns += members
    shape = (rows[-1] + 1 if rows else 0, len(merit))
    return sparse.csc_array((np.ones(len(rows)), (rows, order[columns])), shape)
