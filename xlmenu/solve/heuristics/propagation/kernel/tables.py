"""The tables that the kernel works on.

- A *feature* is something that a day has or lacks: an item, or "fish at some meal". The last one is padding.
- A *field* is the logarithm of the factor by which a feature on a date raises the share of the days that have it.
- A *message* is one rule's part of a field.
- The *evidence* that a rule gets is the log odds of the feature on that date, without the rule's own message.
"""

from typing import NamedTuple

import numpy as np

from xlmenu.solve.problem.arrays import Floats, Ints, example_array

LANES = 32
"""A day is scored for so many dates at once."""
STRIDE = 3
"""And by so many of its features at once. The width of the days is a multiple of it."""
NO_DATE = -1


class Days(NamedTuple):
    """All that are listed. A *batch* is some dates that share a range of them."""

    features: Ints
    """`(days, width)`"""
    costs: Floats
    lots: Floats
    """Exponential noise, which gives an unlikely day its chance to stand for others like it."""
    batch_days: Ints
    """`(batches, 2)`: the first and the end."""
    batch_dates: Ints
    """`(batches, LANES)`, padded with `NO_DATE`."""


class Shortlists(NamedTuple):
    """By date, the days that had the greatest shares when they were last drawn up."""

    sizes: Ints
    days: Ints
    """`(dates, room)`"""
    weights: Floats
    """`(dates, room)`: in proportion to those shares."""
    features: Ints
    """`(dates, room, width)`"""
    fields: Floats
    """`(dates, features)`, at that time."""
    lane_fields: Floats
    """`(features, LANES)`: scratch."""
    lane_figures: Floats
    """`(3, LANES)`: scratch."""


class Beliefs(NamedTuple):
    fields: Floats
    """`(dates, features)`"""
    log_odds: Floats
    """`(dates, features)`"""
    scratch: Floats
    """`(2, features)`"""


class Spacings(NamedTuple):
    """Features that may not come twice within some days. All are `(dates, features)`."""

    first_clash: Ints
    end_clash: Ints
    """The range of dates, around this one, on which the feature cannot come too."""
    messages: Floats
    evidence: Floats
    odds: Floats
    """The exponential of the evidence."""
    free_forwards: Floats
    """The chance that the date lacks the feature, in a plan that ended with it."""
    free_backwards: Floats
    """And in one that began with it."""
    scratch: Floats
    """`(dates,)`"""


class Quotas(NamedTuple):
    """Limits on how many *sets* are hit. A set is some *edges*, each a feature on a date, and is hit if one comes."""

    first_set: Ints
    """`(quotas + 1,)`"""
    least: Ints
    most: Ints
    top: Ints
    """Higher counts are as good as this one, or as bad."""
    penalty: Floats
    """These four are `(quotas,)`."""
    first_edge: Ints
    """`(sets + 1,)`"""
    date: Ints
    feature: Ints
    messages: Floats
    evidence: Floats
    """These four are `(edges,)`."""
    missed: Floats
    """`(sets,)`: the chance that it is not hit, by the evidence."""
    counts: Floats
    """`(sets of a quota + 2, top + 1)`: scratch."""


class Stage(NamedTuple):
    """The settings of some sweeps. `PropagationParams` explains them."""

    temperature: float
    reinforcement: float
    most_reinforced: float
    damping: float
    quota_damping: float
    most_evidence: float
    depth: float


EXAMPLES = (
    Days(
        example_array(2, np.uint32),
        example_array(1, np.float32),
        example_array(1, np.float32),
        example_array(2, np.intp),
        example_array(2, np.intp),
    ),
    Shortlists(
        sizes=example_array(1, np.intp),
        days=example_array(2, np.uint32),
        weights=example_array(2),
        features=example_array(3, np.uint32),
        fields=example_array(2),
        lane_fields=example_array(2, np.float32),
        lane_figures=example_array(2, np.float32),
    ),
    Beliefs(example_array(2), example_array(2), example_array(2)),
    Spacings(
        example_array(2, np.intp),
        example_array(2, np.intp),
        example_array(2),
        example_array(2),
        example_array(2),
        example_array(2),
        example_array(2),
        example_array(1),
    ),
    Quotas(
        first_set=example_array(1, np.intp),
        least=example_array(1, np.intp),
        most=example_array(1, np.intp),
        top=example_array(1, np.intp),
        penalty=example_array(1),
        first_edge=example_array(1, np.intp),
        date=example_array(1, np.intp),
        feature=example_array(1, np.intp),
        messages=example_array(1),
        evidence=example_array(1),
        missed=example_array(1),
        counts=example_array(2),
    ),
    Stage(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0),
)
"""One of each, with the exact types that the kernel is compiled for."""
