"""What every move within one role would add to the energy.

A *place* is one of the role's slots on one date. A move serves another candidate there, swaps its dish with another
place's, or leaves an optional position out. Candidates are numbered here from the role's first.

With the *price* of a dish for its cost and its charge on the counts (`counts.py`), a move adds

    change  =  rise of the charges on the totals  +  prices of what comes  -  prices of what goes
    swap    =  each place's change to the other's dish, priced as if that dish had left its place

The rise of a change is exact. The prices of other roles' dishes are those of their last step. A swap counts the linking
totals only between places that lie in different windows, and overlooks that its two dishes may share a group.
"""

from typing import NamedTuple

import numpy as np

from xlmenu.solve.heuristics.annealing.rows import IDLE_ROW
from xlmenu.solve.heuristics.annealing.state import UNSERVABLE, State
from xlmenu.solve.problem.arrays import Flags, Floats, Ints


class Weighed(NamedTuple):
    """Each move as if it were the only one."""

    change: Floats
    """`(places, candidates)`"""
    swap: Floats
    """`(places, places)`"""
    leaving: Floats | None
    """`(places,)`: for serving nothing at its position. None if the role has no optional position."""
    price: Floats
    """`(places, candidates)`: as `State.price`."""
    shift: Floats
    """`(places, tallies)`: what the date's tallies gain when the place's alternative is taken and it is left empty."""


