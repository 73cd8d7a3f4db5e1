"""One step of the annealing: each place draws a move by heat bath, and those that do not interfere are made."""

from typing import NamedTuple

import numpy as np

from xlmenu.solve.colgen.pricing.walkers import Noise
from xlmenu.solve.heuristics.annealing.neighbourhood import Neighbourhood, Weighed
from xlmenu.solve.problem.arrays import Floats, Ints

_CHANGE, _SWAP, _LEAVE = range(3)


class _Drawn(NamedTuple):
    """`(places,)` each."""

    kind: Ints
    candidate: Ints
    """For a change."""
    partner: Ints
    """For a swap."""
    rise: Floats
    """Of the energy, less the noise. The place stays as it is unless this is negative."""


def step(neighbourhood: Neighbourhood, noise: Noise, temperature: float) -> bool:
    """True if the menu has changed."""
    state, dates, slots, first = neighbourhood.state, neighbourhood.dates, neighbourhood.slots, neighbourhood.first
    present, served = state.candidate[dates, slots] - first, state.taken[dates, slots]
    weighed = neighbourhood.weigh(present, served)
    drawn = _draw(weighed, present, served, noise, temperature)

    if len(waiting := np.flatnonzero(served == 0)):
        state.hold(dates[waiting], slots[waiting], first + drawn.candidate[waiting])
        state.price[dates[waiting], slots[waiting]] = weighed.price[waiting, drawn.candidate[waiting]]
    movers: Ints = np.flatnonzero(drawn.rise < 0)
    if not len(movers):
        return False
    movers = _undisturbed(neighbourhood, weighed, drawn, movers[np.argsort(drawn.rise[movers], kind="stable")])
    places, candidates, kinds = _apart(neighbourhood, drawn, movers, present)
    state.price[dates[places], slots[places]] = weighed.price[places, candidates]
    state.serve(dates[places], slots[places], first + candidates, kinds == _LEAVE)
    return True


def _draw(weighed: Weighed, present: Ints, served: Floats, noise: Noise, temperature: float) -> _Drawn:
    """With Gumbel noise on each move, the lowest is a draw from their Boltzmann distribution."""
    places = np.arange(len(present))
    change = weighed.change - temperature * noise.like(weighed.change)
    swap = weighed.swap - temperature * noise.like(weighed.swap)
    candidate, partner = change.argmin(axis=1), swap.argmin(axis=1)
    staying = np.where(served, change[places, present], -temperature * noise.like(served))

    # Both of its places can draw a swap, so its odds are cut by a factor of e.
    rises = [change[places, candidate], swap[places, partner] + temperature]
    if weighed.leaving is not None:
        rises.append(weighed.leaving - temperature * noise.like(served))
    by_kind = np.array(rises)
    return _Drawn(by_kind.argmin(axis=0), candidate, partner, by_kind.min(axis=0) - staying)


def _undisturbed(neighbourhood: Neighbourhood, weighed: Weighed, drawn: _Drawn, movers: Ints) -> Ints:
    """The movers that still gain after those before them. Else all dates would rush to mend one week's total.

    Two changes that add a and b to one row cost rate * a * b more together than apart. Other moves are not looked at.
    """
    rows, linking = neighbourhood.state.rows, slice(neighbourhood.state.totals.within_day, None)
    own_rows = neighbourhood.rows[movers, linking]
    if len(movers) == 1 or not own_rows.size:
        return movers
    added = neighbourhood.adds[drawn.candidate[movers], movers, linking] + weighed.shift[movers, linking]
    added *= (drawn.kind[movers] == _CHANGE)[:, None]
    by_earlier = np.einsum("ij,jc,ijc->ic", np.tri(len(movers), k=-1), added, own_rows[:, None] == own_rows)
    rate = rows.rate.take(own_rows)
    within_a_dish = rows.multiplier.take(own_rows) + rate * (rows.over.take(own_rows) + 1) > 0
    still_gain: Ints = movers[drawn.rise[movers] + (added * by_earlier * rate * within_a_dish).sum(axis=1) < 0]
    return still_gain


def _apart(neighbourhood: Neighbourhood, drawn: _Drawn, movers: Ints, present: Ints) -> Ints:
    """`(3, moved)`: the places, new candidates and kinds of the moves that touch no date or dish of an earlier one."""
    dates, held = neighbourhood.dates.tolist(), present.tolist()
    kinds, candidates, partners = drawn.kind.tolist(), drawn.candidate.tolist(), drawn.partner.tolist()
    touched_dates: set[int] = set()
    touched_dishes: set[int] = set()
    moved = []
    for place in movers.tolist():
        partner = partners[place]
        move = {place: held[partner], partner: held[place]} if kinds[place] == _SWAP else {place: candidates[place]}
        own_dates, dishes = [dates[each] for each in move], [held[place], move[place]]
        if touched_dates.isdisjoint(own_dates) and touched_dishes.isdisjoint(dishes):
            touched_dates.update(own_dates)
            touched_dishes.update(dishes)
            moved += [(each, candidate, kinds[place]) for each, candidate in move.items()]
    return np.array(moved).T
