"""The counts between days, as spacings and quotas on the features of listed days.

Totals of nutrients are left out, and a sitting that a window counts twice is taken once. A run that breaks such a
limit gives no menu.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from xlmenu.solve.heuristics.propagation.features import Features
from xlmenu.solve.heuristics.propagation.kernel.tables import Quotas, Spacings
from xlmenu.solve.problem.arrays import Flags, Ints
from xlmenu.solve.problem.constraints import Constraint, Variety
from xlmenu.solve.problem.instance import Instance

_HARD = 1e9
"""The penalty of a quota that is no wish. Compiled code must not meet infinity."""


class _Quota(NamedTuple):
    sets: list[Ints]
    """Each is `(edges, 2)`: dates and features."""
    least: int
    most: int
    penalty: float

    @property
    def top(self) -> int:
        return self.most + 1 if self.most < len(self.sets) else self.least


class Factors:
    def __init__(self, instance: Instance, features: Features) -> None:
        self._features = features
        self._is_open: Flags = instance.allowed.sum(axis=(1, 2)) > 0
        self._first_clash: Ints = np.arange(instance.days)[:, None].repeat(len(features), axis=1)
        self._end_clash: Ints = self._first_clash + 1
        quotas = (quota for constraint in features.counts for quota in self._add(constraint))
        self._quotas = [quota for quota in quotas if quota.least > 0 or quota.most < len(quota.sets)]

    def spacings(self) -> Spacings:
        """With no message sent yet."""
        shape = self._first_clash.shape
        return Spacings(
            first_clash=self._first_clash,
            end_clash=self._end_clash,
            messages=np.zeros(shape),
            evidence=np.zeros(shape),
            odds=np.zeros(shape),
            free_forwards=np.ones(shape),
            free_backwards=np.ones(shape),
            scratch=np.zeros(shape[0]),
        )

    def quotas(self) -> Quotas:
        """With no message sent yet."""
        quotas = self._quotas
        sets = [edges for quota in quotas for edges in quota.sets]
        date, feature = np.concatenate([np.empty((0, 2), np.intp), *sets]).T.copy()
        sizes, tops = [len(quota.sets) for quota in quotas], [quota.top for quota in quotas]
        return Quotas(
            first_set=np.cumsum([0, *sizes], dtype=np.intp),
            least=np.array([quota.least for quota in quotas], np.intp),
            most=np.array([quota.most for quota in quotas], np.intp),
            top=np.array(tops, np.intp),
            penalty=np.array([min(quota.penalty, _HARD) for quota in quotas], float),
            first_edge=np.cumsum([0, *map(len, sets)], dtype=np.intp),
            date=date,
            feature=feature,
            messages=np.zeros(len(date)),
            evidence=np.zeros(len(date)),
            missed=np.zeros(len(sets)),
            counts=np.zeros((max(sizes, default=0) + 2, max(tops, default=0) + 1)),
        )

    def _add(self, constraint: Constraint) -> Iterator[_Quota]:
        """A hard Max of 1 on a single item, over dates in a row, is noted as a spacing. The rest are quotas."""
        members = self._features.members(constraint)
        may_space = constraint.is_capacity and self._features.is_by_item(constraint)
        is_alone = np.bincount(members.group)[members.group] == 1
        for window, (covered, limit) in enumerate(zip(members.covered, constraint.limit, strict=True)):
            limited = np.isfinite(limit[members.group])
            if may_space and self._are_in_a_row(dates := np.flatnonzero(covered.any(axis=1))):
                spaced = is_alone & (limit[members.group] == 1)
                self._space(members.feature[spaced], dates[0], dates[-1] + 1)
                limited &= ~spaced

            date, member = np.nonzero(covered & limited)
            edges, group_of = np.column_stack([date, members.feature[member]]), members.group[member]
            by_group = {group: edges[group_of == group] for group in np.unique(group_of).tolist()}
            if isinstance(constraint, Variety):
                allowance = int(constraint.allowance[window])
                wanted = int(np.isfinite(limit).sum()) - allowance
                yield _quota(list(by_group.values()), allowance if constraint.at_most else -wanted, constraint)
            else:
                yield from (
                    _quota(list(own[:, None]), int(limit[group]), constraint) for group, own in by_group.items()
                )

    def _are_in_a_row(self, dates: Ints) -> bool:
        """Dates on which nothing is served do not break a row."""
        return len(dates) > 0 and self._is_open[dates[0] : dates[-1] + 1].sum() == len(dates)

    def _space(self, features: Ints, first: int, end: int) -> None:
        window = slice(first, end), features
        self._first_clash[window] = np.minimum(self._first_clash[window], first)
        self._end_clash[window] = np.maximum(self._end_clash[window], end)


def _quota(sets: list[Ints], limit: int, constraint: Constraint) -> _Quota:
    """The `limit` of a Min has its sign turned."""
    if constraint.measure.monotone:
        return _Quota(sets, 0, max(limit, 0), constraint.penalty)
    return _Quota(sets, min(max(-limit, 0), len(sets)), len(sets), constraint.penalty)
