"""Finding cheap valid days: a local search on many candidate days at once.

Each step refills one seat in every candidate with the dish that is best by price plus weighted breaches. A limit's
weight grows while a candidate breaks it and shrinks while it does not, so candidates sway along the edge of what
is valid, where the cheap days are. The search only proposes: `Kind.penalties` decides what is valid.
"""

from dataclasses import dataclass

import numpy as np

from xlmenu.solve.arrays import Flags, Floats, Ints
from xlmenu.solve.days.rows import DayRows
from xlmenu.solve.kinds import Kind
from xlmenu.solve.lane import Lane
from xlmenu.solve.seats import Position

_TIGHTEN, _LOOSEN, _KEEP = np.float32(1.3), np.float32(0.9), np.float32(1)
BANNED = 1e9
"""The price of a dish that may not be served."""


def with_bans(price: Floats, allowed: Flags) -> Floats:
    """The prices, with `BANNED` for each dish that is not allowed. The empty seat stays free."""
    price = np.where(allowed, price, BANNED)
    price[..., -1] = 0
    return price


@dataclass(frozen=True)
class _Seat:
    """What one seat can be filled with, and what each choice adds."""

    dishes: Ints
    price: Floats
    """By candidate and choice."""
    adds: Floats
    """By row and choice."""
    most: Floats
    """By row; minus infinity where the choice makes no difference."""
    repeats: list[tuple[int, list[int]]]
    """The repeat limits that concern it, each with the other seats it could clash with."""


class DaySearch:
    def __init__(self, lane: Lane, rng: np.random.Generator) -> None:
        self.lane, self.rng, self.seats = lane, rng, lane.task.seats
        self.rows = DayRows(lane.task)
        self.promise: Floats = np.zeros(self.seats.empty + 1)
        """By dish: its reduced cost in the relaxation. Long courses are searched among the most promising."""
        self._noise = rng.gumbel(size=1 << 18).astype(np.float32)

    def run(self, price: Floats, kinds: list[Kind], owner: Ints, starts: Ints, sweeps: int) -> tuple[Ints, Ints]:
        """Search from each start for the class `owner`, at `price` by class, meal and dish. An empty start is random.

        Returns days that look valid, with the start that each came from.
        """
        # While the master lacks real days its prices run high, and would drown out the limits.
        usual = np.abs(price[price < BANNED / 2])
        price = np.where(price < BANNED / 2, price / max(1.0, float(np.median(usual)) / 2), BANNED)
        price[..., -1] = BANNED  # for a seat that no dish can fill, so that its alternative is given up
        return _Walk(self, price.astype(np.float32), kinds, owner, starts).run(sweeps)

    def noise(self, shape: tuple[int, ...]) -> Floats:
        """A slice of a table drawn once, since drawing afresh would take longer than the search."""
        size = int(shape[0] * shape[1])
        if size >= len(self._noise):
            self._noise = self.rng.gumbel(size=2 * size).astype(np.float32)
        first = int(self.rng.integers(len(self._noise) - size))
        return self._noise[first : first + size].reshape(shape)


