"""Solving a PuLP model with HiGHS, so that it can be watched, stopped and solved again at other prices."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.lane import Lane
from xlmenu.solve.model import Model
from xlmenu.solve.versions import load_highs

_MANY_ENTRIES = 100_000
"""Beyond this, the interior point method solves a relaxation sooner than the simplex method."""
_STATUS = highspy.HighsModelStatus
# The objective is never unbounded, so either status means that there is no solution.
_INFEASIBLE = (_STATUS.kInfeasible, _STATUS.kUnboundedOrInfeasible)
_CUT_SHORT = (_STATUS.kTimeLimit, _STATUS.kInterrupt, _STATUS.kSolutionLimit)


@dataclass(frozen=True)
class Result:
    bound: float
    """Proven, on the frame's objective with its offset; infinity when there is no solution."""
    values: Floats | None = None
    complete: bool = True


@dataclass(frozen=True)
class Relaxation:
    """What allowing fractions of dishes shows."""

    bound: float
    duals: Floats
    """The frame's spans, each by window and group, laid end to end."""
    reduced_costs: Floats
    """By dish: how much cheaper it would have to be to be used."""


def live_lp() -> Any:
    """An empty LP that keeps its basis from one solve to the next."""
    highs = highspy.Highs()
    for option, value in (("output_flag", False), ("threads", 1), ("presolve", "off")):
        highs.setOptionValue(option, value)
    return highs


def has_solution(highs: Any) -> bool:
    return bool(highs.getInfo().primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible)


def run_mip(highs: Any, lane: Lane, on_bound: Callable[[float], None] | None = None) -> None:
    """Run an integer solve that counts as the lane's work, and ends when the lane does."""
    entries, nodes = highs.getNumNz(), 0

    def watch(event: Any) -> None:
        nonlocal nodes
        fresh, nodes = event.data_out.mip_node_count - nodes, event.data_out.mip_node_count
        if on_bound:
            on_bound(event.data_out.mip_dual_bound)
        if not lane.running(max(0, fresh) * (2e-4 + entries * 5e-8)):
            event.interrupt()

    highs.setOptionValue("time_limit", highs.getRunTime() + lane.seconds_left)
    highs.cbMipInterrupt.subscribe(watch)
    highs.run()
    highs.cbMipInterrupt.clear()
    lane.running(0.005 + entries * 5e-6 + max(0, highs.getInfo().simplex_iteration_count) * (2e-5 + entries * 2e-9))


class Loaded:
    """A model inside HiGHS."""

    def __init__(self, model: Model, lane: Lane, *, integer: bool = True) -> None:
        self.model, self.lane = model, lane
        self.highs, columns = load_highs(model.problem, model.variables, integer=integer)
        self.columns = np.array(columns, np.int32)
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("threads", 1)
        lane.spend(0.001 + model.entries * 1.5e-6 + len(columns) * 2e-5)

    def reprice(self, price: Floats) -> None:
        """By class, meal and dish."""
        served = self.model.serve >= 0
        self.highs.changeColsCost(served.sum(), self.columns[self.model.serve[served]], price[served])

    def relaxation(self) -> Relaxation:
        self.highs.setOptionValue("time_limit", self.lane.seconds_left)
        if self.model.entries > _MANY_ENTRIES:
            self.highs.setOptionValue("solver", "ipm")
            self.highs.setOptionValue("run_crossover", "choose")
        self.highs.run()
        info, entries = self.highs.getInfo(), self.model.entries
        self.lane.spend(
            info.simplex_iteration_count * (2e-5 + entries * 1e-9) + info.ipm_iteration_count * entries * 2e-7
        )
        duals = [np.zeros(span.low.shape) for span in self.model.frame.spans]
        status, solution = self.highs.getModelStatus(), self.highs.getSolution()
        bound, reduced = np.inf if status in _INFEASIBLE else -np.inf, np.zeros(len(self.columns))
        if status == _STATUS.kOptimal:
            bound = self.highs.getObjectiveValue() + self.model.frame.offset
            by_row, reduced = solution.row_dual, np.array(solution.col_dual)[self.columns]
            for row, span, window, group in self.model.span_rows:
                duals[span][window, group] += by_row[row]
        by_dish = np.append(reduced, np.inf)[self.model.serve].min((0, 1))
        return Relaxation(bound, np.concatenate([[], *(dual.ravel() for dual in duals)]), np.maximum(by_dish, 0))

    def solve(
        self,
        *,
        start: Ints | None = None,
        on_days: Callable[[Ints], object] | None = None,
        on_bound: Callable[[float], None] | None = None,
        options: Mapping[str, float | str] | None = None,
    ) -> Result:
        """`options` are those of HiGHS. Without a gap among them, the search runs to the very optimum."""
        highs, offset = self.highs, self.model.frame.offset
        for name, value in {"mip_rel_gap": 0.0, "mip_abs_gap": 1e-7, **(options or {})}.items():
            highs.setOptionValue(name, value)
        if start is not None:
            whole = np.flatnonzero([variable.upBound not in (None, np.inf) for variable in self.model.variables])
            highs.setSolution(len(whole), self.columns[whole], self.model.values(start)[whole])
        if on_days:
            highs.cbMipImprovingSolution.subscribe(
                lambda event: on_days(self.model.days(np.array(event.data_out.mip_solution)[self.columns]))
            )
        run_mip(highs, self.lane, on_bound and (lambda bound: on_bound(bound + offset) if np.isfinite(bound) else None))
        highs.cbMipImprovingSolution.clear()
        status = highs.getModelStatus()
        if status in _INFEASIBLE:
            return Result(np.inf)
        bound = highs.getInfo().mip_dual_bound if status in (_STATUS.kOptimal, *_CUT_SHORT) else -np.inf
        values = np.array(highs.getSolution().col_value)[self.columns] if has_solution(highs) else None
        return Result(bound + offset if np.isfinite(bound) else -np.inf, values, status == _STATUS.kOptimal)
