"""Planning every day on its date, for a plan whose weeks and windows no order of ready days will meet.

The annealing suits days that are easily made valid. The augmented Lagrangian method over whole days suits those that
are not, such as days with choices or with many tight bounds.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from xlmenu.solve.heuristics.annealing.search import Annealing, can_anneal
from xlmenu.solve.heuristics.augmented_lagrangian.search import AugmentedLagrangian
from xlmenu.solve.heuristics.lns.draft import DraftMenu
from xlmenu.solve.heuristics.lns.repair import repair
from xlmenu.solve.heuristics.lns.replanning import Replanner
from xlmenu.solve.heuristics.sequencing.load import faulty_days
from xlmenu.solve.problem.arrays import Ints
from xlmenu.solve.problem.instance import Instance


class InPlace:
    def __init__(self, replanner: Replanner, draft: DraftMenu) -> None:
        self._annealing_suits = False
        """There is a menu to follow, or a short run ends in a valid menu and there are no choices."""
        self._replanner, self._draft = replanner, draft
        self._monitor = replanner.monitor
        self._params = replanner.monitor.params.in_place
        self._annealing_length = self._whole_days_length = 1.0
        """The rounds of its next turn, as a multiple of those of its first."""

    @cached_property
    def _annealing(self) -> Annealing:
        return Annealing(self._replanner.decomposition.pricers, self._example)

    @cached_property
    def _whole_days(self) -> AugmentedLagrangian:
        return AugmentedLagrangian(self._replanner.decomposition.pricers)

    @property
    def _example(self) -> Ints:
        if self._monitor.menu is not None:
            return self._monitor.menu
        return _followed(self._monitor.instance) if self._monitor.instance.follows else self._draft.menu

    def first_menu(self) -> Ints:
        """A short run of one method, and of the other if need be. The result may still have faults."""
        monitor, params, instance = self._monitor, self._params, self._monitor.instance
        menus = []
        if can_anneal(monitor):
            menus.append(self._annealing.run(params.following if instance.follows else params.first_cooling))
            valid = not len(faulty_days(menus[0], monitor))
            self._annealing_suits = instance.follows or (valid and not instance.layout.choices)
        if monitor.menu is None and monitor.params.augmented_lagrangian.enabled:
            menus.append(self._first_by_whole_days())
        if monitor.menu is not None:
            return monitor.menu
        return min(menus, key=lambda menu: len(faulty_days(menu, monitor)), default=self._draft.menu)

    def _first_by_whole_days(self) -> Ints:
        monitor, params = self._monitor, self._params
        menu = self._whole_days.run(params.first_schedule, self._example)
        for _ in range(params.extensions):
            if params.many_faults < len(faulty_days(menu, monitor)) < params.hopeless_share * monitor.instance.days:
                menu = self._whole_days.run(params.extension, self._example)
        return menu

    def turns(self) -> Iterator[tuple[str, Callable[[], None], bool]]:
        """The name of each method that applies, its turn, and whether it is the one that suits the plan."""
        if can_anneal(self._monitor):
            yield "annealing", self._anneal, self._annealing_suits
        if self._monitor.params.augmented_lagrangian.enabled:
            yield "augmented_lagrangian", self._by_whole_days, not self._annealing_suits

    def _anneal(self) -> None:
        params = self._params
        cooling = params.following if self._monitor.instance.follows else params.cooling
        rounds = int(cooling.rounds * self._annealing_length)
        self._annealing_length = self._longer(self._annealing_length)
        self._mend(self._annealing.run(replace(cooling, rounds=rounds)))

    def _by_whole_days(self) -> None:
        params = self._params
        rounds = int(params.schedule.rounds * self._whole_days_length)
        self._whole_days_length = self._longer(self._whole_days_length)
        self._whole_days.run(replace(params.schedule, rounds=rounds), self._example)
        self._mend(self._whole_days.run(params.closing_schedule, self._example))

    def _longer(self, length: float) -> float:
        """Long runs do better, but a short time limit must see one end."""
        return min(length * self._params.growth, self._params.most_growth)

    def _mend(self, menu: Ints) -> None:
        repair(self._replanner, menu, self._monitor.params.repair.later_tries)


def _followed(instance: Instance) -> Ints:
    """The dishes of the menu to follow that may be served, each in a slot that fits it. The other slots are empty."""
    layout, menu = instance.layout, instance.blank_menu()
    for date, meal, item in np.argwhere((instance.kept > 0) & instance.allowed):
        fits = (layout.slot_meal == meal) & (layout.slot_role == layout.item_role[item])
        menu[date, np.flatnonzero(fits & (menu[date] == layout.empty))[:1]] = item
    return menu
