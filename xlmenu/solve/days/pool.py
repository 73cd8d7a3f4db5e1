"""Every valid day found so far."""

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.kinds import Kind
from xlmenu.solve.seats import Seats


class Pool:
    def __init__(self, seats: Seats) -> None:
        self.seats = seats
        self.size = 0
        self._days: Ints = np.empty((1024, len(seats)), np.intp)
        self._number: dict[bytes, int] = {}
        self._penalties: dict[Kind, Floats] = {}

    @property
    def days(self) -> Ints:
        return self._days[: self.size]

    def add(self, days: Ints) -> Ints:
        """Returns the number of each day, whether it is new or not."""
        if self.size + len(days) > len(self._days):
            self._days = np.resize(self._days, (2 * (self.size + len(days)), len(self.seats)))
        numbers = [self._number.setdefault(day.tobytes(), len(self._number)) for day in days.astype(np.int32)]
        self._days[numbers] = days
        self.size = len(self._number)
        return np.array(numbers, np.intp)

    def penalties(self, kind: Kind) -> Floats:
        """By day: the price of the wishes it breaks as a day of this kind; infinity if it is not valid as one."""
        known = self._penalties.get(kind, np.empty(0))
        if len(known) < self.size:
            known = self._penalties[kind] = np.append(known, kind.penalties(self.days[len(known) :]))
        return known
