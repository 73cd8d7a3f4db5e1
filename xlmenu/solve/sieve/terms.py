"""One kind of day, in the terms that the sieve works in.

A *part* is a day with some seats filled. Its *totals* are its price, then how far it is past each row's limit.
"""

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.days.rows import DayRows, Repeat
from xlmenu.solve.kinds import Kind

_ROOM = 1e-4
"""Added to every limit, so that single precision rules out no valid day."""


class Terms:
    def __init__(self, rows: DayRows, kind: Kind, rng: np.random.Generator) -> None:
        self.kind, self.seats, number = kind, rows.seats, rows.number_of[kind]
        applies = rows.hard[number] | (rows.wish_price[number] > 0)
        gated = applies[rows.gated]
        applies[rows.gates[gated]] = True
        used = np.flatnonzero(applies)
        self.gates: Ints = 1 + np.searchsorted(used, np.column_stack([rows.gated[gated], rows.gates[gated]]))
        """Pairs of totals: the first holds only while the second is above 0."""
        self.dearest: Floats = np.where(rows.hard[number], np.inf, rows.wish_price[number])[used]
        """By row: what passing its limit by 1 costs."""
        self.start: Floats = np.append(0, -rows.limit[number, used] - _ROOM).astype(np.float32)
        """The totals of an empty day."""
        self.adds: Floats = rows.adds[..., used]
        """By meal, dish and row."""
        self.repeats: list[list[tuple[Repeat, list[int]]]] = [
            [(rows.repeats[repeat], others) for repeat, others in found if rows.repeat_hard[number, repeat]]
            for found in rows.repeats_at
        ]
        """By seat: each Max on repeats that must be kept, with the other seats that it counts."""

        uneven = (self.adds != self.adds[0]).any((0, 1))
        self._counts = 1 + np.flatnonzero(uneven & rows.counts_dishes[used])
        self._count_keys = rng.integers(1 << 63, size=len(self._counts))
        looks = [self._looks(seat) for seat in range(len(self.seats))]
        keys = {look: rng.integers(1 << 63, size=self.seats.empty + 1) for look in dict.fromkeys(looks)}
        self.keys: list[Ints] = [keys[look] for look in looks]
        """By seat and dish: a random number. A part's key is the sum of its dishes' keys."""

    def _looks(self, seat: int) -> tuple[object, ...]:
        """The same for two seats if nothing but a plain count of dishes cares which of them serves a dish."""
        seats = self.seats
        meal, course = seats.meal[seat], seats.course[seat]
        twins = ((seats.meal == meal) & (seats.course == course)).sum() > 1
        covers = [
            limit.cover[:, 0, meal].tobytes()
            for limit in self.kind.limits
            if limit.tally.size > 1 or not limit.tally.counts_dishes
            if limit.tally.trigger is not None or limit.tally.amount[seats.course_of == course].any()
        ]
        return course, meal if twins else None, *covers

    def fingerprints(self, keys: Ints, totals: Floats) -> Ints:
        """Parts with the same fingerprint can be finished in the same ways, at the same extra price."""
        fingerprints: Ints = keys + self._count_keys @ np.rint(totals[self._counts]).astype(np.int64)
        return fingerprints
