"""A demand is one side, Min or Max, of a rule or bound: the smallest thing that can be blamed or relaxed."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from xlmenu.kitchen import Bound, Kitchen, Rule


@dataclass(frozen=True, eq=False)
class Demand:
    source: Rule | Bound
    side: Literal["min", "max"]

    @property
    def limit(self) -> float:
        return float(getattr(self.source, self.side))

    @property
    def firm(self) -> bool:
        return isinstance(self.source, Rule) and self.source.firm

    @property
    def alone(self) -> Rule | Bound:
        """Its rule or bound, without the other side."""
        return replace(self.source, min=None) if self.side == "max" else replace(self.source, max=None)

    def at(self, limit: float) -> "Demand":
        if isinstance(self.source, Rule):
            return Demand(replace(self.source, min=int(limit), max=int(limit)), self.side)
        return Demand(replace(self.source, min=limit, max=limit), self.side)


Changes = Mapping[Demand, Demand | None]
"""What takes the place of some demands; None lifts one."""


def demands_of(kitchen: Kitchen) -> list[Demand]:
    """A wish demands nothing."""
    sources: list[Rule | Bound] = [*(rule for rule in kitchen.rules if rule.penalty is None), *kitchen.bounds]
    return [
        *(Demand(source, "min") for source in sources if source.min),
        *(Demand(source, "max") for source in sources if source.max is not None),
    ]


def changed(demands: Iterable[Demand], changes: Changes) -> list[Demand]:
    return [new for demand in demands if (new := changes.get(demand, demand)) is not None]


def under(kitchen: Kitchen, demands: Iterable[Demand]) -> Kitchen:
    sources = [demand.alone for demand in demands]
    rules = tuple(source for source in sources if isinstance(source, Rule))
    return replace(kitchen, rules=rules, bounds=tuple(source for source in sources if isinstance(source, Bound)))
