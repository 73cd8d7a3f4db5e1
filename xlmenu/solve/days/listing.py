"""Far more days than a master can hold, each with what it takes from the limits."""

import numpy as np

from xlmenu.solve.arrays import Flags, Floats, Ints
from xlmenu.solve.days.master import Master, Solution
from xlmenu.solve.limits import SLACK

_AT_ONCE = 5000
_HARD = 1e6
"""The toll on a limit that must be kept rises no further."""


class Listing:
    """Each row says that a sum is at most its room; a Min is a row with the signs turned. The last row is padding."""

    def __init__(self, master: Master, solution: Solution, owner: Ints, days: Ints) -> None:
        """The days are sorted by their class, `owner`."""
        frame, seats = master.frame, master.seats
        self.owner, self.days, self.lane = owner, days, master.lane
        self.costs: Floats = frame.price[owner[:, None], seats.meal, days].sum(1)
        for index, kind in enumerate(frame.kinds):
            self.costs[owner == index] += kind.penalties(days[owner == index])

        room = np.append(master.high, np.where(master.low > 0, -master.low, np.inf))
        parts = [self._entries(master, room, first) for first in range(0, len(days), _AT_ONCE)]
        day, row, amount = map(np.concatenate, zip(*parts, strict=True))
        used = np.flatnonzero((np.bincount(row, minlength=len(room)) > 0) | (room < 0))
        place = np.arange(len(day)) - np.searchsorted(day, np.arange(len(days)))[day]
        self._rows = np.full((len(days), place.max(initial=0) + 1), len(used))
        self._amounts = np.zeros(self._rows.shape, np.float32)
        self._rows[day, place], self._amounts[day, place] = np.searchsorted(used, row), amount

        self.room: Floats = np.append(room[used], 0)
        self.dearest: Floats = np.append(np.tile(master.wish_price, 2)[used].clip(0, _HARD), 0)
        """By row: what passing it by 1 costs."""
        self.capped: Flags = (self.dearest == _HARD) & np.append(used < len(master.high), False)
        """By row: whether it is a Max that must be kept."""
        self.tolls: Floats = np.append(np.append(-solution.duals, solution.duals)[used], 0).clip(0, self.dearest)
        """By row: the master's prices."""
        self.lane.spend(len(days) * 1e-6 + len(day) * 1e-7)

    def _entries(self, master: Master, room: Floats, first: int) -> tuple[Ints, Ints, Floats]:
        day, limit, amount = master.entries(self.owner[first : first + _AT_ONCE], self.days[first : first + _AT_ONCE])
        row, amount = np.column_stack([limit, limit + len(master.high)]), np.outer(amount, (1, -1)).astype(np.float32)
        entry, side = np.nonzero(np.isfinite(room)[row])
        self.lane.spend(1e-3)
        return (first + day[entry]).astype(np.int32), row[entry, side].astype(np.int32), amount[entry, side]

    def __len__(self) -> int:
        return len(self.days)

    def starts(self, days: Ints, wanted: Ints) -> Ints:
        """Where each wanted class starts among these days."""
        return np.searchsorted(days, np.searchsorted(self.owner, np.flatnonzero(wanted)))

    def prices(self, days: Ints, tolls: Floats) -> Floats:
        charges = np.einsum("de,de->d", tolls.take(self._rows.take(days, axis=0)), self._amounts.take(days, axis=0))
        prices: Floats = self.costs.take(days) + charges
        return prices

    def table(self, days: Ints) -> Floats:
        """By row and day."""
        table = np.zeros((len(self.room), len(days)), np.float32)
        cells = self._rows.take(days, axis=0) * len(days) + np.arange(len(days))[:, None]
        table.put(cells, self._amounts.take(days, axis=0))
        return table

    def after(self, room: Floats, day: int) -> Floats:
        """The room left once this day is served."""
        room = room.copy()
        room[self._rows[day]] -= self._amounts[day]
        return room

    def fitting(self, days: Ints, room: Floats, wanted: Ints) -> Ints | None:
        """The places of those days that can still be served, unless a wanted class is left without any."""
        most = np.where(self.capped, room + SLACK, np.inf).astype(np.float32)
        fits = ~np.einsum("de->d", self._amounts.take(days, axis=0) > most.take(self._rows.take(days, axis=0)))
        owner = self.owner.take(days)
        kept = np.flatnonzero(fits & (wanted > 0).take(owner))
        return kept if np.bincount(owner.take(kept), minlength=len(wanted))[wanted > 0].all() else None

    def last_costs(self, days: Ints, room: Floats) -> Floats:
        """By day: what ending the menu with it costs, with the wishes left broken; infinity if a limit is."""
        over = self.table(days).T - room
        over[over <= SLACK] = 0
        return np.where(over[:, self.dearest == _HARD].any(1), np.inf, self.costs.take(days) + over @ self.dearest)
