"""The seats of a day in the order of filling them, and floors under the price of what a part can become.

Put any charge on passing each row's limit, and give each open seat the dish that is then cheapest: no valid day
costs less. Such a *floor* is a weight for each of the totals, 1 for the price. Every floor is true, high or low.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from xlmenu.solve.arrays import Flags, Floats, Ints
from xlmenu.solve.sieve.terms import Terms

_ROUNDING = 4e-6
"""More than single precision loses, as a share of the sizes summed."""
_GRADES = 1024
_AT_ONCE = 1 << 16
"""Floors times parts that fit in the processor's cache."""
_MOST_GROWN = 200_000
"""Parts times choices, which bounds the memory that one batch takes."""
SAMPLE = 256
"""So many parts always go in one batch."""


class Steps:
    def __init__(self, terms: Terms, dishes: Mapping[int, Ints], price: Floats) -> None:
        """`dishes` are the choices for each seat, and `price` is by meal and dish."""
        self.terms, self.seats, self.dishes = terms, list(dishes), list(dishes.values())
        self.adds: list[Floats] = [
            np.vstack([price[meal, own], terms.adds[meal, own].T]).astype(np.float32)
            for meal, own in zip(terms.seats.meal[self.seats], self.dishes, strict=True)
        ]
        """By step, then by total and choice."""
        most = np.array([*(adds.max(1) for adds in self.adds), np.zeros_like(terms.start)])
        self._safe = -np.cumsum(most[::-1], 0)[::-1]
        """By step and total: from here down, the open seats cannot pass the row's limit."""
        self._safe[:, 0] = -np.inf
        self._size = np.abs(terms.start) + sum(np.abs(adds).max(1) for adds in self.adds)
        self._runs = [(run, self._side_by_side(run)) for run in self._unrepeated()]

    def __len__(self) -> int:
        return len(self.seats)

    def _unrepeated(self) -> list[list[int]]:
        """The steps, in runs of which no two may serve the same dish."""
        runs: list[list[int]] = []
        course = self.terms.seats.course
        for step, (seat, dishes) in enumerate(zip(self.seats, self.dishes, strict=True)):
            once = [others for repeat, others in self.terms.repeats[seat] if (repeat.high[dishes] <= 1).all()]
            apart = {other for others in once for other in others if course[other] == course[seat]}
            if runs and apart.issuperset(self.seats[earlier] for earlier in runs[-1]):
                runs[-1].append(step)
            else:
                runs.append([step])
        return runs

    def _side_by_side(self, run: list[int]) -> list[Ints]:
        every = np.unique(np.concatenate([self.dishes[step] for step in run]))
        return [np.searchsorted(every, self.dishes[step]) for step in run]

    def felt(self, totals: Floats, step: int, *, for_good: bool = False) -> Floats:
        """The totals of parts before this step, without room that is of no use, nor breaches behind a shut gate.

        `for_good` overlooks a breach only where the gate can no longer open.
        """
        safe = self._safe[step, :, None]
        felt: Floats = np.maximum(totals, safe)
        for row, gate in self.terms.gates:
            felt[gate] = open_ = totals[gate] > 0.5
            if not (for_good and safe[gate, 0] < 0):
                felt[row] = np.where(open_, felt[row], safe[row])
        return felt

    def rounding(self, floors: Floats) -> Floats:
        lost: Floats = _ROUNDING * (floors @ self._size)
        return lost

    def rest(self, floors: Floats, first: int) -> Floats:
        """By floor: the least that the steps from `first` on add to it."""
        total = -self.rounding(floors)
        for run, places in self._runs:
            values = [(floors @ self.adds[step], own) for step, own in zip(run, places, strict=True) if step >= first]
            least = sum(value.min(1) for value, _ in values)
            if len(values) > 1 and (size := 1 + max(own[-1] for own in places)) >= len(values):
                anywhere = np.full((len(floors), size), np.finfo(np.float32).max / 1e20, np.float32)
                for value, own in values:
                    anywhere[:, own] = np.minimum(anywhere[:, own], value)
                least = np.maximum(least, np.sort(anywhere, 1)[:, : len(values)].sum(1))
            total += least
        return total

    def heights(self, floors: Floats, felt: Floats, step: int) -> Floats:
        """By floor and part: no day that the part becomes from this step on costs less."""
        return floors @ felt + self.rest(floors, step)[:, None]

    def passing(self, floors: Floats, totals: Floats, step: int, ceiling: float) -> Iterator[Ints]:
        """For a few parts at a time, by floor and part: a bit for each choice that keeps it under the ceiling.

        The choices that a floor lets through are its cheapest few, so a table gives all their bits at once.
        """
        added = floors @ self.adds[step]
        least = added.min(1, keepdims=True)
        scale = (_GRADES - 3) / np.maximum(added.max(1, keepdims=True) - least, 1e-3)
        choice, first = np.arange(added.shape[1]), np.arange(len(floors))[:, None] * _GRADES
        words = (len(choice) + 63) // 64
        table = np.zeros((len(floors) * _GRADES, words), np.uint64)
        bits = np.uint64(1) << (choice % 64).astype(np.uint64)
        np.add.at(table, (first + 1 + ((added - least) * scale).astype(np.intp), choice // 64), bits)
        table = table.reshape(len(floors), _GRADES, words).cumsum(1).reshape(-1, words)
        room = (1 + (ceiling - self.rest(floors, step + 1)[:, None] - least) * scale).astype(np.float32)
        slope = floors * scale
        at_once = max(SAMPLE, min(_AT_ONCE // len(floors), _MOST_GROWN // len(choice)))
        for start in range(0, totals.shape[1], at_once):
            grade = slope @ self.felt(totals[:, start : start + at_once], step)
            place = np.subtract(room, grade, out=grade).clip(0, _GRADES - 1, out=grade).astype(np.intp)
            place += first
            yield table.take(place, axis=0, mode="clip")

    def clear(self, earlier: Ints, dishes: Ints) -> Flags:
        """By part: whether it may take its dish next, as far as repeats go. `earlier` is by step and part."""
        clear = np.ones(len(dishes), bool)
        for repeat, others in self.terms.repeats[self.seats[len(earlier)]]:
            group = repeat.group.take(dishes)
            held = (own for seat, own in zip(self.seats, earlier, strict=False) if seat in others)
            clear &= sum(repeat.group.take(own) == group for own in held) < repeat.high.take(dishes)
        return clear


def passed(masks: Ints) -> tuple[Ints, Ints]:
    """Each part and choice that every floor lets through."""
    masks = np.bitwise_and.reduce(masks)
    live = np.flatnonzero(masks.any(1))
    bits = np.unpackbits(masks[live].astype("<u8", copy=False).view(np.uint8), bitorder="little").view(bool)
    part, choice = np.divmod(np.flatnonzero(bits), 64 * masks.shape[1])
    return live[part], choice
