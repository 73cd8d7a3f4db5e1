"""The master LP: how many days of each class take each known day.

It lives in HiGHS itself, since PuLP cannot re-solve from a basis as columns come and go.
"""

from dataclasses import dataclass

import highspy
import numpy as np

from xlmenu.solve.arrays import Flags, Floats, Ints
from xlmenu.solve.days.pool import Pool
from xlmenu.solve.frame import Frame
from xlmenu.solve.highs import has_solution, live_lp, run_mip
from xlmenu.solve.lane import Lane, Stopped
from xlmenu.solve.limits import SLACK

_PRIMAL, _DUAL = 4, 1
_STAND_IN, _MISS = -1, -2


@dataclass(frozen=True)
class Solution:
    value: float
    shares: Floats
    """By column."""
    day_value: Floats
    """By class: a day that is cheaper than this at the limits' prices would improve the solution."""
    duals: Floats
    """By limit: the frame's spans, each by window and group, laid end to end."""
    stand_ins: float
    """How much is covered by costly placeholders, for want of real days."""


class Master:
    def __init__(self, frame: Frame, pool: Pool, lane: Lane) -> None:
        self.frame, self.pool, self.lane, self.seats = frame, pool, lane, frame.task.seats
        self._starts = np.cumsum([0, *(span.low.size for span in frame.spans)])
        self.low: Floats = np.concatenate([[], *(span.low.ravel() for span in frame.spans)])
        self.high: Floats = np.concatenate([[], *(span.high.ravel() for span in frame.spans)])
        prices = (np.full(span.low.size, np.inf if span.hard else span.tally.penalty) for span in frame.spans)
        self.wish_price = np.concatenate([[], *prices])
        self._row_of = np.full(len(self.low), -1)
        self._limit_of = np.empty(0, np.intp)
        self.owner: Ints = np.empty(0, np.intp)
        """By column: its class. Negative for the columns that are not days."""
        self.day: Ints = np.empty(0, np.intp)
        """By column: its number in the pool."""
        self.fixed: Ints = np.empty(0, np.intp)
        self.used: Floats = np.zeros(len(self.low))
        """By limit: what the fixed days take."""
        self._reduced: Floats = np.empty(0)
        self._method = _DUAL

        self.highs = live_lp()
        counts = frame.counts.astype(float)
        self.highs.addRows(len(counts), counts, counts, 0, [], [], [])
        dearest = np.maximum(frame.price * frame.allowed, 0).max(2)[:, self.seats.meal].sum(1).max()
        wishes = {limit.tally.penalty or 0.0 for kind in frame.kinds for limit in (*kind.limits, *frame.spans)}
        self.stand_in_price = 2 * dearest + 1 + len(self.seats) * (frame.task.change_price + sum(wishes))
        self._add_single(np.arange(len(counts)), 1.0, np.full(len(counts), self.stand_in_price), _STAND_IN)
        self._open_rows(np.flatnonzero(self.low > 0))

    @property
    def rows(self) -> int:
        return int(self.highs.getNumRow())

    @property
    def open_days(self) -> Ints:
        """By class: how many days are not fixed yet."""
        real = self.owner >= 0
        fixed: Ints = np.bincount(self.owner[real].repeat(self.fixed[real]), minlength=len(self.frame.classes))
        return self.frame.counts - fixed

    def _append(self, costs: Floats, starts: Ints, rows: Ints, values: Floats, owner: Ints, day: Ints) -> None:
        size = len(costs)
        self.highs.addCols(size, costs, np.zeros(size), np.full(size, np.inf), len(rows), starts, rows, values)
        self.owner, self.day = np.append(self.owner, owner), np.append(self.day, day)
        self.fixed = np.append(self.fixed, np.zeros(size, np.intp))
        self._reduced = np.append(self._reduced, np.zeros(size))

    def _add_single(self, rows: Ints, value: float, costs: Floats, role: int) -> None:
        if size := len(rows):
            self._append(costs, np.arange(size), rows, np.full(size, value), np.full(size, role), np.zeros(size, int))

    def _open_rows(self, limits: Ints) -> None:
        """A limit gets its row only once a day touches it: most dishes never turn up."""
        if not len(limits := limits[self._row_of[limits] < 0]):
            return
        rows = self._row_of[limits] = self.rows + np.arange(len(limits))
        self._limit_of = np.append(self._limit_of, limits)
        low, high, price = self.low[limits], self.high[limits], self.wish_price[limits]
        self.highs.addRows(len(limits), np.where(low > 0, low, -np.inf), high, 0, [], [], [])
        wish = np.isfinite(price)
        self._add_single(rows[wish & (low > 0)], 1.0, price[wish & (low > 0)], _MISS)
        self._add_single(rows[wish & np.isfinite(high)], -1.0, price[wish & np.isfinite(high)], _MISS)
        needy = rows[~wish & (low > 0)]
        self._add_single(needy, 1.0, np.full(len(needy), self.stand_in_price), _STAND_IN)

    def entries(self, owner: Ints, days: Ints) -> tuple[Ints, Ints, Floats]:
        """What each day adds to each limit, as (day, limit, amount), in that order."""
        keys, amounts = [np.empty(0, np.intp)], [np.empty(0)]
        for start, span in zip(self._starts, self.frame.spans, strict=False):
            tally = span.tally
            added = span.cover[:, owner[:, None], self.seats.meal] * tally.amount[days]
            window, day, seat = np.nonzero(added)
            groups = tally.groups_of[days[day, seat]]
            entry, column = np.nonzero(groups < tally.size)
            keys.append(day[entry] * len(self.low) + start + window[entry] * tally.size + groups[entry, column])
            amounts.append(added[window, day, seat][entry])
        unique, inverse = np.unique(np.concatenate(keys), return_inverse=True)
        day, limit = np.divmod(unique, max(1, len(self.low)))
        binds = (self.low[limit] > 0) | np.isfinite(self.high[limit])
        return day[binds], limit[binds], np.bincount(inverse, np.concatenate(amounts), len(unique))[binds] * 1.0

    def add(self, owner: Ints, numbers: Ints, penalties: Floats) -> None:
        """Add days of the pool as columns of these classes."""
        days, size = self.pool.days[numbers], len(numbers)
        column, limit, amount = self.entries(owner, days)
        self._open_rows(np.unique(limit))
        column = np.append(np.arange(size), column)
        order = np.argsort(column, kind="stable")
        rows, values = np.append(owner, self._row_of[limit])[order], np.append(np.ones(size), amount)[order]
        costs = self.frame.price[owner[:, None], self.seats.meal, days].sum(1) + penalties
        self._append(costs, np.searchsorted(column[order], np.arange(size)), rows, values, owner, numbers)
        self._method = _PRIMAL

    def solve(self) -> Solution:
        highs = self.highs
        highs.setOptionValue("simplex_strategy", self._method)
        highs.run()
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            highs.clearSolver()
            highs.run()
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise Stopped
        size = highs.getNumNz() + 10 * highs.getNumRow()
        self.lane.spend(1e-3 + size * 1e-7 + highs.getInfo().simplex_iteration_count * (1e-5 + size * 2.5e-9))
        solution = highs.getSolution()
        shares, by_row = np.array(solution.col_value), np.array(solution.row_dual)
        self._reduced = np.array(solution.col_dual)
        duals = np.zeros(len(self.low))
        classes = len(self.frame.classes)
        duals[self._limit_of] = by_row[classes:]
        value = highs.getObjectiveValue() + self.frame.offset
        return Solution(value, shares, by_row[:classes], duals, float(shares[self.owner == _STAND_IN].sum()))

    def _by_span(self, by_limit: Floats) -> list[Floats]:
        parts = np.split(by_limit, self._starts[1:])
        return [part.reshape(span.low.shape) for part, span in zip(parts, self.frame.spans, strict=False)]

    def prices(self, duals: Floats) -> Floats:
        """By class, meal and dish: its price, plus the price of what it takes from the limits."""
        price = self.frame.price.copy()
        for span, dual in zip(self.frame.spans, self._by_span(duals), strict=True):
            if len(windows := np.flatnonzero(dual.any(1))):
                by_group = np.einsum("wcm,wg->cmg", span.cover[windows], dual[windows])
                price -= span.tally.per_dish(by_group).sum(-1) * span.tally.amount
        return price

    def allowed(self) -> Flags:
        """By class, meal and dish: whether the fixed days leave room for it."""
        allowed = self.frame.allowed.copy()
        if self.fixed.any():
            for span, used in zip(self.frame.spans, self._by_span(self.used), strict=True):
                allowed &= ~span.less(used).bans()
        return allowed

    def valid_duals(self, duals: Floats) -> Floats:
        """The nearest duals of the right signs, and no dearer than breaking a wish."""
        most = self.wish_price
        return np.clip(duals, np.where(np.isfinite(self.high), -most, 0), np.where(self.low > 0, most, 0))

    def bound(self, duals: Floats, cheapest: Floats) -> float:
        """The Lagrangian bound, given valid duals and by class a true bound on its cheapest day at their prices."""
        limits = np.where(duals < 0, self.high, self.low)
        return float(self.frame.offset + (duals * limits).sum() + (self.frame.counts * cheapest).sum())

    def fix(self, column: int) -> bool:
        """Serve this column's day once more, if there is room for it."""
        owner = self.owner[column : column + 1]
        _, limit, amount = self.entries(owner, self.pool.days[self.day[column : column + 1]])
        too_much = (self.used[limit] + amount > self.high[limit] + SLACK / 100) & np.isinf(self.wish_price[limit])
        if too_much.any() or not self.open_days[owner[0]]:
            return False
        self.used[limit] += amount
        self.fixed[column] += 1
        self.highs.changeColBounds(column, float(self.fixed[column]), np.inf)
        self._method = _DUAL
        return True

    def unfix(self, owner: int, day: int) -> None:
        """Undo one `fix` of this day of the pool."""
        column = int(np.flatnonzero((self.owner == owner) & (self.day == day) & (self.fixed > 0))[0])
        _, limit, amount = self.entries(np.array([owner]), self.pool.days[[day]])
        self.used[limit] -= amount
        self.fixed[column] -= 1
        self.highs.changeColBounds(column, float(self.fixed[column]), np.inf)
        self._method = _PRIMAL

    def release(self) -> None:
        """Undo every `fix`."""
        columns = np.flatnonzero(self.fixed)
        self.highs.changeColsBounds(len(columns), columns, np.zeros(len(columns)), np.full(len(columns), np.inf))
        self.fixed[:], self.used[:], self._method = 0, 0, _PRIMAL

    def trim(self, keep: int) -> None:
        """Drop the days that are furthest from being used. The pool still has them."""
        idle = np.flatnonzero((self.owner >= 0) & (self.fixed == 0) & (self._reduced > 1e-6))
        if len(idle) > 1.5 * keep:
            columns = np.sort(idle[np.argsort(self._reduced[idle], kind="stable")[keep:]])
            self.highs.deleteCols(len(columns), columns)
            self.owner, self.day = np.delete(self.owner, columns), np.delete(self.day, columns)
            self.fixed, self._reduced = np.delete(self.fixed, columns), np.delete(self._reduced, columns)

    def stiffen(self) -> None:
        """Make placeholders dearer, in case they are only in use for being cheap."""
        self.stand_in_price *= 10
        columns = np.flatnonzero(self.owner == _STAND_IN)
        self.highs.changeColsCost(len(columns), columns, np.full(len(columns), self.stand_in_price))

    def reserve(self, days: float) -> None:
        """Plan for so many days more than there are, to leave room for what whole days waste."""
        counts, waiting = self.frame.counts, self.open_days
        wanted = counts + days * waiting / max(1, waiting.sum())
        self.highs.changeRowsBounds(len(counts), np.arange(len(counts)), wanted, wanted)
        self._method = _DUAL

    def whole_days(self, cutoff: float) -> Ints | None:
        """By column: the best whole numbers that a short integer search finds, at a value below `cutoff`."""
        highs, stand_ins = live_lp(), np.flatnonzero(self.owner == _STAND_IN)
        highs.passModel(self.highs.getLp())
        highs.changeColsBounds(len(stand_ins), stand_ins, np.zeros(len(stand_ins)), np.zeros(len(stand_ins)))
        options = {"presolve": "choose", "mip_max_nodes": 100, "mip_rel_gap": 1e-5}
        for option, value in (options | {"objective_bound": cutoff - self.frame.offset}).items():
            highs.setOptionValue(option, value)
        days = np.flatnonzero(self.owner >= 0)
        highs.changeColsIntegrality(len(days), days, np.ones(len(days), np.uint8))
        run_mip(highs, self.lane)
        if not has_solution(highs):
            return None
        return np.where(self.owner >= 0, np.rint(highs.getSolution().col_value), 0).astype(np.intp)
