"""The days that belief propagation chooses from."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xlmenu.solve import work
from xlmenu.solve.colgen.generation import ColumnGeneration
from xlmenu.solve.colgen.linking import LagrangianCosts
from xlmenu.solve.colgen.master import MasterSolution
from xlmenu.solve.problem.arrays import Floats, Ints


class Listing(NamedTuple):
    days: Ints
    """`(days, slots)`, in order of class."""
    costs: Floats
    starts: Ints
    """`(classes + 1,)`: where each class's days start."""
    dates: list[list[int]]
    """By class."""


def listing_of(root: ColumnGeneration, solution: MasterSolution, menu: Ints, margin: float) -> Listing:
    """The days of a valid `menu`, and many whose reduced cost is below `margin` at duals near the solution's."""
    subproblem, monitor = root.subproblem, root.monitor
    costs = root.master.costs(solution.duals)
    by_class = []
    for index, dates in enumerate(subproblem.classes):
        own = costs.of_class(index)
        days = np.concatenate([menu[dates], *_cheap_days(root, index, own, solution.class_duals[index], margin)])
        by_class.append(costs.distinct(index, days, monitor.rng))
        monitor.spend(work.listing(days.size))
    sizes = [len(days) for days in by_class]
    classes, days = np.repeat(np.arange(len(sizes)), sizes), np.concatenate(by_class)
    return Listing(days, subproblem.day_costs(classes, days), np.cumsum([0, *sizes]), subproblem.classes)


def _cheap_days(root: ColumnGeneration, index: int, costs: LagrangianCosts, dual: float, margin: float) -> list[Ints]:
    """Of one class. The very cheapest all share a few dishes, so each further draw shakes the items' costs."""
    subproblem, monitor, layout = root.subproblem, root.monitor, costs.layout
    params = monitor.params.propagation
    enumerator = root.pricers.enumerator(subproblem.day_types[index])
    assert enumerator is not None
    share = subproblem.counts[index] / monitor.instance.days
    draws = max(1, round(params.draws * share))
    most = max(2, int(params.listed * share / draws))

    def draw(shakes: Floats) -> tuple[Ints, Floats]:
        shaken = replace(costs, linear=costs.linear + np.append(shakes, 0))
        found = enumerator.run(shaken, dual + margin, params.width_per_listed * most, most // 2)
        best = np.argsort(found.costs, kind="stable")[:most]
        return found.days[best], found.costs[best]

    cheapest, their_costs = draw(np.zeros(layout.empty))
    shake = params.shake * float(their_costs.max(initial=dual) - dual)
    return [cheapest, *(draw(monitor.rng.normal(0, shake, layout.empty))[0] for _ in range(draws - 1))]
