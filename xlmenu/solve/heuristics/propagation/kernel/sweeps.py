"""The main loop of belief propagation."""

import numpy as np

from xlmenu.solve.heuristics.compiling import entry_point
from xlmenu.solve.heuristics.propagation.kernel.quotas import send_quota
from xlmenu.solve.heuristics.propagation.kernel.shortlists import draw_up, share_out
from xlmenu.solve.heuristics.propagation.kernel.spacings import hear_spacings, look_back, send_spacings
from xlmenu.solve.heuristics.propagation.kernel.tables import (
    EXAMPLES,
    Beliefs,
    Days,
    Quotas,
    Shortlists,
    Spacings,
    Stage,
)
from xlmenu.solve.problem.arrays import Floats, Ints


def _propagate(
    days: Days,
    lists: Shortlists,
    beliefs: Beliefs,
    spacings: Spacings,
    quotas: Quotas,
    this: Stage,
    likeliest: Ints,
    shares: Floats,
) -> None:
    """Draw up the shortlists, and do a sweep for each line of the last two, which are `(sweeps, dates)`.

    A sweep leaves there each date's likeliest day, and the share of that day.
    """
    for batch in range(len(days.batch_dates)):
        draw_up(days, lists, beliefs, batch, this)
    dates, features = beliefs.fields.shape
    for sweep in range(len(likeliest)):
        for date in range(dates):
            send_spacings(spacings, beliefs, date, this.damping)
            likeliest[sweep, date], shares[sweep, date] = share_out(lists, beliefs, date)
            hear_spacings(spacings, beliefs, date, this)
            for feature in range(features - 1):
                leaning = min(max(beliefs.log_odds[date, feature], -this.most_reinforced), this.most_reinforced)
                beliefs.fields[date, feature] += this.reinforcement * leaning
        look_back(spacings)
        for quota in range(len(quotas.least)):
            send_quota(quotas, beliefs, quota, this)


propagate = entry_point(_propagate, *EXAMPLES, np.zeros((0, 0), np.intp), np.zeros((0, 0)))
