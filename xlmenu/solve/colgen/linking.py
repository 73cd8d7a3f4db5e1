"""A subproblem's linking constraints as one vector of *rows*, and the costs that their duals put on a day."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlmenu.solve.problem.arrays import Flags, Floats, Ints, first_of_each
from xlmenu.solve.problem.constraints import TOLERANCE, Constraint, Variety
from xlmenu.solve.problem.instance import with_bans
from xlmenu.solve.problem.layout import DayLayout
from xlmenu.solve.problem.measures import Measure, PresenceMeasure
from xlmenu.solve.problem.subproblem import Subproblem

_MARK = 1e-3
"""The size of a random mark on each item, which tells apart different days of one cost."""


class Entries(NamedTuple):
    """What some days add to the rows, sparsely, in order of day and row."""

    day: Ints
    row: Ints
    amount: Floats


class Budget(NamedTuple):
    """One window of a Min on variety: its rows may be missed by so much in all."""

    rows: Ints
    allowance: float
    penalty: float


@dataclass(frozen=True, eq=False)
class LagrangianCosts:
    """What a day costs, with the duals of what it takes from the linking rows. Its own wishes are left out."""

    layout: DayLayout
    linear: Floats
    """`(classes, meals, items)`, and `BANNED` where it is not allowed."""
    nonlinear: tuple[tuple[Measure, Floats], ...] = ()
    """The measures that are not linear, each with its duals `(classes, parts, groups)`."""
    meal_marks: tuple[bytes, ...] = ()
    """By meal, if given: enumeration takes two meals for alike only where these are the same."""

    def of(self, classes: Ints | int, days: Ints) -> Floats:
        """`(days,)`: exactly, each for its class, or all for one."""
        owner = np.reshape(classes, (-1, 1))
        cells = days + (owner * self.layout.meals + self.layout.slot_meal) * self.layout.items
        costs: Floats = np.einsum("ds->d", self.linear.take(cells))
        for measure, duals in self.nonlinear:
            terms = measure.terms(days)
            costs += (duals[owner, terms.part, np.minimum(terms.group, measure.groups - 1)] * terms.amount).sum(axis=1)
        return costs

    def distinct(self, index: int, days: Ints, rng: np.random.Generator) -> Ints:
        """These days of one class, cheapest first, without those that only serve the same items at other meals."""
        marks = rng.uniform(0, _MARK, self.layout.items)
        return days[first_of_each((self.of(index, days) + marks[days].sum(axis=1)).round(10))]

    def of_class(self, index: int) -> "LagrangianCosts":
        which = slice(index, index + 1)
        nonlinear = tuple((measure, duals[which]) for measure, duals in self.nonlinear)
        return LagrangianCosts(self.layout, self.linear[which], nonlinear)

    @cached_property
    def estimate(self) -> Floats:
        """`(classes, meals, items)`: costs whose plain sum comes close, to guide a search."""
        return self.linear + sum(_by_item(measure, duals, measure.estimate) for measure, duals in self.nonlinear)

    @cached_property
    def underestimate(self) -> Floats:
        """`(classes, meals, items)`: costs whose plain sum is never too high. Trays are left out."""
        counts = ((measure, duals) for measure, duals in self.nonlinear if isinstance(measure, PresenceMeasure))
        return self.linear + sum(_by_item(measure, duals, measure.underestimate) for measure, duals in counts)


def _by_item(measure: Measure, duals: Floats, amount: Floats) -> Floats:
    """`(classes, meals, items)`, from duals `(classes, parts, groups)` and amounts `(items,)`."""
    by_meal = duals if measure.linear else np.einsum("cpg,pm->cmg", duals, measure.parts)
    charges: Floats = measure.per_item(by_meal).sum(axis=-1) * amount
    return charges


class LinkingRows:
    """There is a row for each constraint, window and group, in that order. Arrays here are `(rows,)`."""

    def __init__(self, subproblem: Subproblem) -> None:
        self.subproblem = subproblem
        self.constraints = constraints = subproblem.linking
        sizes = [constraint.limit.size for constraint in constraints]
        self._starts = np.cumsum([0, *sizes])
        self.limit: Floats = np.concatenate([[], *(constraint.limit.ravel() for constraint in constraints)])
        self.penalty: Floats = np.repeat(np.array([each.penalty for each in constraints], float), sizes)
        self.is_capacity: Flags = np.repeat(np.array([each.is_capacity for each in constraints], bool), sizes)

        self.in_master: Flags = np.isfinite(self.limit)
        self.budgets: list[Budget] = []
        for constraint, rows in zip(constraints, self.split(np.arange(len(self))), strict=True):
            if isinstance(constraint, Variety) and constraint.at_most:
                # Fractions of days would keep such a limit for next to nothing. It binds as days are fixed.
                self.in_master[rows] = False
            elif isinstance(constraint, Variety):
                for own, allowance in zip(rows, constraint.allowance, strict=True):
                    self.budgets.append(Budget(own[self.in_master[own]], allowance, constraint.penalty))

    def __len__(self) -> int:
        return len(self.limit)

    def split(self, by_row: np.ndarray) -> list[np.ndarray]:
        """By constraint: `(windows, groups)`."""
        parts = np.split(by_row, self._starts[1:])
        return [part.reshape(each.limit.shape) for part, each in zip(parts, self.constraints, strict=False)]

    def entries(self, classes: Ints, days: Ints) -> Entries:
        keys, amounts = [np.empty(0, np.intp)], [np.empty(0)]
        for start, constraint in zip(self._starts, self.constraints, strict=False):
            terms = constraint.measure.terms(days)
            added = constraint.cover[:, classes[:, None], terms.part] * terms.amount  # (windows, days, terms)
            window, day, term = np.nonzero(added)
            row = start + window * constraint.measure.groups + terms.group[day, term]
            keys.append(day * len(self) + row)
            amounts.append(added[window, day, term])
        distinct, inverse = np.unique(np.concatenate(keys), return_inverse=True)
        amount = np.bincount(inverse, np.concatenate(amounts), len(distinct)).astype(float)
        day, row = np.divmod(distinct, max(1, len(self)))
        limited = np.isfinite(self.limit[row])
        return Entries(day[limited], row[limited], amount[limited])

    def costs(self, duals: Floats, allowed: Flags) -> LagrangianCosts:
        """`allowed` is `(classes, meals, items)`."""
        linear = self.subproblem.cost.copy()
        nonlinear = []
        for constraint, own in zip(self.constraints, self.split(duals), strict=True):
            if len(windows := np.flatnonzero(own.any(axis=1))):
                by_part = np.einsum("wcp,wg->cpg", constraint.cover[windows], own[windows])
                if constraint.measure.linear:
                    linear += _by_item(constraint.measure, by_part, constraint.measure.amount)
                else:
                    nonlinear.append((constraint.measure, by_part))
        return LagrangianCosts(self.subproblem.instance.layout, with_bans(linear, allowed), tuple(nonlinear))

    def meal_marks(self, index: int) -> tuple[bytes, ...]:
        """By meal: the same for two meals of this class if no row tells them apart."""

        def mark(constraint: Constraint, meal: int) -> bytes:
            measure = constraint.measure
            parts = measure.parts[:, meal] if isinstance(measure, PresenceMeasure) else np.empty(0)
            return constraint.meal_cover[:, index, meal].tobytes() + parts.tobytes()

        meals = range(self.subproblem.instance.layout.meals)
        return tuple(b"".join(mark(constraint, meal) for constraint in self.constraints) for meal in meals)

    def still_allowed(self, used: Floats) -> Flags:
        """`(classes, meals, items)`: whether these totals leave room for it."""
        allowed = self.subproblem.allowed.copy()
        for constraint, own in zip(self.constraints, self.split(used), strict=True) if used.any() else ():
            allowed &= ~constraint.after(own).bans()
        return allowed

    def overfilled(self, used: Floats) -> bool:
        """Whether these totals pass a hard limit that further days cannot bring them back under."""
        if (self.is_capacity & (used > self.limit + TOLERANCE)).any():
            return True
        return any(
            isinstance(constraint, Variety) and constraint.hard and constraint.at_most and constraint.misses(own).any()
            for constraint, own in zip(self.constraints, self.split(used), strict=True)
        )

    def final_penalties(self, used: Floats, classes: Ints, days: Ints) -> Floats:
        """`(days,)`: the penalties left if each were the last to join these totals. Infinity for a hard row."""
        tested = np.flatnonzero(self.in_master & ~self.is_capacity)
        day, row, amount = self.entries(classes, days)
        kept = np.isin(row, tested)
        over = np.tile((used - self.limit)[tested], (len(days), 1))
        over[day[kept], np.searchsorted(tested, row[kept])] += amount[kept]
        over = np.maximum(over, 0)
        for rows, allowance, _ in self.budgets:
            # A budget's rows count together, beyond its allowance. The first of them takes the result.
            columns = np.searchsorted(tested, rows)
            misses = np.maximum(over[:, columns].sum(axis=1, keepdims=True) - allowance, 0)
            over[:, columns] = misses * (columns == columns[0])
        penalties: Floats = (np.where(over > TOLERANCE, self.penalty[tested], 0) * np.maximum(over, TOLERANCE)).sum(1)
        penalties[day[self.is_capacity[row] & (used[row] + amount > self.limit[row] + TOLERANCE)]] = np.inf
        return penalties

    def as_plain(self, totals: Floats, rng: np.random.Generator) -> "LinkingRows":
        """The same rows, with each variety's allowance spent as these totals suggest."""
        pairs = zip(self.constraints, self.split(totals), strict=True)
        plain: list[Constraint] = [constraint.as_plain(own, rng) for constraint, own in pairs]
        return LinkingRows(replace(self.subproblem, linking=plain))

    def feasible_duals(self, duals: Floats) -> Floats:
        """The nearest duals that are not negative, nor above the penalty of a wish."""
        return np.clip(duals, 0, np.where(self.in_master, self.penalty, 0))

    def lagrangian_bound(self, duals: Floats, cheapest: Floats) -> float:
        """At feasible duals, given `(classes,)` a lower bound on the Lagrangian cost of each one's days."""
        return self.subproblem.offset + float(self.subproblem.counts @ cheapest) - self._worth(duals)

    def _worth(self, duals: Floats) -> float:
        """The most that the limits can be worth at these duals."""
        worth = float(duals[self.in_master] @ self.limit[self.in_master])
        for rows, allowance, _ in self.budgets:
            # The allowance goes to the dearest rows first, each up to what it can be missed by.
            dearest_first = rows[np.argsort(-duals[rows])]
            missable = np.maximum(-self.limit[dearest_first], 0)
            granted = (allowance - (missable.cumsum() - missable)).clip(0, missable)
            worth += float(duals[dearest_first] @ granted)
        return worth
