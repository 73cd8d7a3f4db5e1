"""Constraints on one group or a few, such as a nutrient's, where every dish may add to every row.

Each date has a *tally* for each row that it has a part in: first those within the day, and then the linking ones. What
a day adds to a tally is a sum over its slots, plus weighed *peaks*. A peak is the largest amount among some slots: the
richest option of a choice, or 1 if any dish of a kind is served. Its amounts are never negative.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from xlmenu.solve.heuristics.annealing.rows import IDLE_ROW, RowKind, RowList
from xlmenu.solve.problem.arrays import Flags, Floats, Ints
from xlmenu.solve.problem.constraints import Constraint
from xlmenu.solve.problem.instance import Instance
from xlmenu.solve.problem.measures import Measure, PresenceMeasure, TrayMeasure

_MOST_LABELS = 12
"""A count of different things with more labels than this is taken to count dishes."""


class _Peak(NamedTuple):
    part: int
    sign: int
    number: int


class _Tally(NamedTuple):
    row: int
    weight: Floats
    """`(slots,)`"""
    amount: Floats
    """`(candidates,)`"""
    peaks: list[tuple[int, float]]
    """The number of each, and its weight."""


class Totals:
    def __init__(self, instance: Instance, constraints: Sequence[Constraint], items: Ints, rows: RowList) -> None:
        """`items` is `(candidates,)`."""
        self._instance, self._items, self._rows = instance, items, rows
        self._peaks: dict[tuple[bytes, bytes], tuple[int, Floats, Flags]] = {}
        self._own: list[list[_Tally]] = [[] for _ in range(instance.days)]
        self._linking: list[list[_Tally]] = [[] for _ in range(instance.days)]
        for constraint in constraints:
            self._add(constraint)

        self.within_day = max(map(len, self._own))
        """The number of tallies that come before the linking ones."""
        days, slots, peaks = instance.days, instance.layout.slots, len(self._peaks)
        tallies = self.within_day + max(map(len, self._linking))
        self.row: Ints = np.full((days, tallies), IDLE_ROW)
        self.weight: Floats = np.zeros((days, slots, tallies), np.float32)
        self.amount: Floats = np.zeros((days, len(items), tallies), np.float32)
        """A candidate in a slot adds its amount times the slot's weight."""
        self.peak_weight: Floats = np.zeros((days, peaks, tallies), np.float32)
        for date in range(days):
            for place, tally in (*enumerate(self._own[date]), *enumerate(self._linking[date], self.within_day)):
                self._fill(date, place, tally)
        self.peak_amount: Floats = np.zeros((len(items), peaks), np.float32)
        self.in_peak: Floats = np.zeros((slots, peaks), np.float32)
        for number, amount, among in self._peaks.values():
            self.peak_amount[:, number], self.in_peak[:, number] = amount, among

    def _fill(self, date: int, place: int, tally: _Tally) -> None:
        self.row[date, place] = tally.row
        self.weight[date, :, place] = tally.weight
        self.amount[date, :, place] = tally.amount
        for number, weight in tally.peaks:
            self.peak_weight[date, number, place] += weight

    def _add(self, constraint: Constraint) -> None:
        measure, slot_meal = constraint.measure, self._instance.layout.slot_meal
        scale = measure.spread(self._instance.allowed)
        holds = constraint.cover.any(axis=2)
        within_day = holds.sum(axis=1).max() == 1
        linking_kind = RowKind.COUNT if measure.is_count else RowKind.LINKING_TOTAL
        # Under a When the limit rises out of reach, and a dish that sets it off takes that room away.
        room = np.maximum(constraint.reach[1] - constraint.limit, 0) * (constraint.trigger is not None)
        kind = RowKind.DAY_TOTAL if within_day else linking_kind
        numbers = self._rows.add(constraint, constraint.limit + room, scale, kind)

        for group in np.flatnonzero((numbers != IDLE_ROW).any(axis=0)).tolist():
            amount, peaks = self._split(measure, group)
            amount = amount[self._items] / scale
            for window, date in np.argwhere(holds & (numbers[:, group, None] != IDLE_ROW)):
                weight = constraint.meal_cover[window, date, slot_meal]
                cover = constraint.cover[window, date] / scale
                weighed = [(peak.number, peak.sign * cover[peak.part]) for peak in peaks]
                if constraint.trigger is not None:
                    weighed.append((self._peak(1.0 * constraint.trigger, weight > 0), room[window, group] / scale))
                tallies = self._own if within_day else self._linking
                tallies[date].append(_Tally(numbers[window, group], weight, amount, weighed))

    def _split(self, measure: Measure, group: int) -> tuple[Floats, list[_Peak]]:
        """A group's measure as amounts `(items,)` that are summed, and peaks."""
        layout = measure.layout
        amount = measure.amount * (measure.groups_of == group).sum(axis=1)
        if isinstance(measure, TrayMeasure):
            # The smallest amount is the largest with the signs turned. The least on offer is spread over the options.
            sign = 1 if measure.largest else -1
            least = (sign * amount[self._items]).min()
            among = (np.isin(np.arange(layout.slots), slots) for slots in layout.choices)
            numbers = [self._peak(sign * amount - least, slots) for slots in among]
            peaks = [
                _Peak(layout.slot_meal[slots[0]], sign, n) for slots, n in zip(layout.choices, numbers, strict=True)
            ]
            return np.where(layout.item_options > 1, sign * least / layout.item_options, amount), peaks
        if isinstance(measure, PresenceMeasure) and (measure.groups > 1 or measure.labels.groups <= _MOST_LABELS):
            return np.zeros(layout.items), list(self._presences(measure, group))
        return amount, []

    def _presences(self, measure: PresenceMeasure, group: int) -> Iterator[_Peak]:
        layout = measure.layout
        for label in [group] if measure.groups > 1 else range(measure.labels.groups):
            carries = 1.0 * (measure.labels.groups_of == label).any(axis=1)
            for part, meals in enumerate(measure.parts):
                yield _Peak(part, measure.sign, self._peak(carries, meals[layout.slot_meal]))

    def _peak(self, amount: Floats, among: Flags) -> int:
        """Its number, from amounts `(items,)` and slots `(slots,)`."""
        new = len(self._peaks), amount[self._items], among
        return self._peaks.setdefault((amount.tobytes(), among.tobytes()), new)[0]
