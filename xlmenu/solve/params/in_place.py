"""Parameters of the two methods that plan every day on its date."""

# The defaults are frozen, so they can be shared.

from dataclasses import dataclass

from xlmenu.solve.params.checked import Checked, Positive, Share, Span


@dataclass(frozen=True)
class Cooling(Checked):
    """One run of the annealing. A round has a step for each role. Each span is crossed geometrically."""

    rounds: Positive = 400
    temperatures: Span = (0.003, 0.02)
    """It falls from the second to the first."""
    day_rates: Span = (0.06, 5.0)
    """The rate of the totals within a day rises from the first to the second."""
    linking_rates: Span = (0.04, 0.4)
    """So does that of a nutrient over several days."""
    count_rates: Span = (0.05, 0.17)
    """And that of a count over several days, or of many groups."""
    total_step: Share = 0.12
    """Each round moves the multiplier of either kind of total by this times its rate times how far it is over."""
    count_step: Share = 0.2
    """The same for those counts."""
    closing_rounds: int = 50
    """Then come so many more, which insist on the broken rows."""
    insistence: float = 2.0
    """Each of those multiplies the rate of a broken row by this."""
    most_insistence: float = 300.0
    """But by no more than this in all."""
    polished: bool = True
    """Whether it ends with a recombination even if there is a valid menu."""


@dataclass(frozen=True)
class AnnealingParams(Checked):
    """`heuristics/annealing/`. Its coolings are in `InPlaceParams`."""

    enabled: bool = True
    overlap_exponent: Share = 0.5
    """Overlapping windows charge for one clash many times, so their rates are divided by the overlap to this power."""
    change_cost: float = 4.0
    """What it counts a change to a menu to follow as. The true penalty would drown the costs in single precision."""
    usual_dish: float = 0.6
    """The coolings suit menus whose mean dish costs this. Of cheaper ones, temperatures and rates are scaled down."""
    scale_exponent: float = 1.5
    """They are scaled by the ratio to this power."""
    least_scale: Share = 0.15
    """But to no less than this."""
    longest_plan: int = 120
    """In days. Its tables grow with the square of that."""
    stretch: Positive = 42
    """A step weighs up to so many dates. A longer plan is cut into stretches."""
    least_candidates: Positive = 24
    """A role keeps so many of its most promising items, plus those for each promising one, plus the example's."""
    candidates_per_promising: float = 1.25
    """What promising is, `LocalSearchParams` says."""
    most_candidates: Positive = 200
    """But no more than this, beside the example's."""
    remembered_menus: Positive = 1200
    """A recombination puts the valid days of so many last menus into the pool."""
    recombined_days: int = 600
    """So many of the latest, shared among the dates, are recombined. 0 switches that off."""
    recombination_nodes: Positive = 30
    """Its node limit."""
    most_fractions: int = 40
    """It is not tried if its linear relaxation has more variables between 0 and 1."""


@dataclass(frozen=True)
class Schedule(Checked):
    """One run of the augmented Lagrangian method."""

    rounds: Positive
    rates: Span
    """The weight of the quadratic term rises from the first to the second, geometrically."""
    step: Share = 0.15
    """Each round moves a multiplier by this times its rate times how far its row is over its limit."""
    sweeps: Positive = 1
    """How often each round's local search refills every slot."""


@dataclass(frozen=True)
class AugmentedLagrangianParams(Checked):
    """`heuristics/augmented_lagrangian/`"""

    enabled: bool = True
    margin: float = 0.3
    """A total settles near its limit, on either side. So nutrients aim inside theirs, by this many dishes' spread."""
    overlap_exponent: Share = 0.5
    """Overlapping windows charge for one clash many times, so their terms are divided by the overlap to this power."""
    least_walkers: Positive = 112
    """Each round's local search has so many walkers, or one for each day."""
    recent_days: int = 300
    """Each date chooses among that search's finds, and so many of the pool's newest days."""
    random_days: int = 100
    """And so many of the pool's days at random."""


@dataclass(frozen=True)
class InPlaceParams(Checked):
    """`heuristics/in_place.py`"""

    first_cooling: Cooling = Cooling(
        80, day_rates=(0.15, 8.0), count_rates=(0.06, 0.4), total_step=0.2, closing_rounds=30, polished=False
    )
    """The annealing for a first menu."""
    cooling: Cooling = Cooling()
    """And in each of its later turns."""
    following: Cooling = Cooling(
        rounds=100,
        temperatures=(0.06, 0.25),
        day_rates=(0.5, 150.0),
        linking_rates=(1.0, 25.0),
        count_rates=(0.25, 2.5),
        total_step=0.3,
        count_step=0.25,
        closing_rounds=20,
    )
    """In place of both, with a menu to follow: there it is changes that are weighed, and not costs."""
    first_schedule: Schedule = Schedule(40, (0.05, 1.0))
    """The augmented Lagrangian method for a first menu, if the annealing gave none."""
    many_faults: int = 10
    """In a long plan, with more faults than this it runs on, since they are too many to repair at once."""
    hopeless_share: Share = 0.25
    """But not if this share of the days is at fault."""
    extension: Schedule = Schedule(10, (1.0, 4.0))
    extensions: int = 4
    """It does so by up to so many `extension`s."""
    schedule: Schedule = Schedule(70, (0.05, 0.22), step=0.35, sweeps=3)
    """Each of its later turns."""
    closing_schedule: Schedule = Schedule(10, (0.25, 1.0), sweeps=2)
    """Those end with this."""
    growth: Positive = 2
    """Each turn of a method has so many times the rounds of its last."""
    most_growth: Positive = 4
    """But no more than so many times those of its first."""
