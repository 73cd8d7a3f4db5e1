"""Choosing the floors that rule out the most parts, by trying them on a sample."""

import numpy as np

from xlmenu.solve.arrays import Floats
from xlmenu.solve.highs import live_lp
from xlmenu.solve.lane import Lane
from xlmenu.solve.sieve.steps import SAMPLE, Steps, passed

_GROWN = 2000
_WORTH_AN_LP = 600
"""So many parts take about as long as finding one floor."""
_MOST_LPS = 100
_FEW_PARTS, _MOST_FLOORS = 50, 100
_WALL = 1e3


class Fractions:
    """The open seats filled with fractions of dishes. The LP lives in HiGHS, to be solved again from its basis."""

    def __init__(self, steps: Steps, lane: Lane, charge: float) -> None:
        """Passing a limit by 1 costs at most `charge`, so there is always a solution."""
        self._lane, self._dearest = lane, np.minimum(steps.terms.dearest, charge)
        rows = len(self._dearest) + len(steps)
        self._rows = np.arange(rows, dtype=np.int32)
        seats = np.repeat(np.eye(len(steps)), [len(dishes) for dishes in steps.dishes], axis=1)
        breaches = np.vstack([self._dearest, -np.eye(rows, len(self._dearest))])
        table = np.hstack([np.vstack([np.hstack(steps.adds), seats]), breaches])
        costs, columns = table[0], table[1:].T
        column, row = np.nonzero(columns)
        size, starts = len(costs), np.searchsorted(column, np.arange(len(costs)))
        self._highs = highs = live_lp()
        highs.addRows(rows, np.zeros(rows), np.zeros(rows), 0, [], [], [])
        highs.addCols(size, costs, np.zeros(size), np.full(size, np.inf), len(row), starts, row, columns[column, row])
        lane.spend(5e-4)

    def floor(self, felt: Floats, step: int) -> Floats:
        """The floor that is highest for one part, from this step on."""
        limits = len(self._dearest)
        open_ = self._rows[limits:] >= limits + step
        low, high = np.append(np.full(limits, -np.inf), open_), np.append(-felt[1:], open_)
        self._highs.changeRowsBounds(len(self._rows), self._rows, low, high)
        self._highs.run()
        self._lane.spend(3e-4)
        solution = self._highs.getSolution()
        charges = -np.array(solution.row_dual[:limits]) if solution.dual_valid else np.zeros(limits)
        return np.append(1, charges.clip(0, self._dearest))[None].astype(np.float32)


def walls(steps: Steps, room: float) -> Floats:
    """For the last seat: the price alone, and the price with a charge on one row that is steep beside the `room`."""
    floors = np.diag(np.append(1, np.minimum(steps.terms.dearest, _WALL * max(1, room)))).astype(np.float32)
    floors[:, 0] = 1
    return floors


class Sample:
    """Some of the parts that one step would make, each with its highest floor so far."""

    def __init__(
        self, steps: Steps, step: int, totals: Floats, floors: Floats, ceiling: float, rng: np.random.Generator
    ) -> None:
        self._steps, self._next, self._ceiling, self._parts = steps, step + 1, ceiling, totals.shape[1]
        some = totals[:, rng.choice(self._parts, min(self._parts, SAMPLE), replace=False)]
        masks = np.bitwise_and.accumulate(next(steps.passing(floors, some, step, ceiling)))
        part, choice = passed(masks[-1:])
        kept = rng.permutation(len(part))[:_GROWN]
        self._times = self._parts / some.shape[1] * len(part) / max(1, len(kept))
        """How many parts each one here stands for."""
        self._felt = steps.felt(some[:, part[kept]] + steps.adds[step][:, choice[kept]], self._next)
        self._floors, self._heights = floors, steps.heights(floors, self._felt, self._next)
        self._height = self._heights.max(0)
        self._useful = np.append(True, (masks[1:] != masks[:-1]).any((1, 2))) | (self._parts < _FEW_PARTS)

    def lid(self, width: int) -> float:
        """The ceiling, lowered until about `width` parts stay under it."""
        if len(self._height) * self._times <= width:
            return self._ceiling
        rank = int(width / self._times)
        return min(self._ceiling, float(np.partition(self._height, rank)[rank]))

    def better_floors(self, fractions: Fractions, width: int) -> Floats:
        """New floors for as long as they pay, then the old ones that still rule something out."""
        new, untried, gain = [], np.ones(len(self._height), bool), 2.0 * _WORTH_AN_LP
        for _ in range(_MOST_LPS):
            under = self._height < (lid := self.lid(width))
            if min(gain, (under & untried).sum() * self._times) <= _WORTH_AN_LP:
                break
            untried[part := (under & untried).argmax()] = False
            floor = fractions.floor(self._felt[:, part], self._next)
            height = self._steps.heights(floor, self._felt, self._next)[0]
            ruled_out = (under & (height >= lid)).sum() * self._times
            gain += 0.25 * (ruled_out - gain)
            if ruled_out > self._parts / 100:
                new.append(floor)
                self._height = np.maximum(self._height, height)
        if self.lid(width) < self._ceiling:
            self._useful[self._heights.argmax(0)[self._height < self.lid(2 * width)]] = True
        return np.vstack([*new[::-1], self._floors[self._useful][:_MOST_FLOORS]])
