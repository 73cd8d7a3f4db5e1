"""The days that matter on each date, and their shares.

A shortlist is a priority sample: Duffield, Lund and Thorup (2007). A day is on it if its score plus its lot is above
a threshold, and one that needed its lot counts as if it had scored the threshold.
"""

import numpy as np

from xlmenu.solve.heuristics.compiling import compiled
from xlmenu.solve.heuristics.propagation.kernel.tables import LANES, NO_DATE, STRIDE, Beliefs, Days, Shortlists, Stage

SURE = 32.0
"""Log odds beyond this are lost in rounding."""
_FAR = np.float32(1e30)
_MOST_DRIFT = 30.0
"""A field counts as no further than this from where it was when the shortlist was drawn up."""


@compiled
def draw_up(days: Days, lists: Shortlists, beliefs: Beliefs, batch: int, this: Stage) -> None:
    """The shortlists of one batch of dates."""
    dates, fields = days.batch_dates[batch], lists.lane_fields
    keys, best, thresholds = lists.lane_figures[0], lists.lane_figures[1], lists.lane_figures[2]
    for lane in range(LANES):
        best[lane], thresholds[lane] = -_FAR, _FAR if dates[lane] == NO_DATE else -_FAR
        if dates[lane] != NO_DATE:
            lists.sizes[dates[lane]] = 0
            for feature in range(len(fields)):
                fields[feature, lane] = lists.fields[dates[lane], feature] = beliefs.fields[dates[lane], feature]

    # Numba vectorises a loop over the lanes only if it does not know their number.
    coldness, lanes = np.float32(1 / this.temperature), len(keys)
    for day in range(np.uint64(days.batch_days[batch, 0]), np.uint64(days.batch_days[batch, 1])):
        own, features = days.lots[day] - coldness * days.costs[day], days.features[day]
        for lane in range(lanes):
            keys[lane] = own
        for column in range(0, len(features), STRIDE):
            first, second, third = fields[features[column]], fields[features[column + 1]], fields[features[column + 2]]
            for lane in range(lanes):
                keys[lane] += first[lane] + second[lane] + third[lane]
        wanted = False
        for lane in range(lanes):
            wanted |= keys[lane] > thresholds[lane]
        for lane in range(lanes if wanted else 0):
            if keys[lane] > thresholds[lane]:
                # Until a list is finished, its weights are the keys.
                date = dates[lane]
                lists.days[date, lists.sizes[date]], lists.weights[date, lists.sizes[date]] = day, keys[lane]
                lists.sizes[date] += 1
                best[lane] = max(best[lane], keys[lane])
                thresholds[lane] = max(thresholds[lane], best[lane] - this.depth)
                if lists.sizes[date] == lists.days.shape[1]:
                    thresholds[lane] = _make_room(lists, date, thresholds[lane])

    for lane in range(LANES):
        if dates[lane] != NO_DATE:
            _finish(days, lists, dates[lane], thresholds[lane], best[lane])


@compiled
def _make_room(lists: Shortlists, date: int, threshold: float) -> float:
    """Drop the days below the mean of a full list. Returns the threshold that this leaves."""
    size, total = lists.sizes[date], 0.0
    for place in range(size):
        total += lists.weights[date, place]
    threshold = max(threshold, total / size)
    _drop_below(lists, date, threshold)
    lists.sizes[date] = min(lists.sizes[date], size - 1)  # even if all the keys are equal
    return threshold


@compiled
def _drop_below(lists: Shortlists, date: int, threshold: float) -> None:
    kept = 0
    for place in range(lists.sizes[date]):
        lists.days[date, kept], lists.weights[date, kept] = lists.days[date, place], lists.weights[date, place]
        kept += lists.weights[date, kept] >= threshold
    lists.sizes[date] = kept


@compiled
def _finish(days: Days, lists: Shortlists, date: int, threshold: float, best: float) -> None:
    _drop_below(lists, date, threshold)
    for place in range(lists.sizes[date]):
        day = lists.days[date, place]
        lists.weights[date, place] = np.exp(max(threshold, lists.weights[date, place] - days.lots[day]) - best)
        for column in range(days.features.shape[1]):
            lists.features[date, place, column] = days.features[day, column]


@compiled
def share_out(lists: Shortlists, beliefs: Beliefs, date: int) -> tuple[int, float]:
    """Set the date's log odds by its fields. Returns its likeliest day, and that day's share."""
    factors, masses, features = beliefs.scratch[0], beliefs.scratch[1], lists.features[date]
    for feature in range(len(factors)):
        drift = beliefs.fields[date, feature] - lists.fields[date, feature]
        factors[feature], masses[feature] = np.exp(min(max(drift, -_MOST_DRIFT), _MOST_DRIFT)), 0.0

    total, greatest, likeliest = 1e-300, 0.0, np.intp(0)
    for place in range(np.uint64(lists.sizes[date])):
        weight = lists.weights[date, place]
        for column in range(features.shape[1]):
            weight *= factors[features[place, column]]
        for column in range(features.shape[1]):
            masses[features[place, column]] += weight
        total += weight
        if weight > greatest:
            greatest, likeliest = weight, np.intp(place)

    trace = np.exp(-SURE - 1)
    for feature in range(len(masses)):
        share = min(masses[feature] / total, 1.0)
        beliefs.log_odds[date, feature] = np.log((share + trace) / (1 - share + trace))
    return lists.days[date, likeliest], greatest / total


@compiled
def evidence_of(log_odds: float, message: float, before: float, this: Stage) -> float:
    """Where the shortlist leaves no doubt, it shows only one side of the evidence. What was known `before` stays."""
    evidence = log_odds - message
    if log_odds < -SURE:
        evidence = min(evidence, before, 0.0)
    elif log_odds > SURE:
        evidence = max(evidence, before, 0.0)
    return min(max(evidence, -this.most_evidence), this.most_evidence)
