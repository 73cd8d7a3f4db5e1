"""The master, blurred: every listed day takes a share, which falls off exponentially with its price.

The sharp master rests on a few fractions of days that seldom fit together whole. The blurred value also falls with
the number of good days there are to choose from, so it tells better which half-made menu can be finished cheaply.
"""

from dataclasses import dataclass

import numpy as np

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.days.listing import Listing
from xlmenu.solve.lane import Lane

_SAMPLE = 3000
"""With far fewer days than this, the tolls fit the sample and not the listing."""
_STEPS, _SETTLED = 8, 0.02


@dataclass(frozen=True)
class Choice:
    """Some days of the listing, in its order."""

    days: Ints
    rebate: Floats
    """Taken off a day's price where it stands for others too."""

    def where(self, kept: Ints) -> "Choice":
        return Choice(self.days.take(kept), self.rebate.take(kept))


class Blur:
    def __init__(self, listing: Listing, heat: float, lane: Lane, rng: np.random.Generator) -> None:
        """A day that is dearer by `heat` gets 1/e of the share."""
        self.listing, self.heat, self.lane = listing, heat, lane
        self._luck = rng.random(len(listing))

    def shares(self, days: Ints, prices: Floats, wanted: Ints) -> tuple[float, Floats]:
        """What `wanted` days by class cost, and each day's share. The days are of the wanted classes, and of each."""
        counts = wanted[wanted > 0]
        if len(counts) == 1:
            weights = np.exp(((least := prices.min()) - prices) / self.heat)
            total = weights.sum()
            return float(counts[0] * (least - self.heat * np.log(total))), weights * (counts[0] / total)
        starts = self.listing.starts(days, wanted)
        sizes, least = np.diff(starts, append=len(days)), np.minimum.reduceat(prices, starts)
        weights = np.exp((least.repeat(sizes) - prices) / self.heat)
        totals = np.add.reduceat(weights, starts)
        return float(counts @ (least - self.heat * np.log(totals))), weights * (counts / totals).repeat(sizes)

    def sample(self, days: Ints, shares: Floats, wanted: Ints) -> Choice:
        """Few enough days to work with quickly, that stand for them all."""
        if len(days) <= _SAMPLE:
            return Choice(days, np.zeros(len(days)))
        chance = shares**0.67
        for _ in range(4):
            chance = np.minimum(1, chance * (_SAMPLE / chance.sum()))
        chance[self.listing.starts(days, wanted)] = 1
        kept = np.flatnonzero(self._luck.take(days) < chance)
        return Choice(days.take(kept), -self.heat * np.log(chance.take(kept)))

    def solve(self, choice: Choice, wanted: Ints, room: Floats, tolls: Floats, enough: float) -> tuple[float, Floats]:
        """The value and the tolls by row, after a few Newton steps from these. It stops once it is above `enough`."""
        listing, days = self.listing, choice.days
        prices = listing.prices(days, tolls) - choice.rebate
        value, shares = self.shares(days, prices, wanted)
        value -= float(tolls @ room)
        self.lane.spend(1e-4 + len(days) * 1e-7)
        if value > enough:
            return value, tolls
        table, tolls = listing.table(days), tolls.copy()
        starts = listing.starts(days, wanted)
        for _ in range(_STEPS):
            over = table @ shares.astype(np.float32) - room
            free = np.flatnonzero(np.where(over > 0, tolls < listing.dearest, tolls > 0))
            part = table.take(free, axis=0)
            step = self.heat * np.linalg.solve(_curvature(part, shares, starts, over[free]), over[free])
            self.lane.spend(1.2e-4 + part.size * (2e-9 + len(free) * 2e-11))
            for length in (1, 0.35, 0.12, 0.04):
                change = (tolls[free] + length * step).clip(0, listing.dearest[free]) - tolls[free]
                tried = prices + change.astype(np.float32) @ part
                total, new_shares = self.shares(days, tried, wanted)
                if (gain := total - tolls @ room - change @ room[free] - value) > 0:
                    break
            else:
                break
            tolls[free] += change
            value, prices, shares = value + gain, tried, new_shares
            if gain < _SETTLED * self.heat or value > enough:
                break
        return value, tolls


def _curvature(table: Floats, shares: Floats, starts: Ints, over: Floats) -> Floats:
    """How fast the rows' totals answer their tolls, raised where a row is far from its limit to keep steps short."""
    roots = np.sqrt(shares).astype(np.float32)
    scaled = table * roots
    curvature: Floats = (scaled @ scaled.T).astype(float)
    rounding = 1e-5 * curvature.diagonal()
    for first, last in zip(starts, [*starts[1:], len(shares)], strict=True):
        totals = (scaled[:, first:last] @ roots[first:last]).astype(float)
        curvature -= np.outer(totals, totals / shares[first:last].sum())
    diagonal = np.einsum("ii->i", curvature)
    diagonal += 0.2 * np.abs(over) + 0.003 + rounding
    return curvature
