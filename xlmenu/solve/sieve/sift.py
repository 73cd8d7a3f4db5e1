"""Filling the seats one after another in every way, and dropping each part that cannot stay under a ceiling."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.days.rows import DayRows
from xlmenu.solve.days.search import BANNED
from xlmenu.solve.kinds import Kind
from xlmenu.solve.lane import Lane
from xlmenu.solve.sieve.floors import Fractions, Sample, walls
from xlmenu.solve.sieve.steps import Steps, passed
from xlmenu.solve.sieve.terms import Terms

_MOST_WAYS, _MOST_SEATS = 16, 12
_MOST_BYTES = 160e6
"""For the parts of one step."""


@dataclass(frozen=True)
class Sifted:
    days: Ints
    """Valid days under the ceiling. Of those that differ only in which meal has which dish, the cheapest."""
    prices: Floats
    """With the wishes that they break."""
    lid: float
    """No day below this price was left out. It is the ceiling, unless there were too many parts to keep."""

    @property
    def bound(self) -> float:
        """No valid day is cheaper."""
        return float(self.prices.min(initial=self.lid))


@dataclass(frozen=True)
class _Parts:
    dishes: Ints
    """By step and part."""
    totals: Floats
    """By total and part."""
    keys: Ints


def sieves(rows: DayRows, lane: Lane, rng: np.random.Generator) -> Callable[[Kind], "Sieve | None"]:
    """Gives each kind of day its sieve, unless it has too many seats or alternatives to be listed."""

    @cache
    def sieve_of(kind: Kind) -> Sieve | None:
        alternatives = [position.alternatives for position in rows.seats.positions if kind.served[position.meal]]
        seats = sum(max(map(len, own)) for own in alternatives)
        if not 0 < seats <= _MOST_SEATS or math.prod(map(len, alternatives)) > _MOST_WAYS:
            return None
        ways = [[seat for seats in way for seat in seats] for way in product(*alternatives)]
        return Sieve(Terms(rows, kind, rng), ways, lane, rng)

    return sieve_of


class Sieve:
    def __init__(self, terms: Terms, ways: list[list[int]], lane: Lane, rng: np.random.Generator) -> None:
        """Each of the `ways` is the seats of one choice of alternatives."""
        self.terms, self.seats, self.ways, self.lane, self.rng = terms, terms.seats, ways, lane, rng
        self._most_parts = int(_MOST_BYTES / (4 * len(terms.start) + 100))
        self._floors: dict[tuple[frozenset[int], ...], Floats] = {}
        """By the seats filled and those still open: the floors that served last time."""

    def sift(self, price: Floats, ceiling: float, width: int, most: int = 1000) -> Sifted:
        """The days under the ceiling, at `price` by meal and dish.

        For each way, a step keeps about `width` parts, and the last step about `most` days.
        """
        width = min(width, int(0.75 * self._most_parts))
        found, lids = zip(*(self._sift(seats, price, ceiling, width, most) for seats in self.ways), strict=True)
        days = np.concatenate(found)
        prices = price[self.seats.meal, days].sum(1) + self.terms.kind.penalties(days)
        return Sifted(days[prices < ceiling], prices[prices < ceiling], min(lids))

    def _plan(self, seats: list[int], price: Floats, ceiling: float) -> tuple[Steps, Floats, float] | None:
        """Steps without the dishes that one floor rules out, that floor, and its height for the empty day."""
        terms, layout, course = self.terms, self.seats, self.seats.course.tolist()
        dishes = {
            seat: np.flatnonzero((layout.course_of == course[seat]) & (price[layout.meal[seat]] < BANNED / 2))
            for seat in seats
        }
        if not all(map(len, dishes.values())):
            return None
        steps = Steps(terms, dishes, price)
        felt = steps.felt(terms.start[:, None], 0)
        charge = 1 + 100 * sum(np.ptp(adds[0]) for adds in steps.adds)
        floor = Fractions(steps, self.lane, charge).floor(felt[:, 0], 0)
        if steps.heights(floor, felt, 0).item() >= ceiling:
            return None
        values = [floor[0] @ adds for adds in steps.adds]
        height = (floor @ felt - steps.rounding(floor)).item() + sum(float(value.min()) for value in values)
        sway: dict[int, float] = {}
        for seat, adds, value in zip(seats, steps.adds, values, strict=True):
            keep = value - value.min() <= max(0, ceiling - height)
            dishes[seat] = dishes[seat][keep]
            opens_gate = adds[terms.gates[:, 1]][:, keep].any()
            sway[course[seat]] = floor[0, 1:] @ adds[1:, keep].std(1) + 1e9 * opens_gate
        # Floors are highest where the open seats matter least: first come gates, then what sways the tight rows.
        order = sorted(seats, key=lambda seat: (-sway[course[seat]], course[seat]))
        return Steps(terms, {seat: dishes[seat] for seat in order}, price), floor, height

    def _sift(self, seats: list[int], price: Floats, ceiling: float, width: int, most: int) -> tuple[Ints, float]:
        terms, lowest_lid = self.terms, ceiling
        if not (plan := self._plan(seats, price, ceiling)):
            return np.empty((0, len(self.seats)), np.intp), lowest_lid
        steps, floors, ground = plan
        fractions = Fractions(steps, self.lane, 1 + 30 * max(0, ceiling - ground))
        parts = _Parts(np.empty((0, 1), np.int32), terms.start[:, None], np.zeros(1, np.int64))
        for step in range(len(steps)):
            if step + 1 < len(steps):
                place = frozenset(steps.seats[: step + 1]), frozenset(steps.seats[step + 1 :])
                floors = np.vstack([self._floors.get(place, floors[:0]), floors])
                sample = Sample(steps, step, parts.totals, floors, ceiling, self.rng)
                floors = self._floors[place] = sample.better_floors(fractions, width)
                lid = sample.lid(width)
            else:
                floors = walls(steps, ceiling - ground)
                lid = Sample(steps, step, parts.totals, floors, ceiling, self.rng).lid(min(width, most))
            parts, whole = self._grow(steps, step, parts, floors, lid, min(4 * width, self._most_parts))
            lowest_lid = min(lowest_lid, lid if whole else ground)
            if not len(parts.keys):
                return np.empty((0, len(self.seats)), np.intp), lowest_lid
        days = np.full((len(parts.keys), len(self.seats)), self.seats.empty)
        days[:, steps.seats] = parts.dishes.T
        return days, lowest_lid

    def _grow(
        self, steps: Steps, step: int, parts: _Parts, floors: Floats, lid: float, most: int
    ) -> tuple[_Parts, bool]:
        """The parts with one more dish that stay under the lid, and whether that is all: ties can be too many."""
        adds, dishes = steps.adds[step], steps.dishes[step].astype(np.int32)
        keys = self.terms.keys[steps.seats[step]].take(dishes)
        batches, done, count = [], 0, 0
        for masks in steps.passing(floors, parts.totals, step, lid):
            part, choice = passed(masks)
            self.lane.spend(masks.size * 2e-9 + len(part) * 1.5e-7)
            clear = np.flatnonzero(steps.clear(parts.dishes.take(done + part, axis=1), dishes.take(choice)))
            part, choice = (done + part.take(clear)).astype(np.int32), choice.take(clear).astype(np.int32)
            felt = steps.felt(parts.totals.take(part, axis=1) + adds.take(choice, axis=1), step + 1, for_good=True)
            fingerprints = self.terms.fingerprints(parts.keys.take(part) + keys.take(choice), felt)
            batches.append((part, choice, fingerprints, felt[0].copy()))
            done, count = done + masks.shape[1], count + len(part)
            if count > most:
                break
        self.lane.spend(1e-3)
        part, choice, fingerprints, prices = map(np.concatenate, zip(*batches, strict=True))
        best = _cheapest_of_each(fingerprints, prices) if count else part
        part, choice = part.take(best), choice.take(best)
        totals = parts.totals.take(part, axis=1)
        for total, added in zip(totals, adds, strict=True):
            total += added.take(choice)
        served = np.vstack([parts.dishes.take(part, axis=1), dishes.take(choice)])
        return _Parts(served, totals, parts.keys.take(part) + keys.take(choice)), done == len(parts.keys)


def _cheapest_of_each(fingerprints: Ints, prices: Floats) -> Ints:
    order = np.argsort(fingerprints)
    fingerprints, prices = fingerprints.take(order), prices.take(order)
    first = np.append(True, fingerprints[1:] != fingerprints[:-1])
    starts = np.flatnonzero(first)
    cheapest = prices == np.minimum.reduceat(prices, starts).take(first.cumsum() - 1)
    return np.sort(np.minimum.reduceat(np.where(cheapest, order, len(order)), starts))
