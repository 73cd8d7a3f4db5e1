"""The messages of "at least so many" and "at most so many", by dynamic programming over the number of sets hit."""

import numpy as np

from xlmenu.solve.heuristics.compiling import compiled
from xlmenu.solve.heuristics.propagation.kernel.shortlists import evidence_of
from xlmenu.solve.heuristics.propagation.kernel.tables import Beliefs, Quotas, Stage

_LEAST_CHANCE = 1e-250


@compiled
def send_quota(quotas: Quotas, beliefs: Beliefs, quota: int, this: Stage) -> None:
    first, sets = quotas.first_set[quota], quotas.first_set[quota + 1] - quotas.first_set[quota]
    least, most, top = quotas.least[quota], quotas.most[quota], quotas.top[quota]

    # `so_far[number, count]` is the chance that so many of the sets before that one are hit.
    so_far, keeps = quotas.counts, quotas.counts[sets + 1]
    for count in range(top + 1):
        so_far[0, count], keeps[count] = count == 0, least <= count <= most
    for number in range(sets):
        missed = _hear(quotas, beliefs, first + number, this)
        so_far[number + 1, 0] = so_far[number, 0] * missed
        for count in range(1, top + 1):
            so_far[number + 1, count] = so_far[number, count] * missed + so_far[number, count - 1] * (1 - missed)
        so_far[number + 1, top] += so_far[number, top] * (1 - missed)

    # `keeps[count]` is the chance that the sets after that one keep the quota, if so many are hit before them.
    most_ratio = np.exp(min(this.most_evidence, quotas.penalty[quota] / this.temperature))
    for number in range(sets - 1, -1, -1):
        missed = quotas.missed[first + number]
        if_missed = if_hit = _LEAST_CHANCE
        for count in range(top + 1):
            with_one_more = keeps[min(count + 1, top)]
            if_missed += so_far[number, count] * keeps[count]
            if_hit += so_far[number, count] * with_one_more
            keeps[count] = keeps[count] * missed + with_one_more * (1 - missed)
        _send(quotas, beliefs, first + number, min(max(if_missed / if_hit, 1 / most_ratio), most_ratio), this)


@compiled
def _hear(quotas: Quotas, beliefs: Beliefs, number: int, this: Stage) -> float:
    """Returns the chance that the set is missed."""
    missed = 1.0
    for edge in range(quotas.first_edge[number], quotas.first_edge[number + 1]):
        log_odds = beliefs.log_odds[quotas.date[edge], quotas.feature[edge]]
        quotas.evidence[edge] = evidence_of(log_odds, quotas.messages[edge], quotas.evidence[edge], this)
        missed /= 1 + np.exp(quotas.evidence[edge])
    quotas.missed[number] = missed
    return missed


@compiled
def _send(quotas: Quotas, beliefs: Beliefs, number: int, ratio: float, this: Stage) -> None:
    """Missing the set is `ratio` times as welcome as hitting it. An edge matters only if the others all miss."""
    for edge in range(quotas.first_edge[number], quotas.first_edge[number + 1]):
        others_miss = min(quotas.missed[number] * (1 + np.exp(quotas.evidence[edge])), 1.0)
        message = -np.log((1 - others_miss) + others_miss * ratio + _LEAST_CHANCE)
        change = (1 - this.quota_damping) * (min(message, this.most_evidence) - quotas.messages[edge])
        quotas.messages[edge] += change
        beliefs.fields[quotas.date[edge], quotas.feature[edge]] += change
