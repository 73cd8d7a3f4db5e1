"""The limits of every kind of day, in the dense form that the day search and the sieve read."""

from dataclasses import dataclass

import numpy as np

from xlmenu.solve.arrays import Flags, Floats, Ints
from xlmenu.solve.limits import Limit, Tally
from xlmenu.solve.task import Task

_FEW_GROUPS = 4
_MOST_MIN_GROUPS = 40
_CLASH = 1e7


@dataclass(frozen=True)
class Repeat:
    """A Max on each of many groups, tested by comparing seats with each other."""

    group: Ints
    high: Floats
    """By dish: the Max of its group."""
    meals: Flags


class DayRows:
    """Each row says that a sum over the day's dishes is at most `limit`; a Min is a row with the signs turned."""

    def __init__(self, task: Task) -> None:
        self.seats = seats = task.seats
        self.number_of = {kind: number for number, kind in enumerate(dict.fromkeys(task.kinds))}
        self._allowed = task.allowed
        self._adds: list[Floats] = []
        self._counts: list[bool] = []
        self._row_of: dict[tuple[object, ...], tuple[int, float]] = {}
        self._gate_of: dict[int, int] = {}
        self._settings: list[tuple[int, int, float, float | None]] = []
        each_dish = np.arange(seats.empty + 1)
        self.repeats = [Repeat(each_dish, np.ones(len(each_dish)), meal) for meal in np.eye(seats.meals, dtype=bool)]
        self._repeat_of: dict[tuple[object, ...], int] = {}
        self._repeat_settings: list[tuple[int, int, Tally]] = []
        for kind, number in self.number_of.items():
            for limit in kind.limits:
                for window in range(len(limit)):
                    self._take(number, limit, window)

        shape = (len(self.number_of), len(self._adds))
        self.adds: Floats = np.zeros((seats.meals, seats.empty + 1, shape[1]), np.float32)
        """By meal, dish and row."""
        for row, adds in enumerate(self._adds):
            self.adds[..., row] = adds
        self.counts_dishes: Flags = np.array(self._counts, bool)
        self.limit: Floats = np.full(shape, 1e3, np.float32)
        self.hard: Flags = np.zeros(shape, bool)
        self.wish_price: Floats = np.zeros(shape, np.float32)
        """Like the two above, by kind and row. A row that is neither hard nor priced does not apply."""
        # Of two limits on one sum, the tighter comes last.
        for number, row, limit_value, price in sorted(self._settings, key=lambda setting: -setting[2]):
            self.limit[number, row] = limit_value
            self.hard[number, row] = price is None
            self.wish_price[number, row] = price or 0.0
        self.limit[:, list(self._gate_of.values())] = 0
        self.gated: Ints = np.array(list(self._gate_of), np.intp)
        self.gates: Ints = np.array(list(self._gate_of.values()), np.intp)
        """A gated row holds only while its gate, a count of the dishes that set it off, is above 0."""

        self.repeat_price: Floats = np.zeros((shape[0], len(self.repeats)), np.float32)
        self.repeat_price[:, : seats.meals] = _CLASH
        self.repeat_hard: Flags = self.repeat_price > 0
        for number, repeat, tally in self._repeat_settings:
            self.repeat_hard[number, repeat] = tally.penalty is None and tally.trigger is None
            # A repeat knows nothing of When, so there it only leans on the search.
            usual = _CLASH if tally.trigger is None else 0.3
            self.repeat_price[number, repeat] = usual if tally.penalty is None else tally.penalty
        self.repeats_at = [self._repeats_at(seat) for seat in range(len(seats))]

    def _take(self, kind: int, limit: Limit, window: int) -> None:
        tally, cover = limit.tally, limit.cover[window, 0]
        lows, highs = np.flatnonzero(limit.low[window] > 0), np.flatnonzero(np.isfinite(limit.high[window]))
        if len(highs) > _FEW_GROUPS:
            key = (tally, cover.tobytes(), limit.high[window].tobytes())
            if key not in self._repeat_of:
                self._repeat_of[key] = len(self.repeats)
                high = tally.per_dish(limit.high[window], np.inf)[:, 0]
                self.repeats.append(Repeat(tally.groups_of[:, 0], high, cover > 0))
            self._repeat_settings.append((kind, self._repeat_of[key], tally))
            highs = highs[:0]
        for sign, groups, values in ((1, highs, limit.high), (-1, lows[:_MOST_MIN_GROUPS], limit.low)):
            for group in groups.tolist():
                row, scale = self._row(tally, group, cover, sign)
                price_per_step = None if tally.penalty is None else tally.penalty * scale
                self._settings.append((kind, row, sign * values[window, group] / scale, price_per_step))

    def _row(self, tally: Tally, group: int, cover: Ints, sign: int) -> tuple[int, float]:
        """The row's number and scale. Nutrients are scaled so that changing a dish moves them by about 1."""
        key = (tally, group, cover.tobytes(), sign)
        if key not in self._row_of:
            amount = tally.amount * (tally.groups_of == group).any(1)
            spread = tally.spread(self._allowed)
            self._row_of[key] = len(self._adds), spread
            self._adds.append(cover[:, None] * amount * sign / spread)
            if tally.trigger is not None:
                self._gate_of[len(self._adds) - 1] = len(self._adds)
                self._adds.append((cover[:, None] > 0) * tally.trigger * 1.0)
            self._counts += [tally.counts_dishes] * (len(self._adds) - len(self._counts))
        return self._row_of[key]

    def _repeats_at(self, seat: int) -> list[tuple[int, list[int]]]:
        seats, found = self.seats, []
        for number, repeat in enumerate(self.repeats):
            limited = np.isfinite(repeat.high)
            groups = [set(repeat.group[limited & (seats.course_of == course)].tolist()) for course in seats.course]
            near = [
                other for other in np.flatnonzero(repeat.meals[seats.meal]).tolist() if groups[other] & groups[seat]
            ]
            if seat in near and len(near) > 1:
                found.append((number, [other for other in near if other != seat]))
        return found
