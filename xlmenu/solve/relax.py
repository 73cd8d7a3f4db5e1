"""Weaker limits that every valid menu keeps, and under which more days are interchangeable."""

from collections.abc import Iterator, Sequence

import numpy as np

from xlmenu.solve.limits import Limit



def summed(spans: Sequence[Limit]) -> list[Limit]:
    """Each limit as totals over the whole plan."""
    return [total for span in spans for total in _totals(span)]


def _even(span: Limit) -> int:
    """How often the windows count each sitting, if that is the same for all (as in a cycle), or else 0."""
    times = np.unique(span.cover.sum(0))
    return int(times[-1]) if np.count_nonzero(times) == 1 else 0


def _totals(span: Limit) -> Iterator[Limit]:
    times = _even(span)
    for part in [span] if times else _tiles(span):
        cover, low, high = (array.sum(0, keepdims=True) for array in (part.cover, part.low, part.high))
        if times > 1 and span.hard:
            cover, low, high = cover // times, np.ceil(low / times), np.floor(high / times)
        yield Limit(span.tally, cover, low, high)


def _tiles(span: Limit) -> Iterator[Limit]:
    """Windows that do not overlap: for the Max enough to cover every sitting, cut short where need be."""
    taken = np.zeros(span.cover.shape[1:], bool)
    whole = []
    for window, cover in enumerate(span.cover):
        if not cover[taken].any():
            whole.append(window)
            taken |= cover > 0
    if span.low.any():
        yield Limit(span.tally, span.cover[whole], span.low[whole], np.full_like(span.high[whole], np.inf))
    if np.isfinite(span.high).any():
        windows, covers = list(whole), list(span.cover[whole])
        while (fresh := (span.cover > 0)[:, ~taken].sum(1)).any():
            windows.append(int(fresh.argmax()))
            covers.append(span.cover[windows[-1]] * ~taken)
            taken |= covers[-1] > 0
        yield Limit(span.tally, np.array(covers), np.zeros_like(span.low[windows]), span.high[windows])
