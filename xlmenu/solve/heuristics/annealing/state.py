"""The menu that is being annealed, and where it leaves each row.

A *candidate* is an item that the annealing may serve. The slots of an alternative that is not taken keep one too, ready
for when it is.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from xlmenu.solve.heuristics.annealing.counts import Counts
from xlmenu.solve.heuristics.annealing.rows import RowList, Rows
from xlmenu.solve.heuristics.annealing.totals import Totals
from xlmenu.solve.monitor import Monitor
from xlmenu.solve.problem.arrays import Flags, Floats, Ints
from xlmenu.solve.problem.constraints import Constraint, without_dominated
from xlmenu.solve.problem.instance import Instance
from xlmenu.solve.problem.layout import DayLayout
from xlmenu.solve.problem.measures import Measure

UNSERVABLE = 1e4
"""The cost of a candidate where it is banned. Single precision still tells ordinary costs apart beside it."""
_FEW_GROUPS = 4


class State:
    def __init__(self, monitor: Monitor, items: Ints, example: Ints) -> None:
        """`items` is `(candidates,)`, sorted by role. The `example` menu shows which dishes are to give variety."""
        instance, layout = monitor.instance, monitor.instance.layout
        self.layout, self.items = layout, items
        constraints = list(_constraints(monitor, example))
        many_groups = [each for each in constraints if each.measure.groups > _FEW_GROUPS and each.trigger is None]
        made = RowList()
        self.totals = Totals(instance, [each for each in constraints if each not in many_groups], items, made)
        self.counts = Counts(instance, many_groups, items, made)
        self.rows = Rows(made)

        cost = instance.cost + (instance.change_penalty - monitor.params.annealing.change_cost) * instance.kept
        self.cost: Floats = np.where(instance.allowed, cost, UNSERVABLE)[..., items].astype(np.float32)
        """`(days, meals, candidates)`"""
        self.same_position, self.same_alternative = _kinship(layout)
        """`(slots, slots)`"""
        self.served: Flags = np.array([each.served for each in instance.day_types])[:, layout.slot_meal]
        """`(days, slots)`, as are the next three."""
        self.taken: Floats = (self.served & _first_alternatives(layout)).astype(np.float32)
        self.candidate: Ints = np.zeros(self.served.shape, np.intp)
        self.price: Floats = np.zeros(self.served.shape, np.float32)
        """The cost of its candidate and its charge for the counts, when they were last weighed."""
        self.adds: Floats = np.zeros_like(self.totals.weight)
        """`(days, slots, tallies)`"""
        self.peaks: Floats = np.zeros((*self.served.shape, self.totals.in_peak.shape[1]), np.float32)
        """`(days, slots, peaks)`"""

        self._counted = -self.rows.limit
        """`(rows,)`: how far each is over its limit, but for the totals."""
        dates, slots = np.indices(self.served.shape).reshape(2, -1)
        first, end = (np.searchsorted(layout.item_role[items], layout.slot_role, side) for side in ("left", "right"))
        self.hold(dates, slots, monitor.rng.integers(first[slots], end[slots]))
        taken = self.taken.ravel() > 0
        self._count(dates[taken], slots[taken], times=1)
        self._add_up()

    def menu(self) -> Ints:
        return np.where(self.taken > 0, self.items[self.candidate], self.layout.empty)

    def objective(self) -> float:
        """Its cost and penalties, up to a constant."""
        dates, slots = np.nonzero(self.taken)
        costs = self.cost[dates, self.layout.slot_meal[slots], self.candidate[dates, slots]]
        return float(costs.sum(dtype=float)) + self.rows.penalties

    def hold(self, dates: Ints, slots: Ints, candidates: Ints) -> None:
        """Put the candidates into slots that the rows do not count at present."""
        totals = self.totals
        self.candidate[dates, slots] = candidates
        self.adds[dates, slots] = totals.amount[dates, candidates] * totals.weight[dates, slots]
        if self.peaks.size:
            self.peaks[dates, slots] = totals.peak_amount[candidates] * totals.in_peak[slots]

    def serve(self, dates: Ints, slots: Ints, candidates: Ints, left_out: Flags) -> None:
        """Serve each in its slot, with that slot's alternative, or else nothing there. No date may come twice."""
        taken, in_position = self.taken[dates], self.same_position[slots]
        in_alternative = self.same_alternative[slots] & ~left_out[:, None]
        which, leaving = np.nonzero(taken * in_position)
        self._count(dates[which], leaving, times=-1)
        self.hold(dates, slots, candidates)
        self.taken[dates] = np.where(in_position, in_alternative, taken)
        which, coming = np.nonzero(in_alternative)
        self._count(dates[which], coming, times=1)
        self._add_up()

    def _count(self, dates: Ints, slots: Ints, times: int) -> None:
        rows, amounts = self.counts.entries(dates, slots, self.candidate[dates, slots])
        np.add.at(self._counted, rows.ravel(), times * amounts.ravel())

    def _add_up(self) -> None:
        by_tally = self.taken[:, None] @ self.adds
        if self.peaks.size:
            by_tally += (self.peaks * self.taken[..., None]).max(axis=1, keepdims=True) @ self.totals.peak_weight
        by_row = np.bincount(self.totals.row.ravel(), by_tally.ravel(), len(self._counted))
        self.rows.over = (self._counted + by_row).astype(np.float32)


def _constraints(monitor: Monitor, example: Ints) -> Iterator[Constraint]:
    instance = monitor.instance
    for constraint in without_dominated(instance.constraints):
        if len(pruned := constraint.pruned()):
            if instance.follows and pruned.penalty == instance.change_penalty:
                pruned = replace(pruned, penalty=monitor.params.annealing.change_cost)
            yield pruned.as_plain(pruned.totals(example), monitor.rng)
    if instance.layout.rivals.any():
        yield _once_a_meal(instance)


def _once_a_meal(instance: Instance) -> Constraint:
    """No dish twice, at each meal where that could happen."""
    layout = instance.layout
    dishes = len(layout.names)
    count = Measure(layout, 1.0 * (layout.item_dish < dishes), layout.item_dish[:, None], dishes, is_count=True)
    sittings = np.eye(instance.days * layout.meals).reshape(instance.days, layout.meals, instance.days, layout.meals)
    cover = np.concatenate(sittings[:, np.unique(layout.slot_meal[layout.rivals.any(axis=1)])])
    return Constraint("once", count, cover, np.ones((len(cover), dishes)))


def _kinship(layout: DayLayout) -> tuple[Flags, Flags]:
    same_position, same_alternative = np.zeros((2, layout.slots, layout.slots), bool)
    for position in layout.positions:
        same_position[np.ix_(position.slots, position.slots)] = True
        for slots in filter(None, position.alternatives):
            same_alternative[np.ix_(slots, slots)] = True
    return same_position, same_alternative


def _first_alternatives(layout: DayLayout) -> Flags:
    """`(slots,)`"""
    return np.isin(np.arange(layout.slots), [slot for each in layout.positions for slot in each.alternatives[0]])
