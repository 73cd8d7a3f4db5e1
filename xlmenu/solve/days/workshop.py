"""What one lane plans with: its pool of days, its master for the whole plan, and ways to plan some days again."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.days.columns import Columns
from xlmenu.solve.days.dive import dive
from xlmenu.solve.days.master import Solution
from xlmenu.solve.days.order import Order
from xlmenu.solve.days.pool import Pool
from xlmenu.solve.days.search import DaySearch
from xlmenu.solve.frame import frame
from xlmenu.solve.highs import Loaded
from xlmenu.solve.lane import Lane
from xlmenu.solve.limits import Limit
from xlmenu.solve.model import Model
from xlmenu.solve.relax import summed
from xlmenu.solve.sieve.sift import sieves

GAIN = 1e-6
"""The least that counts as an improvement."""


class Workshop:
    """Each way to plan days again returns the menu it was given when it cannot get below `cutoff`."""

    def __init__(self, lane: Lane, seed: int, pool: Pool | None = None) -> None:
        self.lane, self.task = lane, lane.task
        self.rng = np.random.default_rng(seed)
        self.pool = pool or Pool(self.task.seats)
        self.search = DaySearch(lane, self.rng)
        self.sieve_of = sieves(self.search.rows, lane, self.rng)
        self.order = Order(lane, self.rng)
        self.summed = summed(self.task.spans)
        self.blank: Ints = np.full((self.task.days, len(self.task.seats)), self.task.seats.empty)
        self.pool.add(self.blank[:1])  # the only day for one on which the kitchen is closed
        self._solution: Solution | None = None

    def columns(self, spans: Sequence[Limit], menu: Ints | None = None, free: Ints | None = None) -> Columns:
        self.lane.spend(2e-3 + sum(span.low.size for span in spans) * 5e-8)
        return Columns(frame(self.task, spans, menu, free), self.pool, self.search, self.sieve_of)

    @cached_property
    def root(self) -> Columns:
        """The master for the whole plan. The relaxation gives it a first bound, first prices and promising dishes."""
        columns = self.columns(self.summed)
        relaxation = Loaded(Model(columns.frame), self.lane, integer=False).relaxation()
        self.lane.prove(relaxation.bound)
        self.search.promise = relaxation.reduced_costs
        columns.seed(relaxation.duals)
        return columns

    def improve_root(self, rounds: int, *, stall: float = 0.0, patience: int = 1) -> Solution:
        self._solution = self.root.improve(rounds, stall=stall, patience=patience)
        self.order.tolls = (self.root.master.prices(self._solution.duals) - self.root.frame.price).max((0, 1)).clip(0)
        return self._solution

    def refined(self, spans: Sequence[Limit]) -> Columns:
        """A master for the whole plan under finer limits than the root's, starting from the days that it uses."""
        root, columns = self.root, self.columns(spans)
        used = (root.master.solve().shares > GAIN) & (root.master.owner >= 0)
        for index, days in enumerate(columns.frame.classes):
            numbers = root.master.day[used & (root.master.owner == root.frame.class_of[days[0]])]
            columns.add(np.full(len(numbers), index), numbers)
        return columns

    def empty_days(self, menu: Ints) -> Ints:
        """The days that are still to be planned."""
        return np.flatnonzero((menu == self.blank).all(1) & self.task.allowed.any((1, 2)))

    def dear_days(self, menu: Ints, size: int) -> Ints:
        """Some days at random, more often those that are dear at the root's prices."""
        excess: Floats = np.zeros(len(menu))
        if self._solution is not None:
            price, class_of = self.root.master.prices(self._solution.duals), self.root.frame.class_of
            excess = price[class_of[:, None], self.task.seats.meal, menu].sum(1) - self._solution.day_value[class_of]
            excess = np.maximum(excess, 0)
        weight = excess + excess.mean() / 2 + GAIN
        return self.rng.choice(len(menu), min(size, len(menu)), replace=False, p=weight / weight.sum())

    def replan(self, menu: Ints, free: Ints, spans: Sequence[Limit], cutoff: float) -> Ints:
        """Plan the `free` days again with a master of their own."""
        columns = self.columns(spans, menu, free)
        columns.improve(3 + len(free) // 4, stall=1e-3, size=128 if len(free) > 4 else 64)
        return dive(columns, menu, cutoff, rounds=1, retries=len(free) // 3)

    def reoptimise(self, menu: Ints, free: Ints, cutoff: float) -> Ints:
        """Plan them again with the PuLP model, which overlooks nothing but is quick only for a few days."""
        model = Model(frame(self.task, self.task.spans, menu, free, apart=True))
        options = {"mip_max_nodes": 40, "mip_rel_gap": 1e-4, "objective_bound": cutoff - model.frame.offset}
        values = Loaded(model, self.lane).solve(options=options).values
        if values is not None:
            menu = menu.copy()
            menu[np.sort(free)] = model.days(values)
            self.pool.add(menu)
        return menu

    def untangle(self, menu: Ints, size: int, cutoff: float) -> Ints:
        """Plan all the days that clash again in their places, with others to make up `size`."""
        involved = self.order.involved(menu)
        if not 0 < len(involved) <= 1.5 * size:
            return menu
        others = self.dear_days(menu, self.task.days)
        others = others[~np.isin(others, involved)][: max(2, size - len(involved))]
        return self.replan(menu, np.append(involved, others), self.task.spans, cutoff)

    def mend(self, menu: Ints, cutoff: float, tries: int) -> Ints:
        """Try to make a menu valid by planning its faulty days again, with more of the others at each try."""
        faulty = self.order.faulty(menu)
        for attempt in range(tries):
            if not len(faulty):
                break
            others = self.rng.permutation(np.setdiff1d(np.arange(self.task.days), faulty))
            if attempt % 3 == 2 and len(faulty) <= 2:
                mended = self.reoptimise(menu, np.append(faulty, others[: attempt // 2]), cutoff)
            else:
                mended = self.replan(menu, np.append(faulty, others[: 2 * attempt + 1]), self.task.spans, cutoff)
            if len(left := self.order.faulty(mended)) <= len(faulty):
                menu, faulty = mended, left
        return menu
