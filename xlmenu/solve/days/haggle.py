"""Planning every day in its place, by haggling over what the days share.

Long sliding windows tie days to their dates, which makes the master LP large and slow. Here each day in turn
takes the day that is cheapest for it, given a toll on each limit that spans days and a charge for crowding it.
Tolls rise where a limit is broken and fall where it has room; the charge grows until nothing is broken. This is
the augmented Lagrangian method, one day at a time.
"""

import numpy as np

from xlmenu.solve.arrays import Ints
from xlmenu.solve.days.search import BANNED, with_bans
from xlmenu.solve.days.tolls import Tolls
from xlmenu.solve.days.workshop import Workshop


class Haggle:
    def __init__(self, shop: Workshop) -> None:
        self.shop, self.task, self.rng = shop, shop.task, shop.rng
        task = shop.task
        self.tolls = Tolls(task)
        self.menu = shop.blank.copy()
        self._price = with_bans(task.price, task.allowed)
        self._first_cell = task.seats.meal * (task.seats.empty + 1)

    def run(self, rounds: int, low: float, high: float) -> Ints:
        """Raise the charge for crowding, round by round. Offers each valid menu, and returns the last, valid or not."""
        for rate in np.geomspace(low, high, rounds) * (self.task.change_price or 1.0):
            self.tolls.adjust(rate, 0.15 * (self.menu != self.shop.blank).any())
            self._round()
            if not self.tolls.broken:
                self.shop.lane.offer(self.menu.copy())
        return self.menu.copy()

    def _offers(self) -> Ints:
        """The numbers of the pool's days that are worth a look in this round: new finds, recent ones and a sample."""
        task, pool, rng = self.task, self.shop.pool, self.rng
        charges = [self.tolls.rough_prices(day, cells) for day, cells in enumerate(self.menu + self._first_cell)]
        price = self._price + np.reshape(charges, self._price.shape)
        owner = np.resize(rng.permutation(task.days), max(task.days, 112))
        days, start = self.shop.search.run(price, task.kinds, owner, self.menu[owner], 1)
        value = price[owner[start, None], task.seats.meal, days].sum(1)
        new = np.flatnonzero((days != self.menu[owner[start]]).any(1))
        order = new[np.argsort(value[new], kind="stable")]
        numbers = pool.add(np.concatenate([self.menu, days[order[np.unique(start[order], return_index=True)[1]]]]))
        recent = np.arange(max(0, pool.size - 300), pool.size)
        return np.unique(np.concatenate([numbers, recent, rng.integers(pool.size, size=100)]))

    def _round(self) -> None:
        task, pool, tolls = self.task, self.shop.pool, self.tolls
        numbers = self._offers()
        offers = np.asfortranarray(pool.days[numbers] + self._first_cell)
        wishes = {kind: pool.penalties(kind)[numbers] for kind in dict.fromkeys(task.kinds)}
        for day in self.rng.permutation(task.days).tolist():
            tolls.serve(day, self.menu[day] + self._first_cell, -1)
            value = tolls.quote(day, offers)[0] + self._price[day].take(offers.T).sum(0) + wishes[task.kinds[day]]
            if value[best := value.argmin()] < BANNED / 2:
                self.menu[day] = offers[best] - self._first_cell
            tolls.serve(day, self.menu[day] + self._first_cell, 1)
        self.shop.lane.spend(task.days * (2e-4 + offers.size * 5e-9) + len(wishes) * 1e-3)
