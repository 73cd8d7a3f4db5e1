"""Finding a first menu, and then making it cheaper in whichever ways have paid off so far."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain, cycle, repeat

import numpy as np

from xlmenu.solve.arrays import Ints
from xlmenu.solve.days.draft import Draft
from xlmenu.solve.days.haggle import Haggle
from xlmenu.solve.days.thorough import replan_thoroughly
from xlmenu.solve.days.workshop import GAIN, Workshop
from xlmenu.solve.limits import Limit
from xlmenu.solve.relax import long_period

_MOST_CHAINED, _MOST_CHAINED_THOROUGHLY = 15, 9
"""Days."""
_Replan = Callable[[Ints, Ints, Sequence[Limit], float], Ints]


@dataclass
class _Move:
    run: Callable[[], None]
    turn: float
    """The move with the lowest goes next. It grows with the work done, and more slowly with luck."""
    on_draft: bool = False
    favour: float = 1.0
    work: float = 0.0
    """Roughly what one go takes, if that is long."""
    luck: float = 1.0


class Improver:
    def __init__(self, shop: Workshop, hasty_tries: int = 3) -> None:
        """After `hasty_tries` at a first menu, every other try is thorough."""
        self.shop, self.lane, self.task = shop, shop.lane, shop.task
        self.draft = Draft(shop)
        self.tangled = False
        """The order of the days matters so much that haggling does better than drafting."""
        self._thorough_tries = chain(repeat(False, hasty_tries), cycle((not self.task.change_price, False)))
        self._period = long_period(self.task.spans)

    @cached_property
    def _haggle(self) -> Haggle:
        return Haggle(self.shop)

    @cached_property
    def _moves(self) -> list[_Move]:
        """Slow moves get their first turn late."""
        days = self.task.days
        self.shop.improve_root(days, stall=1e-3, patience=2 + days // 14)
        moves = [*self._draft_moves(), _Move(self._reoptimise, days / 10, favour=0.5)]
        moves += self._moves_in_place() if self.task.has_windows else ()
        if self.draft.scarce and not self._period:
            # Where valid days are scarce, hardly any move pays but the beam over many days.
            for move in (move for move in moves if move.work < 2):
                move.turn += 1.5
        return moves

    def _draft_moves(self) -> Iterator[_Move]:
        days, draft = self.task.days, self.draft
        yield _Move(draft.dive_again, 0.0, True)
        yield from (_Move(partial(draft.replan, size), size / 200, True) for size in (4, 8, 13) if size < days)
        if self.shop.root.master.rows <= 40:
            yield _Move(draft.pick_whole_days, 0.1, True)
        elif days <= 14:
            yield _Move(draft.pick_whole_days, 0.5, True, favour=0.25)
        if not self.task.change_price:
            # Under a long window it takes several times as long, and loses some of its gain to the ordering.
            yield _Move(draft.plan_thoroughly, 5.0 if self._period else 0.01, True, favour=16, work=days / 5)
            for size in (size for size in (8, 16) if size < days):
                yield _Move(partial(draft.replan_thoroughly, size), size / 50, True, favour=2, work=size / 8)

    def _moves_in_place(self) -> Iterator[_Move]:
        """Those that mind the weeks and windows."""
        days, shop = self.task.days, self.shop
        yield _Move(self.draft.realise, days / 200, True)
        yield _Move(self._haggle_again, -1.0, favour=12) if self.tangled else _Move(self._haggle_again, 1.0)
        for size in (size for size in (3, 5, 8) if size < days):
            yield _Move(partial(self._replan, shop.replan, shop.dear_days, size), 0.15 + size**3 / 1000)
        if self.task.change_price:
            return
        thoroughly: _Replan = partial(replan_thoroughly, shop)
        yield _Move(partial(self._replan, thoroughly, shop.dear_days, 6), 0.3)
        if self._period:
            yield _Move(partial(self._replan, shop.replan, self._chains, 1), 0.1, favour=1.5)
            for count in (2, 3, 4, 5):
                if (chained := count * days / self._period) <= _MOST_CHAINED:
                    yield _Move(partial(self._replan, shop.replan, self._chains, count), count / 10, favour=4)
                if chained <= _MOST_CHAINED_THOROUGHLY:
                    yield _Move(partial(self._replan, thoroughly, self._chains, count), count / 10, favour=2)

    def step(self) -> None:
        lane, draft, days = self.lane, self.draft, self.task.days
        if lane.menu is None:
            self._first_menu()
            return
        move = min(self._moves, key=lambda move: move.turn + move.work * (self._doubt(move) - 1) / move.favour)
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
        if next(self._thorough_tries):
            self.draft.plan_thoroughly()
            self.draft.realise()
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
        self._mend(self._untangled(menu) if self._period and not self.tangled else menu, 6)

    def _untangled(self, menu: Ints) -> Ints:
        shop = self.shop
        for size in (6, 10, 8, 12):
            if (tried := shop.untangle(menu, size, np.inf)) is not menu:
                tried = shop.order.arrange(tried, self.task.days)
                menu = min(tried, menu, key=lambda menu: len(shop.order.faulty(menu)))
        return menu

    def _mend(self, menu: Ints, tries: int) -> None:
        self.lane.offer(self.shop.mend(menu, self.lane.objective - GAIN, tries))

    def _replan(self, replan: _Replan, choose: Callable[[Ints, int], Ints], count: int) -> None:
        if (menu := self.lane.menu) is not None:
            self.lane.offer(replan(menu, choose(menu, count), self.task.spans, self.lane.objective - GAIN))

    def _chains(self, menu: Ints, count: int) -> Ints:
        """Cheap dishes return as soon as they may, so a day seldom changes without those a period before and after."""
        phase = np.arange(self.task.days) % self._period
        return np.flatnonzero(np.isin(phase, phase[self.shop.dear_days(menu, count)]))

    def _reoptimise(self) -> None:
        if (menu := self.lane.menu) is not None:
            self.lane.offer(self.shop.reoptimise(menu, self.shop.dear_days(menu, 2), self.lane.objective - GAIN))

    def _haggle_again(self) -> None:
        self._haggle.run(110, 0.015, 0.3)
        self._mend(self._haggle.run(10, 0.3, 1.0), 3)
