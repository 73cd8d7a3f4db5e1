"""What a menu costs and how good it is: the one reckoning that the solver's results and every report rest on."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from xlmenu.kitchen.breach import Breach
from xlmenu.kitchen.checker import check
from xlmenu.kitchen.food import Dish
from xlmenu.kitchen.meals import Menu, Sitting, picks_of
from xlmenu.kitchen.model import Kitchen


def evaluate(kitchen: Kitchen, menu: Menu) -> "Evaluation":
    return Evaluation(kitchen, menu)


@dataclass(frozen=True)
class Evaluation:
    """Each figure is worked out when it is asked for. An option counts by its share, and every dish by its portion."""

    kitchen: Kitchen
    menu: Menu

    @cached_property
    def cost_per_person(self) -> float:
        return sum(self._per_person(at, _cost) for at in self.menu)

    @cached_property
    def total_cost(self) -> float:
        """Of the food for all servings."""
        return self._total(_cost)

    @cached_property
    def goal_total(self) -> float | None:
        """Of the goal's column for all servings, or None without a goal."""
        goal = self.kitchen.goal
        return None if goal is None else self._total(lambda dish: dish.nutrients.get(goal.nutrient, math.nan))

    @cached_property
    def breaches(self) -> tuple[Breach, ...]:
        return check(self.kitchen, self.menu)

    @property
    def valid(self) -> bool:
        """Whether nothing is broken but wishes."""
        return all(breach.penalty is not None for breach in self.breaches)

    @cached_property
    def substitutes_needed(self) -> int:
        """For each diet, the dishes and choices of the menu that leave it nothing that it may eat."""
        return sum(
            all(option.dish in diet.excluded for option in options)
            for diet in self.kitchen.diets
            for at, servings in self.menu.items()
            if at in diet.kitchen.servings and at.meal not in diet.own_meals
            for options in picks_of(servings)
        )

    @property
    def penalties(self) -> float:
        """The prices of broken wishes and of substitutes: part of the objective, and of no reported cost."""
        return self.penalties_with(self.breaches)

    def penalties_with(self, breaches: Iterable[Breach]) -> float:
        """The same from breaches that are known already, of which only the wishes matter."""
        wishes = sum(breach.penalty or 0.0 for breach in breaches)
        return wishes + self.kitchen.substitute_cost * self.substitutes_needed

    @property
    def penalised_cost(self) -> float:
        return self.total_cost + self.penalties

    @cached_property
    def changes(self) -> int:
        """How many dishes, or whole choices, of the menu to follow are dropped, at the sittings that both have."""
        changes = 0
        for at, wanted in (self.kitchen.follow or {}).items():
            if at in self.menu:
                served = {serving.dish for serving in self.menu[at]}
                picks = {frozenset(option.dish for option in options) for options in picks_of(wanted)}
                changes += sum(options.isdisjoint(served) for options in picks)
        return changes

    @property
    def objective(self) -> tuple[int, float, float]:
        """Lower is better, the first figure first: the changes, the goal, and the cost with penalties."""
        goal, total = self.kitchen.goal, self.goal_total or 0.0
        return self.changes, -total if goal and goal.most else total, self.penalised_cost

    def _total(self, figure: Callable[[Dish], float]) -> float:
        return sum(self.kitchen.servings.get(at, 0.0) * self._per_person(at, figure) for at in self.menu)

    def _per_person(self, at: Sitting, figure: Callable[[Dish], float]) -> float:
        return sum(figure(self.kitchen.dishes[each.dish]) * each.portion * each.share for each in self.menu[at])


def _cost(dish: Dish) -> float:
    return dish.cost
