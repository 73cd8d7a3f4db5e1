"""Counts on many groups over several days, such as "each dish once in 10 days". A dish touches few of their rows.

A walk takes their charges as fixed prices. One that counts meals or days is taken to count dishes, which is too strict
for a Max and too lax for a Min.
"""

import numpy as np

from xlmenu.solve.heuristics.annealing.kernel.tables import IDLE_ROW, Fields, RowKind
from xlmenu.solve.heuristics.annealing.terms import Terms
from xlmenu.solve.problem.arrays import Flags, Ints
from xlmenu.solve.problem.constraints import Constraint, Variety

_MOST_PRESENCES = 20
"""A count of meals or days on up to so many groups is followed exactly, by terms."""


def has_many_groups(constraint: Constraint) -> bool:
    measure = constraint.measure
    return not isinstance(constraint, Variety) and measure.groups > (1 if measure.linear else _MOST_PRESENCES)


class Counts:
    """Its lists become the tables of the entries and the windows' rows."""

    def __init__(self, terms: Terms, items: Ints, fits: Flags) -> None:
        """Its rows join those of `terms`. `items` is `(candidates,)`, and `fits` is `(slots, candidates)`."""
        self._terms, self._items, self._fits = terms, items, fits
        self.window_rows: list[Ints] = [np.full(len(items), IDLE_ROW)]
        self.of_place: list[list[Fields]] = [[] for _ in terms.of_place]

    def add(self, constraint: Constraint) -> None:
        measure, rows = constraint.measure, self._terms.rows
        groups_of = measure.groups_of[self._items]
        in_play = np.isin(np.arange(measure.groups), groups_of) | (constraint.limit < 0)
        like = self._terms.row_like(constraint, within_day=False)
        like |= {"kind": RowKind.REPEAT, "sign": 1 if measure.monotone else -1}
        for limit, applies, cover in zip(constraint.limit, in_play, constraint.meal_cover, strict=True):
            groups = np.flatnonzero(applies & np.isfinite(limit))
            row_of = np.full(measure.groups + 1, IDLE_ROW)
            row_of[groups] = len(rows) + np.arange(len(groups))
            rows += [like | {"over": -most} for most in limit[groups].tolist()]
            # A dish that is in several of the groups has another line for each.
            for line in row_of[groups_of.T]:
                times = (cover[:, measure.layout.slot_meal] * (self._fits @ (line != IDLE_ROW))).ravel()
                for place in np.flatnonzero(times).tolist():
                    self.of_place[place].append({"window": len(self.window_rows), "times": times[place]})
                self.window_rows.append(line)
