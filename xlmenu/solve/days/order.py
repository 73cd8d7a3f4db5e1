"""Meeting the limits that span days by swapping days, meals and dishes, which seldom changes a menu's cost."""

from itertools import product

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.days.search import with_bans
from xlmenu.solve.days.shuffle import Shuffle
from xlmenu.solve.lane import Lane
from xlmenu.solve.limits import SLACK, Limit
from xlmenu.solve.relax import long_period
from xlmenu.solve.seats import Seats
from xlmenu.solve.task import Task

_TRIED = 150
"""How many of the most promising swaps are tested for giving two valid days."""
_MOST_WORK = 0.6
"""For a patience of one try a day. Swaps get slow in a plan of many months, where haggling does better."""
_MOST_SHUFFLED = 70
"""Days."""
_REPLANNING = 0.2
"""About what it costs to take a dish out of a day, on top of its toll."""


class _Load:
    """One span under a menu. Each window and group has a weight, which grows while the search is stuck on it."""

    def __init__(self, span: Limit, task: Task, menu: Ints) -> None:
        self.span, self.seats = span, task.seats
        self.cover: Floats = span.cover.astype(float)
        self.totals = span.totals(menu, task.seats)
        self.step = 0.1 * (task.change_price or 1) / span.tally.spread(task.allowed)
        self.weight = np.full(span.low.shape, self.step if span.hard else span.tally.penalty)

    @property
    def excess(self) -> Floats:
        return self.span.excess(self.totals)

    def insist(self) -> None:
        """Weigh what is still broken more, and slowly forget the rest."""
        if self.span.hard:
            self.weight += 0.5 * self.step * (self.excess > 0) - 0.02 * (self.weight - self.step)

    def change(self, day: int, old: Ints, new: Ints) -> None:
        before, after = self.span.tally.by_meal(np.array([old, new]), self.seats)
        self.totals += self.cover[:, day] @ (after - before)

    def strain(self, menu: Ints) -> tuple[Ints, Ints, Floats]:
        """The day and seat of each dish that counts, and by window what it would weigh there, the rest staying."""
        tally = self.span.tally
        day, seat, slot = np.nonzero((tally.groups_of[menu] < tally.size) & (tally.amount[menu] > 0)[..., None])
        group, amount = tally.groups_of[menu[day, seat], slot], tally.amount[menu[day, seat]]
        rest = self.totals[:, group] - amount * self.cover[:, day, self.seats.meal[seat]]
        over = np.clip(rest + amount - self.span.high[:, group], 0, amount)
        return day, seat, (over - np.clip(self.span.low[:, group] - rest, 0, amount)) * self.weight[:, group]

    def blame(self, menu: Ints) -> Floats:
        """By day: its part in passing a Max."""
        tally = self.span.tally
        over = np.maximum(self.totals - self.span.high - SLACK, 0)
        windows = np.flatnonzero(over.any(1))
        by_group = np.tensordot(self.cover[windows], over[windows], (0, 0))
        blame: Floats = np.einsum("dmg,dmg->d", by_group, tally.by_meal(menu, self.seats))
        return blame

    def short(self) -> Floats:
        """By window that misses a Min, and by day: whether the day lies in it."""
        short: Floats = self.cover[(self.totals < self.span.low - SLACK).any(1)].sum(2)
        return short


def _blocks(seats: Seats) -> Ints:
    """By swap and seat: the seat of the other day that it changes places with, or -1."""
    parts: list[list[tuple[int, ...]]] = [[(seat,)] for seat in range(len(seats))]
    parts += [list(position.alternatives) for position in seats.positions]
    shapes = [([tuple(seats.course[[*s]]) for s in part], [seat for s in part for seat in s]) for part in parts]
    for meal in range(seats.meals):
        own = [shape for shape in shapes[len(seats) :] if seats.meal[shape[1][0]] == meal]
        shapes.append(
            ([(-1,), *(tuple(courses) for courses, _ in own)], [seat for _, members in own for seat in members])
        )
    swaps = [np.arange(len(seats))]
    for (shape, mine), (other, theirs) in product(shapes, repeat=2):
        if shape == other:
            swaps.append(np.full(len(seats), -1))
            swaps[-1][mine] = theirs
    return np.unique(swaps, axis=0)


