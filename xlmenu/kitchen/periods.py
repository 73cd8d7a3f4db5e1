"""The weeks of a plan, and the periods that a rule or bound is tested on. For the checker and the reports.

The solver works its periods out for itself, so that a mistake here or there shows as a disagreement.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, groupby

from xlmenu.kitchen.meals import Sitting
from xlmenu.kitchen.model import DAYS_A_WEEK, Kitchen
from xlmenu.kitchen.rules import Bound, Rule

WHOLE = Fraction(1)


@dataclass(frozen=True)
class Period:
    sittings: tuple[Sitting, ...]
    """The planned ones that count."""
    part: Fraction = WHOLE
    """How much of a full week or window it is, which scales a Min."""
    earlier: tuple[Sitting, ...] | None = None
    """For a window that reaches into the history, its sittings there."""
    laps: tuple[int, ...] = ()
    """For a window of a cycle, by sitting: how often the window has wrapped before it."""

    def min_count(self, rule: Rule) -> int | None:
        """The Min that holds here."""
        if rule.min is None or self.earlier is not None:
            return None
        return math.floor(rule.min * self.part)

    def min_amount(self, bound: Bound) -> float | None:
        """The Min that holds here."""
        return None if bound.min is None else bound.min * float(self.part)


def week_of(kitchen: Kitchen, day: int) -> int:
    """From 1, for the week of day 1."""
    days_before_plan = 0 if kitchen.first_weekday is None else (kitchen.weekday(1) - kitchen.first_weekday)
    return (day - 1 + days_before_plan % DAYS_A_WEEK) // DAYS_A_WEEK + 1


def rule_periods(kitchen: Kitchen, rule: Rule) -> Iterator[Period]:
    planned = [at for at in kitchen.servings if _counts(rule, at)]
    if rule.per not in ("meals", "days"):
        yield from _fixed_periods(kitchen, planned, rule.per, scaled=True)
    elif planned:
        yield from (window for window in _windows(kitchen, rule, planned) if window.sittings)


def bound_periods(kitchen: Kitchen, bound: Bound) -> Iterator[Period]:
    """Per dish, each meal is one: it is its servings that are tested."""
    planned = [at for at in kitchen.servings if _counts(bound, at)]
    span = "meal" if bound.per == "dish" else bound.per.split()[0]
    return _fixed_periods(kitchen, planned, span, scaled=bound.per == "week total" and bound.of is None)


def _counts(source: Rule | Bound, at: Sitting) -> bool:
    return (source.meals is None or at.meal in source.meals) and (source.days is None or at.day in source.days)


def _fixed_periods(kitchen: Kitchen, planned: Sequence[Sitting], span: str, *, scaled: bool) -> Iterator[Period]:
    keys: dict[str, Callable[[Sitting], Hashable]] = {
        "meal": lambda at: at,
        "day": lambda at: at.day,
        "week": lambda at: week_of(kitchen, at.day),
        "plan": lambda at: None,
    }
    for key, run in groupby(planned, keys[span]):
        if span == "week" and scaled:
            days = [day for day in range(1, kitchen.days + 1) if week_of(kitchen, day) == key]
            yield Period(tuple(run), _part(kitchen, days, DAYS_A_WEEK))
        else:
            yield Period(tuple(run))


def _part(kitchen: Kitchen, days: Sequence[int], full_length: int) -> Fraction:
    """How much these days are of a full week or window."""
    if kitchen.first_weekday is None:
        return Fraction(len(days), full_length)
    open_days = {at.day for at in kitchen.servings}.intersection(days)
    usually_open = sum(1 for day in range(1, full_length + 1) if _usual_sittings(kitchen, day))
    return WHOLE if len(open_days) >= usually_open else Fraction(len(open_days), usually_open)


def _usual_sittings(kitchen: Kitchen, day: int) -> list[Sitting]:
    weekday = kitchen.weekday(day)
    return [Sitting(day, meal.name) for meal in kitchen.meals if (weekday, meal.name) not in kitchen.closed]


def _past_sittings(kitchen: Kitchen) -> list[Sitting]:
    """From the history's first day to the plan: those that it records, and those that were eaten without a record."""
    first_day = min((at.day for at in kitchen.history), default=1)
    usual = [at for day in range(first_day, 1) for at in _usual_sittings(kitchen, day)]
    order = {meal.name: index for index, meal in enumerate(kitchen.meals)}
    return sorted({*usual, *kitchen.history}, key=lambda at: (at.day, order[at.meal]))


def _windows(kitchen: Kitchen, rule: Rule, planned: list[Sitting]) -> Iterator[Period]:
    """A window moves by *steps*: single sittings, or the sittings of a day."""
    earlier = [at for at in _past_sittings(kitchen) if _counts(rule, at)]
    if rule.per == "meals":
        steps = [[at] for at in planned]
        past = [[at] for at in earlier]
    else:
        steps = _by_day(planned, range(1, kitchen.days + 1))
        past = _by_day(earlier, range(earlier[0].day if earlier else 1, 1))

    if kitchen.cycle:
        yield from (_wrapped(steps, first, rule.length) for first in range(len(steps)))
    elif rule.length <= len(steps):
        yield from (Period(_joined(steps[first:][: rule.length])) for first in range(len(steps) - rule.length + 1))
    elif rule.per == "meals":
        yield Period(tuple(planned), Fraction(len(steps), rule.length))
    else:
        yield Period(tuple(planned), _part(kitchen, range(1, kitchen.days + 1), rule.length))

    for back in range(1, min(rule.length, len(past) + 1)):
        yield Period(_joined(steps[: rule.length - back]), earlier=_joined(past[-back:]))


def _wrapped(steps: Sequence[list[Sitting]], first: int, length: int) -> Period:
    visits = [divmod(step, len(steps)) for step in range(first, first + length)]
    sittings = _joined(steps[step] for _, step in visits)
    return Period(sittings, laps=tuple(lap for lap, step in visits for _ in steps[step]))


def _by_day(sittings: Sequence[Sitting], days: range) -> list[list[Sitting]]:
    on_day = {day: list(run) for day, run in groupby(sittings, lambda at: at.day)}
    return [on_day.get(day, []) for day in days]


def _joined(steps: Iterable[list[Sitting]]) -> tuple[Sitting, ...]:
    return tuple(chain.from_iterable(steps))
