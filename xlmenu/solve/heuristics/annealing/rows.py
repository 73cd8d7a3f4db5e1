"""Every limit as a row of the augmented Lagrangian. Rows are scaled so that a dish moves them by about 1.

A row that is `over` its limit has the *pressure* `multiplier + rate * over`. That is the slope of its charge, but never
below 0, nor above the penalty of a wish.
"""

from enum import IntEnum

import numpy as np

from xlmenu.solve.problem.arrays import Flags, Floats, Ints
from xlmenu.solve.problem.constraints import Constraint

IDLE_ROW = 0
"""It pads tables of rows, and stands in for a limit that does not apply. It is never reached."""
_OUT_OF_REACH = 1e6
_HARD = 1e9
_ROUNDING = 1e-5


class RowKind(IntEnum):
    DAY_TOTAL = 0
    """Within a day, on one group of dishes or a few."""
    LINKING_TOTAL = 1
    """Of a nutrient, over several days."""
    COUNT = 2
    """Any other."""


class RowList:
    """Numbers the rows as they are made. Its arrays are `(rows,)`."""

    def __init__(self) -> None:
        self.limit: Floats = np.array([_OUT_OF_REACH])
        self.penalty: Floats = np.array([np.inf])
        self.kind: Ints = np.array([RowKind.COUNT])
        self.overlap: Ints = np.array([1])
        """How many windows of its constraint hold one sitting."""
        self.sign: Ints = np.array([1])
        """Whether a dish that it counts raises it or lowers it."""

    def add(self, constraint: Constraint, limit: Floats, scale: float, kind: RowKind) -> Ints:
        """A row for each finite limit of `(windows, groups)`. Returns their numbers, in that shape."""
        applies = np.isfinite(limit)
        numbers = np.where(applies, len(self.limit) - 1 + applies.cumsum().reshape(limit.shape), IDLE_ROW)
        size = int(applies.sum())
        self.limit = np.append(self.limit, limit[applies] / scale)
        self.penalty = np.append(self.penalty, np.full(size, constraint.penalty * scale))
        self.kind = np.append(self.kind, np.full(size, kind))
        self.overlap = np.append(self.overlap, np.full(size, (constraint.cover > 0).sum(axis=0).max()))
        self.sign = np.append(self.sign, np.full(size, 1 if constraint.measure.monotone else -1))
        return numbers


class Rows:
    """Arrays are `(rows,)`, and those that a step reads are in single precision."""

    def __init__(self, made: RowList) -> None:
        self.kind, self.overlap = made.kind, made.overlap
        self.hard: Flags = np.isinf(made.penalty)
        self.limit = made.limit
        self.sign: Floats = made.sign.astype(np.float32)
        self.penalty: Floats = np.minimum(made.penalty, _HARD).astype(np.float32)
        self.over: Floats = -made.limit.astype(np.float32)
        self.multiplier: Floats = np.zeros_like(self.over)
        self.rate: Floats = np.ones_like(self.over)

    @property
    def broken(self) -> Flags:
        return (self.over > _ROUNDING) & self.hard

    @property
    def penalties(self) -> float:
        """Of the wishes that are missed."""
        return float(np.maximum(self.over, 0) @ (self.penalty * ~self.hard))

    def adjust(self, rate: Floats, step: Floats) -> None:
        """Set the rates, and move each multiplier by `step` times the slope of its quadratic term."""
        self.rate = rate.astype(np.float32)
        self.multiplier = np.clip(self.multiplier + step * self.rate * self.over, 0, self.penalty, dtype=np.float32)

    def marginals(self, rows: Ints) -> tuple[Floats, Floats]:
        """For rows that count: the slope over one more dish, and over the last one that they have."""
        rate, penalty = self.rate.take(rows), self.penalty.take(rows)
        pressure = self.multiplier.take(rows) + rate * self.over.take(rows)
        half_a_dish = rate * self.sign.take(rows) / 2
        of_next = np.minimum(np.maximum(pressure + half_a_dish, 0), penalty)
        of_last = np.minimum(np.maximum(pressure - half_a_dish, 0), penalty)
        return of_next, of_last
