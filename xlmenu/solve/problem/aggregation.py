"""Coarser linking constraints, under which more days are interchangeable."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlmenu.solve.problem.arrays import Flags
from xlmenu.solve.problem.constraints import TOLERANCE, Constraint, Variety

SHORT_WINDOW = 3
"""In days. Swaps alone nearly always meet a window up to this long."""
_LONG_SHARE = 0.2
"""A window gets blocks if it is longer than this share of the plan."""


def aggregated(linking: Sequence[Constraint]) -> list[Constraint]:
    """Each constraint's windows added up over the plan: a surrogate relaxation, which every valid menu keeps.

    Windows that count every sitting equally often, as weeks or in a cycle, are all added, and a count's limit is then
    rounded down. Of other sliding windows only some that do not overlap are added, which is tighter.
    """
    return [_surrogate(constraint) for constraint in linking]


def _surrogate(constraint: Constraint) -> Constraint:
    if len(constraint) == 1:
        return constraint
    weights = np.unique(constraint.cover.sum(axis=0))
    if np.count_nonzero(weights) > 1:
        return _tiles(constraint).added_up()
    total = constraint.added_up()
    if not constraint.hard or isinstance(constraint, Variety):
        return total
    limit = total.limit / weights[-1]
    if constraint.measure.is_count:
        limit = np.floor(limit + TOLERANCE)
    return replace(total, cover=total.cover / weights[-1], limit=limit)


def _tiles(constraint: Constraint) -> Constraint:
    """Windows that do not overlap. If a part of a window keeps its limits too, such parts fill the gaps."""
    taken = np.zeros(constraint.cover.shape[1:], bool)
    windows, covers = [], []
    for window, cover in enumerate(constraint.cover):
        if not cover[taken].any():
            windows.append(window)
            covers.append(cover)
            taken |= cover > 0
    while constraint.measure.monotone and (fresh := (constraint.cover > 0)[:, ~taken].sum(axis=1)).any():
        windows.append(int(fresh.argmax()))
        covers.append(constraint.cover[windows[-1]] * ~taken)
        taken |= covers[-1] > 0
    return replace(constraint.select(np.array(windows)), cover=np.array(covers))


def aggregated_from_both_ends(linking: Sequence[Constraint]) -> list[Constraint]:
    """As `aggregated`, but tighter where a sliding Max does not fit into the plan a whole number of times.

    "Once in 3 days" allows a dish 10 times in 28 days, but only if it is served on both the first day and the last.
    So the windows are added up once from each end, and what is left over at the other keeps a limit of its own.
    """
    return [_from_both_ends(each) if _leaves_a_rest(each) else _surrogate(each) for each in linking]


def _leaves_a_rest(constraint: Constraint) -> bool:
    slides = constraint.is_capacity and _sliding_length(constraint) > 0
    in_a_cycle = np.count_nonzero(np.unique(constraint.cover.sum(axis=0))) == 1
    return slides and not in_a_cycle and bool(_is_rest(_tiles(constraint)).any())


def _from_both_ends(constraint: Constraint) -> Constraint:
    parts = []
    for windows in (np.arange(len(constraint)), np.arange(len(constraint))[::-1]):
        tiles = _tiles(constraint.select(windows))
        rest = _is_rest(tiles)
        parts += [tiles.select(~rest).added_up(), tiles.select(rest)]
    cover, limit = np.concatenate([part.cover for part in parts]), np.concatenate([part.limit for part in parts])
    return replace(constraint, cover=cover, limit=limit)


def _is_rest(tiles: Constraint) -> Flags:
    """`(tiles,)`: whether it lies at an end of the plan, and has fewer sittings than another."""
    sittings = (tiles.cover > 0).sum(axis=(1, 2))
    ends = np.flatnonzero(tiles.cover.any(axis=(0, 2)))[[0, -1]]
    is_rest: Flags = tiles.cover[:, ends].any(axis=(1, 2)) & (sittings < sittings.max())
    return is_rest


def long_window(linking: Sequence[Constraint]) -> int:
    """The longest window, if it is not short; else 0."""
    length = longest_window(linking)
    return length if length > SHORT_WINDOW else 0


def longest_window(linking: Sequence[Constraint]) -> int:
    """The days in the longest sliding Max that is shorter than the plan; 0 if there is none."""
    lengths = ((_sliding_length(each), each.cover.shape[1]) for each in linking if each.is_capacity)
    return max((length for length, days in lengths if length < days), default=0)


def _sliding_length(constraint: Constraint) -> int:
    """In days, or 0 if its windows do not overlap."""
    slides = constraint.cover.sum(axis=0).max() > 1
    return int(constraint.cover.any(axis=2).sum(axis=1).max()) if slides else 0


def in_blocks(linking: Sequence[Constraint]) -> list[Constraint]:
    """For each long sliding Max, that Max on each of a few blocks of days. Unlike a sum, this may rule menus out.

    A dish allowed twice in the plan, 10 days apart, is then served once in each half. Days planned so are still
    interchangeable within a block, and far easier to put in order.
    """
    totals = [each for each in aggregated(linking) if each.is_capacity and each.measure.is_count]
    blocks = []
    for constraint in (each for each in linking if each.is_capacity and each.measure.is_count):
        days, length = constraint.cover.shape[1], _sliding_length(constraint)
        limit = np.where(np.isfinite(constraint.limit), constraint.limit, 0).max(axis=0)
        in_window = constraint.measure.per_item(limit).max(axis=-1)
        if length <= max(SHORT_WINDOW, _LONG_SHARE * days) or not in_window.any():
            continue
        in_plan = np.min([each.measure.per_item(each.limit[0], np.inf).min(axis=-1) for each in totals], axis=0)
        # There are as many blocks as the usual dish may return in the plan, and none is shorter than the window.
        returns = np.median(in_plan[in_window > 0] / in_window[in_window > 0])
        block_length = max(length, math.ceil(days / int(np.clip(returns, 1, days))))
        block_of = np.arange(days) // block_length
        in_block = block_of == np.unique(block_of)[:, None]
        cover = 1.0 * (constraint.cover.any(axis=0) & in_block[..., None])
        limits = np.tile(np.where(limit > 0, limit, np.inf), (len(cover), 1))
        blocks.append(replace(constraint, cover=cover, limit=limits))
    return blocks
