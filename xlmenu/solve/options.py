"""How hard, and by which method, to search."""

from dataclasses import dataclass, field

from xlmenu.solve.params import Params

OPTIMAL_GAP = 1e-4
"""A menu proven within this fraction of the best possible is called optimal."""


@dataclass(frozen=True)
class Options:
    time_limit: float = 30.0
    """Seconds, for the general menu and all diets together. A diet with no menu yet, or compiling, may run over."""
    gap: float = OPTIMAL_GAP
    """Stop once the menu is proven within this fraction of the best possible."""
    solver: str | None = None
    """The name of a PuLP solver, such as `HiGHS` or `SCIP_PY`: solve the compact model with it."""
    cores: int = 2
    seed: int = 0
    """Of the random choices in the search."""
    params: Params = field(default_factory=Params, repr=False)
    """The tuning of the methods. It is no part of the public interface, and may change with any release."""
