"""A true lower bound, from the master's prices and the exact cheapest day at those prices."""

import numpy as np

from xlmenu.solve.arrays import Floats
from xlmenu.solve.days.columns import Columns
from xlmenu.solve.highs import Loaded
from xlmenu.solve.model import Model

# The day search has been there before, so HiGHS need only prove, and on so small a model plain branching is quickest.
_PROVE_ONLY: dict[str, float | str] = {
    "presolve": "off",
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_pool_soft_limit": 1,
    "mip_pscost_minreliable": 1,
}
_CLOSE = 2e-6
"""A day's share of the room between the master and the bound, below which there is nothing left to prove."""
_LARGE_DAY = 300
"""With more dishes times meals than this, the search misses days, and prices are steadied by the best so far."""


class Prover:
    """Raises the bound towards the master's value, with the one-day PuLP model of each class."""

    def __init__(self, columns: Columns) -> None:
        self.columns, self.lane = columns, columns.lane
        self.days = int(columns.frame.counts.sum())
        self.done = False
        self.value = np.inf
        """The master's. The bound cannot rise above it."""
        self._best_duals = columns.first_duals
        self._steady = 0.3 if columns.frame.allowed.sum((1, 2)).max() > _LARGE_DAY else 0.0
        self._stall, self._nodes = 1e-4, 4000
        self._loaded: dict[int, Loaded] = {}

    def step(self) -> None:
        columns, master = self.columns, self.columns.master
        solution = columns.improve(10 * self.days, stall=self._stall, patience=3 + self.days // 4)
        self.value, self._stall = solution.value, self._stall / 4
        lacking = solution.stand_ins > 1e-6
        room = (solution.value - self.lane.bound) / self.days
        if lacking and solution.value < 3 * self.lane.task.worst and master.stand_in_price < 1e8:
            master.stiffen()
        elif lacking and solution.value > self.lane.task.worst:
            # It looks as if there is no menu, and any bound beyond the dearest conceivable one proves that.
            duals = master.valid_duals(solution.duals)
            spare = (solution.value - self.lane.task.worst) / self.days
            self.lane.prove(master.bound(duals, self._cheapest_days(duals, spare / 2)))
        elif room > _CLOSE:
            steady = self._steady if room > 1e-3 else 0.0
            duals = master.valid_duals(steady * self._best_duals + (1 - steady) * solution.duals)
            bound = master.bound(duals, self._cheapest_days(duals, room / 10 if room > 0.01 else _CLOSE / 10))
            if bound > self.lane.bound:
                self._best_duals = duals
                self.lane.prove(bound)
        else:
            self.done = True

    def _cheapest_days(self, duals: Floats, tolerance: float) -> Floats:
        """By class: a bound on its cheapest day at these duals. The days found on the way go into the pool."""
        columns = self.columns
        price = columns.master.prices(duals)
        owner, numbers, _ = columns.cheapest(columns.prices(duals), 1)
        known = dict(zip(owner.tolist(), numbers.tolist(), strict=True))
        cheapest, complete = np.zeros(len(price)), True
        for index in range(len(price)):
            if index not in self._loaded:
                self._loaded[index] = Loaded(Model(columns.frame.one_day(index)), self.lane)
            self._loaded[index].reprice(price[index : index + 1])
            result = self._loaded[index].solve(
                start=columns.pool.days[[known[index]]] if index in known else None,
                on_days=columns.pool.add,
                options={**_PROVE_ONLY, "mip_abs_gap": tolerance, "mip_max_nodes": self._nodes},
            )
            if result.bound == np.inf:
                return np.full(len(price), np.inf)
            cheapest[index], complete = result.bound, complete and result.complete
        self._nodes *= 1 if complete else 3
        return cheapest
