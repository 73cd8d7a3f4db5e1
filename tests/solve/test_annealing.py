"""The annealing weighs its moves truly, and finds menus that keep every form of rule."""

from dataclasses import replace
from math import inf

import numpy as np
import pytest

from tests.solve.brute_force import Judge
from tests.solve.kitchens import choice_of_two_mains, each, mains
from tests.solve.random_kitchens import FORMS, Size, draw
from tests.solve.searches import decomposition_of, monitor_of, run
from xlmenu.kitchen import Bound, Rule, Serving, Sitting, evaluate
from xlmenu.solve.colgen.pool import ColumnPool
from xlmenu.solve.compact.solving import solve_compact
from xlmenu.solve.heuristics.annealing.neighbourhood import Neighbourhood
from xlmenu.solve.heuristics.annealing.recombination import recombine
from xlmenu.solve.heuristics.annealing.search import Annealing
from xlmenu.solve.heuristics.annealing.state import State
from xlmenu.solve.heuristics.in_place import InPlace
from xlmenu.solve.heuristics.lns.draft import DraftMenu
from xlmenu.solve.heuristics.lns.replanning import Replanner
from xlmenu.solve.params import Params
from xlmenu.solve.params.in_place import AnnealingParams, Cooling

MEDIUM = Size((3, 8), (3, 5), inf)
KITCHENS = [*((form, seed) for form in FORMS for seed in range(2)), *(("mixed", seed) for seed in range(12))]
COSTS = {f"main {k}": 1 + k for k in range(12)}
FIVE_DAYS = Rule("five days", each(*COSTS), max=1, per="days", length=5)


def state_of(monitor):
    layout = monitor.instance.layout
    return State(monitor, np.concatenate(layout.role_items), monitor.instance.blank_menu())


def charges_of_totals(state):
    """From the definition: the integral of each row's slope."""
    rows = state.rows
    pressure = rows.multiplier + rows.rate * rows.over.astype(float)
    slope = pressure.clip(0, rows.penalty)
    return (slope * (pressure - slope / 2) / rows.rate)[np.unique(state.totals.row)].sum()


@pytest.mark.parametrize(("form", "seed"), KITCHENS)
def test_a_change_is_weighed_at_what_it_adds_to_the_charges_of_the_totals(form, seed):
    monitor = monitor_of(draw(seed, form, MEDIUM))
    state, rng = state_of(monitor), monitor.rng
    state.rows.adjust(rng.uniform(0.5, 2, len(state.rows.over)), np.ones(1))
    for role in np.unique(state.layout.slot_role[state.served.any(axis=0)]).repeat(4):
        own = Neighbourhood(state, role, np.ones(monitor.instance.days, bool))
        state.price[:] = 0
        weighed = own.weigh(state.candidate[own.dates, own.slots] - own.first, state.taken[own.dates, own.slots])
        place, candidate = map(rng.integers, weighed.change.shape)
        date, slot = own.dates[place], own.slots[place]
        staying = state.same_alternative[slot] & (np.arange(state.layout.slots) != slot)
        other_prices = state.price[date] @ (staying - state.same_position[slot] * state.taken[date])
        foreseen = weighed.change[place, candidate] - weighed.price[place, candidate] - other_prices

        before = charges_of_totals(state)
        state.serve(np.array([date]), np.array([slot]), np.array([own.first + candidate]), np.array([False]))
        assert charges_of_totals(state) - before == pytest.approx(foreseen, abs=0.01, rel=1e-3)


@pytest.mark.parametrize(
    ("bound", "broken"),
    [
        (Bound("Protein", 10, tray="every"), False),
        (Bound("Protein", 11, tray="every"), True),
        (Bound("Protein", 30, tray="best"), False),
        (Bound("Protein", 31, tray="best"), True),
        (Bound("Protein", max=30, tray="every"), False),
        (Bound("Protein", max=29, tray="every"), True),
        (Bound("Protein", max=10, tray="best"), False),
        (Bound("Protein", max=9, tray="best"), True),
    ],
)
def test_a_choice_counts_with_its_leanest_or_its_richest_option(bound, broken):
    state = state_of(monitor_of(choice_of_two_mains(bounds=(bound,))))
    beans, beef = 0, 2
    for slot, dish in enumerate((beans, beef)):
        state.serve(np.array([0]), np.array([slot]), np.array([dish]), np.array([False]))
    assert state.rows.broken.any() == broken


