"""From fractions of days to whole days: fix the heaviest, look for days that suit what is left, and repeat."""

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.days.columns import Columns

_USED = 1e-6


def dive(columns: Columns, menu: Ints, cutoff: float, *, rounds: int, share: float = 0.2) -> Ints:
    """The menu with the frame's days planned anew, or as it was if that cannot get below `cutoff`.

    Without a cutoff, days for which nothing is found are left empty. Each step searches up to `rounds` times,
    and fixes about `share` of the days that are still open.
    """
    master, rng = columns.master, columns.rng
    while waiting := int(master.open_days.sum()):
        solution = columns.improve(rounds, size=64, stall=0.003)
        if solution.stand_ins > _USED:
            solution = columns.improve(3)
        if solution.value >= cutoff:
            break
        spare = np.where(master.owner >= 0, solution.shares - master.fixed, 0)
        fixed = 0
        for column in np.argsort(-spare * rng.uniform(0.8, 1, len(spare)), kind="stable").tolist():
            if spare[column] < _USED or (fixed and spare[column] < 0.999 and fixed >= share * waiting):
                break
            fixed += sum(master.fix(column) for _ in range(max(1, int(spare[column] + _USED))))
        if not fixed and not _fix_any(columns, solution.duals):
            break
    planned = menu if waiting and np.isfinite(cutoff) else place(columns, menu, master.fixed)
    master.release()
    return planned


def _fix_any(columns: Columns, duals: Floats) -> bool:
    """No day in use fits as a whole, as happens under tight averages: take the cheapest that does."""
    master = columns.master
    owner, numbers, value = columns.cheapest(columns.prices(duals), 50)
    order = np.argsort(value, kind="stable")
    columns.add(owner[order], numbers[order])
    return any(master.fix(column) for column in range(len(master.owner) - len(order), len(master.owner)))


def place(columns: Columns, menu: Ints, counts: Ints) -> Ints:
    """The menu with the frame's days taken from the master's columns, each as often as `counts` says."""
    master, menu = columns.master, menu.copy()
    for index, days in enumerate(columns.frame.classes):
        own = master.owner == index
        chosen = columns.rng.permutation(master.day[own].repeat(counts[own]))
        menu[days] = columns.seats.empty
        menu[days[: len(chosen)]] = columns.pool.days[chosen]
    return menu
