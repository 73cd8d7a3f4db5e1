"""Coarser limits, under which more days are interchangeable."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from xlmenu.solve.limits import Limit


def summed(spans: Sequence[Limit]) -> list[Limit]:
    """Each limit as totals over the whole plan. Every valid menu keeps them."""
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


def long_period(spans: Sequence[Limit]) -> int:
    """The days in the longest sliding Max that is longer than 3 and shorter than the plan; 0 if there is none."""
    maxima = (span for span in spans if span.hard and np.isfinite(span.high).any())
    return max((length for span in maxima if 3 < (length := _length(span)) < span.cover.shape[1]), default=0)


def _length(span: Limit) -> int:
    """In days, if its windows slide, or else 0."""
    return int(span.cover.any(2).sum(1).max()) if span.cover.sum(0).max() > 1 else 0


def in_blocks(spans: Sequence[Limit]) -> list[Limit]:
    """For each long sliding Max, that Max on each of a few blocks of days. Unlike a sum, this may rule menus out.

    A dish allowed twice in the plan, 10 days apart, is then served once in each half. Days planned so are still
    interchangeable within a block, and far easier to put in order.
    """
    totals = [total for total in summed(spans) if total.hard and total.tally.counts_dishes]
    limits = []
    for span in spans:
        days, length = span.cover.shape[1], _length(span)
        high = np.where(np.isfinite(span.high), span.high, 0).max(0)
        in_window = span.tally.per_dish(high).max(-1)
        if not span.hard or length <= max(3, days / 5) or not in_window.any():
            continue
        in_plan = np.min([total.tally.per_dish(total.high[0], np.inf).min(-1) for total in totals], axis=0)
        count = int(np.clip(np.median(in_plan[in_window > 0] / in_window[in_window > 0]), 1, days))
        block = np.arange(days) // max(length, math.ceil(days / count))
        cover = (span.cover.any(0) & (block == np.unique(block)[:, None])[..., None]).astype(span.cover.dtype)
        high = np.tile(np.where(high > 0, high, np.inf), (len(cover), 1))
        limits.append(Limit(span.tally, cover, np.zeros_like(high), high))
    return limits