def test_a_dish_is_charged_for_the_windows_that_already_have_it_but_not_for_its_own_place():
    monitor = monitor_of(mains(6, costs=COSTS, rules=(FIVE_DAYS,)))
    state = state_of(monitor)
    dates, menu = np.arange(6), np.array([0, 1, 2, 3, 4, 4])
    state.serve(dates, np.zeros(6, int), menu, np.zeros(6, bool))
    weighed = Neighbourhood(state, 0, np.ones(6, bool)).weigh(menu, np.ones(6, np.float32))
    charges = weighed.price - state.cost[:, 0]
    # At a rate of 1, the first dish too many in a window is charged 1/2, and the second 3/2.
    assert charges[5, :6] == pytest.approx([0, 0.5, 0.5, 0.5, 0.5, 0], abs=1e-5)
    assert charges[2, :6] == pytest.approx([0.5, 1, 0, 1, 2, 0], abs=1e-5)
    # Dish 4 goes to the one date that is far enough, or stays in one window with its twin, or joins it in both.
    assert [weighed.swap[0, 4], weighed.swap[1, 4], weighed.swap[1, 5]] == pytest.approx([-0.5, 0, 0.5], abs=1e-5)


@pytest.mark.parametrize("stretch", [42, 4])
def test_cheap_dishes_return_as_soon_as_they_may(stretch):
    kitchen = mains(13, costs=COSTS, rules=(FIVE_DAYS,))
    decomposition = decomposition_of(kitchen, Params(annealing=AnnealingParams(stretch=stretch, recombined_days=0)))
    instance = decomposition.instance
    menu = Annealing(decomposition.pricers, instance.blank_menu()).run(Cooling(200))
    evaluation = evaluate(kitchen, instance.servings(menu))
    assert evaluation.valid
    assert evaluation.total_cost <= 3 * (1 + 2 + 3) + 2 * (4 + 5) + 1


def test_days_of_menus_that_all_break_a_window_are_recombined_into_one_that_does_not():
    monitor = monitor_of(mains(3, costs=COSTS, rules=(replace(FIVE_DAYS, length=2),)))
    menus = np.array([[0, 0, 0], [1, 1, 5], [2, 2, 2]])[..., None]
    recombine(monitor, ColumnPool(monitor.instance.layout), menus)
    assert monitor.menu.ravel().tolist() == [0, 1, 0]


def test_most_random_kitchens_that_have_a_menu_get_one():
    found = []
    for form, seed in KITCHENS:
        kitchen = replace(draw(seed, form, MEDIUM), goal=None)
        decomposition = decomposition_of(kitchen, Params(annealing=AnnealingParams(recombined_days=0)))
        instance, monitor = decomposition.instance, decomposition.monitor
        if (example := run(solve_compact, instance, 1)[0].menu) is not None:
            params = monitor.params.in_place
            Annealing(decomposition.pricers, example).run(
                params.following if instance.follows else params.first_cooling
            )
            found.append(monitor.menu is not None)
            assert monitor.menu is None or Judge(kitchen).score(instance.servings(monitor.menu)) is not None
    assert np.mean(found) > 0.9


def test_a_menu_to_follow_decides_which_dishes_give_the_variety():
    three_kinds = Rule("three kinds", each(*COSTS), max=3, per="week", count="different")
    names = [f"main {9 + day % 3}" for day in range(14)]
    follow = {Sitting(day, "Lunch"): (Serving(name),) for day, name in enumerate(names, 1)}
    kitchen = mains(14, costs=COSTS, rules=(three_kinds,), follow=follow)
    replanner = Replanner(decomposition_of(kitchen))
    menu = InPlace(replanner, DraftMenu(replanner)).first_menu()
    assert evaluate(kitchen, replanner.monitor.instance.servings(menu)).changes == 0
