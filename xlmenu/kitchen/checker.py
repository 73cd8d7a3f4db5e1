"""The menu checker: plain counting, with no logic in common with the solver."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, product

from xlmenu.kitchen.model import Kitchen, Meal, Menu, Sitting
from xlmenu.kitchen.problems import Place
from xlmenu.kitchen.rules import Bound, Rule
from xlmenu.language import number, tr

TOLERANCE = 1e-7
"""The share of a limit by which rounding in a sum may pass it."""


@dataclass(frozen=True)
class Breach:
    """One period in which a rule, a bound or a meal's courses are not kept."""

    source: Rule | Bound | Meal
    sittings: tuple[Sitting, ...]
    dishes: frozenset[str] = frozenset()
    """The dishes to blame, where there are too many of them."""
    found: float = 0.0
    limit: float = 0.0
    label: str = ""
    penalty: float | None = None
    """What a broken wish adds to the objective. None when the breach makes the menu invalid."""

    @property
    def place(self) -> Place | None:
        return self.source.place

    @property
    def message(self) -> str:
        if isinstance(self.source, Meal):
            return tr("{where}: the dishes do not make up the courses of this meal.", where=self._where())
        if isinstance(self.source, Rule):
            what = f"'{self.source.name}'" + (f" ({self.label})" if self.label else "")
        elif self.source.per.endswith("average"):
            what = tr("the daily average of {nutrient}", nutrient=self.source.nutrient)
        else:
            what = self.source.nutrient
        decimals = 2 if abs(self.found - self.limit) >= 0.01 else 4
        found, limit, where = number(round(self.found, decimals)), number(self.limit), self._where()
        values = {"where": where, "what": what, "found": found, "limit": limit}
        if self.found > self.limit:
            return tr("{where}: {what} comes to {found}, above the Max of {limit}.", **values)
        return tr("{where}: {what} comes to {found}, below the Min of {limit}.", **values)

    def _where(self) -> str:
        first, last = self.sittings[0], self.sittings[-1]
        if len(self.sittings) == 1:
            return tr("Day {day}, {meal}", day=first.day, meal=first.meal)
        if all(at.day == first.day for at in self.sittings):
            return tr("Day {day}", day=first.day)
        return tr("Days {first} to {last}", first=first.day, last=last.day)


def check(kitchen: Kitchen, menu: Menu) -> tuple[Breach, ...]:
    """Every breach of the menu, broken wishes too. Diets are checked as kitchens of their own."""
    breaches = list(_courses(kitchen, menu))
    for rule in kitchen.rules:
        breaches += _rule(kitchen, menu, rule)
    for bound in kitchen.bounds:
        breaches += _bound(kitchen, menu, bound)
    return tuple(breaches)


def _courses(kitchen: Kitchen, menu: Menu) -> Iterator[Breach]:
    for meal in kitchen.meals:
        shapes = [Counter(course for courses in choice for course in courses) for choice in product(*meal.positions)]
        for at in dict.fromkeys([*kitchen.servings, *menu]):
            if at.meal != meal.name:
                continue
            names = menu.get(at, ())
            served = Counter(kitchen.dishes[name].course if name in kitchen.dishes else None for name in names)
            if at not in kitchen.servings or len(set(names)) < len(names) or served not in shapes:
                yield Breach(meal, (at,), frozenset(names))


def _counts(source: Rule | Bound, at: Sitting) -> bool:
    return (source.meals is None or at.meal in source.meals) and (source.days is None or at.day in source.days)


