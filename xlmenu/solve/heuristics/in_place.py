"""Planning every day on its date by annealing, for a plan whose weeks and windows no order of ready days will meet."""

from collections.abc import Iterator

import numpy as np

from xlmenu.solve.heuristics.annealing.search import Annealing
from xlmenu.solve.heuristics.lns.draft import DraftMenu
from xlmenu.solve.heuristics.lns.repair import repair
from xlmenu.solve.heuristics.lns.replanning import Replanner
from xlmenu.solve.params.annealing import AnnealingParams, Cooling
from xlmenu.solve.problem.arrays import Flags, Ints, in_a_row
from xlmenu.solve.problem.instance import Instance


class InPlace:
    def __init__(self, replanner: Replanner, draft: DraftMenu) -> None:
        self._replanner, self._draft = replanner, draft
        self._monitor = replanner.monitor
        self._params = replanner.monitor.params.annealing
        self._tries, self._turns = _lengths(self._params), _lengths(self._params)
        self._annealing: Annealing | None = None

    def first_menu(self) -> Ints:
        """A short run, longer with each try. The result may still have faults."""
        monitor, params = self._monitor, self._params
        if not params.enabled:
            return self._draft.menu
        cooling = params.following if monitor.instance.follows else params.first_cooling
        menu = self._ready().run(cooling, next(self._tries))
        return menu if monitor.menu is None else monitor.menu

    def anneal(self) -> None:
        """A whole run, longer than the last."""
        monitor, params = self._monitor, self._params
        usual = params.short_cooling if self.is_short else params.cooling
        menu = self._ready().run(params.following if monitor.instance.follows else usual, next(self._turns))
        repair(self._replanner, menu, monitor.params.repair.later_tries)

    def reheat(self) -> None:
        """Warm the best menu, so that it keeps the rhythm in which its cheap dishes return, and cool it again."""
        self._reheat(np.ones(self._monitor.instance.days, bool), self._params.reheating)

    def anneal_part(self, size: int) -> None:
        """Plan so many days in a row of the best menu afresh."""
        days = self._monitor.instance.days
        self._reheat(in_a_row(days, int(self._monitor.rng.integers(days)), size), self._params.part_cooling)

    @property
    def is_short(self) -> bool:
        return self._monitor.instance.days <= self._monitor.params.portfolio.short_plan

    def _reheat(self, free: Flags, cooling: Cooling) -> None:
        if (menu := self._monitor.menu) is not None:
            self._ready().reheat(menu, free, cooling)

    def _ready(self) -> Annealing:
        """One that considers every dish of the best menu."""
        best, instance = self._monitor.menu, self._monitor.instance
        if self._annealing is None or (best is not None and not self._annealing.knows(best)):
            example = _followed(instance) if instance.follows else self._draft.menu
            self._annealing = Annealing(self._replanner.decomposition.pricers, example if best is None else best)
        return self._annealing


def _lengths(params: AnnealingParams) -> Iterator[float]:
    """The rounds of each run, as a multiple of those of the first."""
    length = 1.0
    while True:
        yield length
        length = min(length * params.growth, params.most_growth)


def _followed(instance: Instance) -> Ints:
    """The dishes of the menu to follow that may be served, each in a slot that fits it. The other slots are empty."""
    layout, menu = instance.layout, instance.blank_menu()
    for date, meal, item in np.argwhere((instance.kept > 0) & instance.allowed):
        fits = (layout.slot_meal == meal) & (layout.slot_role == layout.item_role[item])
        menu[date, np.flatnonzero(fits & (menu[date] == layout.empty))[:1]] = item
    return menu
