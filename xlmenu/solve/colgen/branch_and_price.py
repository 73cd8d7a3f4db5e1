"""Branch and price on how often each dish is served: a bound beyond the root's.

The master may serve a dish nine and a half times. Every menu serves it at most nine times or at least ten, so the lower
of those two *nodes'* Lagrangian bounds holds for all. The node with the lowest bound is always taken next, and split
again. Barnhart, Johnson, Nemhauser, Savelsbergh and Vance, "Branch-and-price" (1998).
"""

import heapq
from dataclasses import dataclass, field, replace

import numpy as np

from xlmenu.solve.colgen.decomposition import Decomposition
from xlmenu.solve.colgen.generation import ColumnGeneration
from xlmenu.solve.colgen.lagrangian import bound_at
from xlmenu.solve.colgen.master import MasterSolution
from xlmenu.solve.colgen.pricing.exact import ExactPricing
from xlmenu.solve.problem.arrays import Floats
from xlmenu.solve.problem.constraints import Constraint
from xlmenu.solve.problem.measures import Measure
from xlmenu.solve.problem.subproblem import Subproblem

Limits = dict[int, float]
"""By the master's row, where they are tighter than the root's."""

_WHOLE = 0.01
"""A total this near to a whole number is not worth a branch."""


@dataclass(frozen=True, order=True)
class _Node:
    bound: float
    """No menu within its limits is cheaper."""
    limits: Limits = field(compare=False)


class BranchAndPrice:
    def __init__(self, decomposition: Decomposition) -> None:
        self.converged = False
        """The lowest node has whole totals, so the bound can rise no further."""
        self._monitor = monitor = decomposition.monitor
        self._params = monitor.params.branch_and_price
        decomposition.improve_root(self._params.root_search)
        self._scarcity = decomposition.scarcity()

        root = decomposition.root
        subproblem = replace(root.subproblem, linking=[*root.subproblem.linking, *_limits_on_totals(root.subproblem)])
        self._generation = ColumnGeneration(subproblem, root.pricers)
        self._exact = ExactPricing(subproblem, root.pricers)
        self._master = master = self._generation.master
        days = root.master.owner >= 0
        master.add(root.master.owner[days], root.master.number[days])
        *_, self._max_rows, self._min_rows = (rows[0] for rows in master.rows.split(np.arange(len(master.rows))))
        self._root_limits = master.rows.limit.copy()
        self._open = [_Node(-np.inf, {})]

    def rise_above(self, target: float) -> None:
        """Take nodes until the bound is above it, or the turn is over. Tolerances go by the gap, so it needs a menu."""
        monitor = self._monitor
        enough = monitor.work + self._params.turn_work
        while monitor.bound <= target and monitor.work < enough and not self.converged:
            for node in self._successors(heapq.heappop(self._open)):
                heapq.heappush(self._open, node)
            monitor.prove(self._open[0].bound)

    def _successors(self, node: _Node) -> list[_Node]:
        """The node with a better bound while pricing may give one, and then its two halves."""
        monitor, params, master = self._monitor, self._params, self._master
        self._impose(node.limits)
        solution = self._generation.use_known(master.solve())
        master.trim(params.idle_columns)
        solution = master.solve()
        totals = master.totals(solution)[self._max_rows]
        is_whole = bool((np.abs(totals - np.rint(totals)) < _WHOLE).all())

        gap = monitor.objective - monitor.bound
        tolerance = gap * (params.last_tolerance if is_whole else params.tolerance)
        if solution.value > node.bound + tolerance:
            for_each_day = params.last_tolerance * gap / monitor.instance.days
            bound = bound_at(self._generation, self._exact, solution.duals, for_each_day)
            return [replace(node, bound=max(node.bound, bound))]
        if is_whole:
            self.converged = True
            return [node]
        return [_Node(node.bound, limits) for limits in self._best_split(node, solution, totals)]

    def _best_split(self, node: _Node, solution: MasterSolution, totals: Floats) -> tuple[Limits, Limits]:
        """Strong branching: some splits are tried on the master as it stands, those of scarce dishes first."""
        params, monitor = self._params, self._monitor
        fractions = np.abs(totals - np.rint(totals))
        items = np.flatnonzero(fractions >= _WHOLE)
        promise = fractions[items] * (params.least_scarcity + self._scarcity[items])
        gap = monitor.objective - monitor.bound

        def halves(item: int) -> tuple[Limits, Limits]:
            fewer = {int(self._max_rows[item]): np.floor(totals[item])}
            more = {int(self._min_rows[item]): -np.ceil(totals[item])}
            return node.limits | fewer, node.limits | more

        def rise(limits: Limits) -> float:
            self._impose(limits)
            return float(np.clip(self._master.solve().value - solution.value, params.least_rise * gap, gap))

        def score(split: tuple[Limits, Limits]) -> float:
            lesser, greater = sorted(map(rise, split))
            return float(lesser * greater**params.greater_exponent)

        tried = items[np.argsort(-promise, kind="stable")[: params.tried_splits]]
        return max(map(halves, tried), key=score)

    def _impose(self, limits: Limits) -> None:
        by_row = self._root_limits.copy()
        by_row[list(limits)] = list(limits.values())
        self._master.set_limits(by_row)


def _limits_on_totals(subproblem: Subproblem) -> tuple[Constraint, Constraint]:
    """A Max and a Min on each item's total, which every menu keeps until a branch tightens them."""
    instance = subproblem.instance
    layout, items = instance.layout, np.arange(instance.layout.items)
    servings = Measure(layout, 1.0 * (items != layout.empty), items[:, None], layout.empty, is_count=True)
    cover = np.ones((1, len(subproblem.classes), layout.meals))
    never, always = np.zeros((1, layout.empty)), np.full((1, layout.empty), float(instance.days * layout.meals))
    most = Constraint("most", servings, cover, always)
    least = Constraint("least", replace(servings, amount=-servings.amount), cover, never)
    return most, least
