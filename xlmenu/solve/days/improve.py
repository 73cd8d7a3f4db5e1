"""Finding a first menu, and then making it cheaper in whichever ways have paid off so far."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from xlmenu.solve.arrays import Ints
from xlmenu.solve.days.draft import Draft
from xlmenu.solve.days.haggle import Haggle
from xlmenu.solve.days.workshop import GAIN, Workshop


@dataclass
class _Move:
    run: Callable[[], None]
    turn: float
    """The move with the lowest goes next. It grows with the work done, and more slowly with luck."""
    on_draft: bool = False
    favour: float = 1.0
    luck: float = 1.0


class Improver:
    def __init__(self, shop: Workshop) -> None:
        self.shop, self.lane, self.task = shop, shop.lane, shop.task
        self.draft = Draft(shop)
        self.tangled = False
        """The order of the days matters so much that haggling does better than drafting."""

    @cached_property
    def _haggle(self) -> Haggle:
        return Haggle(self.shop)

    @cached_property
    def _moves(self) -> list[_Move]:
        """Slow moves get their first turn late."""
        days, draft = self.task.days, self.draft
        self.shop.improve_root(days, stall=1e-3, patience=2 + days // 14)
        few_limits = self.shop.root.master.rows <= 40
        moves = [
            _Move(draft.dive_again, 0.0, True),
            *(_Move(partial(draft.replan, size), size / 200, True) for size in (4, 8, 13) if size < days),
            _Move(draft.pick_whole_days, 0.1 if few_limits else (days / 12) ** 2, True, 1 if few_limits else 0.25),
            _Move(self._reoptimise, days / 10, favour=0.5),
        ]
        if not self.task.change_price:
            moves.append(_Move(draft.plan_thoroughly, 0.01, True, 16.0))
            sizes = (size for size in (8, 16) if size < days)
            moves += [_Move(partial(draft.replan_thoroughly, size), size / 50, True, 2.0) for size in sizes]
        if self.task.has_windows:
            moves += [_Move(partial(self._replan, size), 0.15 + size**3 / 1000) for size in (3, 5, 8) if size < days]
            moves.append(_Move(draft.realise, days / 200, True))
            moves.append(
                _Move(self._haggle_again, -1.0, favour=12) if self.tangled else _Move(self._haggle_again, days / 5)
            )
        return moves

    def step(self) -> None:
        lane, draft, days = self.lane, self.draft, self.task.days
        if lane.menu is None:
            self._first_menu()
            return
        move = min(self._moves, key=lambda move: move.turn)
        started, objective, draft_cost = lane.work, lane.objective, draft.cost
        move.run()
        work = max(lane.work - started, 0.02)
        gained = lane.objective < objective or draft.cost < draft_cost
        move.luck = float(np.clip(move.luck * (1.5 if gained else 1) * 0.5 ** (100 * work / days), 0.25, 8))
        draft.catch_up()
        move.turn += work * self._doubt(move) / (move.luck * move.favour)

    def _doubt(self, move: _Move) -> float:
        """A draft that is far from valid is hardly worth improving; one that is valid is quicker than the menu."""
        if move.on_draft:
            return 1 + (8 * self.draft.faults / self.task.days) ** 3
        return 1 if self.draft.faults or self.task.change_price else 4

    def _first_menu(self) -> None:
        shop, task = self.shop, self.task
        if task.change_price and task.has_windows:
            # Each day follows a day of its own, so days are not interchangeable anyway.
            self.tangled = True
            self._mend(self._haggle.run(30, 0.025, 0.5), 2)
            if self.lane.menu is not None:
                return
        menu = self.draft.sketch()
        if task.has_windows and self.draft.faults > 0.35 * task.days:
            haggled = self._haggle.run(40, 0.05, 1.0)
            faults = len(shop.order.faulty(haggled))
            for _ in range(4):
                if 10 < faults < task.days / 4:  # a long plan, with too many faults to mend at once
                    haggled = self._haggle.run(10, 1.0, 4.0)
                    faults = len(shop.order.faulty(haggled))
            self.tangled = faults <= self.draft.faults / 2.5
            menu = haggled if faults < self.draft.faults else menu
        self._mend(menu, 6)

    def _mend(self, menu: Ints, tries: int) -> None:
        self.lane.offer(self.shop.mend(menu, self.lane.objective - GAIN, tries))

    def _replan(self, size: int) -> None:
        if (menu := self.lane.menu) is not None:
            free = self.shop.dear_days(menu, size)
            self.lane.offer(self.shop.replan(menu, free, self.task.spans, self.lane.objective - GAIN))

    def _reoptimise(self) -> None:
        if (menu := self.lane.menu) is not None:
            self.lane.offer(self.shop.reoptimise(menu, self.shop.dear_days(menu, 2), self.lane.objective - GAIN))

    def _haggle_again(self) -> None:
        self._haggle.run(110, 0.015, 0.3)
        self._mend(self._haggle.run(10, 0.3, 1.0), 3)
