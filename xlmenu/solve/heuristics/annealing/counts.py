"""Constraints on many groups, such as "each dish once in 10 days", where a dish touches few of the rows.

One that counts meals or days is taken to count dishes, which is too strict for a Max and too lax for a Min.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xlmenu.solve.heuristics.annealing.rows import IDLE_ROW, RowKind, RowList
from xlmenu.solve.problem.arrays import Floats, Ints
from xlmenu.solve.problem.constraints import Constraint
from xlmenu.solve.problem.instance import Instance


class Layer(NamedTuple):
    """One constraint. A dish that is in several of its groups is in another layer for each."""

    group: Ints
    """`(candidates,)`"""
    rows: Ints
    """`(windows, candidates)`"""
    cover: Floats
    """`(windows, days, slots)`: what a dish there adds to its row."""


class Counts:
    def __init__(self, instance: Instance, constraints: Sequence[Constraint], items: Ints, rows: RowList) -> None:
        """`items` is `(candidates,)`."""
        layout = instance.layout
        self.layers = [layer for each in constraints for layer in _layers(each, items, rows)]

        # For adding a dish quickly: the few windows that hold each slot and concern its role.
        self._rows = np.concatenate([np.full((1, len(items)), IDLE_ROW), *(layer.rows for layer in self.layers)])
        cover = np.concatenate([np.zeros((1, instance.days, layout.slots)), *(layer.cover for layer in self.layers)])
        fits = layout.item_role[items, None] == layout.slot_role
        cover = np.moveaxis(cover * ((self._rows != IDLE_ROW) @ fits)[:, None], 0, 2)
        most = np.count_nonzero(cover, axis=2).max()
        self._windows = np.argsort(cover == 0, axis=2, kind="stable")[..., :most]
        self._adds = np.take_along_axis(cover, self._windows, axis=2)
        """Both `(days, slots, entries)`."""

    def entries(self, dates: Ints, slots: Ints, candidates: Ints) -> tuple[Ints, Floats]:
        """`(dishes, entries)` twice: the rows that each of these dishes adds to, and how much."""
        return self._rows[self._windows[dates, slots], candidates[:, None]], self._adds[dates, slots]


def _layers(constraint: Constraint, items: Ints, rows: RowList) -> list[Layer]:
    measure = constraint.measure
    groups_of = measure.groups_of[items]
    in_play = np.isin(np.arange(measure.groups), groups_of) | (constraint.limit < 0)
    numbers = rows.add(constraint, np.where(in_play, constraint.limit, np.inf), 1.0, RowKind.COUNT)
    numbers = np.column_stack([numbers, np.full(len(numbers), IDLE_ROW)])
    cover = constraint.meal_cover[..., measure.layout.slot_meal] * (1 if measure.monotone else -1)
    return [Layer(group, numbers[:, group], cover) for group in groups_of.T]
