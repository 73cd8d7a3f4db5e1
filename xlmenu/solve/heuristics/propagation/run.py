"""One run of belief propagation, until every date has settled on a day."""

from collections.abc import Iterator

import numpy as np

from xlmenu.solve import work
from xlmenu.solve.heuristics.kernels import propagation_kernel
from xlmenu.solve.heuristics.propagation.factors import Factors
from xlmenu.solve.heuristics.propagation.features import Features
from xlmenu.solve.heuristics.propagation.kernel.tables import LANES, NO_DATE, Beliefs, Days, Shortlists, Stage
from xlmenu.solve.heuristics.propagation.listing import Listing
from xlmenu.solve.monitor import Monitor
from xlmenu.solve.params.propagation import Settling
from xlmenu.solve.problem.arrays import EPSILON, Floats, Ints


class Runner:
    def __init__(self, monitor: Monitor, listing: Listing) -> None:
        self._monitor, self._listing = monitor, listing
        self._params = monitor.params.propagation
        self.features = Features(monitor.instance, listing.days)
        self._factors = Factors(monitor.instance, self.features)
        self._propagate = propagation_kernel()
        monitor.spend(work.listing(listing.days.size))

    def run(self, settling: Settling, scale: float, rebates: Floats, prices: Floats) -> None:
        """Offer the menus that it settles on.

        The items of `features` are taken to be cheaper by `rebates`, `(dates, items)`. The first messages charge
        them `prices`, `(items,)`.
        """
        monitor, params = self._monitor, self._params
        days, spacings, quotas = self._days(), self._factors.spacings(), self._factors.quotas()
        shape, items = spacings.messages.shape, slice(len(prices))
        lists = self._shortlists(shape)

        temperature = scale * settling.temperatures[1]
        spacings.messages[:, items] = -prices / temperature
        beliefs = Beliefs(spacings.messages.copy(), np.zeros(shape), np.zeros((2, shape[1])))
        beliefs.fields[:, items] += rebates / temperature

        likeliest = np.zeros((params.sweeps, shape[0]), np.intp)
        shares = np.zeros(likeliest.shape)
        seen: set[tuple[int, ...]] = set()
        idle = 0
        for stage in self._stages(settling, scale):
            beliefs.fields[:, items] += rebates * (1 / stage.temperature - 1 / temperature)
            temperature = stage.temperature
            self._propagate(days, lists, beliefs, spacings, quotas, stage, likeliest, shares)
            scored, shortlisted = int(np.diff(days.batch_days).sum()), int(lists.sizes.sum())
            messages = spacings.messages.size + len(quotas.messages)
            monitor.spend(work.propagation(scored, params.sweeps, shortlisted, days.features.shape[1], messages))

            if shares[-1].mean() > params.settled_share:
                new = [chosen for chosen in dict.fromkeys(map(tuple, likeliest.tolist())) if chosen not in seen]
                for chosen in new:
                    self._offer(np.array(chosen))
                seen.update(new)
                idle = 0 if new else idle + 1
                if idle >= params.patience:
                    return

    def _offer(self, chosen: Ints) -> None:
        monitor, listing = self._monitor, self._listing
        if monitor.instance.offset + listing.costs[chosen].sum() < monitor.objective - EPSILON:
            monitor.offer(listing.days[chosen])
            monitor.spend(work.menu_check(len(chosen)))

    def _stages(self, settling: Settling, scale: float) -> Iterator[Stage]:
        params = self._params
        coldest, warmest = settling.temperatures
        for number in range(settling.stages):
            yield Stage(
                temperature=scale * warmest * (coldest / warmest) ** min(1, number / settling.cooling_stages),
                reinforcement=float(settling.reinforcement * (number >= settling.free_stages)),
                most_reinforced=float(params.most_reinforced),
                damping=float(params.damping if number else params.first_damping),
                quota_damping=float(params.quota_damping),
                most_evidence=float(params.most_evidence),
                depth=float(params.depth),
            )

    def _days(self) -> Days:
        """With fresh lots."""
        listing = self._listing
        batch_days, batch_dates = [], []
        for index, dates in enumerate(listing.dates):
            for first in range(0, len(dates), LANES):
                batch = dates[first : first + LANES]
                batch_days.append(listing.starts[index : index + 2])
                batch_dates.append(batch + [NO_DATE] * (LANES - len(batch)))
        return Days(
            features=self.features.of_days,
            costs=(listing.costs - listing.costs.min()).astype(np.float32),
            lots=self._monitor.rng.standard_exponential(len(listing.days), np.float32),
            batch_days=np.array(batch_days, np.intp),
            batch_dates=np.array(batch_dates, np.intp),
        )

    def _shortlists(self, shape: tuple[int, ...]) -> Shortlists:
        dates, features = shape
        room = self._params.shortlist + 1
        return Shortlists(
            sizes=np.zeros(dates, np.intp),
            days=np.zeros((dates, room), np.uint32),
            weights=np.zeros((dates, room)),
            features=np.zeros((dates, room, self.features.of_days.shape[1]), np.uint32),
            fields=np.zeros(shape),
            lane_fields=np.zeros((features, LANES), np.float32),
            lane_figures=np.zeros((3, LANES), np.float32),
        )
