"""The Lagrangian bound: for any feasible duals, the cheapest day of each class, less what the limits are worth.

It is true at every step, and rises to the master's value as column generation converges. Where days are large, the
duals are stabilised, by a pull towards the best so far: Wentges, "Weighted Dantzig-Wolfe decomposition" (1997).
"""

from dataclasses import replace

import numpy as np

from xlmenu.solve.colgen.decomposition import Decomposition
from xlmenu.solve.colgen.generation import ColumnGeneration
from xlmenu.solve.colgen.master import MasterSolution
from xlmenu.solve.colgen.pricing.exact import ExactPricing
from xlmenu.solve.problem.arrays import Floats

_DEAREST_ARTIFICIAL = 1e8
"""Beyond this the master would lose its precision."""
_CLEARLY = 2
"""A master that lacks real days should be above the dearest conceivable menu by so many times its size."""


def bound_at(generation: ColumnGeneration, exact: ExactPricing, duals: Floats, tolerance: float) -> float:
    """No menu that keeps the master's rows is cheaper. Each class's pricing aims to come within `tolerance`."""
    rows = generation.master.rows
    duals = rows.feasible_duals(duals)
    costs = rows.costs(duals, generation.subproblem.allowed)
    return rows.lagrangian_bound(duals, exact.lower_bounds(costs, generation.cheapest_known(costs, 1), tolerance))


class LagrangianBound:
    def __init__(self, decomposition: Decomposition, *, branching: bool = True) -> None:
        self.converged = False
        self.master_value = np.inf
        """Once the master has enough real days, the bound cannot rise above this."""
        self._root = root = decomposition.root
        self._monitor = root.monitor
        self._params = params = root.monitor.params.bound
        self._exact = ExactPricing(root.subproblem, root.pricers, branching=branching)
        self.best_duals = decomposition.relaxation.duals
        self._long_search = params.long_search
        large_days = root.subproblem.allowed.sum(axis=(1, 2)).max() > params.large_day
        self._stabilisation = params.stabilisation if large_days else 0.0

    def start(self) -> None:
        """Price exactly at the linear relaxation's duals, without waiting for the master."""
        with self._monitor.method("Lagrangian bound"):
            self._prove(self.best_duals, self._params.tolerance * self._params.exact_gap)

    def step(self) -> None:
        """Price heuristically, then once exactly."""
        with self._monitor.method("Lagrangian bound"):
            solution = self._price_heuristically()
            self.master_value = solution.value
            master, params = self._root.master, self._params
            worst, days = self._monitor.instance.worst, self._monitor.instance.days
            gap = (solution.value - self._monitor.bound) / days
            cheap_artificials = (
                solution.value < worst + _CLEARLY * abs(worst) and master.artificial_cost < _DEAREST_ARTIFICIAL
            )

            if not solution.feasible and cheap_artificials:
                master.set_artificial_cost(params.artificial_growth * master.artificial_cost)
            elif not solution.feasible and solution.value > worst:
                # It looks as if there is no menu, and any bound beyond the dearest conceivable one proves that.
                self._prove(solution.duals, tolerance=(solution.value - worst) / days / 2)
            elif gap > params.converged_gap:
                pull = self._stabilisation if gap > params.stabilised_gap else 0.0
                duals = pull * self.best_duals + (1 - pull) * solution.duals
                self._prove(duals, params.tolerance * (gap if gap > params.exact_gap else params.converged_gap))
            else:
                self.converged = True

    def _prove(self, duals: Floats, tolerance: float) -> None:
        bound = bound_at(self._root, self._exact, duals, tolerance)
        if bound > self._monitor.bound:
            self.best_duals = self._root.master.rows.feasible_duals(duals)
            self._monitor.prove(bound)

    def _price_heuristically(self) -> MasterSolution:
        """The slower the exact pricing that follows, the longer the local search is worth."""
        root, params = self._root, self._params
        if self._exact.enumerates:
            solution = root.improve(params.first_search if self.master_value == np.inf else params.short_search)
            if not solution.feasible:
                solution = root.enumerate(solution, params.for_feasibility)
            if solution.feasible:
                return solution
        effort = self._long_search
        self._long_search = replace(effort, stall=effort.stall * params.stall_decay)
        return root.improve(effort)
