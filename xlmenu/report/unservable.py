"""Why a dish could be on no menu at all, as far as that shows without a search."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache

from xlmenu.kitchen import Bound, Dish, Kitchen, Place, Rule, Serving, Sitting, check
from xlmenu.kitchen.periods import bound_periods, rule_periods
from xlmenu.language import tr


@dataclass(frozen=True)
class Reason:
    text: str
    place: Place | None


@dataclass(frozen=True)
class _Bar:
    """What one rule or bound keeps off the menu."""

    sittings: frozenset[Sitting]
    reasons: Mapping[str, Reason]
    """By dish."""


def unservable(kitchen: Kitchen) -> dict[str, list[Reason]]:
    """By dish. Several reasons may each bar it from some of the meals that have its course."""
    bars = [*_banning_rules(kitchen), *_broken_bounds(kitchen)]
    courses = {meal.name: {slot.course for shape in meal.shapes for slot in shape} for meal in kitchen.meals}

    @cache
    def sittings_for(own: tuple[str, ...]) -> set[Sitting]:
        meals = {meal for meal, its_courses in courses.items() if not its_courses.isdisjoint(own)}
        return {at for at in kitchen.servings if at.meal in meals}

    found = {}
    for name, dish in {**kitchen.dishes, **kitchen.left_out}.items():
        possible = sittings_for(dish.courses)
        against = [bar for bar in bars if name in bar.reasons and not possible.isdisjoint(bar.sittings)]
        if not possible:
            found[name] = [_no_course(dish)]
        elif not possible.difference(*(bar.sittings for bar in against)):
            found[name] = list(dict.fromkeys(bar.reasons[name] for bar in against))
        elif name in kitchen.left_out:
            found[name] = [Reason(tr("It lacks a cost or a figure that the plan needs."), dish.place)]
    return found


def _no_course(dish: Dish) -> Reason:
    if not dish.courses:
        return Reason(tr("It has no course."), dish.place)
    return Reason(tr("No planned meal takes the course {course}.", course=" / ".join(dish.courses)), dish.place)


def _banning_rules(kitchen: Kitchen) -> Iterator[_Bar]:
    for rule in kitchen.rules:
        if rule.max == 0 and rule.penalty is None:
            reason = Reason(tr("'{rule}' does not allow it.", rule=rule.name), rule.place)
            sittings = frozenset(at for period in rule_periods(kitchen, rule) for at in period.sittings)
            yield _Bar(sittings, dict.fromkeys(_banned(rule), reason))


def _banned(rule: Rule) -> frozenset[str]:
    """Under a When, only a dish that itself sets the rule off."""
    dishes = frozenset(name for group in rule.groups for name in group.dishes)
    return dishes if rule.when is None else dishes & rule.when


def _broken_bounds(kitchen: Kitchen) -> Iterator[_Bar]:
    for bound in kitchen.bounds:
        alone = _for_one_serving(kitchen, bound)
        if alone and (sittings := [at for period in bound_periods(kitchen, bound) for at in period.sittings]):
            # The checker judges every dish at once, as if one meal served them all.
            trial = replace(kitchen, meals=(), rules=(), bounds=(alone,), servings={sittings[0]: 1})
            menu = {sittings[0]: tuple(Serving(name, portion=kitchen.portion) for name in kitchen.dishes)}
            reasons = {each.label: _beyond(bound, each.found, each.limit) for each in check(trial, menu)}
            yield _Bar(frozenset(sittings), reasons)


def _for_one_serving(kitchen: Kitchen, bound: Bound) -> Bound | None:
    """What the bound asks of each dish by itself. One serving may not pass the Max of a sum that nothing lowers."""
    if bound.per == "dish":
        return bound
    escapable = bound.tray != "every" and any(meal.choices for meal in kitchen.meals)
    if bound.max is None or bound.of is not None or bound.per.endswith("average") or escapable:
        return None
    if any(dish.nutrients.get(bound.nutrient, 0) < 0 for dish in kitchen.dishes.values()):
        return None
    return replace(bound, per="dish", min=None)


def _beyond(bound: Bound, found: float, limit: float) -> Reason:
    if not math.isfinite(found):
        return Reason(tr("Its {what} cannot be worked out.", what=bound.name), bound.place)
    values = {"what": bound.name, "found": bound.shown(found, 2), "limit": bound.shown(limit)}
    if found > limit:
        return Reason(tr("{what} is {found} in one serving, above the Max of {limit}.", **values), bound.place)
    return Reason(tr("{what} is {found} in one serving, below the Min of {limit}.", **values), bound.place)
