"""Trying whether some demands can be met together. Every yes has a checked menu, and every no a proof."""

import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np

from xlmenu.kitchen import Kitchen, Menu, check
from xlmenu.solve.days.pool import Pool
from xlmenu.solve.days.workshop import Workshop
from xlmenu.solve.explaining.demands import Demand, under
from xlmenu.solve.frame import frame
from xlmenu.solve.highs import Loaded
from xlmenu.solve.lane import Lane, Stopped
from xlmenu.solve.methods import SMALL_PLAN, decide
from xlmenu.solve.model import Model
from xlmenu.solve.relax import summed
from xlmenu.solve.seats import Seats
from xlmenu.solve.task import Task

_SECONDS_IF_SMALL, _SECONDS = 6.0, 23.0


def _by_totals(lane: Lane) -> None:
    """Proves most conflicts, in a moment."""
    model = Model(frame(lane.task, summed(lane.task.spans)))
    lane.prove(Loaded(model, lane, integer=False).relaxation().bound)


def run(method: Callable[[Lane], None], kitchen: Kitchen, seconds: float) -> Menu | Literal[False] | None:
    """A checked menu, False if there is none, or None if the method could not tell in time."""
    lane = Lane(Task(kitchen), seconds, lambda report: None)
    with suppress(Stopped):
        method(lane)
    if lane.menu is None:
        return False if lane.bound == np.inf else None
    menu = lane.task.menu(lane.menu)
    return menu if all(breach.penalty is not None for breach in check(kitchen, menu)) else None


class Trials:
    def __init__(self, kitchen: Kitchen) -> None:
        # Any menu will do here, and is found sooner when all cost the same.
        free = {name: replace(dish, cost=0.0) for name, dish in kitchen.dishes.items()}
        self.kitchen = replace(kitchen, dishes=free, follow=None, diets=())
        self.seconds = _SECONDS_IF_SMALL if len(free) * len(kitchen.servings) <= SMALL_PLAN else _SECONDS
        self._started = time.monotonic()
        self._pool = Pool(Seats(kitchen))
        self._menus: list[tuple[Menu, dict[Demand, bool]]] = []

    def allow_for_hard_case(self) -> None:
        self.seconds = _SECONDS

    def seconds_left(self, spare: float = 0.0) -> float:
        """`spare` is a share of the whole time, kept for later."""
        return self._started + (1 - spare) * self.seconds - time.monotonic()

    def known_menu(self, demands: Iterable[Demand]) -> Menu | None:
        def keeps(menu: Menu, kept: dict[Demand, bool], demand: Demand) -> bool:
            if demand not in kept:
                kept[demand] = not check(under(self.kitchen, [demand]), menu)
            return kept[demand]

        demands = list(demands)
        return next((menu for menu, kept in self._menus if all(keeps(menu, kept, d) for d in demands)), None)

    def plainly_impossible(self, demands: Sequence[Demand], spare: float) -> bool:
        seconds = self.seconds_left(spare)
        return seconds > 0 and run(_by_totals, under(self.kitchen, demands), seconds) is False

    def seems_impossible(self, demands: Sequence[Demand], spare: float) -> bool:
        """Whether the search finds too few valid days to fill the plan. A guess, but far quicker than proof."""
        if self.known_menu(demands) is not None or (seconds := self.seconds_left(spare)) <= 0:
            return False
        lane = Lane(Task(under(self.kitchen, demands)), seconds, lambda report: None)
        with suppress(Stopped):
            return Workshop(lane, seed=0, pool=self._pool).root.improve(60, patience=6).stand_ins > 1e-6
        return lane.bound == np.inf

    def attempt(self, demands: Sequence[Demand], share: float, spare: float = 0.0) -> Menu | Literal[False] | None:
        """As `run`, given at most `share` of the whole time."""
        if (menu := self.known_menu(demands)) is not None:
            return menu
        if (seconds := min(share * self.seconds, self.seconds_left(spare))) <= 0:
            return None
        result = run(partial(decide, pool=self._pool), under(self.kitchen, demands), seconds)
        if result:
            self._menus.insert(0, (result, {}))
        return result