class Order:
    def __init__(self, lane: Lane, rng: np.random.Generator) -> None:
        self.lane, self.task, self.rng, self.seats = lane, lane.task, rng, lane.task.seats
        self._partner = _blocks(self.seats)
        self._moved = self._partner >= 0
        self._single = self._moved.sum(1) == 1
        self._price = with_bans(self.task.price, self.task.allowed)
        self._uneven = [span for span in self.task.spans if (span.cover != span.cover[:, :1, :1]).any()]
        shuffles = long_period(self.task.spans) and self.task.days <= _MOST_SHUFFLED and not self.task.change_price
        self._shuffled = [span for span in self._uneven if span.hard and shuffles]
        self.tolls: Floats = np.zeros(self.seats.empty + 1)
        """By dish: what the menu gains from each serving, as far as that is known."""

    def arrange(self, menu: Ints, patience: int) -> Ints:
        """Swap until no limit is broken, or `patience` tries bring no progress. Every day stays valid."""
        task, menu = self.task, menu.copy()
        if self._shuffled:
            worth = _REPLANNING + self.tolls
            if (shuffle := Shuffle(self.lane, self._shuffled, menu, worth / worth[menu].mean())).sees_all:
                menu, patience = shuffle.run(12 * patience, self.rng), min(patience, task.days)
        loads = [_Load(span, task, menu) for span in self._uneven]
        costs = task.day_costs(menu, np.arange(task.days))
        best, best_score, idle = menu.copy(), (np.inf, np.inf), 0
        enough = self.lane.work + _MOST_WORK * patience / task.days
        while True:
            excess = [load.excess for load in loads]
            wishes = sum((e * load.weight).sum() for e, load in zip(excess, loads, strict=True) if not load.span.hard)
            broken = sum(e.any(0).sum() for e, load in zip(excess, loads, strict=True) if load.span.hard)
            if (score := (broken, costs[np.isfinite(costs)].sum() + wishes)) < (best_score[0], best_score[1] - 1e-9):
                best, best_score, idle = menu.copy(), score, 0
            idle += 1 if broken else 4
            if not (broken or wishes) or idle > patience or self.lane.work > enough:
                return best
            stuck = [load for e, load in zip(excess, loads, strict=True) if e.any()]
            blame = sum(load.blame(menu) + load.short().sum(0) for load in stuck)
            if not self._swap(menu, costs, loads, int(self.rng.choice(np.flatnonzero(blame)))):
                for load in stuck:
                    load.insist()

    def _swap(self, menu: Ints, costs: Floats, loads: list[_Load], day: int) -> bool:
        """Make the best valid swap for this day, unless it makes things clearly worse. True if it makes them better."""
        task, meal, partner, moved = self.task, self.seats.meal, self._partner, self._moved
        others = np.arange(task.days)
        # What each seat's dish weighs at each sitting: this day's dishes anywhere, and every dish on this day.
        away = self._price[:, :, menu[day]].transpose(2, 0, 1).copy()
        here = self._price[day][:, menu].transpose(1, 2, 0).copy()
        now = self._price[others[:, None], meal, menu]
        for load in loads:
            at, seat, strain = load.strain(menu)
            np.add.at(away, seat[at == day], np.einsum("wi,wdm->idm", strain[:, at == day], load.cover))
            np.add.at(here, (at, seat), strain.T @ load.cover[:, day])
            np.add.at(now, (at, seat), (strain * load.cover[:, at, meal[seat]]).sum(0))
        mine, theirs = menu[day], menu[:, partner]
        gain = away[np.arange(len(meal)), :, meal[partner]].transpose(2, 0, 1) + here[:, partner, meal]
        differs = moved & (theirs != mine)
        change = ((gain - now[day] - now[:, partner]) * differs).sum(2)
        # A lone seat only swaps with a seat in use, and within one day only two separate blocks can swap.
        lone_empty = self._single & (((theirs == self.seats.empty) | (mine == self.seats.empty)) & moved).any(2)
        change[lone_empty | ~differs.any(2)] = np.inf
        change[day, (moved & np.take_along_axis(moved, np.maximum(partner, 0), 1)).any(1)] = np.inf
        ranked = np.argsort((change + self.rng.uniform(0, 1e-3, change.shape)).ravel())[:_TRIED]
        other, swap = np.unravel_index(
            ranked[change.ravel()[ranked] < 1e-9 + 0.04 * self.rng.exponential()], change.shape
        )
        self.lane.spend(1.2e-3 + sum(load.cover.shape[0] for load in loads) * menu.size * 2e-8)
        if not len(other):
            return False

        first, second = np.where(moved[swap], theirs[other, swap], mine), menu[other]
        second[other == day] = first[other == day]
        row, seat = np.nonzero(moved[swap])
        second[row, partner[swap[row], seat]] = mine[seat]
        first[other == day] = second[other == day]
        new_costs = task.day_costs(np.concatenate([first, second]), np.append(np.full(len(other), day), other))
        if not (valid := np.isfinite(new_costs.reshape(2, -1)).all(0)).any():
            return False
        pick = int(valid.argmax())
        for changed, new, cost in (
            (day, first[pick], new_costs[pick]),
            (int(other[pick]), second[pick], new_costs[len(other) + pick]),
        ):
            for load in loads:
                load.change(changed, menu[changed], new)
            menu[changed], costs[changed] = new, cost
        return bool(change[other[pick], swap[pick]] < -1e-9)

    def involved(self, menu: Ints) -> Ints:
        """The faulty days, and every day that they clash with."""
        blame = sum(_Load(span, self.task, menu).blame(menu) for span in self.task.spans if span.hard)
        return np.union1d(np.flatnonzero(blame), self.faulty(menu))

    def faulty(self, menu: Ints) -> Ints:
        """A few days that must be planned again for the menu to become valid; none if it is valid."""
        task, menu = self.task, menu.copy()
        loads = [_Load(span, task, menu) for span in task.spans if span.hard]
        faulty = np.isinf(task.day_costs(menu, np.arange(task.days)))
        for window in (window for load in loads for window in load.short()):
            faulty[self.rng.choice(np.flatnonzero(window))] |= not faulty[window > 0].any()
        nothing = np.full(len(self.seats), self.seats.empty)
        while True:
            for day in np.flatnonzero(faulty & (menu != nothing).any(1)).tolist():
                for load in loads:
                    load.change(day, menu[day], nothing)
                menu[day] = nothing
            blame = sum((load.blame(menu) for load in loads), np.zeros(task.days))
            if not blame.any():
                return np.flatnonzero(faulty)
            faulty[(blame * self.rng.uniform(0.7, 1, task.days)).argmax()] = True
