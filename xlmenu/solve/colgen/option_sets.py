"""A linear relaxation for menus with choices, whose variables are whole sets of options.

Fractions of dishes can pair like with like in every nutrient at once, so that the leanest tray is no worse than the
average. Fractions of sets cannot, which raises the bound by several percent. Sets are too many to state, so they are
generated as columns.

Only the duals are used: they give a Lagrangian bound, with the first completion bound for pricing.
"""

from dataclasses import dataclass, field

import numpy as np

from xlmenu.solve import work
from xlmenu.solve.colgen.decomposition import Decomposition
from xlmenu.solve.colgen.generation import ColumnGeneration
from xlmenu.solve.colgen.linking import LagrangianCosts
from xlmenu.solve.colgen.pricing.enumeration.space import FillStep, StateSpace
from xlmenu.solve.compact.highs import HighsOptions, add_columns, add_rows, new_lp, set_options
from xlmenu.solve.problem.arrays import EPSILON, Floats, Ints, lowest
from xlmenu.solve.problem.subproblem import whole_plan

_BARRIER: HighsOptions = {"solver": "ipm", "run_crossover": "off", "presolve": "on", "ipm_optimality_tolerance": 1e-5}
"""The simplex method is many times slower here, and the duals of an interior point need fewer rounds."""


def prove_by_option_sets(decomposition: Decomposition) -> Floats:
    """With the windows added up, and then as they are. Returns the first duals, which are the root master's rows'."""
    monitor, instance = decomposition.monitor, decomposition.instance
    with monitor.method("option sets"):
        coarse = _Relaxation(decomposition.root)
        coarse.improve()
        coarse.prove()
        adds_windows_up = instance.has_windows and not decomposition.is_dated
        if adds_windows_up and instance.days <= monitor.params.option_sets.most_dates:
            dated = _Relaxation(ColumnGeneration(whole_plan(instance, instance.linking), decomposition.pricers))
            dated.start_from(coarse)
            dated.improve()
            dated.prove()
    return coarse.duals


@dataclass
class _Step:
    """One decision, on the days of one class that are filled in one way."""

    owner: int
    space: StateSpace
    sets: FillStep
    day_rows: Ints
    """The LP's rows for the sums within those days."""
    row: int
    """The one that takes a set for each of those days."""
    stated: Ints = field(default_factory=lambda: np.empty(0, np.intp))
    """The sets that are in the LP."""