class _Walk:
    """Seats of an alternative that is not chosen keep a dish too, ready for when it is."""

    def __init__(self, search: DaySearch, price: Floats, kinds: list[Kind], owner: Ints, starts: Ints) -> None:
        self.search, self.seats, self.rng = search, search.seats, search.rng
        self.rows = rows = search.rows
        seats, size = self.seats, len(owner)
        kind = np.array([rows.number_of[kind] for kind in kinds])[owner]
        self.price, self.owner = price, owner
        self.served = np.array([kind.served for kind in kinds])[owner]
        self.choices = [self._choices(seat, starts[:, seat]) for seat in range(len(seats))]

        self.chosen: Flags = starts != seats.empty
        self.days = starts.copy()
        for seat, choices in enumerate(self.choices):
            pick = (choices.price - search.noise(choices.price.shape) * 0.5).argmin(1)
            self.days[:, seat] = np.where(self.chosen[:, seat], starts[:, seat], choices.dishes[pick])
        for position in seats.positions:
            open_ = ~self.chosen[:, position.seats].any(1)
            pick = self.rng.integers(len(position.alternatives), size=size)
            for number, alternative in enumerate(position.alternatives):
                self.chosen[:, alternative] |= (open_ & (pick == number))[:, None]
        self.chosen &= self.served[:, seats.meal]

        self.over = self._adds(list(range(len(seats))), self.chosen) - rows.limit[kind]
        """By candidate and row: how far it is past the limit."""
        self.hard = rows.hard[kind]
        self.repeat_weight = rows.repeat_price[kind]
        # Candidates differ in how strict and how restless they are. Following a menu, some must be very strict.
        spread = np.log(1 + search.lane.task.change_price)
        level = np.exp(self.rng.uniform(0.2, 4.0 + spread, (size, 1)))
        self.weight = np.where(self.hard, level, rows.wish_price[kind]).astype(np.float32)
        self.heat = np.exp(self.rng.uniform(-5, -2.3, (size, 1))).astype(np.float32)
        self.breaches = self._breaches(self.over)
        self.found: list[tuple[Ints, Flags]] = []
        self.effort = 0

    def _choices(self, seat: int, present: Ints) -> _Seat:
        seats, rows = self.seats, self.rows
        meal = seats.meal[seat]
        dishes = np.flatnonzero((seats.course_of == seats.course[seat]) & (self.price[:, meal].min(0) < BANNED))
        promise = self.search.promise[dishes]
        if len(dishes) > (width := min(256, 32 + int(1.25 * (promise < 0.01).sum()))):
            rank = (promise + 0.01) * self.rng.uniform(0.2, 1, len(dishes))
            dishes = np.union1d(dishes[np.argsort(rank, kind="stable")[:width]], present[present != seats.empty])
        dishes = dishes if len(dishes) else np.array([seats.empty])
        adds = np.ascontiguousarray(rows.adds[meal, dishes].T)
        most = np.where(np.ptp(adds, axis=1) > 0, adds.max(1), -np.inf)
        most[rows.gated] = most[rows.gates] = -np.inf
        return _Seat(dishes, self.price[:, meal, dishes][self.owner], adds, most, rows.repeats_at[seat])

    def _adds(self, seats: list[int], where: Flags | None = None) -> Floats:
        """By candidate and row: what these seats add, counting only those marked."""
        total = np.zeros((len(self.owner), self.rows.adds.shape[2]), np.float32)
        for seat in seats:
            days = self.days[:, seat] if where is None else np.where(where[:, seat], self.days[:, seat], -1)
            total += self.rows.adds[self.seats.meal[seat]].take(days, axis=0)
        return total

    def _breaches(self, over: Floats) -> Floats:
        breaches = np.maximum(over, 0)
        if len(self.rows.gated):
            breaches[:, self.rows.gated] *= over[:, self.rows.gates] > 0.5
        return breaches

    def run(self, sweeps: int) -> tuple[Ints, Ints]:
        moves = [(p, a, seat) for p in self.seats.positions for a in p.alternatives for seat in a]
        for _ in range(sweeps):
            for move in self.rng.permutation(len(moves)):
                self._refill(*moves[move])
        self.search.lane.spend(sweeps * len(moves) * 1.2e-4 + self.effort * 4e-10)
        days, valid = map(np.array, zip(*self.found, strict=True))
        return days[valid], valid.nonzero()[1]

    def _energy(self, position: Position, seat: int, mates: list[int], base: Floats) -> Floats:
        """By candidate and choice: price plus weighted breaches, with the rest of the day at `base`."""
        choices, rows = self.choices[seat], self.rows
        live = (base.max(0) + choices.most > 0).nonzero()[0]
        # max(base + adds, 0) differs from max(adds, -base) by what is the same for every choice.
        past = np.maximum(choices.adds[live], np.minimum(-base[:, live], choices.most[live])[:, :, None])
        energy: Floats = (self.weight[:, None, live] @ past)[:, 0] + choices.price
        self.effort += past.size + 6 * energy.size
        for row, gate in zip(rows.gated, rows.gates, strict=True):
            if choices.adds[row].any() or choices.adds[gate].any():
                open_ = base[:, gate, None] + choices.adds[gate] > 0.5
                energy += open_ * np.maximum(base[:, row, None] + choices.adds[row], 0) * self.weight[:, row, None]
        for number, others in choices.repeats:
            group, high = rows.repeats[number].group, rows.repeats[number].high
            count = np.zeros(energy.shape, np.int8)
            for other in others:
                if other in mates or other not in position.seats:
                    held = np.where(self.chosen[:, other] | (other in mates), group[self.days[:, other]], -1)
                    count += held[:, None] == group[choices.dishes]
            energy += (count >= high[choices.dishes]) * self.repeat_weight[:, number, None]
        return energy

    def _refill(self, position: Position, alternative: tuple[int, ...], seat: int) -> None:
        """Choose the seat's dish anew, and switch to its alternative where that is then the better one."""
        mates = [other for other in alternative if other != seat]
        base = self.over - self._adds(position.seats, self.chosen)
        if mates:
            base += self._adds(mates)
        energy = self._energy(position, seat, mates, base)
        dish = self.choices[seat].dishes[(energy - self.heat * self.search.noise(energy.shape)).argmin(1)]
        over = base + self.rows.adds[position.meal].take(dish, axis=0)
        breaches, take = self._breaches(over), self.chosen[:, seat]
        if len(position.alternatives) > 1:
            price = self.price[self.owner[:, None], position.meal, self.days[:, position.seats]]
            now = (price * self.chosen[:, position.seats]).sum(1)
            then = self.price[self.owner, position.meal, dish]
            for mate in mates:
                then = then + price[:, position.seats.index(mate)]
            change = then - now + np.einsum("br,br->b", breaches - self.breaches, self.weight)
            take = take | ((change < self.heat[:, 0]) & self.served[:, position.meal])
            self.chosen[take, position.seats[0] : position.seats[-1] + 1] = [s in alternative for s in position.seats]
        self.days[:, seat] = dish
        np.copyto(self.over, over, where=take[:, None])
        np.copyto(self.breaches, breaches, where=take[:, None])

        broken = (self.breaches > 1e-4) & self.hard
        valid = ~broken.any(1)
        factor = np.where(broken, _TIGHTEN, np.where(valid, _LOOSEN, _KEEP)[:, None])
        np.multiply(self.weight, factor, out=self.weight, where=self.hard)
        self.found.append((np.where(self.chosen, self.days, self.seats.empty), valid & take))
