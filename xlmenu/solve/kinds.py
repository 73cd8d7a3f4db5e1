"""The limits within one day. Days that have the same are of one kind."""

from collections.abc import Sequence

import numpy as np

from xlmenu.solve.arrays import Flags, Floats, Ints
from xlmenu.solve.limits import SLACK, Limit
from xlmenu.solve.seats import Seats

_AT_ONCE = 4000
"""Days. Testing one takes kilobytes."""


class Kind:
    def __init__(self, served: Flags, limits: tuple[Limit, ...], seats: Seats) -> None:
        self.served = served
        """By meal."""
        self.limits = limits
        """Each covers a single day."""
        self._seats = seats
        twins = (seats.meal[:, None] == seats.meal) & (seats.course[:, None] == seats.course)
        self._twins = np.nonzero(np.triu(twins, 1))
        self._wanted = served[[position.meal for position in seats.positions]]
        # Most limits are plain sums, and are tested all at once.
        sums = [limit for limit in limits if limit.hard and limit.tally.size == 1 and limit.tally.trigger is None]
        self._others = [limit for limit in limits if limit not in sums]
        adds = [limit.cover[:, 0].T[:, None] * limit.tally.amount[:, None] for limit in sums]
        self._adds = np.concatenate([np.empty((seats.meals, seats.empty + 1, 0)), *adds], axis=2)
        self._low = np.concatenate([[], *(limit.low[:, 0] - SLACK for limit in sums)])
        self._high = np.concatenate([[], *(limit.high[:, 0] + SLACK for limit in sums)])

    def penalties(self, days: Ints) -> Floats:
        """By day: the price of the wishes it breaks, or infinity if it is no valid day of this kind."""
        if len(days) > _AT_ONCE:
            return np.concatenate([self.penalties(days[at : at + _AT_ONCE]) for at in range(0, len(days), _AT_ONCE)])
        filled, (first, second) = days != self._seats.empty, self._twins
        totals = self._adds[self._seats.meal[:, None], days.T].sum(0)
        valid = ((totals >= self._low) & (totals <= self._high)).all(1) & self._seats.complete(filled, self._wanted)
        valid &= ~((days[:, first] == days[:, second]) & filled[:, first]).any(1)
        total = np.where(valid, 0.0, np.inf)
        for limit in self._others if valid.any() else ():
            excess = _excess(limit, days[valid], self._seats)
            price = limit.tally.penalty
            total[valid] += np.where(excess > SLACK, np.inf, 0) if price is None else price * excess
        return total


def _excess(limit: Limit, days: Ints, seats: Seats) -> Floats:
    tally, cover = limit.tally, limit.cover[:, 0][:, seats.meal]
    added = tally.amount[days][:, None] * cover
    if tally.size == 1:
        totals = added.sum(2)
        excess = np.maximum(totals - limit.high[:, 0], 0) + np.maximum(limit.low[:, 0] - totals, 0)
    else:
        # A day touches few of the groups, so compare its seats with each other rather than count every group.
        groups = tally.groups_of[days].reshape(len(days), len(seats) * tally.groups_of.shape[1])
        added = added.repeat(tally.groups_of.shape[1], axis=2) * (groups < tally.size)[:, None]
        totals = added @ (groups[:, :, None] == groups[:, None, :])
        known = np.minimum(groups, tally.size - 1)
        high, low = limit.high[:, known].swapaxes(0, 1), limit.low[:, known].swapaxes(0, 1)
        share = added / np.maximum(totals, 1)
        excess = (share * (np.maximum(totals - high, 0) - np.minimum(totals, low))).sum(2) + limit.low.sum(1)
    if tally.trigger is not None:
        excess = excess * (tally.trigger[days][:, None] & (cover > 0)).any(2)
    total: Floats = excess.sum(1)
    return total


def split_by_day(limits: Sequence[Limit], served: Flags, seats: Seats) -> tuple[list[Kind], list[Limit]]:
    """Each day's kind, and the limits that span days."""
    within: list[list[Limit]] = [[] for _ in served]
    spanning = []
    alike: dict[tuple[object, ...], Limit] = {}
    for limit in limits:
        touched = limit.cover.sum(2) > 0
        alone = touched.sum(1) == 1
        spanning.append(span := limit.windows(~alone))
        for day, found in enumerate(within):
            own = np.flatnonzero(alone & touched[:, day])
            parts = [Limit(limit.tally, limit.cover[own, day : day + 1], limit.low[own], limit.high[own])]
            for part in [*parts, _implied(span, day)] if span.hard and len(span) else parts:
                if (key := _contents(part)) not in alike:
                    alike[key] = part.pruned()
                found += [alike[key]] if len(alike[key]) else []
    kinds: dict[tuple[object, ...], Kind] = {}
    by_day = []
    for meals, found in zip(served, within, strict=True):
        key = (meals.tobytes(), *map(_contents, found))
        if key not in kinds:
            kinds[key] = Kind(meals, tuple(found), seats)
        by_day.append(kinds[key])
    return by_day, spanning


def _contents(limit: Limit) -> tuple[object, ...]:
    return limit.tally, limit.cover.tobytes(), limit.low.tobytes(), limit.high.tobytes()


def _implied(span: Limit, day: int) -> Limit:
    """What a window may not pass, no day in it may pass alone."""
    distinct = sorted(set(map(tuple, span.cover[span.cover[:, day].any(1), day].tolist())))
    covers = np.array(distinct, span.cover.dtype).reshape(-1, span.cover.shape[2])
    covers = covers[(covers[:, None] <= covers).all(2).sum(1) == 1]
    # The loosest Max of all windows, so that days stay of one kind.
    high = np.tile(span.high.max(0), (len(covers), 1))
    return Limit(span.tally, covers[:, None], np.zeros_like(high), high)