class Neighbourhood:
    def __init__(self, state: State, role: int, days: Flags) -> None:
        """On the dates marked in `(days,)`."""
        self.state = state
        layout, totals = state.layout, state.totals
        self.dates, self.slots = dates, slots = np.nonzero(state.served & (layout.slot_role == role) & days[:, None])
        own = np.flatnonzero(layout.item_role[state.items] == role)
        self.first = int(own[0])
        self.places: Ints = np.arange(len(dates))
        self._cost = state.cost[dates[:, None], layout.slot_meal[slots, None], own]

        self.rows: Ints = totals.row[dates]
        """`(places, tallies)`"""
        self.adds: Floats = totals.amount[dates, own[:, None]] * totals.weight[dates, slots]
        """`(candidates, places, tallies)`"""
        self._halves = np.repeat(np.eye(2, dtype=np.float32) / 2, self._tallies_by_kind(), axis=0)
        """`(tallies, 2)`: for adding up the tallies within the day, and the linking ones."""
        self._wishes = np.flatnonzero(~state.rows.hard[self.rows].all(axis=0))
        peaks = totals.peak_amount[own, None] * totals.in_peak[slots]
        self._own_peaks = np.flatnonzero(peaks.any(axis=(0, 1)))
        self._peaks = np.ascontiguousarray(peaks[..., self._own_peaks].swapaxes(0, 1))
        """`(places, candidates, own peaks)`"""
        self._peak_weight = totals.peak_weight[dates]
        self._own_peak_weight = self._peak_weight[:, self._own_peaks]

        self._in_position = state.same_position[slots].astype(np.float32)
        self._mates = (state.same_alternative & ~np.eye(layout.slots, dtype=bool))[slots].astype(np.float32)
        """Both `(places, slots)`."""
        optional = [slot for each in layout.positions if () in each.alternatives for slot in each.slots]
        self._optional = np.isin(slots, optional)
        linking = np.hstack([self.rows[:, totals.within_day :], totals.weight[dates, slots, totals.within_day :]])
        kind = np.unique(linking, axis=0, return_inverse=True)[1].ravel() if linking.size else np.zeros(len(dates))
        self._in_other_windows = (kind[:, None] != kind).astype(np.float32)
        self._same_date = dates[:, None] == dates
        self._take_counts(own)

    def _tallies_by_kind(self) -> tuple[int, int]:
        within_day = self.state.totals.within_day
        return within_day, self.rows.shape[1] - within_day

    def _take_counts(self, own: Ints) -> None:
        """The windows of all layers that concern the role, end to end."""
        rows, covers, same_group = [np.empty((0, len(own)), np.intp)], [np.empty((0, len(self.dates)))], []
        for layer in self.state.counts.layers:
            cover = layer.cover[:, self.dates, self.slots]
            if (concerned := (layer.rows[:, own] != IDLE_ROW).any(axis=1) & cover.any(axis=1)).any():
                rows.append(layer.rows[concerned][:, own])
                covers.append(cover[concerned])
                same_group.append(layer.group[own, None] == layer.group[own])
        self._count_rows = np.concatenate(rows)
        """`(windows, candidates)`"""
        self._cover = np.ascontiguousarray(np.concatenate(covers).T, np.float32)
        self._inside = np.abs(self._cover)
        """Both `(places, windows)`."""
        self._layer = np.repeat(np.eye(len(same_group), dtype=np.float32), [len(each) for each in rows[1:]], axis=0)
        """`(windows, layers)`"""
        self._same_group = np.array(same_group, np.float32).reshape(-1, len(own), len(own)).swapaxes(0, 1).copy()
        """`(candidates, layers, candidates)`"""

    @property
    def cells(self) -> int:
        """About how many array cells one weighing works through."""
        return self.adds.size + len(self.places) * (len(self.places) + len(self._count_rows))

    def weigh(self, present: Ints, served: Floats) -> Weighed:
        """From `(places,)` the candidate that each holds, and whether it is served."""
        state, places = self.state, self.places
        of_next, of_last = state.rows.marginals(self._count_rows)
        beside_all = self._cost + self._cover @ of_next
        # A dish that leaves its place makes room in its own windows, for itself elsewhere and for others of its group.
        relief = (of_last - of_next).T[present] * self._inside * served[:, None]
        by_layer = (relief * self._cover) @ self._layer
        price = beside_all + (by_layer[:, None] @ self._same_group[present])[:, 0]
        state.price[self.dates, self.slots] = paid = price[places, present]

        taken = state.taken[self.dates]
        displaced = self._in_position * taken
        shift, peaks = self._shift(taken, self._mates - displaced)
        after = self.adds + shift
        if peaks is not None and len(self._own_peaks):
            rise = np.maximum(self._peaks - peaks[:, None, self._own_peaks], 0)
            after += (rise @ self._own_peak_weight).swapaxes(0, 1)
        within_day, linking = self._charges(after)
        prices = state.price[self.dates]
        change = price + within_day + linking + ((self._mates - displaced) * prices).sum(axis=1)[:, None]

        # `(places, places)`: the first takes the second's dish.
        one_way = (beside_all + within_day).take(present, axis=1) + self._cover @ relief.T - paid[:, None]
        one_way += linking.take(present, axis=1) * self._in_other_windows
        pointless = self._same_date | (present[:, None] == present) | (served[:, None] * served == 0)
        swap = np.where(pointless, UNSERVABLE, one_way + one_way.T)

        leaving = None
        if self._optional.any():
            within_day, linking = self._charges(self._shift(taken, -displaced)[0][None])
            rise = (within_day + linking)[:, 0] - (displaced * prices).sum(axis=1)
            leaving = np.where(self._optional * served, rise, UNSERVABLE)
        return Weighed(change, swap, leaving, price, shift)

    def _shift(self, taken: Floats, more: Floats) -> tuple[Floats, Floats | None]:
        """`(places, tallies)`: what it adds to take each slot `(places, slots)` so much `more`. Also the new peaks."""
        state = self.state
        shift = (more[:, None] @ state.adds[self.dates])[:, 0]
        if not state.peaks.size:
            return shift, None
        by_slot = state.peaks[self.dates].swapaxes(0, 1)
        before, after = ((by_slot * slots.T[..., None]).max(axis=0) for slots in (taken, taken + more))
        return shift + ((after - before)[:, None] @ self._peak_weight)[:, 0], after

    def _charges(self, added: Floats) -> tuple[Floats, Floats]:
        """`(places, candidates)` twice: what `(candidates, places, tallies)` adds to the day's rows and the linking."""
        rows = self.state.rows
        rate = rows.rate.take(self.rows)
        now = rows.over.take(self.rows) + rows.multiplier.take(self.rows) / rate
        added += now
        by_kind = self._squared(added, rate) - self._squared(now[None], rate)
        return by_kind[..., 0].T, by_kind[..., 1].T

    def _squared(self, excess: Floats, rate: Floats) -> Floats:
        """`(candidates, places, 2)`: the charges, from the pressures over the rates. It overwrites them."""
        np.maximum(excess, 0, out=excess)
        wishes = self._wishes
        capped = excess[..., wishes]
        excess *= excess
        if len(wishes):
            slope = np.minimum(capped, self.state.rows.penalty.take(self.rows[:, wishes]) / rate[:, wishes])
            excess[..., wishes] = slope * (2 * capped - slope)
        excess *= rate
        charges: Floats = excess.reshape(len(excess) * len(rate), len(self._halves)) @ self._halves
        return charges.reshape(len(excess), len(rate), 2)
