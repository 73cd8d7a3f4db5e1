"""The draft: a menu that keeps the summed limits, but perhaps not yet the weeks and sliding windows.

Under summed limits days are interchangeable, and much quicker to plan. Swapping the draft's days and dishes
about then often makes it valid for free.
"""

from functools import cached_property

import numpy as np

from xlmenu.solve.arrays import Ints
from xlmenu.solve.days.columns import Columns
from xlmenu.solve.days.dive import dive, dive_with_reserve, place
from xlmenu.solve.days.thorough import Thorough, replan_thoroughly
from xlmenu.solve.days.workshop import GAIN, Workshop
from xlmenu.solve.relax import in_blocks


class Draft:
    def __init__(self, shop: Workshop) -> None:
        self.shop, self.lane, self.task = shop, shop.lane, shop.task
        self.menu, self.cost = shop.blank, np.inf
        self.faults = 0
        """How many days were still faulty after it was last arranged."""
        self.scarce = False
        """The first sketch gave no menu, or its plain dive did not reach the end."""
        self._sketched = False
        self._blocks = in_blocks(self.task.spans)

    @cached_property
    def _columns(self) -> Columns:
        return self.shop.refined(self.shop.summed + self._blocks) if self._blocks else self.shop.root

    @cached_property
    def _thorough(self) -> Thorough:
        return Thorough(self.shop, self._columns, self.shop.summed + self._blocks, self.cost - GAIN)

    def sketch(self) -> Ints:
        """A quick first draft, from a master that is far from its best."""
        shop, days = self.shop, self.task.days
        if shop.improve_root(4 + days // 2, stall=0.01, patience=2).stand_ins <= GAIN and not self._sketched:
            self.menu = dive(shop.root, shop.blank, np.inf, rounds=1, share=0.34)
        if self._sketched or len(shop.empty_days(self.menu)):
            # Valid days are scarce, and a hasty dive uses up the dishes that the last ones need.
            self.scarce = True
            self.menu = dive_with_reserve(shop.root, shop.blank, 0.5)
        if len(shop.empty_days(self.menu)) and not self.task.change_price:
            hasty = Thorough(shop, shop.root, shop.summed, np.inf, hasty=True)
            for _ in range(5):
                if len(shop.empty_days(self.menu)):
                    self.menu = hasty.plan(self.menu, np.inf)
        self._sketched = True
        self._arrange(days)
        if self._blocks:
            # Made without the blocks, it is no place to go on from.
            self.cost = np.inf
        return self.menu

    def catch_up(self) -> None:
        """Go on from the lane's menu if that is cheaper."""
        if self.lane.menu is not None and self.lane.objective < self.cost:
            self.menu, self.cost = self.lane.menu, self.lane.objective

    def dive_again(self) -> None:
        self._columns.improve(self.task.days, stall=1e-4, patience=3)
        self._take(dive(self._columns, self.menu, self.cost - GAIN, rounds=2, retries=self.task.days // 2))

    def plan_thoroughly(self) -> None:
        self._take(self._thorough.plan(self.menu, self.cost - GAIN))

    def replan_thoroughly(self, size: int) -> None:
        free = self.shop.dear_days(self.menu, size)
        self._take(replan_thoroughly(self.shop, self.menu, free, self.shop.summed + self._blocks, self.cost - GAIN))

    def replan(self, size: int) -> None:
        free = self.shop.dear_days(self.menu, size)
        self._take(self.shop.replan(self.menu, free, self.shop.summed + self._blocks, self.cost - GAIN))

    def pick_whole_days(self) -> None:
        """Let an integer search choose among the known days."""
        root = self.shop.root
        solution = self.shop.improve_root(1)
        root.widen(solution, min(self.cost, self.lane.objective) - solution.value)
        if (counts := root.master.whole_days(self.cost - GAIN)) is not None:
            self._take(place(root, self.menu, counts))

    def realise(self) -> None:
        """Arrange the draft patiently, then mend its faults: together, or one by one and as cheaply as tries allow."""
        shop, lane, task = self.shop, self.lane, self.task
        if self.cost >= lane.objective - GAIN:
            return
        self._arrange(5 * task.days)
        menu, cost, faulty = self.menu, self.cost, shop.order.faulty(self.menu)
        if self._blocks:
            untangled = shop.untangle(menu, int(shop.rng.integers(10, 17)), lane.objective - GAIN)
            if lane.offer(untangled) < np.inf or (lane.menu is not None and len(faulty) > 2):
                return
        unit = task.change_price or 1
        allowance = unit * (0.5 if lane.menu is None else 0.05)
        while 0 < len(faulty) <= task.days / 4 and allowance * len(faulty) < 2 * min(lane.objective - cost, 10 * unit):
            if allowance > 0.15 and not task.change_price and shop.rng.random() < 0.5:
                free = np.union1d(shop.dear_days(menu, 5), shop.rng.choice(faulty))
                mended = replan_thoroughly(shop, menu, free, task.spans, cost + allowance)
            else:
                free = np.union1d(shop.dear_days(menu, 3), shop.rng.choice(faulty))
                mended = shop.replan(menu, free, task.spans, cost + allowance)
            if len(shop.order.faulty(mended)) < len(faulty):
                menu, allowance = shop.order.arrange(mended, 12), allowance / 1.5
                cost, faulty = task.objective(menu, shop.summed), shop.order.faulty(menu)
            else:
                allowance *= 1.25
        lane.offer(menu)

    def _take(self, menu: Ints) -> None:
        if (cost := self.task.objective(menu, self.shop.summed)) < self.cost - GAIN:
            worth_arranging = self.faults <= 2 or np.isinf(self.cost)
            self.menu, self.cost = menu, cost
            if worth_arranging:
                self._arrange(2 * self.task.days)

    def _arrange(self, patience: int) -> None:
        self.menu = self.shop.order.arrange(self.menu, patience)
        self.cost = self.task.objective(self.menu, self.shop.summed)
        self.faults = len(self.shop.order.faulty(self.menu))
        self.lane.offer(self.menu)
