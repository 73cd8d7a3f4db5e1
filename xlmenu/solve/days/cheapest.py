"""A true bound on the cheapest day of each class: from the sieve where it serves, or else from the PuLP model."""

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.days.columns import Columns
from xlmenu.solve.days.search import with_bans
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
_NARROWEST, _WIDEST = 100_000, 900_000


class Cheapest:
    """The days found on the way go into the pool."""

    def __init__(self, columns: Columns) -> None:
        self.columns, self.lane = columns, columns.lane
        self._sieves = {index: sieve for index, kind in enumerate(columns.kinds) if (sieve := columns.sieve_of(kind))}
        self._widths = dict.fromkeys(self._sieves, _NARROWEST)
        self._loaded: dict[int, Loaded] = {}
        self._nodes = 4000

    @property
    def quick(self) -> bool:
        """Whether no class needs the PuLP model."""
        return all(index in self._sieves or not kind.served.any() for index, kind in enumerate(self.columns.kinds))

    def bounds(self, duals: Floats, tolerance: float) -> Floats:
        """By class, at these duals. Each tries to come within `tolerance`, and tries harder next time if it fails."""
        columns = self.columns
        price = columns.master.prices(duals)
        owner, numbers, values = columns.cheapest(columns.prices(duals), 1)
        known = dict(zip(owner.tolist(), zip(numbers.tolist(), values.tolist(), strict=True), strict=True))
        bounds = np.zeros(len(price))
        for index in range(len(price)):
            number, value = known.get(index, (None, None))
            if value is not None and not columns.kinds[index].served.any():
                bounds[index] = value
            elif value is not None and index in self._sieves:
                bounds[index] = self._sift(index, price[index], value, tolerance)
            else:
                start = None if number is None else columns.pool.days[[number]]
                bounds[index] = self._solve(index, price[index], start, tolerance)
            if bounds[index] == np.inf:
                return np.full(len(price), np.inf)
        return bounds

    def _sift(self, index: int, price: Floats, known: float, tolerance: float) -> float:
        price = with_bans(price, self.columns.frame.allowed[index])
        sifted = self._sieves[index].sift(price, known, self._widths[index])
        self.columns.pool.add(sifted.days)
        if sifted.lid < sifted.prices.min(initial=known) - tolerance:
            if self._widths[index] == _WIDEST and sifted.prices.min(initial=known) > known - tolerance:
                # It has neither proof nor a better day to give, as when very many days cost the same.
                del self._sieves[index]
            self._widths[index] = min(_WIDEST, 3 * self._widths[index])
        return sifted.bound

    def _solve(self, index: int, price: Floats, start: Ints | None, tolerance: float) -> float:
        if index not in self._loaded:
            self._loaded[index] = Loaded(Model(self.columns.frame.one_day(index)), self.lane)
        self._loaded[index].reprice(price[None])
        options = {**_PROVE_ONLY, "mip_abs_gap": tolerance, "mip_max_nodes": self._nodes}
        result = self._loaded[index].solve(start=start, on_days=self.columns.pool.add, options=options)
        self._nodes *= 1 if result.complete else 3
        return result.bound
