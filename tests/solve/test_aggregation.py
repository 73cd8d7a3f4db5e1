"""Adding windows up never rules out a valid menu, and by phase it loses less."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from tests.solve.kitchens import each, mains
from tests.solve.searches import decomposition_of
from xlmenu.kitchen import Rule, Sitting
from xlmenu.solve.colgen.decomposition import DatedDecomposition, PhasedDecomposition
from xlmenu.solve.problem.aggregation import aggregated, aggregated_by_phase
from xlmenu.solve.problem.instance import Instance

TWO_MEALS = ("Lunch", "Dinner")
TWISTS = {
    "plain": {},
    "cycle": {"cycle": True},
    "history": {"history": {Sitting(0, "Lunch"): ("beans",)}},
    "closed": {"servings": {Sitting(day, meal): 1 for day in (1, 2, 4, 5) for meal in TWO_MEALS}},
}


def keeps(constraints, menu):
    return not any(each.misses(each.totals(menu)).any() for each in constraints)


@pytest.mark.parametrize("twist", TWISTS)
@pytest.mark.parametrize(("per", "length", "most"), [("days", 2, 1), ("days", 3, 2), ("meals", 3, 1), ("meals", 4, 2)])
def test_every_menu_that_keeps_the_windows_keeps_their_sums(per, length, most, twist):
    rule = Rule("apart", each("beans"), max=most, per=per, length=length)
    instance = Instance(replace(mains(5, TWO_MEALS, rules=(rule,)), **TWISTS[twist]))
    sums = [*aggregated(instance.linking), *aggregated_by_phase(instance.linking)]
    beans_or_fish = np.array(list(product((0, 1), repeat=10))).reshape(-1, 5, 2)
    valid = [menu for menu in beans_or_fish if keeps(instance.linking, menu)]
    assert 1 < len(valid) < len(beans_or_fish)
    assert all(keeps(sums, menu) for menu in valid)


def test_only_one_dish_can_have_the_extra_turn_that_needs_the_first_day_and_the_last():
    costs = {f"main {k}": k for k in range(1, 6)}
    three_days = Rule("three days", each(*costs), max=1, per="days", length=3)
    coarse = decomposition_of(mains(7, costs=costs, rules=(three_days,)))
    unit = coarse.instance.unit
    assert coarse.relaxation.bound * unit == pytest.approx(3 * 1 + 3 * 2 + 3)
    assert PhasedDecomposition(coarse).relaxation.bound * unit == pytest.approx(3 * 1 + 2 * 2 + 2 * 3)


@pytest.mark.parametrize(("days", "kept"), [((1, 4, 7), True), ((2, 4, 7), False), ((1, 4, 6), False)])
def test_the_extra_turn_needs_both_ends(days, kept):
    instance = Instance(mains(7, rules=(Rule("apart", each("beans"), max=1, per="days", length=3),)))
    beans_then_fish = np.array([[0 if day in days else 1] for day in range(1, 8)])
    assert keeps(aggregated_by_phase(instance.linking), beans_then_fish) == kept


@pytest.mark.parametrize(("days", "length", "most"), [(7, 3, 1), (11, 4, 1), (13, 3, 2), (14, 5, 1), (12, 4, 1)])
def test_by_phase_two_classes_of_days_lose_nothing_of_a_sliding_max(days, length, most):
    costs = {f"main {k}": k * k for k in range(1, 7)}
    window = Rule("window", each(*costs), max=most, per="days", length=length)
    coarse = decomposition_of(mains(days, costs=costs, rules=(window,)))
    phased = PhasedDecomposition(coarse)
    assert len(phased.root.subproblem.classes) <= 2
    assert phased.relaxation.bound == pytest.approx(DatedDecomposition(coarse).relaxation.bound)
