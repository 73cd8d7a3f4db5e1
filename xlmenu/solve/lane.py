"""One line of search, and how it reports.

A lane keeps time by the work it has done, not by the clock, and never hears from another lane. So it takes the
same steps on every run, however fast the machine.
"""

import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xlmenu.solve.arrays import Ints
from xlmenu.solve.task import Task

_HEARTBEAT = 0.05


class Stopped(Exception):
    """Unwinds a lane whose time is up or whose answer is no longer needed."""


class Report(NamedTuple):
    work: float
    """Infinity once the lane has ended."""
    menu: Ints | None = None
    bound: float = -np.inf
    """On the task's objective. Infinity proves that there is no menu."""


class Lane:
    def __init__(
        self, task: Task, seconds: float, send: Callable[[Report], None], cancelled: Callable[[], bool] = bool
    ) -> None:
        self.task = task
        self.work = 0.0
        """Roughly in seconds of an ordinary core."""
        self.menu: Ints | None = None
        self.objective = np.inf
        self.bound = -np.inf
        self._send, self._cancelled = send, cancelled
        self._deadline = time.monotonic() + seconds
        self._reported = 0.0

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._deadline - time.monotonic())

    @property
    def settled(self) -> bool:
        """This lane alone has shown that there is no menu, or none better than its own."""
        return self.bound >= self.objective - 1e-7

    def running(self, work: float = 0.0) -> bool:
        """Count work done, and say whether to go on."""
        self.work += work
        if self.work > self._reported + _HEARTBEAT:
            self._reported = self.work
            self._send(Report(self.work))
        return self.seconds_left > 0 and self.bound < np.inf and not self._cancelled()

    def spend(self, work: float) -> None:
        if not self.running(work):
            raise Stopped

    def offer(self, menu: Ints) -> float:
        """Report the menu if it is the best yet. Returns its objective."""
        objective = self.task.objective(menu)
        if objective < self.objective - 1e-9:
            self.menu, self.objective = menu, objective
            self._send(Report(self.work, menu=menu))
        return objective

    def prove(self, bound: float) -> None:
        if bound > self.bound:
            self.bound = np.inf if bound > self.task.worst else bound
            self._send(Report(self.work, bound=self.bound))
