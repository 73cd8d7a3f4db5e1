"""What one lane plans with, and the two things it does: plan a menu, and plan some of its days again."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from xlmenu.solve.arrays import Ints
from xlmenu.solve.days.columns import Columns
from xlmenu.solve.days.dive import dive
from xlmenu.solve.days.order import Order
from xlmenu.solve.days.pool import Pool
from xlmenu.solve.days.search import DaySearch, T
from xlmenu.solve.frame import frame
from xlmenu.solve.highs import Loaded
from xlmenu.solve.lane import Lane
from xlmenu.solve.limits import Limit
from xlmenu.solve.model import Model
from xlmenu.solve.relax import summed


class Workshop:
    def __init__(self, lane: Lane, seed: int, pool: Pool | None = None) -> None:
        self.lane, self.task = lane, lane.task
        self.rng = np.random.default_rng(seed + 100 * T.get("seed", 0))
        self.pool = pool or Pool(self.task.seats)
        self.search = DaySearch(lane, self.rng)
        self.order = Order(lane, self.rng)
        self.summed = summed(self.task.spans)
        self.blank: Ints = np.full((self.task.days, len(self.task.seats)), self.task.seats.empty)

    def columns(self, spans: Sequence[Limit], menu: Ints | None = None, free: Ints | None = None) -> Columns:
        self.lane.spend(2e-3 + sum(span.low.size for span in spans) * 5e-8)
        return Columns(frame(self.task, spans, menu, free), self.pool, self.search)

    @cached_property
    def root(self) -> Columns:
        """The master for the whole plan. The relaxation gives it a first bound, first prices and promising dishes."""
        columns = self.columns(self.summed)
        relaxation = Loaded(Model(columns.frame), self.lane, integer=False).relaxation()
        self.lane.prove(relaxation.bound)
        self.search.promise = relaxation.reduced_costs
        columns.seed(relaxation.duals)
        return columns

    def replan(self, menu: Ints, free: Ints, spans: Sequence[Limit], cutoff: float) -> Ints | None:
        """The menu with the `free` days planned again by diving, or None if that does not get below `cutoff`."""
        columns = self.columns(spans, menu, free)
        columns.improve(T.get("r0", 3) + len(free) // 4, 128 if len(free) > 4 else 64, stall=1e-3)
        return dive(columns, menu, cutoff)

    def reoptimise(self, menu: Ints, free: Ints, cutoff: float, nodes: int) -> Ints | None:
        """The same with the PuLP model, which misses nothing but is only quick for a few days."""
        model = Model(frame(self.task, self.task.spans, menu, free, apart=True))
        loaded = Loaded(model, self.lane)
        result = loaded.solve(options={"mip_max_nodes": nodes, "mip_rel_gap": 1e-4, "objective_bound": cutoff - model.frame.offset})
        if result.values is None:
            return None
        menu = menu.copy()
        menu[np.sort(free)] = model.days(result.values)
        self.pool.add(menu)
        return menu

    def mend(self, menu: Ints, cutoff: float, tries: int) -> Ints | None:
        """Make a menu valid by planning its faulty days again, with more of the others at each try."""
        faulty = self.order.faulty(menu)
        for attempt in range(tries):
            if not len(faulty):
                break
            others = self.rng.permutation(np.setdiff1d(np.arange(self.task.days), faulty))
            free = np.append(faulty, others[: 2 * attempt + 1])
            mended = self.replan(menu, free, self.task.spans, cutoff)
            if mended is not None and len(left := self.order.faulty(mended)) <= len(faulty):
                menu, faulty = mended, left
            if attempt % 2 and 0 < len(faulty) <= 2 and np.isinf(cutoff):
                free = np.union1d(faulty, others[: attempt // 2 + 1])
                if (mended := self.reoptimise(menu, free, cutoff, 50)) is not None:
                    menu, faulty = mended, self.order.faulty(mended)
        return None if len(faulty) else menu
