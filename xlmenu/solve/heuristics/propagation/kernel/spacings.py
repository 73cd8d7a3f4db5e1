"""The messages of "not twice within some days", summed exactly over all dates by the forward-backward algorithm.

A sweep takes the dates in order. So each hears what the earlier ones have just said, and the later ones last time.
"""

import numpy as np

from xlmenu.solve.heuristics.compiling import compiled
from xlmenu.solve.heuristics.propagation.kernel.shortlists import evidence_of
from xlmenu.solve.heuristics.propagation.kernel.tables import Beliefs, Spacings, Stage

_LEAST_CHANCE = 1e-200


@compiled
def send_spacings(spacings: Spacings, beliefs: Beliefs, date: int, damping: float) -> None:
    """The message is the logarithm of the chance that, without this date, no date that clashes has the feature."""
    # `free_ahead[number]` is the chance that so many dates after this one lack it, in a plan that began with them.
    free_ahead = spacings.scratch
    for feature in range(beliefs.fields.shape[1]):
        ahead = spacings.end_clash[date, feature] - date - 1
        free_ahead[0] = 1.0
        for step in range(1, ahead + 1):
            free_ahead[step] = free_ahead[step - 1] * spacings.free_backwards[date + step, feature]

        # Join the plans before and after: by the last date before that has the feature, if it is a clashing one.
        free_behind, with_clash = 1.0, 0.0
        for last in range(date - 1, spacings.first_clash[date, feature] - 1, -1):
            free = spacings.free_forwards[last, feature]
            with_clash += free_behind * (1 - free) * free_ahead[spacings.end_clash[last, feature] - date - 1]
            free_behind *= free
        chance = free_behind * free_ahead[ahead] / (free_behind + with_clash + _LEAST_CHANCE)

        change = (1 - damping) * (np.log(chance + _LEAST_CHANCE) - spacings.messages[date, feature])
        spacings.messages[date, feature] += change
        beliefs.fields[date, feature] += change


@compiled
def hear_spacings(spacings: Spacings, beliefs: Beliefs, date: int, this: Stage) -> None:
    for feature in range(beliefs.fields.shape[1]):
        message, before = spacings.messages[date, feature], spacings.evidence[date, feature]
        spacings.evidence[date, feature] = evidence_of(beliefs.log_odds[date, feature], message, before, this)
        spacings.odds[date, feature] = odds = np.exp(spacings.evidence[date, feature])
        for earlier in range(spacings.first_clash[date, feature], date):
            odds *= spacings.free_forwards[earlier, feature]
        spacings.free_forwards[date, feature] = 1 / (1 + odds)


@compiled
def look_back(spacings: Spacings) -> None:
    """After a sweep, the same from the last date to the first."""
    dates, features = spacings.odds.shape
    for date in range(dates - 1, -1, -1):
        for feature in range(features):
            odds = spacings.odds[date, feature]
            for later in range(date + 1, spacings.end_clash[date, feature]):
                odds *= spacings.free_backwards[later, feature]
            spacings.free_backwards[date, feature] = 1 / (1 + odds)
