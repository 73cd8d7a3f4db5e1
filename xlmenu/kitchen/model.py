"""One planning task: a kitchen under one scenario."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from xlmenu.kitchen.food import Dish, Ingredient
from xlmenu.kitchen.problems import Place
from xlmenu.kitchen.rules import Bound, Rule


class Sitting(NamedTuple):
    """One meal of one day. The plan starts on day 1; the history ends on day 0."""

    day: int
    meal: str


Menu = Mapping[Sitting, tuple[str, ...]]
"""The names of the dishes at each sitting, in the order they are served."""


@dataclass(frozen=True)
class Meal:
    name: str
    positions: tuple[tuple[tuple[str, ...], ...], ...]
    """Positions, their alternatives, and the courses of each: `Soup, Main + Side or Strong` is
    `((("Soup",),), (("Main", "Side"), ("Strong",)))`. No dish fills two places of one meal."""
    place: Place | None = None


@dataclass(frozen=True)
class Kitchen:
    """Names are spelt one way throughout, so they compare with `==`."""

    days: int
    meals: tuple[Meal, ...]
    servings: Mapping[Sitting, float]
    """The sittings to plan, in the order they are eaten. One that nobody eats is absent."""
    dishes: Mapping[str, Dish]
    """By name. A dish that lacks a figure and could never be served is left out, though rules may name it."""
    rules: tuple[Rule, ...] = ()
    bounds: tuple[Bound, ...] = ()
    ingredients: Mapping[str, Ingredient] = field(default_factory=dict)
    start: date | None = None
    cycle: bool = False
    history: Menu = field(default_factory=dict)
    """What was served before day 1, in the order it was eaten."""
    follow: Menu | None = None
    """A menu to stay close to: dropping as few of its dishes as possible comes before cost."""
    diets: tuple["Diet", ...] = ()

    def cost_per_person(self, menu: Menu) -> float:
        return sum(self.dishes[name].cost for names in menu.values() for name in names)

    def total_cost(self, menu: Menu) -> float:
        return sum(self.servings[at] * self.dishes[name].cost for at, names in menu.items() for name in names)

    def changes(self, menu: Menu) -> int:
        """How many dishes of `follow` the menu drops, at the sittings that both have."""
        return sum(len(set(names) - set(menu[at])) for at, names in (self.follow or {}).items() if at in menu)


@dataclass(frozen=True)
class Diet:
    """A special diet is a kitchen of its own: its servings, its bounds, and its exclusions as firm rules."""

    name: str
    kitchen: Kitchen
    place: Place | None = None
