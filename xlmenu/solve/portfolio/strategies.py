"""What each of the two searches does: the *primal* one seeks menus, and the *dual* one mainly seeks proof."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from xlmenu.solve.colgen.decomposition import (
    DatedDecomposition,
    Decomposition,
    FineDecomposition,
    PhasedDecomposition,
)
from xlmenu.solve.colgen.gap_closing import close_gap
from xlmenu.solve.colgen.lagrangian import LagrangianBound
from xlmenu.solve.colgen.option_sets import prove_by_option_sets
from xlmenu.solve.colgen.pricing.enumeration.space import count_option_sets
from xlmenu.solve.compact.solving import branch_on_aggregated, solve_compact
from xlmenu.solve.compact.whole_totals import rule_out_below
from xlmenu.solve.heuristics.search import MenuSearch
from xlmenu.solve.monitor import Monitor


def seek_menus(monitor: Monitor) -> None:
    decomposition = Decomposition(monitor)
    search = MenuSearch(decomposition)
    if _may_keep_windows(monitor):
        with monitor.method("construction"):
            search.construction.attempt(brief=True)
        if (better := _best_root(decomposition)) is not decomposition:
            search = MenuSearch(better)
    while not monitor.settled:
        search.step()


def seek_proof(monitor: Monitor) -> None:
    params, instance = monitor.params.portfolio, monitor.instance
    if params.hand_over and instance.follows and instance.size <= params.large_size:
        # A menu to follow tells the days apart, and leaves the compact model little to search.
        solve_compact(monitor)
    else:
        _DualSearch(monitor).run()


def _may_keep_windows(monitor: Monitor) -> bool:
    instance = monitor.instance
    return instance.has_windows and not instance.follows and instance.days <= monitor.params.portfolio.short_plan


def _suits_whole_totals(monitor: Monitor) -> bool:
    """A short plan with windows and with limits on nutrients over several days, too large for the compact model."""
    instance, params = monitor.instance, monitor.params
    is_small = params.portfolio.hand_over and instance.size <= params.portfolio.small_size
    has_averages = not all(each.measure.is_count for each in instance.linking)
    return params.whole_totals.enabled and _may_keep_windows(monitor) and has_averages and not is_small


def _has_long_choices(monitor: Monitor) -> bool:
    """Enumeration then drops so many sets of options that it proves no more than the relaxation over them."""
    layout = monitor.instance.layout
    return any(count_option_sets(layout, pick) > monitor.params.portfolio.long_choice for pick in layout.choices)


def _best_root(decomposition: Decomposition) -> Decomposition:
    """A short plan whose windows are costly keeps them in the root master, unless its days are too large for that."""
    if not _may_keep_windows(decomposition.monitor) or not decomposition.pricers.can_enumerate:
        return decomposition
    dated = DatedDecomposition(decomposition)
    return dated if dated.gains_much else decomposition


class _DualSearch:
    """It works on the bound while that pays, and looks for menus in between."""

    def __init__(self, monitor: Monitor) -> None:
        self._monitor = monitor
        self._params = monitor.params.portfolio
        self._decomposition = _best_root(Decomposition(monitor))
        self._bound = LagrangianBound(self._decomposition)
        self._menus = MenuSearch(self._decomposition, self._params.quick_tries)
        self._gap_tried = np.inf
        self._listed_days = monitor.params.gap_closing.days
        self._useless_weight = self._params.useless_weight
        self._tried_windows = self._decomposition.is_dated
        """Whether a bound that keeps the windows has had its try."""
        self._tried_phases = self._decomposition.is_dated or bool(monitor.instance.layout.choices)
        self._totals_may_prove = _suits_whole_totals(monitor)

    def run(self) -> None:
        monitor, params = self._monitor, self._params
        self._first_bound()
        while not self._bound.converged and monitor.work < params.head_start:
            self._bound.step()
        if self._decomposition.root.subproblem.allowed.sum() <= params.aggregated_size:
            branch_on_aggregated(monitor, self._decomposition.linking)

        on_proof, on_menus = params.head_start_weight * monitor.work, 0.0
        while not monitor.settled:
            if on_menus < on_proof:
                on_menus += self._work_of(self._menus.step)
            elif self._bound_can_rise():
                on_proof += params.least_turn + self._weighed_work_of(self._bound.step)
            elif self._totals_may_prove and monitor.menu is not None:
                on_proof += params.least_turn + self._weighed_work_of(self._branch_on_totals)
            elif self._gap_may_close():
                on_proof += params.least_turn + self._weighed_work_of(self._close_gap)
            elif self._compact_model_may_decide(on_menus):
                solve_compact(monitor)
                return
            else:
                on_proof += params.least_turn + self._weighed_work_of(self._bound_if_tangled)

    def _first_bound(self) -> None:
        """What can be proven before column generation."""
        monitor, instance = self._monitor, self._monitor.instance
        if not self._decomposition.pricers.can_enumerate:
            quick = instance.size <= self._params.large_size and not instance.layout.choices
            if _may_keep_windows(monitor) or (instance.has_windows and quick):
                self._bound_with_windows()
        elif instance.layout.choices:
            self._tried_windows = True  # with fractions of dishes it would be slower and weaker than this
            self._bound.best_duals = prove_by_option_sets(self._decomposition)
        elif self._decomposition.is_dated:
            self._bound.start()

    def _bound_can_rise(self) -> bool:
        monitor = self._monitor
        if self._bound.converged or monitor.menu is None:
            return not self._bound.converged
        if _has_long_choices(monitor):
            return False
        possible_rise = self._bound.master_value - monitor.bound
        fine = isinstance(self._decomposition, FineDecomposition)
        worthwhile = self._params.worthwhile_fine_rise if fine else self._params.worthwhile_rise
        return possible_rise > worthwhile * (monitor.objective - monitor.bound)

    @cached_property
    def _phased(self) -> PhasedDecomposition:
        return PhasedDecomposition(self._decomposition)

    def _branch_on_totals(self) -> None:
        monitor, params = self._monitor, self._monitor.params.whole_totals
        step = max(params.step * monitor.instance.days, params.gap_share * (monitor.objective - monitor.bound))
        target = min(monitor.objective, monitor.bound + step)
        rule_out_below(monitor, self._phased.linking, self._phased.relaxation, target)
        self._totals_may_prove = monitor.bound >= target

    def _gap_may_close(self) -> bool:
        monitor, params = self._monitor, self._monitor.params.gap_closing
        gap = monitor.objective - monitor.bound
        can_list = params.enabled and not _has_long_choices(monitor)
        return can_list and gap < min(params.most_gap, params.retry_share * self._gap_tried)

    def _close_gap(self) -> None:
        monitor, params = self._monitor, self._monitor.params.gap_closing
        with monitor.method("gap closing"):
            if (menu := close_gap(self._decomposition.root, self._bound.best_duals, self._listed_days)) is not None:
                self._menus.adopt(menu)
        if self._decomposition.is_dated and self._listed_days < params.dated_days:
            self._listed_days = params.dated_days
        else:
            self._gap_tried = monitor.objective - monitor.bound

    def _compact_model_may_decide(self, work_on_menus: float) -> bool:
        monitor, params = self._monitor, self._params
        stuck = monitor.menu is None and work_on_menus > params.patience_without_menu
        return params.hand_over and (monitor.instance.size <= params.small_size or stuck)

    def _bound_if_tangled(self) -> None:
        """Adding the windows up loses much of the bound when they are hard to meet."""
        if not self._menus.construction.tangled:
            return
        if self._monitor.instance.size <= self._params.large_size and not self._tried_windows:
            self._bound_with_windows()
        elif self._decomposition.pricers.can_enumerate and not self._tried_phases:
            self._bound_by_phase()

    def _bound_by_phase(self) -> None:
        """The bound goes on with that root, if its linear relaxation promises a rise that is worthwhile."""
        self._tried_phases = True
        monitor, coarse, phased = self._monitor, self._decomposition, self._phased
        hoped_for = self._bound.master_value + phased.relaxation.bound - coarse.relaxation.bound
        if hoped_for - monitor.bound > self._params.worthwhile_fine_rise * (monitor.objective - monitor.bound):
            self._decomposition, self._bound = phased, LagrangianBound(phased)

    def _bound_with_windows(self) -> None:
        self._tried_windows = True
        dated = DatedDecomposition(self._decomposition)
        if dated.gains_much and dated.relaxation.bound > self._monitor.bound:
            LagrangianBound(dated, branching=False).start()

    def _work_of(self, step: Callable[[], None]) -> float:
        before = self._monitor.work
        step()
        return self._monitor.work - before

    def _weighed_work_of(self, step: Callable[[], None]) -> float:
        monitor, params = self._monitor, self._params
        before = monitor.bound
        work = self._work_of(step)
        if monitor.bound > before:
            self._useless_weight = params.useless_weight
            return work * params.useful_weight
        weight = self._useless_weight
        if monitor.menu is not None and work > 0:
            self._useless_weight = min(params.back_off * weight, params.most_weight)
        return work * weight
