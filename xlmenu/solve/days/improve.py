"""Making a menu cheaper by planning some of its days again, in whichever ways have paid off so far."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.days.columns import Columns
from xlmenu.solve.days.dive import dive, place
from xlmenu.solve.days.search import T
from xlmenu.solve.days.workshop import Workshop
from xlmenu.solve.relax import tiled
import sys

@dataclass
class _Move:
    name: str
    run: Callable[[Ints, float], Ints | None]
    work: float = 0.0
    luck: float = 1.0
    """Grows with each success and fades with each try."""
    tries: int = 0
    gains: float = 0.0
    spent: float = 0.0


class Improver:
    def __init__(self, shop: Workshop, root: Columns) -> None:
        self.shop, self.root, self.lane, self.rng = shop, root, shop.lane, shop.rng
        task, loose = shop.task, tiled(shop.task.spans)
        self._converged = False
        self._class_of = np.zeros(task.days, int)
        for number, days in enumerate(root.frame.classes):
            self._class_of[days] = number
        self._solution = root.master.solve()
        self.moves = [_Move("all", self._dive_again)]
        for size in (size for size in T.get("sizes", (3, 5, 8, 13)) if size < task.days):
            self.moves.append(_Move(f"loose {size}", lambda m, c, size=size: shop.replan(m, self._pick(m, size), loose, c)))
            self.moves.append(_Move(f"exact {size}", lambda m, c, size=size: shop.replan(m, self._pick(m, size), task.spans, c)))
        if T.get("mip", 1):
            self.moves.append(_Move("mip 2", lambda m, c: shop.reoptimise(m, self._pick(m, 2), c, 30)))
        if T.get("whole", 1):
            self.moves.append(_Move("whole", self._whole_days))

    def step(self) -> None:
        """Look for a first menu, or else try the move that has had least of its share of the work."""
        lane, days = self.lane, self.shop.task.days
        if lane.menu is None:
            self.root.improve(4 + days // 2, 128, stall=0.01, patience=2)
            menu = dive(self.root, self.shop.blank, np.inf, share=0.34)
            if menu is not None and (menu := self.shop.finish(menu, np.inf, 6)) is not None:
                lane.offer(menu)
            return
        if not self._converged:
            self._solution = self.root.improve(4 * days, 128, stall=T.get("stall", 2e-4), patience=3)
            self._converged = True
        move = min(self.moves, key=lambda move: move.work)
        before, objective = lane.work, lane.objective
        cutoff = objective - 1e-6
        menu = move.run(lane.menu, cutoff)
        if menu is not None and (menu := self.shop.finish(menu, cutoff, 1)) is not None:
            lane.offer(menu)
        move.luck = min(8.0, move.luck * 2) if lane.objective < objective else max(0.25, move.luck * 0.9)
        move.work += (lane.work - before + 1e-3) / move.luck
        move.tries += 1; move.spent += lane.work - before; move.gains += objective - lane.objective
        if T.get("log") and lane.objective < objective: print(f"   {lane.work:.2f} {move.name} {lane.objective * lane.task.unit:.4f}", file=sys.stderr)

    def _pick(self, menu: Ints, size: int) -> Ints:
        """Days to plan again: more often those that are dear at the prices of the whole plan's master."""
        price = self.root.master.prices(self._solution.duals)
        excess: Floats = price[self._class_of[:, None], self.shop.task.seats.meal, menu].sum(1)
        excess = np.maximum(excess - self._solution.day_value[self._class_of], 0)
        weight = excess + T.get("flat", 0.5) * excess.mean() + 1e-6
        return self.rng.choice(len(menu), min(size, len(menu)), replace=False, p=weight / weight.sum())

    def _dive_again(self, menu: Ints, cutoff: float) -> Ints | None:
        self._solution = self.root.improve(3, 128)
        return dive(self.root, menu, cutoff)

    def _whole_days(self, menu: Ints, cutoff: float) -> Ints | None:
        self._solution = self.root.improve(1, 128)
        self.root.widen(self._solution, cutoff - self._solution.value, T.get("wide", 1000))
        counts = self.root.master.whole_days(cutoff, T.get("nodes", 100))
        return None if counts is None else place(self.root, menu, counts)
