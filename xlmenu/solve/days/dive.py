"""From fractions of days to whole days: fix the heaviest, look for days that suit what is left, and repeat."""

import numpy as np

from xlmenu.solve.arrays import Ints
from xlmenu.solve.days.columns import Columns
from xlmenu.solve.days.search import T

_USED = 1e-6


def dive(columns: Columns, menu: Ints, cutoff: float, *, rounds: int = 1, share: float = 0.2) -> Ints | None:
    """The menu with the frame's days planned anew, or None once it cannot get below `cutoff`.

    Days for which nothing is found stay empty. Each step searches `rounds` times, and fixes about `share` of the
    days that are still open.
    """
    master, rng = columns.master, columns.rng
    while waiting := int(master.open_days.sum()):
        solution = columns.improve(rounds, T.get("diveB", 64))
        if solution.stand_ins > _USED:
            solution = columns.improve(3, 128)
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
    planned = None if waiting and np.isfinite(cutoff) else place(columns, menu, master.fixed)
    master.release()
    return planned


def _fix_any(columns: Columns, duals: np.ndarray) -> bool:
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
