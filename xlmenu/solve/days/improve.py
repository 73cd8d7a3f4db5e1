"""Finding a first menu and making it cheaper, in whichever ways have paid off so far.

Two menus are worked on. The lane's own is valid. The *draft* keeps only the summed limits, under which days are
interchangeable and much quicker to plan; swapping its days and dishes about then often makes it valid for free.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.days.dive import dive, place
from xlmenu.solve.days.haggle import Haggle
from xlmenu.solve.days.search import T
from xlmenu.solve.days.workshop import Workshop
from xlmenu.solve.days.master import Solution
import sys

_GAIN = 1e-6


@dataclass
class _Move:
    name: str
    run: Callable[[], None]
    turn: float
    """The move with the lowest goes next. It grows with the work done, and more slowly with luck."""
    drafts: bool = False
    luck: float = 1.0
    tries: int = 0
    gains: float = 0.0
    spent: float = 0.0


class Improver:
    def __init__(self, shop: Workshop) -> None:
        self.shop, self.lane, self.rng = shop, shop.lane, shop.rng
        self.task = task = shop.task
        self._solution: Solution | None = None
        self._converged = False
        self._draft, self._draft_cost = shop.blank, np.inf
        self._faults = 0
        """How many days of the draft were still faulty after it was last arranged."""
        self.moves = [_Move("all", self._dive_again, 0.0, True)]
        for size in (size for size in T.get("sizes", (3, 5, 8, 13)) if size < task.days):
            self.moves.append(_Move(f"draft {size}", partial(self._redraft, size), size / 100, True))
            if self.task.has_windows:
                self.moves.append(_Move(f"exact {size}", partial(self._replan, size), size**3 / 1000))
        if self.task.has_windows:
            self.moves.append(_Move("arrange", self._arrange_patiently, 0.01, True))
            self.moves.append(_Move("haggle", self._haggle_again, task.days / 50))
        self.moves.append(_Move("mip", self._reoptimise, task.days / 20))
        self.moves.append(_Move("whole", self._whole_days, (task.days / 15) ** 2, True))

    @cached_property
    def _haggle(self) -> Haggle:
        return Haggle(self.shop)

    @property
    def tangled(self) -> bool:
        """The order of the days matters so much that drafts are far from valid."""
        return self.task.has_windows and self._faults > self.task.days / 3

    def step(self) -> None:
        lane = self.lane
        if lane.menu is None:
            self._first_menu()
            return
        if not self._converged:
            self._solution = self.shop.root.improve(4 * self.task.days, 128, stall=T.get("stall", 2e-4), patience=3)
            self._converged = True
        if lane.objective < self._draft_cost:
            self._draft, self._draft_cost, self._faults = lane.menu, lane.objective, 0
        move = min(self.moves, key=lambda move: move.turn)
        work, objective, draft_cost = lane.work, lane.objective, self._draft_cost
        move.run()
        patience = self.task.days / 100
        gained = lane.objective < objective or self._draft_cost < draft_cost
        move.luck = float(np.clip(move.luck * (1.5 if gained else 1) * 0.5 ** ((lane.work - work) / patience), 0.25, 8))
        # A draft that is far from valid is hardly worth improving.
        doubt = 1 + move.drafts * (T.get("doubt", 8) * self._faults / self.task.days) ** 3
        move.turn += (lane.work - work + 1e-3) * doubt / move.luck
        move.tries += 1; move.spent += lane.work - work; move.gains += objective - lane.objective
        if T.get("log") and gained: print(f"   {lane.work:.2f} {move.name} {lane.objective * lane.task.unit:.4f} draft {self._draft_cost * lane.task.unit:.4f} f{self._faults}", file=sys.stderr)

    def _finish(self, menu: Ints | None, tries: int) -> None:
        if menu is not None and (menu := self.shop.mend(menu, self.lane.objective - _GAIN, tries)) is not None:
            self.lane.offer(menu)

    def _take_draft(self, menu: Ints | None) -> None:
        if menu is not None and (cost := self.task.objective(menu, self.shop.summed)) < self._draft_cost - _GAIN:
            self._draft, self._draft_cost = menu, cost
            if not self.tangled:
                self._arrange(8 if self._faults else self.task.days)

    def _arrange(self, patience: int) -> None:
        self._draft = self.shop.order.arrange(self._draft, patience)
        self._draft_cost = self.task.objective(self._draft, self.shop.summed)
        self._faults = len(self.shop.order.faulty(self._draft))
        self.lane.offer(self._draft)

    def _first_menu(self) -> None:
        days = self.task.days
        if self.task.change_price and self.task.spans:
            self._finish(self._haggle.run(30), 2)
            if self.lane.menu is not None:
                return
        self._solution = self.shop.root.improve(4 + days // 2, 128, stall=0.01, patience=2)
        self._draft = dive(self.shop.root, self.shop.blank, np.inf, share=0.34)
        self._arrange(days)
        menu = self._draft
        if self.tangled:
            haggled = self._haggle.run(T.get("h0", 40), 0.05, 1.0)
            menu = haggled if len(self.shop.order.faulty(haggled)) < self._faults else menu
        self._finish(menu, 6)

    def _pick(self, menu: Ints, size: int) -> Ints:
        """Days to plan again: more often those that are dear at the prices of the whole plan's master."""
        price, class_of = self.shop.root.master.prices(self._solution.duals), self.shop.root.frame.class_of
        excess: Floats = price[class_of[:, None], self.task.seats.meal, menu].sum(1)
        excess = np.maximum(excess - self._solution.day_value[class_of], 0)
        weight = excess + T.get("flat", 0.5) * excess.mean() + 1e-6
        return self.rng.choice(len(menu), min(size, len(menu)), replace=False, p=weight / weight.sum())

    def _dive_again(self) -> None:
        self._solution = self.shop.root.improve(3, 128)
        self._take_draft(dive(self.shop.root, self._draft, self._draft_cost - _GAIN))

    def _redraft(self, size: int) -> None:
        free = self._pick(self._draft, size)
        self._take_draft(self.shop.replan(self._draft, free, self.shop.summed, self._draft_cost - _GAIN))

    def _whole_days(self) -> None:
        self._solution = self.shop.root.improve(1, 128)
        self.shop.root.widen(self._solution, self._draft_cost - self._solution.value, T.get("wide", 1000))
        if (counts := self.shop.root.master.whole_days(self._draft_cost - _GAIN, T.get("nodes", 100))) is not None:
            self._take_draft(place(self.shop.root, self._draft, counts))

    def _arrange_patiently(self) -> None:
        if self._draft_cost < self.lane.objective - _GAIN:
            self._arrange(3 * self.task.days)
            self._finish(self._draft if self._faults <= self.task.days / 4 else None, 1)
        else:
            self.lane.spend(0.05)

    def _replan(self, size: int) -> None:
        menu, cutoff = self.lane.menu, self.lane.objective - _GAIN
        self._finish(self.shop.replan(menu, self._pick(menu, size), self.task.spans, cutoff), 0)

    def _reoptimise(self) -> None:
        menu = self.lane.menu
        self._finish(self.shop.reoptimise(menu, self._pick(menu, 2), self.lane.objective - _GAIN, 30), 0)

    def _haggle_again(self) -> None:
        self._finish(self._haggle.run(T.get("h1", 120)), 2)
