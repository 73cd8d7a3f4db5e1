"""Running the lanes side by side until there is a proof, time is up, or the user has had enough."""

import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import partial
from queue import Empty, SimpleQueue

import numpy as np
from threadpoolctl import threadpool_limits

from xlmenu.kitchen import Kitchen, Plan
from xlmenu.solve.lane import Report
from xlmenu.solve.score import Score
from xlmenu.solve.task import Task
from xlmenu.solve.worker import Method, Worker

_TICK = 0.05
_SHOW_EVERY = 0.25


class Race:
    """The outcome is the first proof in order of work, not of arrival, which makes it the same on every run."""

    def __init__(self, kitchen: Kitchen, task: Task, gap: float) -> None:
        self.gap = gap
        self.empty = Score(kitchen, task)
        self.best = self.empty
        self.interrupted = False
        self._settled = self.empty
        self._waiting: list[tuple[float, int, Score]] = []
        self._work: list[float] = []
        self._inbox: SimpleQueue[tuple[int, Report | Exception]] = SimpleQueue()

    def run(
        self,
        lanes: Sequence[tuple[Method, bool]],
        seconds: float,
        *,
        enough: float = np.inf,
        grace: float = 0.0,
        show: Callable[[Plan], None] | None = None,
    ) -> None:
        """Run each method, in its own process if so marked. Once there is a menu, stop after `enough` seconds.

        A solver that reports only when it ends is given `grace` to do so.
        """
        started, shown = time.monotonic(), -np.inf
        self._work = [0.0] * len(lanes)
        try:
            # Threads of the linear algebra library would crowd the other lane, and could change the rounding.
            with threadpool_limits(1, "blas"), ExitStack() as workers:
                for number, (method, own_process) in enumerate(lanes):
                    send = partial(self._post, number)
                    workers.callback(Worker(method, self.empty.task, seconds, send, own_process=own_process).stop)
                while not self._settle():
                    elapsed = time.monotonic() - started
                    if elapsed > (seconds + grace if self.best.menu is None else min(seconds, enough) + grace):
                        break
                    had_menu = self.best.menu is not None
                    with suppress(Empty):
                        self._take(*self._inbox.get(timeout=_TICK))
                    if show and (elapsed > shown + _SHOW_EVERY or had_menu != (self.best.menu is not None)):
                        shown = elapsed
                        show(self.best.plan(elapsed))
        except KeyboardInterrupt:
            self.interrupted = True
        if self._settled.proven(self.gap):
            self.best = self._settled
            return
        while not self._inbox.empty():
            self._take(*self._inbox.get())

    def _post(self, lane: int, report: Report | Exception) -> None:
        self._inbox.put((lane, report))

    def _take(self, lane: int, report: Report | Exception) -> None:
        if isinstance(report, Exception):
            raise report
        self._work[lane] = report.work
        if report.menu is not None or report.bound > -np.inf:
            score = (
                replace(self.empty, bound=report.bound) if report.menu is None else self.empty.with_menu(report.menu)
            )
            self.best = self.best.merged(score)
            self._waiting.append((report.work, lane, score))

    def _settle(self) -> bool:
        """Count the reports that no lane can come before any more. True when the race is over."""
        self._waiting.sort(key=lambda entry: entry[:2])
        while self._waiting and not self._settled.proven(self.gap):
            work, lane, score = self._waiting[0]
            if any((done, other) < (work, lane) for other, done in enumerate(self._work)):
                break
            self._settled = self._settled.merged(score)
            del self._waiting[0]
        return self._settled.proven(self.gap) or min(self._work) == np.inf
