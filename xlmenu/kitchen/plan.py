"""What planning comes back with."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from xlmenu.kitchen.checker import Breach
from xlmenu.kitchen.model import Kitchen, Menu
from xlmenu.kitchen.problems import Problem

Status = Literal["optimal", "feasible", "infeasible", "timeout"]


@dataclass(frozen=True)
class Plan:
    """A menu here has passed the checker. `optimal` (within 0.01%) and `infeasible` are proven."""

    kitchen: Kitchen
    """What was solved. For a diet, its `follow` is the general menu."""
    status: Status
    menu: Menu | None = None
    bound: float | None = None
    """No menu has a lower total cost plus penalties; with `follow`, no menu with as few changes."""
    wishes_broken: tuple[Breach, ...] = ()
    fewest_changes: bool = True
    """False when a menu closer to `follow` has not been ruled out."""
    seconds: float = 0.0
    interrupted: bool = False
    diets: Mapping[str, "Plan"] = field(default_factory=dict)
    """By name. Empty when there is no general menu."""

    @property
    def penalties(self) -> float:
        return sum(breach.penalty or 0.0 for breach in self.wishes_broken)

    @property
    def gap(self) -> float | None:
        """How far the menu may be above the best possible, as a fraction of its total cost plus penalties."""
        if self.menu is None or self.bound is None:
            return None
        objective = self.kitchen.total_cost(self.menu) + self.penalties
        return max(0.0, 1 - self.bound / objective) if objective > 0 else 0.0


@dataclass(frozen=True)
class Progress:
    """A search under way. The cost and gap are None until there is a menu and a bound."""

    seconds: float
    cost_per_person: float | None = None
    gap: float | None = None
    diet: str | None = None


@dataclass(frozen=True)
class Explanation:
    """Why there is no menu, and what would give one."""

    problems: tuple[Problem, ...]
    """In reading order: the conflict, each rule and bound in it at its cell, then the verified cures."""
    nearest: Menu | None = None
    """Not a valid plan: it has the `breaches`. It never breaks a firm rule."""
    breaches: tuple[Breach, ...] = ()
