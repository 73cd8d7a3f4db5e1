"""Running the solver's parts in a single lane, with no race around them."""

import pytest

from xlmenu.solve.days.workshop import Workshop
from xlmenu.solve.lane import Lane, Stopped
from xlmenu.solve.task import Task


def workshop(kitchen):
    return Workshop(Lane(Task(kitchen), 600, lambda report: None), seed=0)


def reports(method, task, work):
    sent = []
    lane = Lane(task, 600, sent.append, lambda: lane.work > work)
    with pytest.raises(Stopped):  # noqa: PT012
        method(lane)
        raise Stopped
    return lane, sent
