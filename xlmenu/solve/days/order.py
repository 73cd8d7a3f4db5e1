"""Putting a menu's days in an order that keeps the spacing rules."""

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.frame import frame
from xlmenu.solve.lane import Lane
from xlmenu.solve.limits import Limit
from xlmenu.solve.task import Task

_PARTNERS = 40
_HARD = 100.0


class _Load:
    """One span under the current order, cut down to the groups that could break it."""

    def __init__(self, span: Limit, task: Task, menu: Ints) -> None:
        adds = span.tally.by_meal(menu, task.seats)
        groups = np.flatnonzero((adds.sum((0, 1)) * span.cover.max() > span.high.min(0)) | span.low.any(0))
        self.limit = Limit(span.tally, span.cover, span.low[:, groups], span.high[:, groups])
        self.cover: Floats = span.cover.astype(float)
        self.adds: Floats = adds[..., groups]
        self.totals: Floats = np.einsum("wdm,dmg->wg", self.cover, self.adds)
        self.price = _HARD * (1 + task.change_price) if span.tally.penalty is None else span.tally.penalty

    def blame(self, *, too_few: bool = True) -> Floats:
        """By day: its part in the breaches."""
        excess = self.limit.excess(self.totals)
        windows = np.flatnonzero(excess.any(1))
        over = (excess * (self.totals > self.limit.high))[windows]
        blame: Floats = np.einsum("wdm,wdm->d", self.cover[windows], np.einsum("dmg,wg->wdm", self.adds, over))
        if too_few:
            blame += np.einsum("wdm,w->d", self.cover[windows], (excess[windows] - over).sum(1))
        return blame

    def _shift(self, day: int, partners: Ints) -> Floats:
        moved = (self.cover[:, day, None] - self.cover[:, partners]).swapaxes(0, 1)
        return moved @ (self.adds[partners] - self.adds[day])

    def swap_costs(self, day: int, partners: Ints) -> Floats:
        costs: Floats = self.limit.excess(self.totals + self._shift(day, partners)).sum((1, 2))
        return self.price * (costs - self.limit.excess(self.totals).sum())

    def swap(self, day: int, partner: int) -> None:
        self.totals += self._shift(day, np.array([partner]))[0]
        self.adds[[day, partner]] = self.adds[[partner, day]]

    def remove(self, day: int) -> None:
        self.totals -= self.cover[:, day] @ self.adds[day]
        self.adds[day] = 0


class Order:
    def __init__(self, lane: Lane, rng: np.random.Generator) -> None:
        self.lane, self.task, self.rng = lane, lane.task, rng
        self._class_of = np.zeros(self.task.days, int)
        classes = frame(self.task, []).classes
        self._examples = np.array([days[0] for days in classes])
        for number, days in enumerate(classes):
            self._class_of[days] = number
        self._uneven = [span for span in self.task.spans if (span.cover != span.cover[:, :1]).any()]

    def arrange(self, menu: Ints) -> Ints:
        """Swap days that take part in a breach, until none is left or it seems hopeless."""
        task, rng = self.task, self.rng
        loads = [load for span in self._uneven if (load := _Load(span, task, menu)).totals.size]
        if not loads or task.days == 1:
            return menu
        costs = task.day_costs(menu.repeat(len(self._examples), 0), np.tile(self._examples, task.days))
        costs = np.minimum(costs.reshape(task.days, -1)[:, self._class_of], 1e15)
        order, everywhere = np.arange(task.days), np.arange(task.days)
        best, best_value, value, idle = order.copy(), 0.0, 0.0, 0
        while idle < 20 + task.days and (blame := sum(load.blame() * load.price for load in loads)).any():
            day = int(rng.choice(np.flatnonzero(blame)))
            partners = rng.permutation(np.delete(everywhere, day))[:_PARTNERS]
            change = costs[order[day], partners] + costs[order[partners], day]
            change -= costs[order[day], day] + costs[order[partners], partners]
            change += sum(load.swap_costs(day, partners) for load in loads)
            self.lane.spend(2e-4 + sum(load.totals.size for load in loads) * len(partners) * 6e-9)
            pick = int(change.argmin())
            idle += 1
            if change[pick] <= 1e-9 or (change[pick] < 1e14 and rng.random() < 0.1):
                partner = int(partners[pick])
                for load in loads:
                    load.swap(day, partner)
                order[[day, partner]] = order[[partner, day]]
                value += change[pick]
                if value < best_value - 1e-9:
                    best, best_value, idle = order.copy(), value, 0
        return menu[best]

    def faulty(self, menu: Ints) -> Ints:
        """A few days that must be planned again for the menu to become valid; none if it is valid."""
        loads = [_Load(span, self.task, menu) for span in self.task.spans if span.hard]
        days = set(np.flatnonzero(np.isinf(self.task.day_costs(menu, np.arange(self.task.days)))).tolist())
        for load in loads:
            short = np.flatnonzero((load.limit.excess(load.totals) * (load.totals < load.limit.low)).any(1))
            for window in short:
                inside = np.flatnonzero(load.cover[window].any(1))
                days |= set() if days.intersection(inside.tolist()) else {int(self.rng.choice(inside))}
        waiting = list(days)
        while True:
            for day in waiting:
                for load in loads:
                    load.remove(day)
            blame = sum((load.blame(too_few=False) for load in loads), np.zeros(self.task.days))
            if not blame.any():
                return np.array(sorted(days), np.intp)
            waiting = [int((blame * self.rng.uniform(0.7, 1, len(blame))).argmax())]
            days.update(waiting)
