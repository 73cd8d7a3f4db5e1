"""A true lower bound from the master's prices and the exact cheapest day at those prices."""

import numpy as np

from xlmenu.solve.days.columns import Columns
from xlmenu.solve.days.master import Solution
from xlmenu.solve.days.search import T
from xlmenu.solve.highs import Loaded
from xlmenu.solve.model import Model
import sys

# The day search has been there before, so HiGHS need only prove.
_PROVE_ONLY: dict[str, float] = {
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_allow_restart": False,
    **T.get("hi", {}),
}


_CLOSE = 2e-6
"""A day's share of the room between the master and the bound, below which there is nothing left to prove."""


class Prover:
    """Raises the bound towards the master's value, with the one-day PuLP model of each class."""

    def __init__(self, columns: Columns) -> None:
        self.columns, self.lane = columns, columns.lane
        self.days = int(columns.frame.counts.sum())
        self.done = False
        self.slow = False
        """An exact day has run out of nodes, so every further step is long."""
        self._value = np.inf
        self._stall, self._nodes = 1e-4, T.get("bnodes", 1500)
        self._loaded: dict[int, Loaded] = {}

    def matters(self) -> bool:
        """Whether a good part of the lane's gap is the bound's to close."""
        return self._value - self.lane.bound > 0.25 * (self.lane.objective - self.lane.bound) or self.lane.menu is None

    def step(self) -> None:
        solution = self.columns.improve(10 * self.days, 128, stall=self._stall, patience=3 + self.days // 4)
        self._value, self._stall = solution.value, self._stall / 4
        room = min(0.3, (solution.value - self.lane.bound) / self.days)
        if room > _CLOSE:
            self.lane.prove(self._bound(solution, room * (0.1 if self.slow or room > 0.01 else 0.0)))
        elif solution.stand_ins > 1e-6 and self.columns.master.stand_in_price < 1e9:
            self.columns.master.stiffen()
        else:
            self.done = True

    def _bound(self, solution: Solution, tolerance: float) -> float:
        """At most `tolerance` a day below the best that these prices allow. The days found go into the pool."""
        columns, master = self.columns, self.columns.master
        duals = master.valid_duals(solution.duals)
        price = master.prices(duals)
        owner, numbers, _ = columns.cheapest(columns.prices(duals), 1)
        known = dict(zip(owner.tolist(), numbers.tolist(), strict=True))
        cheapest = np.zeros(len(columns.frame.classes))
        cut_short = False
        for index in range(len(cheapest)):
            if index not in self._loaded:
                self._loaded[index] = Loaded(Model(columns.frame.one_day(index)), self.lane)
            loaded = self._loaded[index]
            loaded.reprice(price[index : index + 1])
            result = loaded.solve(
                start=columns.pool.days[[known[index]]] if index in known else None,
                on_days=columns.pool.add,
                mip_abs_gap=max(tolerance, _CLOSE / 10),
                mip_max_nodes=self._nodes,
                **_PROVE_ONLY,
            )
            if result.bound == np.inf:
                return np.inf
            if result.values is not None:
                columns.pool.add(loaded.model.days(result.values))
            cheapest[index] = result.bound
            cut_short |= not result.complete
        if cut_short:
            self.slow, self._nodes = True, self._nodes * 4
        bound = master.bound(duals, cheapest)
        if T.get("log"): print(f"  B {self.lane.work:.2f} lp {solution.value * self.lane.task.unit:.4f} bound {bound * self.lane.task.unit:.4f} tol {tolerance:.5f} nodes {loaded.highs.getInfo().mip_node_count} left {self.lane.seconds_left:.2f}", file=sys.stderr)
        return bound
