"""The days still to be planned, sorted into classes of interchangeable ones, and the limits left on them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlmenu.solve.arrays import Flags, Floats, Ints
from xlmenu.solve.kinds import Kind
from xlmenu.solve.limits import Limit
from xlmenu.solve.task import Task


@dataclass(frozen=True, eq=False)
class Frame:
    task: Task
    classes: list[list[int]]
    """The days of each class."""
    price: Floats
    """By class, meal and dish."""
    allowed: Flags
    spans: list[Limit]
    """Their covers run over classes, not days."""
    offset: float = 0.0
    """What the rest of the menu adds to the objective."""

    @property
    def counts(self) -> Ints:
        return np.array([len(days) for days in self.classes])

    @property
    def kinds(self) -> list[Kind]:
        return [self.task.kinds[days[0]] for days in self.classes]

    @property
    def class_of(self) -> Ints:
        """By day, for a frame of the whole plan."""
        return np.repeat(np.arange(len(self.classes)), self.counts)[np.argsort(np.concatenate(self.classes))]

    def one_day(self, index: int) -> "Frame":
        """A single day of one class, free of every limit that spans days."""
        which = slice(index, index + 1)
        return Frame(self.task, [self.classes[index][:1]], self.price[which], self.allowed[which], [])


def frame(
    task: Task, spans: Sequence[Limit], menu: Ints | None = None, free: Ints | None = None, *, apart: bool = False
) -> Frame:
    """The whole plan under `spans`, or the `free` days of a menu. With `apart`, each day is a class of its own."""
    free = np.arange(task.days) if free is None else np.sort(free)
    kept = np.setdiff1d(np.arange(task.days), free)
    days = np.empty((0, len(task.seats)), int) if menu is None else menu[kept]
    offset = task.offset + float(task.day_costs(days, kept).sum())
    allowed = task.allowed[free]
    left = []
    for span in spans:
        used = span.totals(days, task.seats, kept)
        rest = replace(span, cover=span.cover[:, free]).less(used)
        if span.tally.penalty:
            settled = ~rest.cover.any((1, 2))
            offset += span.tally.penalty * (np.maximum(used - span.high, 0).sum() + rest.low[settled].sum())
        rest = _tightest(rest) if span.hard else rest
        allowed = allowed & ~rest.bans()
        left += [rest] if len(rest := rest.pruned()) else []

    classes: dict[tuple[object, ...], list[int]] = {}
    for index, day in enumerate(free):
        looks = (task.price[day], allowed[index], *(span.cover[:, index] for span in left))
        key = (day,) if apart else (task.kinds[day], *(array.tobytes() for array in looks))
        classes.setdefault(key, []).append(index)
    first = [members[0] for members in classes.values()]
    left = [replace(span, cover=span.cover[:, first]) for span in left]
    days_of = [free[members].tolist() for members in classes.values()]
    return Frame(task, days_of, task.price[free[first]], allowed[first], left, offset)


def _tightest(limit: Limit) -> Limit:
    """One window for all that cover the same sittings."""
    same: dict[bytes, list[int]] = {}
    for window, cover in enumerate(limit.cover):
        same.setdefault(cover.tobytes(), []).append(window)
    if len(same) == len(limit):
        return limit
    return Limit(
        limit.tally,
        limit.cover[[windows[0] for windows in same.values()]],
        np.array([limit.low[windows].max(0) for windows in same.values()]),
        np.array([limit.high[windows].min(0) for windows in same.values()]),
    )
