"""Belief propagation as a way to improve a menu: afresh, or drawn to a part of it."""

from functools import cached_property

import numpy as np

from xlmenu.solve.colgen.decomposition import Decomposition
from xlmenu.solve.colgen.master import MasterSolution
from xlmenu.solve.heuristics.propagation.listing import listing_of
from xlmenu.solve.heuristics.propagation.run import Runner
from xlmenu.solve.problem.arrays import EPSILON, Flags, Ints, in_a_row


def suits_propagation(decomposition: Decomposition) -> bool:
    instance, params = decomposition.instance, decomposition.monitor.params
    is_long = params.portfolio.short_plan < instance.days <= params.propagation.most_days
    return is_long and decomposition.pricers.can_enumerate and not (instance.layout.choices or instance.follows)


class Propagation:
    """It needs a menu. The days are listed when the first run needs them."""

    def __init__(self, decomposition: Decomposition) -> None:
        self._decomposition = decomposition
        self._monitor = decomposition.monitor
        self._params = decomposition.monitor.params.propagation

    def step(self) -> None:
        """One run."""
        rng, params = self._monitor.rng, self._params
        if self._totals_bind:
            return
        items = self._runner.features.items
        rebates = rng.normal(0, params.noise, (len(self._menu), len(items)))
        is_fresh = rng.random() < params.fresh_share
        if not is_fresh:
            rebates += rng.uniform(*params.pull) * self._kept(items)
        settling = params.fresh if is_fresh else params.guided
        self._runner.run(settling, self._scale, self._scale * rebates, self._decomposition.scarcity()[items])

    def _kept(self, items: Ints) -> Flags:
        """`(dates, items)`: the best menu's servings, but for those on some dates in a row."""
        rng, days = self._monitor.rng, self._monitor.instance.days
        is_free = in_a_row(days, int(rng.integers(days)), rng.uniform(*self._params.freed_share) * days)
        kept: Flags = (self._menu[:, :, None] == items).any(axis=1) & ~is_free[:, None]
        return kept

    @property
    def _menu(self) -> Ints:
        assert self._monitor.menu is not None
        return self._monitor.menu

    @property
    def _scale(self) -> float:
        """What a day of the best menu costs more than one of the root master."""
        gap = self._monitor.objective - self._root_solution.value
        return float(np.clip(gap / self._monitor.instance.days, *self._params.scales))

    @cached_property
    def _root_solution(self) -> MasterSolution:
        solution = self._decomposition.improve_root(self._params.search)
        return self._decomposition.root.enumerate(solution, self._params.enumeration)

    @cached_property
    def _totals_bind(self) -> bool:
        """Whether a limit on a nutrient over several days has a price. The messages know nothing of those."""
        root = self._decomposition.root
        duals = zip(root.subproblem.linking, root.master.rows.split(self._root_solution.duals), strict=True)
        return any(own.max() > EPSILON for constraint, own in duals if not constraint.measure.is_count)

    @cached_property
    def _runner(self) -> Runner:
        margin = self._params.most_reduced_cost * self._scale
        return Runner(self._monitor, listing_of(self._decomposition.root, self._root_solution, self._menu, margin))
