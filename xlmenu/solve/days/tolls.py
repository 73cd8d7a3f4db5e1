"""What haggling charges for the limits that span days: a toll on each, and more for crowding it."""

from dataclasses import dataclass

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.task import Task

_MARGIN = 0.3
"""A total settles close to its limit, on either side. So nutrient averages aim this far inside theirs."""


@dataclass(frozen=True)
class _Entries:
    """What each dish at each meal of one day adds to each row. A cell is a meal and a dish in one number."""

    row: Ints
    cell: Ints
    amount: Floats


class Tolls:
    """Each side, Min or Max, of each window and group is a row, scaled so that a dish moves it by about 1."""

    def __init__(self, task: Task) -> None:
        self.cells = task.price[0].size
        parts: list[list[tuple[Ints, Ints, Floats]]] = [[] for _ in range(task.days)]
        columns: list[tuple[Floats, ...]] = []
        rows = 0
        for span in task.spans:
            tally = span.tally
            dishes, slots = np.nonzero((tally.groups_of < tally.size) & (tally.amount > 0)[:, None])
            groups = tally.groups_of[dishes, slots]
            for sign, limit, binds in ((1, span.high, np.isfinite(span.high)), (-1, span.low, span.low > 0)):
                step, size = sign / tally.spread(task.allowed), int(binds.sum())
                row_of = np.where(binds, rows + binds.cumsum().reshape(binds.shape) - 1, -1)
                rows += size
                # Overlapping windows charge for one clash many times over.
                weight = span.cover.any(2).sum(0).max() ** -0.5
                margin = 0.0 if tally.counts_dishes else _MARGIN
                fields = (np.inf if tally.penalty is None else tally.penalty, weight, sign, tally.size == 1, margin)
                columns.append((margin - limit[binds] * step, *(np.full(size, field, float) for field in fields)))
                for day, found in enumerate(parts):
                    window, meal = np.nonzero(span.cover[:, day])
                    row = row_of[window[:, None], groups]
                    keep = (row >= 0) & task.allowed[day, meal[:, None], dishes]
                    cell = meal[:, None] * len(tally.amount) + dishes
                    amount = span.cover[window, day, meal, None] * tally.amount[dishes] * step
                    found.append((row[keep], cell[keep], amount[keep]))
        self.over, self.most, self.weight, self.sign, single, self._margin = map(
            np.concatenate, zip(*columns, strict=True)
        )
        """`over` is how far the days served so far are past each row's limit."""
        self.toll: Floats = np.zeros(rows)
        self.rate = self.weight
        self._next = np.zeros(rows)
        self._each: list[_Entries] = []
        self._totals: list[tuple[Ints, Floats]] = []
        """By day: the rows of tallies with one group, and by cell what it adds to them."""
        for found in parts:
            row, cell, amount = map(np.concatenate, zip(*found, strict=True))
            total = single[row] > 0
            self._each.append(_Entries(row[~total], cell[~total], amount[~total]))
            total_rows, column = np.unique(row[total], return_inverse=True)
            adds = np.zeros((self.cells, len(total_rows)))
            adds[cell[total], column] = amount[total]
            self._totals.append((total_rows, adds))

    @property
    def broken(self) -> int:
        return int(((self.over > self._margin + 1e-7) & np.isinf(self.most)).sum())

    def _charge(self, rows: Ints | slice, over: Floats) -> Floats:
        pressure = self.toll[rows] + self.rate[rows] * over
        slope = np.minimum(np.maximum(pressure, 0), self.most[rows])
        charge: Floats = slope * (pressure - slope / 2) / self.rate[rows]
        return charge

    def _update(self, rows: Ints | slice) -> None:
        """Keep what one more dish would be charged."""
        over, sign = self.over[rows], self.sign[rows]
        self._next[rows] = (self._charge(rows, over + sign) - self._charge(rows, over)) * sign

    def adjust(self, rate: float, pace: float) -> None:
        """Set the charge for crowding, and move the tolls by `pace` of it."""
        self.rate = rate * self.weight
        self.toll = np.clip(self.toll + pace * self.rate * self.over, 0, self.most)
        self._update(slice(None))

    def serve(self, day: int, cells: Ints, times: int) -> None:
        """Add a day's dishes to the rows, or with -1 take them off."""
        each, (total_rows, adds) = self._each[day], self._totals[day]
        served = np.zeros(self.cells, bool)
        served[cells] = True
        own = served.take(each.cell).nonzero()[0]
        rows = each.row[own]
        np.add.at(self.over, rows, times * each.amount[own])
        self.over[total_rows] += times * adds[cells].sum(0)
        self._update(rows)

    def quote(self, day: int, offers: Ints) -> tuple[Floats, Floats]:
        """For a day that is taken off: the charge for each of these days (as cells), and roughly for each cell."""
        each, (total_rows, adds) = self._each[day], self._totals[day]
        by_cell: Floats = np.bincount(each.cell, self._next.take(each.row) * each.amount, self.cells) * 1.0
        charges = by_cell.take(offers.T).sum(0)
        if len(total_rows):
            over = self.over[total_rows] + adds.take(offers.T, axis=0).sum(0)
            charges += self._charge(total_rows, over).sum(1)
        return charges, by_cell

    def rough_prices(self, day: int, cells: Ints) -> Floats:
        """By cell: what it would be charged on a day that now serves `cells`."""
        total_rows, adds = self._totals[day]
        slope = np.clip(self.toll[total_rows] + self.rate[total_rows] * self.over[total_rows], 0, self.most[total_rows])
        self.serve(day, cells, -1)
        by_cell: Floats = self.quote(day, cells[None])[1] + adds @ slope
        self.serve(day, cells, 1)
        return by_cell
