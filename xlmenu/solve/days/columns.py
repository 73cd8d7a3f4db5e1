"""Column generation: solve the master, look for days that would improve it, and repeat."""

from collections.abc import Callable

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.days.listing import Listing
from xlmenu.solve.days.master import Master, Solution
from xlmenu.solve.days.pool import Pool
from xlmenu.solve.days.search import BANNED, DaySearch, with_bans
from xlmenu.solve.frame import Frame
from xlmenu.solve.kinds import Kind
from xlmenu.solve.sieve.sift import Sieve

_GAIN = 1e-6
_SIFTED_CLASSES = 2


class Columns:
    """A master, fed from the pool and the day search."""

    def __init__(self, frame: Frame, pool: Pool, search: DaySearch, sieve_of: Callable[[Kind], Sieve | None]) -> None:
        self.frame, self.pool, self.search, self.sieve_of = frame, pool, search, sieve_of
        self.lane, self.rng, self.seats = search.lane, search.rng, search.seats
        self.master = Master(frame, pool, self.lane)
        self.kinds = frame.kinds
        self.first_duals: Floats = np.zeros(len(self.master.low))
        self._seen = 0
        self._fitting: list[Ints] = [np.empty(0, np.intp) for _ in frame.classes]
        """By class: the days of the pool that it could serve."""

    def _catch_up(self) -> None:
        if self._seen == self.pool.size:
            return
        allowed = self.frame.allowed.copy()
        allowed[..., -1] = True
        fresh = np.arange(self._seen, self.pool.size)
        anywhere = allowed.sum(0) > 0
        for seat, meal in enumerate(self.seats.meal):
            fresh = fresh[anywhere[meal, self.pool.days[fresh, seat]]]
        days = self.pool.days[fresh]
        for index, kind in enumerate(self.kinds):
            fits = allowed[index, self.seats.meal, days].all(1) & np.isfinite(self.pool.penalties(kind)[fresh])
            self._fitting[index] = np.append(self._fitting[index], fresh[fits])
        self.lane.spend((self.pool.size - self._seen) * 2e-8 + days.size * len(self.kinds) * 5e-9)
        self._seen = self.pool.size

    def prices(self, duals: Floats) -> Floats:
        return with_bans(self.master.prices(duals), self.master.allowed())

    def cheapest(self, price: Floats, most: int) -> tuple[Ints, Ints, Floats]:
        """The class, number and price of up to `most` known days for each open class, cheapest first."""
        self._catch_up()
        owners, numbers, values = [], [], []
        for index in np.flatnonzero(self.master.open_days):
            fitting = self._fitting[index]
            cells = self.pool.days.take(fitting, axis=0) + self.seats.meal * price.shape[2]
            value = np.einsum("ds->d", price[index].ravel().take(cells))
            value += self.pool.penalties(self.kinds[index])[fitting]
            best = np.argpartition(value, 2 * most)[: 2 * most] if len(value) > 2 * most else np.arange(len(value))
            best = np.sort(best[value[best] < BANNED / 2])
            # Days of one price are mostly the same dishes at other meals, and make the same column.
            best = best[np.unique(value[best].round(9), return_index=True)[1][:most]]
            owners.append(np.full(len(best), index))
            numbers.append(fitting[best])
            values.append(value[best])
            self.lane.spend(6e-5 + cells.size * 3e-9)
        return np.concatenate(owners), np.concatenate(numbers), np.concatenate(values)

    def widen(self, solution: Solution, slack: float) -> None:
        """Bring in the known days that are within `slack` of improving the solution."""
        self.master.trim(0)
        self._enter(solution, self.prices(solution.duals), slack, 1000)

    def _enter(self, solution: Solution, price: Floats, slack: float = 0.0, most: int = 100) -> int:
        """Add the best known days that would improve the solution. Returns how many there were."""
        owner, numbers, value = self.cheapest(price, max(4, 2 * most // len(self.kinds)))
        gain = solution.day_value[owner] - value
        best = np.argsort(-gain, kind="stable")[:most]
        best = best[gain[best] > _GAIN - slack]
        self.add(owner[best], numbers[best])
        return len(best)

    def add(self, owner: Ints, numbers: Ints) -> None:
        if len(numbers):
            penalties = [self.pool.penalties(self.kinds[o])[n] for o, n in zip(owner, numbers, strict=True)]
            self.master.add(owner, numbers, np.array(penalties))

    def _explore(self, price: Floats, solution: Solution | None, size: int) -> None:
        """Search at these prices, mostly from the days in use, and put the best finds in the pool."""
        master, open_days = self.master, self.master.open_days
        owner = self.rng.choice(len(open_days), size, p=open_days / open_days.sum())
        starts = np.full((size, len(self.seats)), self.seats.empty)
        if solution is not None:
            active = np.flatnonzero((solution.shares > master.fixed + 1e-6) & (master.owner >= 0))
            if len(active):
                picks = self.rng.choice(active, int(size * 0.75))
                owner[: len(picks)], starts[: len(picks)] = master.owner[picks], self.pool.days[master.day[picks]]
        days, start = self.search.run(price, self.kinds, owner, starts, sweeps=4)
        value = price[owner[start, None], self.seats.meal, days].sum(1)
        if solution is not None:
            value -= solution.day_value[owner[start]]
        # The best of each start as well as the best overall, for variety.
        order = np.argsort(value, kind="stable")
        order = order[np.unique(value[order].round(9), return_index=True)[1]]
        each = order[np.unique(start[order], return_index=True)[1]]
        keep = np.union1d(order[: size // 2], each[value[each] < (np.inf if solution is None else 0.15)])
        self.pool.add(days[keep[value[keep] < BANNED / 2]])

    def seed(self, duals: Floats) -> None:
        """Start from days that are cheap at the relaxation's prices, which are close to the final ones."""
        self.first_duals, price = duals, self.prices(duals)
        for _ in range(2):
            self._explore(price, None, 128)
        owner, numbers, _ = self.cheapest(price, max(8, 300 // len(self.kinds)))
        self.add(owner, numbers)

    def improve(self, rounds: int, *, stall: float = 0.0, patience: int = 1, size: int = 128) -> Solution:
        """Search up to `rounds` times, or until `patience` rounds in a row gain no more than `stall` a day.

        Each search has `size` candidate days.
        """
        solution, idle = self._reuse(self.master.solve()), 0
        for _ in range(rounds):
            if (before := solution.value) <= self.lane.bound + _GAIN:
                break
            price = self.prices(solution.duals)
            self._explore(price, solution, size)
            self.master.trim(300)
            entered = self._enter(solution, price)
            solution = self._reuse(self.master.solve())
            gained = before - solution.value > stall * self.master.open_days.sum() + _GAIN
            # While real days are lacking, the value can stand still for many rounds before it drops.
            idle = 0 if gained or (entered and solution.stand_ins > _GAIN) else idle + 1
            if idle >= patience:
                break
        return solution

    def sift(self, solution: Solution, slack: float, rounds: int, width: int = 20_000) -> Solution:
        """Fetch what the search overlooks: days within `slack` of improving the solution, again while that pays."""
        enough = self.lane.work + 0.1 * self.master.open_days.sum()
        for _ in range(rounds):
            price, open_days, before = self.prices(solution.duals), self.master.open_days, solution.value
            # Days found for one class often suit the others.
            size = min(_SIFTED_CLASSES, int(np.count_nonzero(open_days)))
            for index in self.rng.choice(len(open_days), size, replace=False, p=open_days / open_days.sum()):
                if sieve := self.sieve_of(self.kinds[index]):
                    self.pool.add(sieve.sift(price[index], solution.day_value[index] + slack, width).days)
            self._reuse(self._reuse(solution))
            solution = self.improve(2, stall=1e-3, size=64)
            if before - solution.value < 0.004 * open_days.sum() or self.lane.work > enough:
                break
        return solution

    def listing(self, solution: Solution, slack: float, size: int) -> Listing:
        """Up to about `size` days that are within `slack` of improving the solution."""
        price, parts = self.prices(solution.duals), []
        owner, numbers, _ = self.cheapest(price, 2000)
        weights = self.frame.counts**0.7
        for index, kind in enumerate(self.kinds):
            days, most = self.pool.days[numbers[owner == index]], int(size * weights[index] / weights.sum())
            if sieve := self.sieve_of(kind):
                sifted = sieve.sift(price[index], solution.day_value[index] + slack, 4 * most, most // 2)
                days = np.concatenate([days, sifted.days[np.argsort(sifted.prices, kind="stable")[:most]]])
            # The same dishes at other meals add nothing new, and are told by having the same sum.
            noise = self.rng.random(price.shape[2]) * 1e-3
            value = (price[index] + noise)[self.seats.meal, days].sum(1)
            parts.append(days[np.unique(value.round(10), return_index=True)[1]])
        owner = np.repeat(np.arange(len(parts)), [len(days) for days in parts])
        return Listing(self.master, solution, owner, np.concatenate(parts))

    def _reuse(self, solution: Solution) -> Solution:
        """Get what the pool already has to give."""
        for _ in range(3):
            if not self._enter(solution, self.prices(solution.duals)):
                break
            solution = self.master.solve()
        return solution
