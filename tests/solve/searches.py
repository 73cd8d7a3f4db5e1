"""Running the solver's parts in a single search, with no race around them."""

from xlmenu.solve.colgen.decomposition import Decomposition
from xlmenu.solve.monitor import Monitor
from xlmenu.solve.params import Params
from xlmenu.solve.portfolio.worker import run_strategy
from xlmenu.solve.problem.instance import Instance

USUAL = Params()


def monitor_of(kitchen, params=USUAL, seed=0):
    return Monitor(Instance(kitchen), params, 600, lambda report: None, seed=(seed,))


def decomposition_of(kitchen, params=USUAL, seed=0):
    return Decomposition(monitor_of(kitchen, params, seed))


def run(strategy, instance, work, params=USUAL):
    """The monitor after so much work, and every menu that it reported."""
    reports = []
    monitor = Monitor(instance, params, 600, reports.append, cancelled=lambda: monitor.work > work)
    run_strategy(strategy, monitor)
    assert not [report.fault for report in reports if report.fault]
    return monitor, [report.menu for report in reports if report.menu is not None]
