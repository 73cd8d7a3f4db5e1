"""The rounds of the augmented Lagrangian method."""

import numpy as np

from xlmenu.solve import work
from xlmenu.solve.colgen.pricing import Pricers
from xlmenu.solve.heuristics.augmented_lagrangian.charges import Charges
from xlmenu.solve.params.in_place import Schedule
from xlmenu.solve.problem.arrays import Ints, first_of_each
from xlmenu.solve.problem.instance import BANNED, with_bans


class AugmentedLagrangian:
    """Each run goes on from the menu and the multipliers of the last."""

    def __init__(self, pricers: Pricers) -> None:
        self._pricers = pricers
        self._monitor = monitor = pricers.monitor
        self._instance = instance = monitor.instance
        self._params = monitor.params.augmented_lagrangian
        self._charges = Charges(monitor)
        self._menu = instance.blank_menu()
        self._cost = with_bans(instance.cost, instance.allowed)
        self._first_cell = instance.layout.slot_meal * instance.layout.items

    def run(self, schedule: Schedule, example: Ints) -> Ints:
        """Offers each valid menu, and returns the last, valid or not. `example` shows which dishes give variety."""
        charges, instance = self._charges, self._instance
        charges.choose_varieties(example)
        charges.recount(self._menu)
        estimated = not all(each.measure.linear for each in instance.linking)
        for rate in np.geomspace(*schedule.rates, schedule.rounds) * (instance.change_penalty or 1.0):
            started = (self._menu != instance.layout.empty).any()
            charges.adjust(rate, schedule.step * started)
            self._respond(self._offers(schedule.sweeps))
            if estimated:
                charges.recount(self._menu)
            if not charges.broken:
                self._monitor.offer(self._menu.copy())
        return self._menu.copy()

    def _offers(self, sweeps: int) -> Ints:
        """The numbers of the pool's days that are worth a look in this round: new finds, recent ones and a sample."""
        instance, params, menu = self._instance, self._params, self._menu
        pool, rng = self._pricers.pool, self._monitor.rng
        charges = [self._charges.of_cells(date, cells) for date, cells in enumerate(menu + self._first_cell)]
        costs = self._cost + np.reshape(charges, self._cost.shape)
        dates = np.resize(rng.permutation(instance.days), max(instance.days, params.least_walkers))
        days, walker = self._pricers.local_search.run(costs, instance.day_types, dates, menu[dates], sweeps)

        cost = costs[dates[walker, None], instance.layout.slot_meal, days].sum(axis=1)
        new = np.flatnonzero((days != menu[dates[walker]]).any(axis=1))
        cheapest_first = new[np.argsort(cost[new], kind="stable")]
        own_best = days[cheapest_first[first_of_each(walker[cheapest_first])]]
        found = pool.add(np.concatenate([menu, own_best]))
        recent = np.arange(max(0, len(pool) - params.recent_days), len(pool))
        return np.unique(np.concatenate([found, recent, rng.integers(len(pool), size=params.random_days)]))

    def _respond(self, numbers: Ints) -> None:
        """Each date in turn takes the best of these days, given what the other dates serve."""
        instance, pool, charges = self._instance, self._pricers.pool, self._charges
        offers = np.asfortranarray(pool.days[numbers] + self._first_cell)
        penalties = {day_type: pool.penalties(day_type)[numbers] for day_type in dict.fromkeys(instance.day_types)}
        for date in self._monitor.rng.permutation(instance.days).tolist():
            charges.serve(date, self._menu[date] + self._first_cell, -1)
            costs = self._cost[date].take(offers.T).sum(axis=0) + penalties[instance.day_types[date]]
            costs += charges.of_days(date, offers)
            if costs.min() < BANNED / 2:
                self._menu[date] = offers[costs.argmin()] - self._first_cell
            charges.serve(date, self._menu[date] + self._first_cell, 1)
        self._monitor.spend(work.best_responses(instance.days, offers.size, len(penalties)))
