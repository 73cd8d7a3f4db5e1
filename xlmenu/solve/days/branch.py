"""The best whole days among a small master's columns, by branch and bound.

HiGHS's own integer search spends seconds on cuts and cliques here, and takes several times as long to find the same.
"""

import heapq
from dataclasses import dataclass, field

import highspy
import numpy as np

from xlmenu.solve.arrays import Flags, Floats, Ints
from xlmenu.solve.days.master import Master
from xlmenu.solve.limits import SLACK

_WHOLE = 1e-6
_PER_OPEN_DAY, _PER_REFUSAL = 0.1, 0.15
"""What a branch is expected to cost on top of its LP."""


@dataclass(frozen=True, order=True)
class _Branch:
    estimate: float
    fixed: tuple[int, ...] = field(compare=False)
    live: Flags = field(compare=False)
    """By day column: whether it may be served more often than it is fixed."""
    refusals: int = field(compare=False)


class Branching:
    """Serve the heaviest day, again and again; then go back to the most promising day that could have been refused."""

    def __init__(self, master: Master, cutoff: float) -> None:
        self.master, self.cutoff = master, cutoff - master.frame.offset
        self.best: Ints | None = None
        self._days = np.flatnonzero(master.owner >= 0).astype(np.int32)
        self._count = int(master.frame.counts.sum())
        self._highs = master.copy_without_stand_ins()
        self._takes, self._room = master.takes(self._days)
        self._solved = 0

    def run(self, most: int) -> Ints | None:
        """By column of the master: how often it is served, if `most` LPs find a way below the cutoff."""
        waiting = [_Branch(0.0, (), np.ones(len(self._days), bool), 0)]
        while waiting and self._solved < most:
            for branch in self._plunge(heapq.heappop(waiting)):
                heapq.heappush(waiting, branch)
        return self.best

    def _plunge(self, branch: _Branch) -> list[_Branch]:
        fixed, live, passed_over = branch.fixed, branch.live, []
        while True:
            room = self._room - self._takes[:, fixed].sum(1)
            tight = np.flatnonzero(room < self._takes.max(1, initial=0))
            live = live & (self._takes[tight] <= room[tight, None] + SLACK / 100).all(0)
            times = np.bincount(np.array(fixed, np.intp), minlength=len(live))
            if not live.any() or not (solved := self._solve(times, live)):
                return passed_over
            value, shares, reduced = solved
            if np.abs(shares - shares.round()).max() < _WHOLE:
                self.cutoff, self.best = value - _WHOLE, np.zeros(len(self.master.owner), np.intp)
                self.best[self._days] = shares.round()
                return passed_over
            live &= reduced < self.cutoff - value
            heaviest = int((shares - times).argmax())
            estimate = value + _PER_OPEN_DAY * (self._count - len(fixed)) + _PER_REFUSAL * branch.refusals
            passed_over.append(_Branch(estimate, fixed, live & (np.arange(len(live)) != heaviest), branch.refusals + 1))
            fixed += (heaviest,)

    def _solve(self, times: Ints, live: Flags) -> tuple[float, Floats, Floats] | None:
        highs = self._highs
        highs.changeColsBounds(len(self._days), self._days, times * 1.0, np.where(live, self._count, times) * 1.0)
        highs.setOptionValue("objective_bound", self.cutoff)
        highs.run()
        self._solved += 1
        self.master.lane.spend(2e-4 + len(live) * 4e-7 + max(0, highs.getInfo().simplex_iteration_count) * 2e-5)
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal or highs.getObjectiveValue() >= self.cutoff:
            return None
        solution = highs.getSolution()
        shares, reduced = (np.array(by_column)[self._days] for by_column in (solution.col_value, solution.col_dual))
        return highs.getObjectiveValue(), shares, reduced
