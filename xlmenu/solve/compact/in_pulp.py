"""A program in PuLP, with all that differs between PuLP 3 and PuLP 4."""

from collections.abc import Iterable
from typing import Any

import pulp

from xlmenu.solve.compact.program import Program

_PULP_4 = hasattr(pulp, "LpSolveStatus")


def in_pulp(program: Program, cost_scale: float = 1.0) -> tuple[Any, list[Any]]:
    """The problem, and its variables by number."""
    problem = pulp.LpProblem("menu", pulp.LpMinimize)
    variables = [
        problem.add_variable(name, least, most, pulp.LpInteger if is_integer else pulp.LpContinuous)
        for name, least, most, is_integer in program.variables
    ]
    for name, terms, limit, is_equation in program.rows:
        total = _expression((variables[number], weight) for number, weight in terms.items())
        problem.addConstraint(total == limit if is_equation else total <= limit, name)
    problem.setObjective(_expression(zip(variables, (cost_scale * cost for cost in program.costs), strict=True)))
    return problem, variables


def _expression(terms: Iterable[tuple[Any, float]]) -> Any:
    """A weighted sum of variables, each named once."""
    return pulp.LpAffineExpression.from_list(list(terms)) if _PULP_4 else pulp.LpAffineExpression(list(terms))


def load_highs(program: Program) -> tuple[Any, list[int]]:
    """Have PuLP load the program into HiGHS. Returns the solver, and each variable's column in it."""
    problem, variables = in_pulp(program)
    solver = pulp.HiGHS(msg=False)
    if not _PULP_4:
        solver.createAndConfigureSolver(problem)
    solver.buildSolverModel(problem)
    return problem.solverModel, [variable.id if _PULP_4 else variable.index for variable in variables]


def solve_with(problem: Any, solver: Any) -> tuple[bool, bool, float | None]:
    """Whether there is a solution, whether the search ran to its end, and the lower bound if PuLP reports one.

    PuLP 3 calls any solution "Optimal", even one that the clock cut short; only `sol_status` tells them apart.
    """
    result = problem.solve(solver)
    if _PULP_4:
        ended = result.status in (pulp.LpSolveStatus.Optimal, pulp.LpSolveStatus.Infeasible)
        return result.has_solution, ended, result.best_bound
    found = problem.sol_status in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible)
    return found, problem.sol_status == pulp.LpSolutionOptimal or result == pulp.LpStatusInfeasible, None
