"""Each listed day as the set of its features: its items, and what counts cannot read off those."""

from typing import NamedTuple

import numpy as np

from xlmenu.solve.heuristics.propagation.kernel.tables import STRIDE
from xlmenu.solve.problem.arrays import Flags, Ints
from xlmenu.solve.problem.constraints import Constraint
from xlmenu.solve.problem.instance import Instance


class Members(NamedTuple):
    """The features that a count counts."""

    feature: Ints
    group: Ints
    """Both `(members,)`: the feature adds 1 to the group."""
    covered: Flags
    """`(windows, dates, members)`"""


class Features:
    """All that could occur have a *code*, an item's being its own number. Those that do are numbered in that order."""

    def __init__(self, instance: Instance, days: Ints) -> None:
        layout = instance.layout
        self._served: Flags = instance.allowed.sum(axis=2) > 0
        """`(dates, meals)`"""
        self.counts = [constraint for constraint in instance.linking if constraint.measure.is_count]
        apart = [constraint for constraint in self.counts if not self.is_by_item(constraint)]
        sizes = [len(constraint.measure.parts) * constraint.measure.groups for constraint in apart]
        *first_codes, padding = np.cumsum([layout.empty, *sizes]).tolist()
        self._first_code = dict(zip(apart, first_codes, strict=True))
        """Each of those counts has a code for each of its parts and groups."""

        columns = [np.where(days == layout.empty, padding, days).astype(np.int32)]
        for constraint, first in self._first_code.items():
            terms = constraint.measure.terms(days)
            code = first + terms.part * constraint.measure.groups + terms.group
            columns.append(np.where(terms.amount != 0, code, padding).astype(np.int32))
        codes = np.sort(np.hstack(columns), axis=1)
        codes = codes[:, (codes < padding).any(axis=0)]
        codes = np.pad(codes, [(0, 0), (0, -codes.shape[1] % STRIDE)], constant_values=padding)

        self._codes: Ints = np.flatnonzero(np.bincount(np.append(codes, padding)))
        self.items: Ints = self._codes[self._codes < layout.empty]
        """Those of the first features."""
        self.of_days: Ints = np.ascontiguousarray(np.searchsorted(self._codes, codes), np.uint32)
        """`(days, width)`, padded with the last feature."""

    def __len__(self) -> int:
        return len(self._codes)

    def is_by_item(self, constraint: Constraint) -> bool:
        """Whether it counts every serving of an item alike, at whichever meal."""
        if not constraint.measure.linear:
            return False
        covered = (constraint.cover > 0) & self._served
        return bool((covered == (covered.any(axis=2, keepdims=True) & self._served)).all())

    def members(self, constraint: Constraint) -> Members:
        measure, covered = constraint.measure, constraint.cover > 0
        if constraint in self._first_code:
            own = self._codes - self._first_code[constraint]
            feature = np.flatnonzero((own >= 0) & (own < len(measure.parts) * measure.groups))
            part, group = np.divmod(own[feature], measure.groups)
            return Members(feature, group, covered[..., part])
        groups = measure.groups_of[self.items]
        feature, column = np.nonzero(groups < measure.groups)
        on_date = (covered & self._served).any(axis=2, keepdims=True)
        return Members(feature, groups[feature, column], np.broadcast_to(on_date, (*on_date.shape[:2], len(feature))))
