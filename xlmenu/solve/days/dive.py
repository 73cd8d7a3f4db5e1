"""From fractions of days to whole days: fix the heaviest, look for days that suit what is left, and repeat."""

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.days.columns import Columns
from xlmenu.solve.days.master import Solution

_USED = 1e-6
_SETBACK = 0.25
"""A fixed day that raises the master's value by more than this is worth a second thought."""
_Choice = tuple[int, int]
"""A class, and a day of the pool."""


def dive(columns: Columns, menu: Ints, cutoff: float, *, rounds: int, share: float = 0.2, retries: int = 0) -> Ints:
    """The menu with the frame's days planned anew, or as it was if that cannot get below `cutoff`.

    Without a cutoff, days for which nothing is found are left empty. Each step searches up to `rounds` times,
    and fixes about `share` of the days that are still open. Up to `retries` steps that cost much are taken back.
    """
    master = columns.master
    step: list[_Choice] = []
    regretted: set[_Choice] = set()
    before, tolerated = np.inf, _SETBACK
    while waiting := int(master.open_days.sum()):
        solution = columns.improve(rounds, size=64, stall=0.003)
        if solution.stand_ins > _USED:
            solution = columns.improve(3)
        most = share * waiting
        if step and retries and solution.value >= min(cutoff, before + tolerated * len(step)):
            for choice in step:
                master.unfix(*choice)
            regretted.update(step if len(step) == 1 else ())
            retries, tolerated, most = retries - 1, tolerated * 2, 1
            solution = master.solve()
        elif solution.value >= cutoff:
            break
        else:
            tolerated = _SETBACK
        before, step = solution.value, _fix_heaviest(columns, solution, most, regretted)
        if not step and not _fix_any(columns, solution.duals):
            break
    planned = menu if waiting and np.isfinite(cutoff) else place(columns, menu, master.fixed)
    master.release()
    return planned


def dive_with_reserve(columns: Columns, menu: Ints, reserve: float) -> Ints:
    """A dearer dive that is surer to reach the end: it plans for `reserve` days too many until the last few."""
    master = columns.master
    master.reserve(reserve)
    columns.sift(columns.improve(5, stall=0.01), 0.05, 2)
    while waiting := int(master.open_days.sum()):
        master.reserve(reserve if waiting > 3 else 0)
        solution = columns.improve(2, size=64, stall=0.003)
        if not _fix_heaviest(columns, solution, 0.15 * waiting, set()) and not _fix_any(columns, solution.duals):
            break
    planned = place(columns, menu, master.fixed)
    master.release()
    master.reserve(0)
    return planned


def _fix_heaviest(columns: Columns, solution: Solution, most: float, regretted: set[_Choice]) -> list[_Choice]:
    """Fix every whole day in use, and fractions until there are `most`."""
    master, fixed = columns.master, list[_Choice]()
    spare = np.where(master.owner >= 0, solution.shares - master.fixed, 0)
    for column in np.argsort(-spare * columns.rng.uniform(0.8, 1, len(spare)), kind="stable").tolist():
        if spare[column] < _USED or (fixed and spare[column] < 0.999 and len(fixed) >= most):
            break
        choice = int(master.owner[column]), int(master.day[column])
        if choice not in regretted:
            fixed += [choice for _ in range(max(1, int(spare[column] + _USED))) if master.fix(column)]
    return fixed


def _fix_any(columns: Columns, duals: Floats) -> bool:
    """No day in use fits as a whole, as happens under tight averages: take the cheapest that does."""
    master = columns.master
    owner, numbers, value = columns.cheapest(columns.prices(duals), 50)
    order = np.argsort(value, kind="stable")
    columns.add(owner[order], numbers[order])
    return any(master.fix(column) for column in range(len(master.owner) - len(order), len(master.owner)))


def place(columns: Columns, menu: Ints, counts: Ints) -> Ints:
    """The menu with the frame's days taken from the master's columns, each as often as `counts` says."""
    master = columns.master
    return place_days(columns, menu, master.owner.repeat(counts), columns.pool.days[master.day.repeat(counts)])


def place_days(columns: Columns, menu: Ints, owner: Ints, chosen: Ints) -> Ints:
    """The menu with the chosen days in the frame's places, each in its class `owner`. Places left over are empty."""
    menu = menu.copy()
    for index, days in enumerate(columns.frame.classes):
        own = columns.rng.permutation(chosen[owner == index])
        menu[days] = columns.seats.empty
        menu[days[: len(own)]] = own
    return menu
