"""Parameters of the annealing, which plans every day on its date."""

from dataclasses import dataclass

from xlmenu.solve.params.checked import AboveZero, Checked, Positive, Share, Span


@dataclass(frozen=True)
class Walking(Checked):
    """The search for another valid day on one date: `heuristics/annealing/kernel/walk.py`."""

    sweeps: Positive = 4
    """How often it refills every slot."""
    temperature: AboveZero = 0.013
    """The size of the noise on each step."""
    total_rate: AboveZero = 0.06
    """The rate of the day's nutrient limits."""
    count_rate: AboveZero = 0.3
    """And of its rules."""
    step: Share = 0.12
    """Each sweep moves their multipliers by this times the rate times how far they are over."""
    margin: float = 0.04
    """The multiplier of a nutrient aims this far inside its limit."""
    forced_share: Share = 0.04
    """In this share of the steps, the dish must change."""
    switched_share: Share = 0.12
    """In this share of the sweeps, an alternative that is not taken is tried."""
    switch_temperature: AboveZero = 0.045
    """The size of the noise on whether it stays."""
    sighted_share: Share = 0.1
    """A date's rates rise while fewer than this share of the steps have a valid day in sight."""


@dataclass(frozen=True)
class Cooling(Checked):
    """One run. A round visits each date once. Each span is crossed geometrically."""

    work: AboveZero = 0.5
    """It has as many rounds as this work allows."""
    least_rounds: Positive = 100
    """But at least so many."""
    temperatures: Span = (0.002, 0.018)
    """The size of the noise on whether a walk's best day is accepted. It falls from the second to the first."""
    total_rates: Span = (0.06, 2.5)
    """The rate of a nutrient over several days rises from the first to the second."""
    count_rates: Span = (0.06, 0.3)
    """So does that of a count over several days."""
    repeat_rates: Span = (0.18, 0.7)
    """And that of a count on many groups."""
    total_step: Share = 0.15
    """Each round moves a multiplier of the first kind by this times its rate times how far it is over."""
    count_step: Share = 0.1
    """The same for the second kind."""
    repeat_step: Share = 0.1
    """And for the third."""
    stiffness: float = 1.0
    """A row's rate grows by this share for each unit of its multiplier: a scarce dish needs a firmer hand."""
    margin: float = 0.4
    """A total settles near its limit, on either side. So the multiplier of a nutrient aims this far inside."""
    insistence: float = 0.0005
    """Each round raises the rate of a broken row by this share."""
    relenting: Share = 0.01
    """And lowers that of any other by this share, down to the usual."""
    closing_share: Share = 0.08
    """This share of the rounds comes at the end, and insists more."""
    closing_rise: AboveZero = 2.0
    """Meanwhile all rates of linking rows rise by this factor."""
    closing_insistence: float = 0.06
    closing_relenting: Share = 0.002
    """Both as above."""
    polished: bool = True
    """Whether it ends with a recombination even if there is a valid menu."""
    walking: Walking = Walking()


@dataclass(frozen=True)
class AnnealingParams(Checked):
    """`heuristics/annealing/` and `heuristics/in_place.py`"""

    enabled: bool = True
    first_cooling: Cooling = Cooling(0.1, closing_share=0.3, closing_rise=6.0, polished=False)
    """For a first menu."""
    cooling: Cooling = Cooling()
    """For each later turn."""
    short_cooling: Cooling = Cooling(
        temperatures=(0.02, 0.05),
        total_rates=(0.04, 0.3),
        repeat_rates=(0.08, 0.35),
        total_step=0.06,
        repeat_step=0.14,
        margin=0.08,
        insistence=0.002,
        walking=Walking(temperature=0.002, total_rate=0.16, step=0.45, margin=0.004, forced_share=0.02),
    )
    """The same for a short plan (`PortfolioParams`). It stays warm, and comes upon its best menus by the way."""
    reheating: Cooling = Cooling(
        0.4, temperatures=(0.002, 0.008), total_rates=(0.5, 2.5), repeat_rates=(0.4, 0.7), polished=False
    )
    """For going on from the best menu."""
    part_cooling: Cooling = Cooling(0.25, polished=False)
    """For some of its days."""
    following: Cooling = Cooling(
        work=0.2,
        least_rounds=40,
        temperatures=(0.01, 0.2),
        total_rates=(1.5, 15.0),
        count_rates=(0.4, 2.0),
        repeat_rates=(0.4, 5.0),
        repeat_step=0.4,
        walking=Walking(sweeps=16, temperature=0.3, total_rate=2.0, count_rate=4.0, step=0.15, switch_temperature=0.3),
    )
    """In place of the first three, with a menu to follow: there it is changes that are weighed, and not costs."""
    growth: Positive = 2
    """Each turn has so many times the rounds of the last. Long runs do better, but a short limit must see one end."""
    most_growth: Positive = 8
    """But no more than so many times those of the first."""
    most_rounds_per_place: Positive = 40
    """A first turn needs no more rounds than this for each slot of each date, however quick they are."""
    stages: Positive = 40
    """A run changes its temperature and rates so many times."""
    most_stage_work: AboveZero = 0.05
    """Or more often, so that no stage takes more work than this: one cannot be interrupted."""

    overlap_exponent: Share = 0.7
    """Overlapping windows charge for one clash many times, so their rates are divided by the overlap to this power."""
    length_exponent: Share = 0.5
    """A long window has more ways to make room, so its rate is divided by its days to this power."""
    change_cost: float = 4.0
    """What it counts a change to a menu to follow as. The true penalty would drown the costs in single precision."""
    usual_dish: float = 0.6
    """The coolings suit menus whose mean dish costs this. Of cheaper ones, temperatures and rates are scaled down."""
    scale_exponent: float = 1.0
    """They are scaled by the ratio to this power."""
    least_scale: Share = 0.15
    """But to no less than this."""
    least_candidates: Positive = 16
    """A role keeps so many of its most promising items, plus those for each promising one, plus the example's."""
    candidates_per_promising: float = 1.25
    """What promising is, `LocalSearchParams` says."""
    most_candidates: Positive = 256
    """But no more than this, beside the example's."""
    remembered_menus: Positive = 1200
    """A recombination puts the valid days of so many last menus into the pool."""
    recombined_days: int = 600
    """So many of the latest, shared among the dates, are recombined. 0 switches that off."""
    recombination_nodes: Positive = 30
    """Its node limit."""
    most_fractions: int = 40
    """It is not tried if its linear relaxation has more variables between 0 and 1."""
    following_breadth: Positive = 3
    """With a menu to follow, both the days and those fractions may be so many times as many. The annealing then
    weighs changes, and leaves the costs to the recombination."""
