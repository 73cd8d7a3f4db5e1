"""Parameters of belief propagation.

Temperatures and costs here are multiples of the *scale*: the gap between the best menu and the root master, per day.
"""

# The defaults are frozen, so they can be shared.
# ruff: noqa: RUF009

from dataclasses import dataclass

from xlmenu.solve.params.checked import AboveZero, Checked, Positive, Share, Span
from xlmenu.solve.params.colgen import Effort, EnumerationEffort


@dataclass(frozen=True)
class Settling(Checked):
    """One run. A *stage* is the sweeps from one drawing up of the shortlists to the next."""

    temperatures: Span = (0.29, 0.41)
    """At the end and at the start. A day that is dearer by the temperature gets 1/e of the share."""
    cooling_stages: Positive = 14
    """It falls over so many stages."""
    free_stages: int = 5
    """Reinforcement starts after so many."""
    reinforcement: Share = 0.006
    """Each sweep then adds this share of a feature's log odds to its field."""
    stages: Positive = 45
    """A run that has not settled by then is given up."""


@dataclass(frozen=True)
class PropagationParams(Checked):
    """`heuristics/propagation/`"""

    most_days: int = 62
    """A longer plan is left to the annealing."""
    scales: Span = (0.005, 0.3)
    """The scale stays between these."""

    search: Effort = Effort(3, stall=1e-3, walkers=64)
    """Column generation before the days are listed."""
    enumeration: EnumerationEffort = EnumerationEffort(2, margin=0.005, width=50_000)
    """Likewise."""
    listed: Positive = 180_000
    """Up to so many days are listed."""
    draws: Positive = 4
    """They come from so many enumerations, and at least one for each class."""
    shake: float = 0.3
    """The standard deviation by which each but a class's first moves the items' costs, as a share of the highest
    reduced cost that the first has listed."""
    width_per_listed: Positive = 2
    """An enumeration's width, for each day that it is to list."""
    most_reduced_cost: AboveZero = 2.7
    """No day with a higher reduced cost is listed."""

    fresh: Settling = Settling()
    guided: Settling = Settling((0.21, 0.21), free_stages=2, reinforcement=0.01)
    """By the best menu."""
    fresh_share: Share = 0.2
    """So many of the runs are fresh."""
    freed_share: Span = (0.45, 0.8)
    """A guided run frees a share between these of the dates, in a row."""
    pull: Span = (0.03, 0.14)
    """That menu's other servings are taken to be cheaper by an amount between these."""
    noise: float = 0.04
    """Every run moves the cost of each item on each date by about so much, so that runs differ."""

    sweeps: Positive = 12
    """The sweeps of a stage."""
    shortlist: Positive = 2500
    """The most days that a date shares out among."""
    depth: AboveZero = 20.0
    """A day is left off the shortlist if the logarithm of its share is so far below the greatest."""
    first_damping: Share = 0.8
    """The share of its old message that a spacing keeps, in the first stage."""
    damping: Share = 0.4
    """And after it."""
    quota_damping: Share = 0.6
    """The same for a quota."""
    most_evidence: AboveZero = 58.0
    """Evidence for or against a feature counts up to this."""
    most_reinforced: AboveZero = 9.0
    """Log odds are reinforced up to this size."""
    settled_share: Share = 0.85
    """Menus are offered once the dates' likeliest days have this share on average."""
    patience: Positive = 3
    """The run then ends after so many stages without a new one."""
