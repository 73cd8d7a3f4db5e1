"""The best menu that can be made of the valid days that each date has lately had, by set partitioning.

The annealing passes through many good days, and seldom through all of them at once. Rochat and Taillard,
"Probabilistic diversification and intensification in local search for vehicle routing" (1995).
"""

import numpy as np

from xlmenu.solve.colgen.integer_master import solve_integer_master
from xlmenu.solve.colgen.master import Master
from xlmenu.solve.colgen.pool import ColumnPool
from xlmenu.solve.compact.highs import PLAIN_BRANCHING
from xlmenu.solve.monitor import Monitor
from xlmenu.solve.problem.arrays import EPSILON, Ints
from xlmenu.solve.problem.subproblem import whole_plan


def recombine(monitor: Monitor, pool: ColumnPool, menus: Ints) -> None:
    """From `(menus, days, slots)`, the latest last. Their valid days go into the pool, and a better menu is offered."""
    instance, params = monitor.instance, monitor.params.annealing
    master = Master(whole_plan(instance, instance.linking, apart=True), pool, monitor)
    breadth = params.following_breadth if instance.follows else 1
    for date in range(instance.days):
        days = _latest_first(menus[:, date])
        valid = days[np.isfinite(instance.day_costs(days, np.full(len(days), date)))]
        numbers = pool.add(valid)[: max(1, breadth * params.recombined_days // instance.days)]
        master.add(np.full(len(numbers), date), numbers)

    # Branching pays only where little is left to decide.
    solution = master.solve()
    fractions = np.count_nonzero((solution.shares > EPSILON) & (solution.shares < 1 - EPSILON))
    is_nearly_whole = fractions <= breadth * params.most_fractions
    if solution.feasible and solution.value < monitor.objective - EPSILON and is_nearly_whole:
        limits = {
            **PLAIN_BRANCHING,
            "mip_max_nodes": params.recombination_nodes,
            "mip_abs_gap": monitor.params.lns.mip_gap,
        }
        if (counts := solve_integer_master(master, monitor, monitor.objective - EPSILON, limits).counts) is not None:
            monitor.offer(master.menu_of(instance.blank_menu(), counts))


def _latest_first(days: Ints) -> Ints:
    """Each once."""
    distinct = dict.fromkeys(map(tuple, days[::-1].tolist()))
    return np.array(list(distinct))
