"""The sieve against trying every day. The proven bound rests on it."""

from itertools import product
from math import inf, prod

import numpy as np
import pytest

from tests.solve.kitchens import random_kitchen
from xlmenu.solve.days.search import BANNED, with_bans
from xlmenu.solve.days.workshop import Workshop
from xlmenu.solve.lane import Lane
from xlmenu.solve.sieve import floors, steps
from xlmenu.solve.task import Task


def fillings(task, position):
    seats = task.seats
    if not task.kinds[0].served[position.meal]:
        return [(seats.empty,) * len(position.seats)]
    dishes = {seat: np.flatnonzero(seats.course_of == seats.course[seat]) for seat in position.seats}
    return [
        filling
        for chosen in position.alternatives
        for filling in product(*(dishes[seat] if seat in chosen else [seats.empty] for seat in position.seats))
    ]


def every_first_day(seed):
    """A random kitchen from this seed on that has limits within a day, with every way to fill its first day."""
    while True:
        seed += 1
        task = Task(random_kitchen(seed, most_days=3, per_course=9))
        choices = [fillings(task, position) for position in task.seats.positions]
        if task.kinds[0].limits and 50 <= prod(map(len, choices)) <= 20_000:
            return task, np.array([sum(day, ()) for day in product(*choices)])


def cheapest_by_dishes(days, prices):
    order = np.argsort(-prices)
    return dict(zip(map(tuple, np.sort(days[order]).tolist()), prices[order].tolist(), strict=True))


@pytest.mark.parametrize("seed", [*range(100), 315, 405, 447])
def test_no_day_under_the_lid_is_left_out(seed, monkeypatch):
    task, days = every_first_day(1000 * seed)
    if seed % 2:
        # Days this small would otherwise get by with a single floor.
        monkeypatch.setattr(floors, "_WORTH_AN_LP", 1)
    if seed % 3 == 0:
        # And with a single batch, so that they could never be too many.
        monkeypatch.setattr(steps, "_MOST_GROWN", 1)
        for module in (floors, steps):
            monkeypatch.setattr(module, "SAMPLE", 8)
    kind, rng = task.kinds[0], np.random.default_rng(seed)
    sieve = Workshop(Lane(task, 600, lambda report: None), seed).sieve_of(kind)
    penalties, shape = kind.penalties(days), task.price[0].shape
    signed, huge, tied = rng.normal(size=shape), rng.normal(size=shape[1]) * 1e4, rng.integers(2, size=shape)
    for price in (with_bans(price, task.allowed[0]) for price in (task.price[0], signed, huge, tied)):
        prices = price[task.seats.meal, days].sum(1) + penalties
        prices[prices > BANNED / 2] = inf
        ceiling = np.quantile(prices[prices < inf], 0.2) + 1e-3 if prices.min() < inf else 100.0
        for width in (10**6, 10):
            sifted = sieve.sift(price, ceiling, width, most=width)
            assert sifted.lid == ceiling or width == 10
            assert sifted.bound <= prices.min() + 1e-9
            assert sifted.prices == pytest.approx(
                price[task.seats.meal, sifted.days].sum(1) + kind.penalties(sifted.days)
            )
            under = prices < sifted.lid - 1e-9
            found = cheapest_by_dishes(sifted.days, sifted.prices)
            for dishes, least in cheapest_by_dishes(days[under], prices[under]).items():
                assert abs(found[dishes] - least) < 1e-6