def _split(sittings: Sequence[Sitting], days: int) -> list[list[Sitting]]:
    return [list(run) for _, run in groupby(sittings, lambda at: (at.day - 1) // days)]


def _periods(kitchen: Kitchen, rule: Rule) -> Iterator[tuple[list[Sitting], int | None]]:
    """Each period's sittings, the history's among them, and the Min that holds there."""
    planned = [at for at in kitchen.servings if _counts(rule, at)]
    if not planned:
        return
    if rule.per in ("meals", "days"):
        yield from _windows(kitchen, rule, planned)
    elif rule.per == "meal":
        yield from (([at], rule.min) for at in planned)
    elif rule.per == "week":
        for week in _split(planned, 7):
            days = min(7, kitchen.days - (week[0].day - 1) // 7 * 7)
            yield week, rule.min and rule.min * days // 7
    else:
        yield from ((run, rule.min) for run in _split(planned, 1 if rule.per == "day" else kitchen.days))


def _windows(kitchen: Kitchen, rule: Rule, planned: list[Sitting]) -> Iterator[tuple[list[Sitting], int | None]]:
    earlier = [at for at in kitchen.history if _counts(rule, at)]
    if rule.per == "meals":
        steps, past = [[at] for at in planned], [[at] for at in earlier]
    else:
        steps = [[at for at in planned if at.day == day] for day in range(1, kitchen.days + 1)]
        past = [[at for at in earlier if at.day == day] for day in range(earlier[0].day if earlier else 1, 1)]
    size = rule.length
    if kitchen.cycle:
        for first in range(len(steps)):
            yield [at for k in range(size) for at in steps[(first + k) % len(steps)]], rule.min
    elif size > len(steps):
        yield planned, rule.min and rule.min * len(steps) // size
    else:
        for first in range(len(steps) - size + 1):
            yield [at for step in steps[first : first + size] for at in step], rule.min
    for back in range(1, min(size, len(past) + 1)):
        yield [at for step in past[-back:] + steps[: size - back] for at in step], None


def _rule(kitchen: Kitchen, menu: Menu, rule: Rule) -> Iterator[Breach]:
    groups_of: dict[str, list[int]] = {}
    for index, group in enumerate(rule.groups):
        for name in group.dishes:
            groups_of.setdefault(name, []).append(index)
    for period, least in _periods(kitchen, rule):
        sittings = tuple(at for at in period if at.day >= 1)
        served = [name for at in sittings for name in menu.get(at, ())]
        if not sittings or (rule.when is not None and rule.when.isdisjoint(served)):
            continue
        eaten = [name for at in period if at.day < 1 for name in kitchen.history[at]]
        now, before = (Counter(k for name in names for k in groups_of.get(name, ())) for names in (served, eaten))
        for index in range(len(rule.groups)) if least else sorted(now):
            group, found = rule.groups[index], now[index] + before[index]
            if rule.max is not None and now[index] and found > rule.max:
                price = None if rule.penalty is None else rule.penalty * min(now[index], found - rule.max)
                yield Breach(rule, sittings, group.dishes.intersection(served), found, rule.max, group.label, price)
            if least and found < least:
                price = None if rule.penalty is None else rule.penalty * (least - found)
                yield Breach(rule, sittings, frozenset(), found, least, group.label, price)


def _bound(kitchen: Kitchen, menu: Menu, bound: Bound) -> Iterator[Breach]:
    if bound.min is None and bound.max is None:
        return
    planned = [at for at in kitchen.servings if _counts(bound, at)]
    if bound.per == "meal":
        periods = [[at] for at in planned]
    else:
        periods = _split(planned, {"day": 1, "week average": 7, "plan average": kitchen.days}[bound.per])
    for period in periods:
        dishes = [kitchen.dishes[name] for at in period for name in menu.get(at, ()) if name in kitchen.dishes]
        found = sum(dish.nutrients[bound.nutrient] for dish in dishes) / len({at.day for at in period})
        if bound.max is not None and not found <= bound.max + TOLERANCE * abs(bound.max):
            yield Breach(bound, tuple(period), found=found, limit=bound.max)
        if bound.min is not None and not found >= bound.min - TOLERANCE * abs(bound.min):
            yield Breach(bound, tuple(period), found=found, limit=bound.min)
