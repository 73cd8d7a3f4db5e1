"""Choosing whole days from a listing one after another, following the most promising half-made menus at once."""

from bisect import insort
from dataclasses import dataclass, field, replace

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.days.blur import Blur, Choice

_NEXT_DAYS, _TRIED = 8, 4
"""How many days each half-made menu puts forward, and how many are tried for each place in the beam."""
_WIDEST = 50


@dataclass(frozen=True, order=True)
class _Start:
    """The start of a menu."""

    outlook: float
    """Its cost, and the blurred value of the rest."""
    chosen: tuple[int, ...]
    cost: float = field(compare=False)
    wanted: Ints = field(compare=False)
    """By class: how many days are still open."""
    room: Floats = field(compare=False)
    tolls: Floats = field(compare=False)
    live: Ints = field(compare=False)
    """Every day that still fits is among these."""


class Beam:
    def __init__(self, blur: Blur, rng: np.random.Generator) -> None:
        self.blur, self.listing, self.rng = blur, blur.listing, rng

    def run(self, wanted: Ints, narrow_from: int) -> list[tuple[int, ...]]:
        """The most promising start of each length that was reached: the last is whole unless the days ran out.

        With `narrow_from` days to go, or more, the beam is one wide.
        """
        listing = self.listing
        start = _Start(np.inf, (), 0.0, wanted, listing.room, listing.tolls, np.arange(len(listing)))
        for _ in range(3):
            if not (surveyed := self._survey(start)):
                return []
            start = replace(start, tolls=self.blur.solve(surveyed[1], wanted, start.room, start.tolls, np.inf)[1])
        beam, leaders, widest = [start], list[tuple[int, ...]](), min(_WIDEST, 3 * wanted.sum())
        for left in range(wanted.sum() - 1, 0, -1):
            # The fewer days are left, the fewer fit: steps get quicker, and dead ends more common.
            if not (beam := self._grow(beam, int(np.clip((narrow_from / left) ** 3, 1, widest)))):
                return leaders
            leaders.append(beam[0].chosen)
        ends = [end for start in beam if (end := self._finish(start))]
        return [*leaders, min(ends)[1]] if ends else leaders

    def _survey(self, start: _Start) -> tuple[_Start, Choice, dict[int, float]] | None:
        """The start with its outlook over all days that fit, a sample of those, and the best few with their shares."""
        blur, listing = self.blur, self.listing
        blur.lane.spend(1e-4 + len(start.live) * 1.5e-7)
        if (kept := listing.fitting(start.live, start.room, start.wanted)) is None:
            return None
        live = start.live.take(kept)
        value, shares = blur.shares(live, listing.prices(live, start.tolls), start.wanted)
        best = np.argpartition(-shares, min(2 * _NEXT_DAYS, len(live) - 1))[: 2 * _NEXT_DAYS]
        appeal = np.log(shares[best] + 1e-300) + self.rng.gumbel(0, 0.7, len(best))
        order = np.argsort(-appeal)[:_NEXT_DAYS]
        start = replace(start, outlook=start.cost + value - float(start.tolls @ start.room), live=live)
        appeals = dict(zip(live[best[order]].tolist(), appeal[order].tolist(), strict=True))
        return start, blur.sample(live, shares, start.wanted), appeals

    def _grow(self, beam: list[_Start], width: int) -> list[_Start]:
        """The best starts that are one day longer."""
        guesses = [
            (start.outlook - self.blur.heat * appeal, day, start, sample)
            for start, sample, appeals in filter(None, map(self._survey, beam))
            for day, appeal in appeals.items()
        ]
        grown: list[_Start] = []
        tried: set[tuple[int, ...]] = set()
        for _, day, start, sample in sorted(guesses, key=lambda guess: guess[0]):
            if (chosen := tuple(sorted((*start.chosen, day)))) not in tried and len(tried) < _TRIED * width:
                tried.add(chosen)
                if longer := self._add(start, day, sample, grown[-1].outlook if len(grown) == width else np.inf):
                    insort(grown, replace(longer, chosen=chosen))
                    del grown[width:]
        return grown

    def _add(self, start: _Start, day: int, sample: Choice, enough: float) -> _Start | None:
        listing, wanted = self.listing, start.wanted.copy()
        wanted[listing.owner[day]] -= 1
        room, cost = listing.after(start.room, day), start.cost + listing.costs[day]
        if (kept := listing.fitting(sample.days, room, wanted)) is None:
            return None
        tolls = np.where(listing.capped & (room <= 0), 0, start.tolls)
        value, tolls = self.blur.solve(sample.where(kept), wanted, room, tolls, enough - cost)
        return _Start(cost + value, start.chosen, cost, wanted, room, tolls, start.live)

    def _finish(self, start: _Start) -> tuple[float, tuple[int, ...]] | None:
        if (kept := self.listing.fitting(start.live, start.room, start.wanted)) is None:
            return None
        live = start.live.take(kept)
        costs = np.concatenate(
            [self.listing.last_costs(part, start.room) for part in np.array_split(live, 1 + len(live) // 5000)]
        )
        self.blur.lane.spend(1e-4 + len(live) * 1e-6)
        return (start.cost + costs.min(), (*start.chosen, int(live[costs.argmin()]))) if costs.min() < np.inf else None
