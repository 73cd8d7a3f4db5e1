"""The smallest changes that give a menu. Each comes with the menu that shows it."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from xlmenu.kitchen import Menu, Rule, check
from xlmenu.solve.explaining.conflicts import Conflict, narrow
from xlmenu.solve.explaining.demands import Changes, Demand, changed, under
from xlmenu.solve.explaining.trials import Trials

_MOST_CURES = 4
_MOST_CONFLICTS = 6


@dataclass(frozen=True)
class Cure:
    changes: Changes
    menu: Menu


def find_cures(trials: Trials, demands: Sequence[Demand], first: Conflict) -> tuple[list[Conflict], list[Cure]]:
    """Cures of one change if there are any. Otherwise more conflicts lie behind the first, and one cure mends all."""
    conflicts = [first]
    lifted: list[Demand] = []
    while len(conflicts) <= _MOST_CONFLICTS and (suspects := _suspects(conflicts[-1])):
        rest = [demand for demand in demands if demand not in lifted]
        cures, still_impossible = [], []
        for suspect in suspects:
            verdict = trials.attempt(changed(rest, {suspect: None}), 0.2, 0.1)
            if verdict:
                cures.append(Cure(dict.fromkeys([*lifted, suspect]), verdict))
            still_impossible += [suspect] * (verdict is False)
            if len(cures) == (1 if lifted else _MOST_CURES):
                break
        if cures:
            return conflicts, [_least(trials, demands, cure, len(cures) - k) for k, cure in enumerate(cures)]
        if not still_impossible:
            break
        lifted.append(still_impossible[0])
        conflicts.append(narrow(trials, changed(rest, {lifted[-1]: None})))
    return conflicts, list(_last_resort(trials, demands))


def _suspects(conflict: Conflict) -> list[Demand]:
    """Those that may be relaxed. Bounds and pins come before the rules that shape every day."""
    loose = [demand for demand in conflict.demands if not demand.firm]
    return sorted(loose, key=lambda demand: isinstance(demand.source, Rule) and demand.source.days is None)


def _last_resort(trials: Trials, demands: Sequence[Demand]) -> Iterator[Cure]:
    """Lift whatever the closest menu found so far breaks."""
    firm = [demand for demand in demands if demand.firm]
    if trials.attempt(firm, 0.1, -0.05):
        kept = firm
        for demand in demands:
            kept = [*kept, demand] if not demand.firm and trials.known_menu([*kept, demand]) else kept
        if (menu := trials.known_menu(kept)) and len(kept) < len(demands):
            lifted = [demand for demand in demands if demand not in kept]
            yield Cure({demand: _as_met(trials, demand, menu) for demand in lifted}, menu)


def _least(trials: Trials, demands: Sequence[Demand], cure: Cure, waiting: int) -> Cure:
    """Take back as much of each change as still leaves a menu, in this cure's share of the time left."""
    share = max(0.0, trials.seconds_left(0.1)) / trials.seconds / waiting / len(cure.changes)
    for demand in list(cure.changes):
        spare = trials.seconds_left() / trials.seconds - share

        def works(weaker: Demand | None, demand: Demand = demand, spare: float = spare) -> bool:
            nonlocal cure
            changes = {**cure.changes, demand: weaker}
            if menu := trials.attempt(changed(demands, changes), share / 3, spare):
                cure = Cure({old: new for old, new in changes.items() if new is not old}, menu)
            return bool(menu)

        if len(cure.changes) > 1 and works(demand):
            continue
        if not _bisect(_shorter_windows(demand), works):
            loosest = _as_met(trials, demand, cure.menu)
            works(loosest)
            _bisect(_looser_limits(demand, loosest), works)
    return cure


def _bisect(steps: Sequence[Demand], works: Callable[[Demand], bool]) -> bool:
    """Look for the first of ever looser steps that works."""
    low, high = 0, len(steps)
    while low < high:
        middle = (low + high - 1) // 2
        low, high = (low, middle) if works(steps[middle]) else (middle + 1, high)
    return high < len(steps)


def _shorter_windows(demand: Demand) -> list[Demand]:
    """For a spacing rule, a shorter window is a smaller change than allowing repeats."""
    rule = demand.source
    if not isinstance(rule, Rule) or rule.per not in ("meals", "days") or demand.side != "max" or not rule.max:
        return []
    return [Demand(replace(rule, length=length), "max") for length in range(rule.length - 1, 1, -1)]


def _step(demand: Demand, limit: float) -> float:
    """Whole dishes, or two significant figures of a nutrient."""
    return 1.0 if isinstance(demand.source, Rule) else 10.0 ** (math.floor(math.log10(limit or 1)) - 1)


def _as_met(trials: Trials, demand: Demand, menu: Menu) -> Demand | None:
    """The demand at a round limit that this menu keeps."""
    found = [breach.found for breach in check(under(trials.kitchen, [demand]), menu)] or [demand.limit]
    if demand.side == "max":
        step = _step(demand, max(found))
        return demand.at(round(math.ceil(max(found) / step - 1e-9) * step, 12))
    step = _step(demand, min(found))
    return demand.at(limit) if (limit := round(math.floor(min(found) / step + 1e-9) * step, 12)) > 0 else None


def _looser_limits(demand: Demand, loosest: Demand | None) -> list[Demand]:
    """The round limits between the demand's own and the loosest, nearest first."""
    low, high = sorted((demand.limit, loosest.limit if loosest else 0.0))
    limits, limit = [], low or _step(demand, high)
    limits += [limit] * (low < limit < high)
    while (limit := round((math.floor(limit / (step := _step(demand, limit)) + 1e-9) + 1) * step, 12)) < high:
        limits.append(limit)
    return [demand.at(limit) for limit in (limits if demand.side == "max" else reversed(limits))]
