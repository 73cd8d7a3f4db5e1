"""Putting whole days in an order that breaks few limits, by a tabu search that weighs every swap of two at once."""

from itertools import product

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.lane import Lane
from xlmenu.solve.limits import Limit

_MISPLACED = 1e5
"""A day on a date that it does not suit counts as so many broken limits."""
_MOST_CELLS = 60_000
"""Days times dates times the totals that are followed for one limit."""


class Shuffle:
    """Counts faults only roughly, so the order it gives is a proposal."""

    def __init__(self, lane: Lane, spans: list[Limit], menu: Ints, worth: Floats) -> None:
        """By dish, `worth` is how bad it is to serve it again too soon."""
        self.lane, self.menu, task = lane, menu, lane.task
        days = task.days
        costs = task.day_costs(menu.repeat(days, axis=0), np.tile(np.arange(days), days)).reshape(days, days)
        fits = np.isfinite(costs)
        self._misfit: Floats = np.where(fits, costs, _MISPLACED + costs[fits].max(initial=0))
        """By day and date."""
        self._pairs: dict[bytes, tuple[Floats, Floats]] = {}
        """Which dates lie in one window, and how much two days clash there."""
        self._sums: list[tuple[Floats, Floats, Floats]] = []
        """What a day adds on a date to each of some totals, with their Min and Max."""
        self.sees_all = True
        """False if a limit has too many totals to follow, so that shuffling would break it blindly."""
        for span in spans:
            added = span.tally.by_meal(menu, task.seats)
            once = (span.high.min(0) == 1) & span.tally.counts_dishes
            weight = np.zeros(span.tally.size + 1)
            np.maximum.at(weight, span.tally.groups_of, worth[:, None])
            self._add_pairs(span, (added * np.sqrt(weight[:-1]))[..., once])
            at_risk = (span.low > 0) | (np.where(once, np.inf, span.high) < added.sum((0, 1)))
            if at_risk.sum() * days**2 > _MOST_CELLS:
                self.sees_all = False
            elif at_risk.any():
                window, group = np.nonzero(at_risk)
                step = span.tally.spread(task.allowed)
                adds = np.einsum("amt,tdm->adt", added[..., group], span.cover[window])
                self._sums.append((adds / step, span.low[at_risk] / step, span.high[at_risk] / step))
        lane.spend(1e-3 + days**2 * 2e-6)

    def _add_pairs(self, span: Limit, added: Floats) -> None:
        apart, cover = ~np.eye(len(added), dtype=bool), span.cover.astype(float)
        for meal, other in product(range(added.shape[1]), repeat=2):
            near = (cover[..., meal].T @ cover[..., other] > 0) * apart
            clash = added[:, meal] @ added[:, other].T * apart
            if near.any() and clash.any():
                self._pairs[near.tobytes()] = near * 1.0, clash + self._pairs.get(near.tobytes(), (0, 0))[1]

    def run(self, patience: int, rng: np.random.Generator) -> Ints:
        """The menu in the best order found before `patience` swaps in a row bring no better one."""
        days = len(self.menu)
        dates, order = np.arange(days), np.arange(days)
        pairs = [*self._pairs.values()] or [(np.zeros((days, days)),) * 2]
        near, clash = map(np.array, zip(*pairs, strict=True))
        both_ways, across = near + near.transpose(0, 2, 1), near.transpose(0, 2, 1).copy()
        misfit, sums = self._misfit.copy(), [(adds.copy(), low, high) for adds, low, high in self._sums]
        barred_until = np.zeros((days, days), int)
        least, best, found, step = np.inf, order.copy(), 0, 0
        work = 5e-5 + clash.size * (4e-9 + days * 1e-10) + sum(1e-5 + adds.size * 4e-9 for adds, _, _ in sums)
        while step - found < patience:
            self.lane.spend(work)
            # By day and date: what the day would weigh there, with all the others in their places.
            moved = (clash @ across).sum(0)
            faults = moved.trace() / 2
            moved += misfit
            change = moved - moved.diagonal()[:, None]
            change = change + change.T + (clash * both_ways).sum(0)
            for adds, low, high in sums:
                now = adds[dates, dates]
                shift = adds - now[:, None]
                totals = shift + shift.transpose(1, 0, 2) + now.sum(0)
                outside = np.einsum("adt->ad", np.maximum(np.maximum(totals - high, low - totals), 0))
                faults += outside[0, 0]
                change += outside - outside[0, 0]
            if (score := faults + misfit.trace()) < least - 1e-6:
                least, best, found = score, order.copy(), step
                if faults < 1e-6:
                    break
            barred = barred_until > step
            change[barred & barred.T & (score + change > least - 1e-6)] = np.inf
            change[dates, dates] = np.inf
            swap = np.array(divmod(int((change + 0.5 * rng.random(change.shape)).argmin()), days))
            barred_until[swap, swap] = step + rng.integers(days // 3, 1 + 3 * days // 2, 2)
            for by_day in (order, misfit, barred_until, clash.transpose(1, 0, 2), clash.T, *(own[0] for own in sums)):
                by_day[swap] = by_day[swap[::-1]]
            step += 1
        return self.menu[best]
