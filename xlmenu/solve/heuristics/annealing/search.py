"""The cooling schedule."""

from collections import deque
from collections.abc import Iterator

import numpy as np

from xlmenu.solve import work
from xlmenu.solve.colgen.pricing import Pricers
from xlmenu.solve.colgen.pricing.walkers import Noise
from xlmenu.solve.heuristics.annealing.moves import step
from xlmenu.solve.heuristics.annealing.neighbourhood import Neighbourhood
from xlmenu.solve.heuristics.annealing.recombination import recombine
from xlmenu.solve.heuristics.annealing.state import State
from xlmenu.solve.monitor import Monitor
from xlmenu.solve.params.in_place import Cooling
from xlmenu.solve.problem.arrays import Floats, Ints

_ROUNDING = 1e-4


def can_anneal(monitor: Monitor) -> bool:
    instance, params = monitor.instance, monitor.params.annealing
    return params.enabled and instance.days <= params.longest_plan and all(map(len, instance.layout.role_items))


class Annealing:
    """Each run heats the menu of the last again, and goes on from its multipliers."""

    def __init__(self, pricers: Pricers, example: Ints) -> None:
        """The `example` menu need not be valid. It shows which dishes to consider, and which are to give variety."""
        self._monitor = monitor = pricers.monitor
        self._pool = pricers.pool
        instance, promise = monitor.instance, pricers.local_search.promise
        self._state = state = State(monitor, np.concatenate(list(_candidates(monitor, promise, example))), example)
        self._scale = _scale(monitor, example)
        self._noise = Noise(monitor.rng)
        stretches = -(-instance.days // monitor.params.annealing.stretch)
        stretch_of = np.arange(instance.days) * stretches // instance.days
        self._neighbourhoods = [
            Neighbourhood(state, role, stretch_of == stretch)
            for stretch in range(stretches)
            for role in np.unique(instance.layout.slot_role[state.served[stretch_of == stretch].any(axis=0)])
        ]
        self._latest: deque[Ints] = deque(maxlen=monitor.params.annealing.remembered_menus)
        self._nearest = state.menu()
        self._nearest_score = (np.inf, np.inf)

    def run(self, cooling: Cooling) -> Ints:
        """Returns the menu that broke fewest rows, and of those the cheapest. Valid ones are offered on the way."""
        rows = self._state.rows
        weight = 1 / rows.overlap**self._monitor.params.annealing.overlap_exponent
        steps = np.array([cooling.total_step, cooling.total_step, cooling.count_step])[rows.kind]
        spans = np.array([cooling.day_rates, cooling.linking_rates, cooling.count_rates])
        rates = self._scale * np.geomspace(spans[:, 0], spans[:, 1], cooling.rounds)
        temperatures = (self._scale * np.geomspace(*cooling.temperatures[::-1], cooling.rounds)).tolist()
        self._nearest_score = (np.inf, np.inf)
        self._latest.clear()

        for by_kind, temperature in zip(rates, temperatures, strict=True):
            rows.adjust(weight * by_kind[rows.kind], steps)
            self._round(temperature)
        settled, steepest = rows.multiplier, rows.rate * cooling.most_insistence
        for _ in range(cooling.closing_rounds):
            rows.adjust(np.minimum(rows.rate * np.where(rows.broken, cooling.insistence, 1), steepest), steps)
            self._round(temperatures[-1])
        rows.multiplier = settled
        if self._monitor.params.annealing.recombined_days and (cooling.polished or self._monitor.menu is None):
            with self._monitor.method("recombination"):
                recombine(self._monitor, self._pool, np.array([*self._latest, self._nearest]))
        return self._nearest

    def _round(self, temperature: float) -> None:
        monitor, state = self._monitor, self._state
        before = self._nearest_score
        for neighbourhood in self._neighbourhoods:
            monitor.spend(work.annealing_step(neighbourhood.cells))
            if step(neighbourhood, self._noise, temperature):
                self._latest.append(state.menu())
            faults = int(np.count_nonzero(state.rows.broken))
            if faults <= self._nearest_score[0] and (faults, state.objective() + _ROUNDING) < self._nearest_score:
                self._nearest, self._nearest_score = state.menu(), (faults, state.objective())
        if self._nearest_score < before and self._nearest_score[0] == 0:
            monitor.offer(self._nearest)


def _scale(monitor: Monitor, example: Ints) -> float:
    """Of the temperatures and rates. Where cheap dishes abound, those that are worth serving differ by little."""
    instance, params = monitor.instance, monitor.params.annealing
    dates, slots = np.nonzero(example != instance.layout.empty)
    if instance.follows or not len(dates):
        return 1.0
    mean_dish = np.abs(instance.cost[dates, instance.layout.slot_meal[slots], example[dates, slots]]).mean()
    return float(np.clip((mean_dish / params.usual_dish) ** params.scale_exponent, params.least_scale, 1))


def _candidates(monitor: Monitor, promise: Floats, example: Ints) -> Iterator[Ints]:
    """By role. One that has only banned items keeps one of them, so that every slot can be filled."""
    instance, params = monitor.instance, monitor.params.annealing
    servable = instance.allowed.sum(axis=(0, 1)) > 0
    cheapest = instance.cost.min(axis=(0, 1))
    wanted = np.union1d(example, np.flatnonzero(instance.kept.any(axis=(0, 1))))
    for items in instance.layout.role_items:
        items = items[servable[items]] if servable[items].any() else items[:1]
        promising = (promise[items] < monitor.params.local_search.promising).sum()
        width = min(params.most_candidates, params.least_candidates + int(params.candidates_per_promising * promising))
        best_first = items[np.lexsort((cheapest[items], promise[items]))]
        yield np.union1d(best_first[:width], np.intersect1d(items, wanted))