class _Relaxation:
    """Its first rows are the linking ones. Any row may be missed, at the cost of the master's artificial columns."""

    def __init__(self, generation: ColumnGeneration) -> None:
        """Every type of day must have an enumerator."""
        self._generation, self._monitor = generation, generation.monitor
        self._params = generation.monitor.params.option_sets
        self._subproblem, self._rows = subproblem, rows = generation.subproblem, generation.master.rows
        self._enumerators = list(filter(None, map(generation.pricers.enumerator, subproblem.day_types)))
        self._highs = new_lp()
        stated = rows.in_master.copy()
        for budget in rows.budgets:
            stated[budget.rows] = False
        self._add_limits(np.where(stated, rows.limit, np.inf), rows.penalty)
        self._steps: list[list[_Step]] = [self._add_class(owner) for owner in range(len(subproblem.classes))]
        self._row_duals: Floats = np.zeros(self._highs.getNumRow())
        """As HiGHS has them, so that those of limits are never positive."""

    @property
    def duals(self) -> Floats:
        """`(rows,)`: the linking rows'."""
        return self._rows.feasible_duals(-self._row_duals[: len(self._rows)])

    def start_from(self, coarse: "_Relaxation") -> None:
        """With the sets that are nearly the best in a solved relaxation over larger classes."""
        for dates, steps, costs in zip(coarse._subproblem.classes, coarse._steps, coarse._costs(), strict=True):
            for number, step in enumerate(steps):
                reduced_costs = coarse._reduced_costs(step, costs)
                good = step.stated[reduced_costs[step.stated] < self._params.inherited]
                for heir in np.unique(self._subproblem.class_of[dates]):
                    self._add_sets(self._steps[heir][number], good)

    def improve(self) -> None:
        """Add the sets with the most negative reduced costs, until they could gain little."""
        params = self._params
        for _ in range(params.rounds):
            self._solve()
            possible_gain = 0.0
            for steps, costs, days in zip(self._steps, self._costs(), self._subproblem.counts, strict=True):
                for step in steps:
                    reduced_costs = self._reduced_costs(step, costs)
                    gaining = np.flatnonzero(reduced_costs < -EPSILON)
                    self._add_sets(step, gaining[lowest(reduced_costs[gaining], params.entering_sets)])
                    possible_gain -= days * reduced_costs.min(initial=0)
            if possible_gain < params.converged * self._subproblem.counts.sum():
                return

    def prove(self) -> None:
        pairs = zip(self._enumerators, self._costs(), strict=True)
        cheapest = np.array([enumerator.first_bound(costs) for enumerator, costs in pairs])
        self._monitor.prove(self._rows.lagrangian_bound(self.duals, cheapest))

    def _costs(self) -> list[LagrangianCosts]:
        costs = self._rows.costs(self.duals, self._subproblem.allowed)
        return [costs.of_class(owner) for owner in range(len(self._steps))]

    def _reduced_costs(self, step: _Step, costs: LagrangianCosts) -> Floats:
        """`(sets,)`"""
        self._monitor.spend(work.candidate_sets(step.sets.adds.size // 2))
        charges = -self._row_duals[step.day_rows].astype(np.float32) @ step.sets.adds[1:]
        reduced_costs: Floats = step.space.costs_of(step.sets, costs) + charges - self._row_duals[step.row]
        return reduced_costs

    def _solve(self) -> None:
        highs = self._highs
        set_options(highs, {**_BARRIER, "time_limit": highs.getRunTime() + self._monitor.seconds_left})
        highs.run()
        self._monitor.spend(work.relaxation(highs.getNumNz(), 0, highs.getInfo().ipm_iteration_count))
        if (solution := highs.getSolution()).dual_valid:
            self._row_duals = np.array(solution.row_dual)

    def _add_class(self, owner: int) -> list[_Step]:
        """Each way to fill a day gets a variable: the number of days that are filled so, which scales the limits."""
        highs, enumerator, steps = self._highs, self._enumerators[owner], []
        space, days = enumerator.space, self._subproblem.counts[[owner]].astype(float)
        count_row = add_rows(highs, days, days)
        limits = np.zeros(len(space.penalty))
        limits[space.gates.ravel() - 1] = np.inf  # a When is left out; its numbers count the cost as total 0
        for way in enumerator.ways:
            day_rows = self._add_limits(limits, space.penalty)
            step_rows = add_rows(highs, np.zeros(len(way)), np.zeros(len(way)))
            self._add_misses(step_rows, 1.0, np.full(len(way), np.inf))
            lp_rows = np.concatenate([count_row, day_rows, step_rows])
            values = np.concatenate([[1], space.start[1:], np.full(len(way), -1)])
            add_columns(highs, np.zeros(1), np.zeros(len(lp_rows), np.intp), lp_rows, values)
            for decision, row in zip(way, step_rows, strict=True):
                steps.append(_Step(owner, space, space.unpriced(decision), day_rows, row))
        return steps

    def _add_limits(self, limits: Floats, penalties: Floats) -> Ints:
        lp_rows = add_rows(self._highs, np.full(len(limits), -np.inf), limits)
        self._add_misses(lp_rows, -1.0, penalties)
        return lp_rows

    def _add_misses(self, lp_rows: Ints, value: float, penalties: Floats) -> None:
        costs = np.minimum(penalties, self._generation.master.artificial_cost)
        add_columns(self._highs, costs, np.arange(len(costs)), lp_rows, np.full(len(costs), value))

    def _add_sets(self, step: _Step, which: Ints) -> None:
        if not (size := len(which)):
            return
        step.stated = np.append(step.stated, which)
        layout, sets = step.space.layout, step.sets.take(which)
        days = np.full((size, layout.slots), layout.empty)
        days[:, sets.slots] = sets.items.T
        linking = self._rows.entries(np.full(size, step.owner), days)
        own = np.vstack([sets.adds[1:], np.ones(size)])
        entry, column = np.nonzero(np.abs(own) > EPSILON)
        add_columns(
            self._highs,
            self._subproblem.cost[step.owner, layout.slot_meal, days].sum(axis=1),
            np.append(linking.day, column),
            np.append(linking.row, np.append(step.day_rows, step.row)[entry]),
            np.append(linking.amount, own[entry, column]),
        )
