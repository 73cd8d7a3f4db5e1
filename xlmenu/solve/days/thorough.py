"""Planning days thoroughly: list the days that could serve, then choose among them by beam search."""

from collections.abc import Sequence

import numpy as np

from xlmenu.solve.arrays import Ints
from xlmenu.solve.days.beam import Beam
from xlmenu.solve.days.blur import Blur
from xlmenu.solve.days.columns import Columns
from xlmenu.solve.days.dive import place_days
from xlmenu.solve.days.workshop import GAIN, Workshop
from xlmenu.solve.limits import Limit

_LISTED, _MOST_LISTED = 2500, 100_000
"""For each day to be planned, and in all."""
_DEAREST = 1.2
"""A day that is dearer by this than those the master uses is not listed."""
_WARM = 40
"""For each day to be planned, about so many listed days get a fair share under the blur."""
_HEAT = 0.01, 0.15
"""Any colder runs into dead ends, and any hotter pays too little heed to cost."""
_HASTY_HEAT = 0.25
_LAST_DAYS, _HASTY_LAST_DAYS = 7, 5


class Thorough:
    """Plans the days of one master's frame, under the `spans` that the frame was made with."""

    def __init__(
        self, shop: Workshop, columns: Columns, spans: Sequence[Limit], cutoff: float, *, hasty: bool = False
    ) -> None:
        """A `hasty` one takes half the time, and cares more for reaching the end than for cost."""
        self.shop, self.columns, self.spans, self._hasty = shop, columns, spans, hasty
        self.days = int(columns.frame.counts.sum())
        rounds, width = 2 + self.days // 5, min(200_000, 250 * self.days**2)
        solution = columns.sift(columns.improve(3, stall=1e-3, size=64), 0.02, rounds, width)
        self._listing, self._heat = None, 0.0
        if solution.value < cutoff and solution.stand_ins <= GAIN:
            size = min(_LISTED * self.days, _MOST_LISTED) // (2 if hasty else 1)
            self._listing = listing = columns.listing(solution, min(cutoff - solution.value, _DEAREST), size)
            excess = listing.prices(np.arange(len(listing)), listing.tolls) - solution.day_value[listing.owner]
            self._heat = float(np.sort(excess)[min(len(excess) // 2, _WARM * self.days)].clip(*_HEAT))
            self._heat = _HASTY_HEAT if hasty else self._heat

    def plan(self, menu: Ints, cutoff: float) -> Ints:
        """The menu with those days planned anew, or as it was if this try does not get below `cutoff`."""
        shop, listing = self.shop, self._listing
        if listing is None:
            return menu
        blur = Blur(listing, self._heat * np.exp(shop.rng.uniform(-0.4, 0.4)), shop.lane, shop.rng)
        leaders = Beam(blur, shop.rng).run(self.columns.frame.counts, 20 if self._hasty else 25)

        def placed(length: int) -> Ints:
            chosen = list(leaders[length - 1])
            return place_days(self.columns, menu, listing.owner[chosen], listing.days[chosen])

        best = menu
        if len(leaders) == self.days and (cost := shop.task.objective(whole := placed(self.days), self.spans)) < cutoff:
            best, cutoff = whole, cost - GAIN
        # Prices have moved by the last days, so the listing may lack the days that suit them.
        length = self.days - _HASTY_LAST_DAYS if self._hasty else len(leaders) - _LAST_DAYS
        if self.days / 3 < length < len(leaders) and (best is menu or not self._hasty):
            start = placed(length)
            ended = replan_thoroughly(shop, start, shop.empty_days(start), self.spans, cutoff)
            best = best if ended is start else ended
        shop.pool.add(best)
        return best


def replan_thoroughly(shop: Workshop, menu: Ints, free: Ints, spans: Sequence[Limit], cutoff: float) -> Ints:
    return Thorough(shop, shop.columns(spans, menu, free), spans, cutoff).plan(menu, cutoff) if len(free) else menu
