"""What a menu must keep: counts of dishes (rules) and amounts of nutrients (bounds).

A *period* is one stretch that a rule or bound is tested on: a meal, a day, a week and so on. Only sittings
that pass the `meals` and `days` filters count, and a period with no such sitting is not tested.
"""

from dataclasses import dataclass
from typing import Literal

from xlmenu.kitchen.problems import Place


@dataclass(frozen=True)
class Group:
    """Dishes that are counted together. The label is the dish or the colour under `each`, else empty."""

    label: str
    dishes: frozenset[str]


@dataclass(frozen=True)
class Rule:
    """In every period, each group is served between `min` and `max` times.

    `meals` and `days` slide a window of `length` along the plan: over the sittings that pass the filters, or
    over calendar days. A last, shorter week, and a plan shorter than the window, keep `max` and scale `min`
    down, rounding down. In a cycle the windows wrap. Windows that reach into the history test `max` alone,
    and never blame the plan for what the history itself served.
    """

    name: str
    groups: tuple[Group, ...]
    min: int | None = None
    max: int | None = None
    per: Literal["meal", "day", "week", "plan", "meals", "days"] = "meal"
    length: int = 1
    meals: frozenset[str] | None = None
    days: frozenset[int] | None = None
    """Day numbers. Weekdays are resolved to them, for the history (0, -1, ...) too."""
    when: frozenset[str] | None = None
    """Only periods that serve one of these dishes are tested. For `meal` and `day` alone."""
    penalty: float | None = None
    """Makes the rule a wish: this is added to the objective for each dish too many or too few in a period."""
    firm: bool = False
    """An allergen or diet exclusion, or a dish that cannot be had: never relaxed, even to explain."""
    place: Place | None = None
    min_place: Place | None = None
    max_place: Place | None = None
    """A pin, a ban or an exclusion has no such cells."""


@dataclass(frozen=True)
class Bound:
    """In every period, one person eats between `min` and `max` of a nutrient, in the unit of its column.

    An average is per day, over the days of the period that have a sitting that counts.
    """

    nutrient: str
    min: float | None = None
    max: float | None = None
    per: Literal["meal", "day", "week average", "plan average"] = "day"
    meals: frozenset[str] | None = None
    days: frozenset[int] | None = None
    place: Place | None = None
    min_place: Place | None = None
    max_place: Place | None = None
