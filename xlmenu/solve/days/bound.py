"""A true lower bound, from the master's prices and the exact cheapest day at those prices."""

import numpy as np

from xlmenu.solve.days.cheapest import Cheapest
from xlmenu.solve.days.columns import Columns
from xlmenu.solve.days.master import Solution

_CLOSE = 2e-6
"""A day's share of the room between the master and the bound, below which there is nothing left to prove."""
_LARGE_DAY = 300
"""With more dishes times meals than this, the search misses days, and prices are steadied by the best so far."""


class Prover:
    """Raises the bound towards the master's value, with a bound on the cheapest day of each class."""

    def __init__(self, columns: Columns) -> None:
        self.columns, self.lane = columns, columns.lane
        self.days = int(columns.frame.counts.sum())
        self.done = False
        self.value = np.inf
        """The master's. The bound cannot rise above it."""
        self._best_duals = columns.first_duals
        self._steady = 0.3 if columns.frame.allowed.sum((1, 2)).max() > _LARGE_DAY else 0.0
        self._stall = 1e-4
        self._cheapest = Cheapest(columns)

    def step(self) -> None:
        master = self.columns.master
        solution = self._search()
        self.value = solution.value
        lacking = solution.stand_ins > 1e-6
        room = (solution.value - self.lane.bound) / self.days
        if lacking and solution.value < 3 * self.lane.task.worst and master.stand_in_price < 1e8:
            master.stiffen()
        elif lacking and solution.value > self.lane.task.worst:
            # It looks as if there is no menu, and any bound beyond the dearest conceivable one proves that.
            duals = master.valid_duals(solution.duals)
            spare = (solution.value - self.lane.task.worst) / self.days
            self.lane.prove(master.bound(duals, self._cheapest.bounds(duals, spare / 2)))
        elif room > _CLOSE:
            steady = self._steady if room > 1e-3 else 0.0
            duals = master.valid_duals(steady * self._best_duals + (1 - steady) * solution.duals)
            bound = master.bound(duals, self._cheapest.bounds(duals, room / 10 if room > 0.01 else _CLOSE / 10))
            if bound > self.lane.bound:
                self._best_duals = duals
                self.lane.prove(bound)
        else:
            self.done = True

    def _search(self) -> Solution:
        """The slower the exact step that follows, the longer the day search is worth."""
        if self._cheapest.quick:
            first = self.value == np.inf
            solution = self.columns.improve(self.days if first else 5, stall=2e-3 if first else 1e-4, patience=2)
            if solution.stand_ins > 1e-6:
                solution = self.columns.sift(solution, 0.0, 3)
            if solution.stand_ins <= 1e-6:
                return solution
        stall, self._stall = self._stall, self._stall / 4
        return self.columns.improve(10 * self.days, stall=stall, patience=3 + self.days // 4)
