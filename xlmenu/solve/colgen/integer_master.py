"""The integer master: branch and bound over some known columns, with no further pricing.

Over the columns that column generation happens to have, it is a heuristic: Joncour, Michel, Sadykov, Sverdlov and
Vanderbeck, "Column generation based primal heuristics" (2010). Over all that could matter, it is a proof:
`gap_closing.py`.

Where dishes repeat freely, it branches on how often each is served, and only then makes whole days of those totals.
"""

from typing import Any, NamedTuple

import numpy as np

from xlmenu.solve.colgen.master import ARTIFICIAL, Master
from xlmenu.solve.compact.highs import HighsOptions, add_cutoff, has_solution, new_lp, proven_bound, run_mip
from xlmenu.solve.monitor import Monitor
from xlmenu.solve.problem.arrays import Ints


class WholeDays(NamedTuple):
    counts: Ints | None
    """`(columns,)`: how often each is served in the best solution found."""
    bound: float
    """No whole numbers of these columns give less. It is at most the cutoff."""


def solve_integer_master(
    master: Master, monitor: Monitor, cutoff: float, limits: HighsOptions, *, proves: bool = False
) -> WholeDays:
    """It `proves` its bounds as they come, if the columns are all that a menu below the cutoff could hold."""
    highs = new_lp()
    highs.passModel(master.highs.getLp())
    artificial, days = np.flatnonzero(master.owner == ARTIFICIAL), np.flatnonzero(master.owner >= 0)
    highs.changeColsBounds(len(artificial), artificial, np.zeros(len(artificial)), np.zeros(len(artificial)))
    offset = master.subproblem.offset
    on_bound = (lambda bound: monitor.prove(min(cutoff, bound + offset))) if proves else None
    options = {"presolve": "choose", **limits}

    by_totals = dishes_repeat_freely(master, monitor)
    # HiGHS is told of the cutoff only where that pays: as a row, it slows the branching on days down.
    if by_totals:
        add_cutoff(highs, cutoff - offset)
    whole = _add_totals(highs, days, master.days_of(days)) if by_totals else days
    _make_whole(highs, whole)
    run_mip(highs, monitor, options, on_bound)
    bound = min(cutoff, proven_bound(highs) + offset)

    if by_totals and has_solution(highs):
        totals = np.rint(highs.getSolution().col_value)[whole]
        highs.changeColsBounds(len(whole), whole, totals, totals)
        _make_whole(highs, days)
        highs.clearSolver()
        run_mip(highs, monitor, options)
    if not has_solution(highs):
        return WholeDays(None, bound)
    counts = np.where(master.owner >= 0, np.rint(highs.getSolution().col_value[: len(master.owner)]), 0)
    return WholeDays(counts.astype(np.intp), bound)


def dishes_repeat_freely(master: Master, monitor: Monitor) -> bool:
    """Many sets of days then serve the same dishes, and branching on one day only leads to the next such set."""
    params, subproblem = monitor.params.whole_totals, master.subproblem
    limits_each_dish = any(constraint.measure.groups > 1 for constraint in subproblem.linking)
    interchangeable = subproblem.counts.max() >= params.least_alike_days
    return params.enabled and bool(interchangeable) and not limits_each_dish


def _add_totals(highs: Any, columns: Ints, days: Ints) -> Ints:
    """A variable for how often each item is served by these columns, whose days are `(columns, slots)`."""
    items, row = np.unique(days, return_inverse=True)
    servings = np.zeros((len(items), len(columns)))
    np.add.at(servings, (row.reshape(days.shape), np.arange(len(columns))[:, None]), 1)
    totals: Ints = highs.getNumCol() + np.arange(len(items))
    highs.addVars(len(items), np.zeros(len(items)), np.full(len(items), np.inf))
    for total, times in zip(totals, servings, strict=True):
        own = np.flatnonzero(times)
        highs.addRow(0, 0, len(own) + 1, np.append(columns[own], total), np.append(times[own], -1))
    return totals


def _make_whole(highs: Any, columns: Ints) -> None:
    highs.changeColsIntegrality(len(columns), columns, np.ones(len(columns), np.uint8))
