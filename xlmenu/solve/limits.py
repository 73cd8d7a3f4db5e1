"""The one statement of each rule and bound that every method works from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import permutations

import numpy as np

from xlmenu.kitchen import Bound, Kitchen, Rule, Sitting
from xlmenu.solve.arrays import Flags, Floats, Ints
from xlmenu.solve.seats import Seats

SLACK = 5e-6
"""Rounding allowed in a sum. Nutrients are scaled to a limit of 100, so this is within what the checker allows."""


@dataclass(frozen=True, eq=False)
class Tally:
    """What a rule or bound adds up: each dish served adds its `amount`, never negative, to each of its groups."""

    name: str
    size: int
    groups_of: Ints
    """By dish: its groups, padded with `size`."""
    amount: Floats
    reach: Floats
    """By meal and group: no meal can add more."""
    counts_dishes: bool
    trigger: Flags | None = None
    """By dish: the limit holds only in a window that serves one of these."""
    penalty: float | None = None

    def per_dish(self, by_group: Floats, fill: float = 0.0) -> Floats:
        """Look up a figure for each group of each dish. The last axis, groups, becomes two: dishes, their groups."""
        padded = np.concatenate([by_group, np.full((*by_group.shape[:-1], 1), fill)], axis=-1)
        return np.take(padded, self.groups_of, axis=-1)

    def spread(self, allowed: Flags) -> float:
        """About how much changing one dish for another changes a total, given those allowed by day and meal."""
        dishes = allowed.any((0, 1))
        return 1.0 if self.counts_dishes or not dishes.any() else float(self.amount[dishes].std()) or 1.0

    def members(self) -> list[Ints]:
        """By group: the dishes that add to it."""
        dishes, columns = np.nonzero((self.groups_of < self.size) & (self.amount > 0)[:, None])
        groups = self.groups_of[dishes, columns]
        ends = np.cumsum(np.bincount(groups, minlength=self.size))
        return list(np.split(dishes[np.argsort(groups, kind="stable")], ends[:-1]))

    def by_meal(self, days: Ints, seats: Seats) -> Floats:
        """By day, meal and group: what these days add."""
        cells = (np.arange(len(days))[:, None] * seats.meals + seats.meal) * (self.size + 1)
        groups = self.groups_of[days]
        amounts = np.broadcast_to(self.amount[days][..., None], groups.shape)
        shape = (len(days), seats.meals, self.size + 1)
        sums = np.bincount((cells[..., None] + groups).ravel(), amounts.ravel(), np.prod(shape))
        return sums.reshape(shape)[..., :-1].astype(float)


@dataclass(frozen=True, eq=False)
class Limit:
    """In each window, each group of the tally stays between `low` and `high`."""

    tally: Tally
    cover: Ints
    """By window, day and meal: how often the window counts that sitting."""
    low: Floats
    """By window and group; 0 is no limit."""
    high: Floats

    def __len__(self) -> int:
        return len(self.cover)

    @property
    def hard(self) -> bool:
        return self.tally.penalty is None

    def windows(self, which: Flags | Ints) -> "Limit":
        return Limit(self.tally, self.cover[which], self.low[which], self.high[which])

    def totals(self, days: Ints, seats: Seats, at: Ints | slice = slice(None)) -> Floats:
        """By window and group: what these days add, when served on the days `at`."""
        added = self.tally.by_meal(days, seats).reshape(-1, self.tally.size)
        used = np.flatnonzero(added.any(0))
        totals = np.zeros(self.low.shape)
        totals[:, used] = np.einsum("ws,sg->wg", self.cover[:, at].reshape(len(self), len(added)), added[:, used])
        return totals

    def less(self, used: Floats) -> "Limit":
        """What is left once these totals are taken."""
        return replace(self, low=np.maximum(self.low - used, 0), high=np.maximum(self.high - used, 0))

    def excess(self, totals: Floats) -> Floats:
        """By window and group: how far these totals lie outside the limits."""
        outside = np.maximum(totals - self.high, 0) + np.maximum(self.low - totals, 0)
        return np.where(outside > SLACK, outside, 0.0)

    def bans(self) -> Flags:
        """By day, meal and dish: whether serving it once would already be too much."""
        banned = np.zeros((*self.cover.shape[1:], len(self.tally.amount)), bool)
        if self.hard and self.tally.trigger is None:
            tight = np.flatnonzero(self.high.min(1, initial=np.inf) + SLACK < self.tally.amount.max())
            too_much = self.tally.amount > self.tally.per_dish(self.high[tight], np.inf).min(-1) + SLACK
            for window, dishes in zip(tight, too_much, strict=True):
                banned[self.cover[window] > 0] |= dishes
        return banned

    def pruned(self) -> "Limit":
        """Without the limits that no menu can pass, and those that `bans` settles."""
        idle = self.high >= np.einsum("wm,mg->wg", self.cover.sum(1), self.tally.reach)
        if self.hard and self.tally.trigger is None and self.tally.counts_dishes:
            idle |= self.high <= 0
        limit = replace(self, high=np.where(idle, np.inf, self.high))
        return limit.windows(((self.low > 0) | ~idle).any(1) & self.cover.any((1, 2)))


def without_repeats(spans: Sequence[Limit]) -> list[Limit]:
    """Lift each Max on a single dish that another limit implies, as "once in the plan" does "once in 10 days"."""
    spans = [span for span in spans if len(span)]
    by_dish = [
        number
        for number, span in enumerate(spans)
        if span.hard and span.tally.counts_dishes and span.tally.size > 1 and max(map(len, span.tally.members())) == 1
    ]
    for weak, strong in permutations(by_dish, 2):
        inner, outer = spans[weak], spans[strong]
        covers = outer.cover.reshape(len(outer), -1)
        dishes = np.array([members[0] if len(members) else -1 for members in inner.tally.members()])
        highs = outer.tally.per_dish(outer.high, np.inf).min(-1)[:, dishes]
        high = inner.high.copy()
        for window, cover in enumerate(inner.cover.reshape(len(inner), -1)):
            around = (covers[:, cover > 0] >= cover[cover > 0]).all(1)
            high[window, highs[around].min(0, initial=np.inf) <= high[window]] = np.inf
        spans[weak] = replace(inner, high=high)
    return spans


def state_limits(kitchen: Kitchen, seats: Seats, unit: float) -> Iterator[Limit]:
    """Every rule and bound as a limit. Penalties are given in multiples of `unit`."""
    for number, rule in enumerate(kitchen.rules, 1):
        if rule.groups and (rule.min or rule.max is not None):
            yield _rule_limit(kitchen, seats, rule, f"rule{number}", unit)
    for number, bound in enumerate(kitchen.bounds, 1):
        if bound.min or bound.max is not None:
            yield _bound_limit(kitchen, seats, bound, f"bound{number}")


def _rule_limit(kitchen: Kitchen, seats: Seats, rule: Rule, name: str, unit: float) -> Limit:
    number_of = {dish: number for number, dish in enumerate(kitchen.dishes)}
    size = len(rule.groups)
    groups_of: list[list[int]] = [[] for _ in range(seats.empty + 1)]
    for index, group in enumerate(rule.groups):
        for dish in group.dishes & number_of.keys():
            groups_of[number_of[dish]].append(index)
    width = max(1, *map(len, groups_of))
    padded = np.array([groups + [size] * (width - len(groups)) for groups in groups_of])
    amount = (padded[:, 0] < size).astype(float)
    trigger = None if rule.when is None else np.array([*(dish in rule.when for dish in kitchen.dishes), False])
    penalty = None if rule.penalty is None else rule.penalty / unit
    tally = Tally(name, size, padded, amount, _reach(seats, size, padded, amount), True, trigger, penalty)

    scope = _scope(kitchen, rule)
    covers, lows, highs = [], [], []
    for cover, share, earlier in _rule_windows(kitchen, rule, scope):
        high = np.full(size, np.inf if rule.max is None else float(rule.max))
        if eaten := [dish for at in earlier for dish in kitchen.history[at]]:
            high = np.maximum(high - [sum(dish in group.dishes for dish in eaten) for group in rule.groups], 0)
        covers.append(cover)
        lows.append(np.full(size, float((rule.min or 0) * share[0] // share[1])))
        highs.append(high)
    stacked = np.array(covers, np.int16).reshape(-1, *scope.shape)
    limit = Limit(tally, stacked, np.reshape(lows, (-1, size)), np.reshape(highs, (-1, size)))
    return limit.windows(np.flatnonzero(stacked.any((1, 2))))


def _rule_windows(
    kitchen: Kitchen, rule: Rule, scope: Flags
) -> Iterator[tuple[Ints, tuple[int, int], Sequence[Sitting]]]:
    """Each window's cover, the fraction of Min that it asks for, and its sittings in the history."""
    step = _steps(scope, by_meal=rule.per in ("meal", "meals"))
    steps = int(step.max()) + 1
    sliding = rule.per in ("meals", "days")
    length = rule.length if sliding else {"week": 7, "plan": steps}.get(rule.per, 1)

    def between(first: int, end: int) -> Ints:
        return (scope & (step >= first) & (step < end)).astype(np.int16)

    if not scope.any():
        return
    if not sliding:
        for first in range(0, steps, length):
            yield between(first, first + length), (min(length, steps - first), length), ()
        return
    if kitchen.cycle:
        for first in range(steps):
            yield scope * (length // steps + ((step - first) % steps < length % steps)), (1, 1), ()
    else:
        for first in range(max(1, steps - length + 1)):
            yield between(first, first + length), (min(length, steps), length), ()
    history = [at for at in kitchen.history if _applies(rule, at)]
    ages = [len(history) - k if rule.per == "meals" else 1 - at.day for k, at in enumerate(history)]
    for back in range(1, min(length - 1, max(ages, default=0)) + 1):
        yield between(0, length - back), (0, 1), [at for at, age in zip(history, ages, strict=True) if age <= back]


def _bound_limit(kitchen: Kitchen, seats: Seats, bound: Bound, name: str) -> Limit:
    amount = np.array([*(dish.nutrients[bound.nutrient] for dish in kitchen.dishes.values()), 0.0])
    smallest = amount[amount > 0].min(initial=1.0) if bound.max == 0 else bound.min or bound.max or 1.0
    scale = 100 / smallest
    groups_of = np.zeros((len(amount), 1), int)
    tally = Tally(name, 1, groups_of, amount * scale, _reach(seats, 1, groups_of, amount * scale), False)
    scope = _scope(kitchen, bound)
    length = {"week average": 7, "plan average": kitchen.days}.get(bound.per, 1)
    period = _steps(scope, by_meal=bound.per == "meal") // length
    cover = (scope & (period == np.unique(period[scope])[:, None, None])).astype(np.int16)
    days = cover.any(2).sum(1, keepdims=True) * scale
    return Limit(tally, cover, days * (bound.min or 0.0), days * (np.inf if bound.max is None else bound.max))


def _applies(source: Rule | Bound, at: Sitting) -> bool:
    return (source.meals is None or at.meal in source.meals) and (source.days is None or at.day in source.days)


def _scope(kitchen: Kitchen, source: Rule | Bound) -> Flags:
    """By day and meal: whether it is planned, and counts for this rule or bound."""
    sittings = [[Sitting(day + 1, meal.name) for meal in kitchen.meals] for day in range(kitchen.days)]
    return np.array([[at in kitchen.servings and _applies(source, at) for at in day] for day in sittings])


def _steps(scope: Flags, *, by_meal: bool) -> Ints:
    """By day and meal: its number among the sittings in scope, or its day."""
    steps: Ints = scope.cumsum().reshape(scope.shape) - 1 if by_meal else np.indices(scope.shape)[0]
    return steps


def _reach(seats: Seats, size: int, groups_of: Ints, amount: Floats) -> Floats:
    # The spare last row takes the dishes of courses that no meal has.
    by_course = np.zeros((seats.courses + 1, size + 1))
    np.maximum.at(by_course, (seats.course_of[:, None], groups_of), amount[:, None])
    each_once = np.bincount(groups_of.ravel(), amount.repeat(groups_of.shape[1]), size + 1)
    reach: Floats = np.minimum(seats.most(by_course), each_once)[:, :size]
    return reach
