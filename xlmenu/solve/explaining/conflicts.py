"""Narrowing demands that cannot be met together down to a set from which none can be spared."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from xlmenu.solve.explaining.demands import Demand
from xlmenu.solve.explaining.trials import Trials

_SPARE = 0.5
"""The share of the time that is kept for finding cures."""


@dataclass(frozen=True)
class Conflict:
    demands: tuple[Demand, ...]
    """Proven impossible together. None at all when the dishes cannot even fill the meals."""
    minimal: bool
    """A menu was found for the others, whichever one was left out."""


def narrow(trials: Trials, demands: Sequence[Demand]) -> Conflict:
    """`demands` are known to be impossible together."""

    def plainly(some: Sequence[Demand]) -> bool:
        return trials.plainly_impossible(some, _SPARE)

    def seemingly(some: Sequence[Demand]) -> bool:
        return trials.seems_impossible(some, _SPARE + 0.15)

    if plainly(demands):
        culprits = _halve(plainly, [], list(demands), test=True)
        # One demand that is impossible by itself is the better answer.
        if len(culprits) > 1:
            culprits = next(([demand] for demand in demands if plainly([demand])), culprits)
    else:
        trials.allow_for_hard_case()
        culprits = _halve(seemingly, [], list(demands), test=True)
        if len(culprits) < len(demands) and trials.attempt(culprits, 0.25, _SPARE - 0.15) is not False:
            culprits = list(demands)
    minimal = True
    for demand in list(culprits):
        others = [other for other in culprits if other is not demand]
        verdict = trials.attempt(others, 0.08, _SPARE - 0.15)
        culprits = others if verdict is False else culprits
        minimal &= verdict is not None
    return Conflict(tuple(culprits), minimal)


def _halve(
    impossible: Callable[[Sequence[Demand]], bool], given: list[Demand], suspects: list[Demand], *, test: bool
) -> list[Demand]:
    """The suspects that are needed, beside the given demands, for a conflict (Junker's QuickXplain)."""
    if test and impossible(given):
        return []
    if len(suspects) <= 1:
        return suspects
    first, second = suspects[: len(suspects) // 2], suspects[len(suspects) // 2 :]
    from_second = _halve(impossible, given + first, second, test=True)
    return _halve(impossible, given + from_second, first, test=bool(from_second)) + from_second
