"""The PuLP model of record: how often each dish is served at each meal of each class of days.

With every day in a class of its own it is the paper's model. With larger classes it is a relaxation of it.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pulp

from xlmenu.solve.arrays import Floats, Ints
from xlmenu.solve.frame import Frame
from xlmenu.solve.limits import Limit, Tally
from xlmenu.solve.versions import expression

_AT_MOST, _EXACTLY, _AT_LEAST = -1, 0, 1
Terms = dict[int, float]
"""Weights by the number of a variable."""


class Model:
    """Variables are named by number, never after a dish: PuLP would give `pan-fried` and `pan fried` one name."""

    def __init__(self, frame: Frame, *, scale: float = 1.0) -> None:
        self.frame = frame
        self.seats = frame.task.seats
        self.problem = pulp.LpProblem("menu", pulp.LpMinimize)
        self.variables: list[Any] = []
        self.costs: list[float] = []
        self.rows = 0
        self.entries = 0
        self.serve: Ints = np.full(frame.allowed.shape, -1)
        """By class, meal and dish: the number of its variable."""
        self.choose: dict[tuple[int, int], list[int]] = {}
        """By class and position: the variables of its alternatives."""
        self.span_rows: list[tuple[int, int, int, int]] = []
        """The row, span, window and group of each constraint that spans days."""

        for index, (days, kind) in enumerate(zip(frame.classes, frame.kinds, strict=True)):
            for meal in np.flatnonzero(kind.served).tolist():
                self._add_meal(index, meal, f"d{days[0] + 1}_m{meal + 1}")
            for limit in kind.limits:
                self._add_limit(limit, self.serve[index : index + 1], len(days))
        for number, span in enumerate(frame.spans):
            self.span_rows += [(row, number, w, group) for row, w, group in self._add_limit(span, self.serve, 1)]
        self.problem.setObjective(expression(zip(self.variables, (cost * scale for cost in self.costs), strict=True)))

    def _variable(self, name: str, cost: float, most: int | None) -> int:
        category = pulp.LpContinuous if most is None else pulp.LpInteger
        self.variables.append(self.problem.add_variable(name, 0, most, category))
        self.costs.append(cost)
        return len(self.variables) - 1

    def _constrain(self, name: str, terms: Terms, sense: int, limit: float) -> int:
        if not terms:
            # No allowed dish counts here, and PuLP takes no constraint without a variable.
            terms = {self._variable(f"nothing_{self.rows}", 0.0, 0): 1.0}
        total = expression((self.variables[number], weight) for number, weight in terms.items())
        constraint = total == limit if sense == _EXACTLY else total <= limit if sense == _AT_MOST else total >= limit
        self.problem.addConstraint(constraint, f"{name}_{self.rows}")
        self.rows += 1
        self.entries += len(terms)
        return self.rows - 1

    def _add_meal(self, index: int, meal: int, name: str) -> None:
        days = len(self.frame.classes[index])
        for dish in np.flatnonzero(self.frame.allowed[index, meal]).tolist():
            price = float(self.frame.price[index, meal, dish])
            self.serve[index, meal, dish] = self._variable(f"serve_{name}_dish{dish + 1}", price, days)
        needs: dict[int, Terms] = {course: {} for course in self.seats.course[self.seats.meal == meal].tolist()}
        always = dict.fromkeys(needs, 0)
        for number, position in enumerate(self.seats.positions):
            if position.meal != meal:
                continue
            if len(position.alternatives) == 1:
                for seat in position.alternatives[0]:
                    always[int(self.seats.course[seat])] += days
                continue
            choices = [self._variable(f"choose_{name}_{seats[0]}", 0.0, days) for seats in position.alternatives]
            self.choose[index, number] = choices
            self._constrain(f"position_{name}", dict.fromkeys(choices, 1.0), _EXACTLY, days)
            for choice, seats in zip(choices, position.alternatives, strict=True):
                for course in self.seats.course[[*seats]].tolist():
                    needs[course][choice] = needs[course].get(choice, 0.0) - 1
        for course, terms in needs.items():
            dishes = self.serve[index, meal, self.seats.course_of == course]
            self._constrain(
                f"course_{name}", dict.fromkeys(dishes[dishes >= 0].tolist(), 1.0) | terms, _EXACTLY, always[course]
            )

    def _add_limit(self, limit: Limit, serve: Ints, days: int) -> list[tuple[int, int, int]]:
        """Add the limit, summed over `days` alike. Returns each row with its window and group."""
        tally, members, rows = limit.tally, limit.tally.members(), []
        for window, cover in enumerate(limit.cover):
            numbers, times = serve[cover > 0], cover[cover > 0]
            reach = cover.sum(0) @ tally.reach
            switches: list[list[int]] = [[]] if tally.trigger is None else list(self._switches(limit, window, serve))
            for group in np.flatnonzero((limit.low[window] > 0) | np.isfinite(limit.high[window])).tolist():
                block = numbers[:, members[group]]
                weights = (times[:, None] * tally.amount[members[group]])[block >= 0]
                terms = dict(zip(block[block >= 0].tolist(), weights.tolist(), strict=True))
                low, high = float(limit.low[window, group]), float(limit.high[window, group])
                added = self._add_side(tally, terms, switches, _AT_LEAST, low, 0.0, days) if low > 0 else []
                if terms and high < np.inf:
                    added += self._add_side(tally, terms, switches, _AT_MOST, high, float(reach[group]), days)
                rows += [(row, window, group) for row in added]
        return rows

    def _add_side(
        self, tally: Tally, terms: Terms, switches: list[list[int]], sense: int, limit: float, idle: float, days: int
    ) -> list[int]:
        """A Min or a Max. Unless one of a switch's dishes is served, it falls back to `idle`, which always holds."""
        if tally.penalty is not None:
            terms = terms | {self._variable(f"miss_{len(self.variables)}", tally.penalty, None): float(sense)}
        rows = []
        for switch in switches:
            gated = terms | {number: terms.get(number, 0.0) + idle - limit for number in switch}
            rows.append(self._constrain(tally.name, gated, sense, days * (idle if switch else limit)))
        return rows

    def _switches(self, limit: Limit, window: int, serve: Ints) -> Iterator[list[int]]:
        """The variables of the dishes that set the limit off, in sets of which a meal serves at most one."""
        seats_of = self.seats.most(np.eye(self.seats.courses))
        for meal in np.flatnonzero(limit.cover[window, 0]):
            triggers = np.flatnonzero((serve[0, meal] >= 0) & limit.tally.trigger)
            for course in np.unique(self.seats.course_of[triggers]):
                numbers = serve[0, meal, triggers[self.seats.course_of[triggers] == course]].tolist()
                yield from [numbers] if seats_of[meal, course] == 1 else ([number] for number in numbers)

    def days(self, values: Floats) -> Ints:
        """By class: the day that a solution serves. Every class must be a single day."""
        served = (self.serve >= 0) & (np.append(values, 0)[self.serve] > 0.5)
        days = []
        for index, dishes in enumerate(served):
            choices = (self.choose.get((index, number)) for number in range(len(self.seats.positions)))
            days.append(self.seats.seat(dishes, [int(values[choice].argmax()) if choice else 0 for choice in choices]))
        return np.array(days)

    def values(self, days: Ints) -> Floats:
        """The reverse of `days`, leaving broken wishes at 0."""
        values = np.zeros(len(self.variables) + 1)
        values[self.serve[np.arange(len(days))[:, None], self.seats.meal, days]] = 1
        for (index, number), choices in self.choose.items():
            for choice, seats in zip(choices, self.seats.positions[number].alternatives, strict=True):
                values[choice] = days[index, seats[0]] != self.seats.empty
        return values[:-1]
